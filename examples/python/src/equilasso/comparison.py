"""The Lasso's signatures and SES's, scored on rows that neither has seen."""

import warnings
from dataclasses import dataclass
from numbers import Integral
from typing import Any

from sklearn.base import clone
from sklearn.exceptions import ConvergenceWarning

from . import _engine
from ._arrays import Fields, Floats, Integers, Table
from ._labels import Labels
from ._naming import to_model
from ._notices import raise_notices, review_index, review_table
from ._search import EquivalentSearch
from .records import Model, Notice


@dataclass(frozen=True, eq=False)
class MethodScores:
    signature_count: float  #: Found. Where there are fewer models, those are a seeded sample.
    models: list[Model]  #: A ridge model for each signature, fitted on the training rows.
    performances: Floats  #: Of each model on the test rows. More is better.


@dataclass(frozen=True, eq=False)
class ComparedSplit:
    training_rows: Integers
    test_rows: Integers
    lasso: MethodScores
    ses: MethodScores | None


@dataclass(frozen=True, eq=False)
class Comparison:
    measure: str  #: "r2", "auc", "accuracy", "concordance" or "deviance_explained".
    splits: list[ComparedSplit]
    ses_left_out: str | None  #: Why SES could not be run.
    converged: bool
    notices: list[Notice]


def _to_scores(values: Fields, labels: Labels) -> MethodScores:
    models = [to_model(Model, model, labels) for model in values["models"]]
    return MethodScores(values["signature_count"], models, values["performances"])


def _to_split(values: Fields, labels: Labels) -> ComparedSplit:
    ses = _to_scores(values["ses"], labels) if values["ses"] else None
    lasso = _to_scores(values["lasso"], labels)
    return ComparedSplit(values["training_rows"], values["test_rows"], lasso, ses)


def compare_halves(
    lasso: EquivalentSearch,
    X: Table,
    y: Any,
    sample_weight: Any = None,
    *,
    groups: Any = None,
    offset: Any = None,
    strata: Any = None,
    max_signatures: int = 100,
) -> Comparison:
    """What `equilasso evaluate` does, for any of the Lasso estimators, which it leaves as it is.

    On each half of the rows in turn, the Lasso and SES are tuned and find their signatures. At most
    `max_signatures` of each get a ridge model, which the other half scores. The rows of a group
    stay in one half and one fold. The other arguments are those of the estimator's fit().
    """
    if not isinstance(lasso, EquivalentSearch):
        raise TypeError(f"one of the Lasso estimators is needed, not a {type(lasso).__name__}")
    if not isinstance(lasso.cv, Integral):
        raise ValueError("cv must be a count, since each half needs folds of its own")
    scratch = clone(lasso).set_params(smallest=False, replacements=False)
    by_row = {"sample_weight": sample_weight, "groups": groups, "offset": offset, "strata": strata}
    _, data, options = scratch._prepare(X, y, by_row)
    options |= scratch._search_options(options) | {"max_signatures": max_signatures}
    labels = scratch._labels
    with labels.explaining_errors():
        result = _engine.compare(data, options)
    found = review_table(data) + _engine.review_inputs(data)
    notices = raise_notices(found + (review_index(X, {}) if groups is None else []), labels, 2)
    if not result["converged"]:
        warnings.warn("some fits did not converge", ConvergenceWarning, 2)
    splits = [_to_split(split, labels) for split in result["splits"]]
    left_out = result["ses_left_out"] or None
    return Comparison(result["measure"], splits, left_out, result["converged"], notices)
