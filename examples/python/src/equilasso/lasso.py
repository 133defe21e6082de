"""The Lasso and its equivalent solutions, for each kind of outcome."""

import warnings
from typing import Any, ClassVar

import numpy as np
from sklearn.metrics import d2_tweedie_score

from . import _engine
from ._arrays import Fields, Floats, Table, per_row, read_vector
from ._base import Classification, Regression
from ._notices import AssumptionWarning
from ._outcomes import read_survival
from ._search import MANUAL, EquivalentSearch

_ROUTING = (
    "In a grid search or cross_validate, first call "
    "sklearn.set_config(enable_metadata_routing=True), and keep the default scoring"
)


class EquivalentLasso(Regression, EquivalentSearch):
    __doc__ = "The Lasso, and the sets of features whose RMSE is within tolerance of it." + MANUAL


class EquivalentLogisticLasso(Classification, EquivalentSearch):
    __doc__ = "The logistic Lasso for two classes, and its equivalent sets of features." + MANUAL


class EquivalentPoissonLasso(Regression, EquivalentSearch):
    __doc__ = "The Poisson Lasso for counts, and its equivalent sets of features." + MANUAL
    _loss = "poisson"
    __metadata_request__fit: ClassVar[Fields] = {"offset": True}
    __metadata_request__predict: ClassVar[Fields] = {"offset": True}
    __metadata_request__score: ClassVar[Fields] = {"offset": True}

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.target_tags.positive_only = True
        return tags

    def fit(
        self, X: Table, y: Any, sample_weight: Any = None, *, groups: Any = None, offset: Any = None
    ) -> "EquivalentPoissonLasso":
        """The offset is added to the linear predictor: the logarithm of each row's exposure."""
        self._has_offset = offset is not None
        return self._fit(X, y, groups, sample_weight=sample_weight, offset=offset)

    def predict(self, X: Table, offset: Any = None) -> Floats:
        """The expected count. Without an offset, that is the rate for one unit of exposure."""
        log_rate = self._linear_predictor(X)
        shift = per_row(offset, "offset", len(log_rate))
        if shift is None:
            if self._has_offset:
                message = (
                    "the model was fitted with an offset, so without one it predicts rates, not "
                    f"counts. Give offset=0 if rates are meant. {_ROUTING}"
                )
                warnings.warn(message, AssumptionWarning, 2)
            return np.asarray(np.exp(log_rate))
        if len(shift) != len(log_rate) or not np.isfinite(shift).all():
            raise ValueError(f"the offset must be a finite number for each of {len(log_rate)} rows")
        return np.asarray(np.exp(log_rate + shift))

    def score(self, X: Table, y: Any, sample_weight: Any = None, offset: Any = None) -> float:
        """The share of the deviance of a constant rate that the model explains."""
        if offset is None and getattr(self, "_has_offset", False):
            raise ValueError(
                f"the model was fitted with an offset, so its score needs one too. {_ROUTING}"
            )
        counts = self.predict(X, offset)
        weights = per_row(sample_weight, "sample_weight", len(counts))
        shift = per_row(offset, "offset", len(counts))
        if shift is None:
            return float(d2_tweedie_score(y, counts, sample_weight=weights, power=1))
        # Rates weighted by their exposure have the deviance of the counts.
        exposure = np.exp(shift)
        weights = exposure if weights is None else exposure * weights
        rates = read_vector(y, "y") / exposure
        return float(d2_tweedie_score(rates, counts / exposure, sample_weight=weights, power=1))


class EquivalentCoxLasso(EquivalentSearch):
    __doc__ = """The Cox Lasso for survival times, and its equivalent sets of features.

    y has two columns or fields, the time and the event. The event is the one called `event`, or the
    one that is not numeric, or else the second. It is 1 beside 0, 2 beside 1, True, or a word such
    as "dead". Under a name such as `censored` or `CNSR`, 1 marks the censored rows instead.
    """ + MANUAL  # fmt: skip
    _loss = "cox"

    def _read_outcome(self, y: Any) -> Fields:
        outcome = read_survival(y)
        self._event_labels = outcome["event_labels"]
        return outcome

    def predict(self, X: Table) -> Floats:
        """The log of the relative hazard: higher means an earlier event."""
        return self._linear_predictor(X)

    def score(self, X: Table, y: Any, sample_weight: Any = None) -> float:
        """Harrell's concordance index."""
        risks = self.predict(X)
        outcome = read_survival(y, getattr(self, "_event_labels", ()))
        outcome["sample_weight"] = per_row(sample_weight, "sample_weight", len(risks))
        return _engine.concordance(risks, outcome)
