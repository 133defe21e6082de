"""Which features truly matter, with probabilities. No Lasso is fitted."""

import warnings
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sklearn.exceptions import ConvergenceWarning
from sklearn.utils.validation import check_is_fitted

from . import _engine
from ._arrays import Fields, Table, design_fields, read_vector
from ._base import Selector, forget_fit
from ._frames import is_categorical, named_columns, read_features
from ._naming import to_signals
from ._notices import AssumptionWarning, raise_notices, review_table, table_names
from ._opening import remarks
from ._options import plain, run_options
from ._outcomes import read_by_row, read_classes, read_survival
from ._search import PerFeature
from ._signal_words import data_doubts, sampling_doubts, signal_sections
from ._summary import Section, Summary

_LOSSES = ("auto", "rmse", "deviance", "multinomial", "poisson", "cox")


def _loss_for(y: Any) -> str:
    if len(named_columns(y)) >= 2:
        return "cox"
    distinct = set(np.ravel(y).tolist())
    is_worded = is_categorical(y) or any(isinstance(value, str) for value in distinct)
    if is_worded and len(distinct) > 2:
        return "multinomial"
    return "deviance" if len(distinct) == 2 or is_worded else "rmse"


def _read_outcome(loss: str, y: Any) -> Fields:
    if loss == "cox":
        return read_survival(y)
    values = np.asarray(y)
    has_fractions = values.dtype.kind == "f" and ((values > 0) & (values < 1)).any()
    if loss != "multinomial" and (loss != "deviance" or has_fractions):
        return {"y": read_vector(y, "y")}
    outcome = read_classes(y)
    if loss == "deviance" and len(outcome["classes"]) > 2:
        raise ValueError(f"y has {len(outcome['classes'])} classes, which need loss='multinomial'")
    return outcome


class SignalSelector(Selector):
    """Selects the signals: groups of correlated features, of which at least one truly matters.

    Parameters
    ----------
    level : the least probability of a group.
    least_correlation : between any two features of a group, in size.
    loss : "rmse", "deviance" (two classes, or proportions with the trials as sample_weight),
        "multinomial" (several classes), "poisson" (counts) or "cox" (a time and an event, as for
        EquivalentCoxLasso). "auto" takes cox for two columns, deviance for two values, multinomial
        for more words or categories, and otherwise rmse.
    keep : "all" the features of each group, or only its "best", the most probable.
    effort : multiplies the length of the sampling.
    fit_intercept : whether the model has one.
    penalty_factors : one a feature, as a list or by name. 0 adjusts for the feature in every model,
        and infinity leaves it out. Neither is selected, and other values change nothing.
    ties : the rule for tied survival times, "breslow" or "efron".
    gaps : "reject" a NaN, or "fill" it with the mean of the training rows.
    random_state, n_jobs : the seed; and the threads (-1 is all; None is 1, or joblib's
        setting), which change no result.

    Attributes
    ----------
    signals_ : the groups, and each feature's probability.
    loss_ : the loss that was used.
    notices_ : what was assumed, and reasons for doubt. Most are also raised as AssumptionWarning.
    """

    def __init__(
        self,
        level: float = 0.95,
        least_correlation: float = 0.5,
        *,
        loss: str = "auto",
        keep: str = "all",
        effort: float = 1.0,
        fit_intercept: bool = True,
        penalty_factors: PerFeature = None,
        gaps: str = "reject",
        random_state: Any = 1,
        n_jobs: int | None = None,
        ties: str = "breslow",
    ) -> None:
        self.level = level
        self.least_correlation = least_correlation
        self.loss = loss
        self.keep = keep
        self.effort = effort
        self.fit_intercept = fit_intercept
        self.penalty_factors = penalty_factors
        self.gaps = gaps
        self.random_state = random_state
        self.n_jobs = n_jobs
        self.ties = ties

    def fit(
        self,
        X: Table,
        y: Any,
        sample_weight: Any = None,
        *,
        offset: Any = None,
        strata: Any = None,
        groups: Any = None,
    ) -> "SignalSelector":
        """A weight counts as that many repeats of its row. The offset is added to the predictor.

        `groups` names the subjects. It changes no result, but gives a warning if they repeat.
        """
        forget_fit(self)
        if y is None:
            raise ValueError("SignalSelector requires y to be passed, but the target y is None")
        if self.loss not in _LOSSES:
            raise ValueError(f"loss must be one of {', '.join(_LOSSES)}, but is {self.loss!r}")
        if self.keep not in ("all", "best"):
            raise ValueError(f"keep must be 'all' or 'best', but is {self.keep!r}")
        x = read_features(self, X, fitting=True)
        labels = self._labels
        loss = _loss_for(y) if self.loss == "auto" else self.loss
        options = plain(self.get_params(deep=False)) | run_options(self.random_state, self.n_jobs)
        data = design_fields(x) | _read_outcome(loss, y)
        data |= {
            "loss": loss,
            "gaps": self.gaps,
            "factors": [factor.columns for factor in labels.factors],
            "fit_intercept": options["fit_intercept"],
            "ties": self.ties,
            "penalty_factors": labels.per_column(self.penalty_factors, "penalty_factors", 1),
        }
        data |= read_by_row(x.shape[0], groups, strata, sample_weight=sample_weight, offset=offset)
        with labels.explaining_errors():
            result = _engine.signals(data, options)
        self.signals_ = to_signals(result, labels)
        self.loss_ = loss
        data["names"] = table_names(labels, y, data, data.get("classes", []))
        found = review_table(data) + _engine.review_inputs(data) + result["notices"]
        self.notices_ = raise_notices(found, labels, 2)
        for doubt in sampling_doubts(self.signals_):
            warnings.warn(doubt, ConvergenceWarning, 2)
        for doubt in data_doubts(self.signals_):
            warnings.warn(doubt, AssumptionWarning, 2)
        return self

    def summary(self) -> str:
        """What was found, in words."""
        check_is_fitted(self)
        doubts = (Section(f"Warning: {doubt}.") for doubt in sampling_doubts(self.signals_))
        return Summary([*signal_sections(self.signals_), *doubts, *remarks(self)]).text()

    def _get_support_mask(self) -> NDArray[np.bool_]:
        check_is_fitted(self)
        mask = np.zeros(self.n_features_in_, dtype=bool)
        for group in self.signals_.groups:
            mask[group.columns[:1] if self.keep == "best" else group.columns] = True
        return mask

    def __sklearn_is_fitted__(self) -> bool:
        return hasattr(self, "signals_")
