"""Bootstrap bias-corrected cross-validation (Tsamardinos, Greasidou and Borboudakis 2018)."""

from dataclasses import dataclass
from typing import Any

from sklearn.utils.validation import check_array

from .. import _engine
from .._arrays import Floats, by_columns, read_vector, unmasked
from .._folds import group_numbers
from .._options import plain, run_options
from .._outcomes import read_classes
from ..records import _Record


@dataclass(frozen=True, eq=False)
class CorrectedScore(_Record):
    scores: Floats  #: Of each configuration, on all rows.
    best: int  #: The first with the highest score, which is optimistic.
    corrected: float  #: What choosing the best is worth on rows that had no say in the choice.
    lower: float  #: The central 95% of the resamples' scores.
    upper: float


def correct_bias(
    predictions: Any,
    y: Any,
    measure: str,
    *,
    groups: Any = None,
    resamples: int = 1000,
    random_state: Any = 1,
    n_jobs: int | None = None,
) -> CorrectedScore:
    """Scores the choice of the best among configurations, by "auc" or "r2" ("r_squared").

    `predictions` has each row's out-of-fold prediction by each configuration, one a column. On each
    resample of the rows, or of their groups, the best is chosen anew, and scored on those left out.
    """
    if measure not in ("auc", "r2", "r_squared"):
        raise ValueError(f"measure must be 'auc', 'r2' or 'r_squared', but is {measure!r}")
    outcome = read_classes(y)["y"] if measure == "auc" else read_vector(y, "y")
    matrix = by_columns(check_array(unmasked(predictions), ensure_all_finite=False))
    options = plain({"resamples": resamples}) | run_options(random_state, n_jobs)
    options["groups"] = group_numbers(groups, len(outcome))
    return CorrectedScore(**_engine.corrected_score(matrix, outcome, measure == "auc", options))
