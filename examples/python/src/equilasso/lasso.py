"""The Lasso and its equivalent solutions, for each kind of outcome."""

from typing import Any

import numpy as np
from sklearn.metrics import d2_tweedie_score

from . import _engine
from ._arrays import Fields, Floats, Table, optional_vector, read_vector
from ._base import Classification, Regression
from ._outcomes import read_survival
from ._search import MANUAL, EquivalentSearch


class EquivalentLasso(Regression, EquivalentSearch):
    __doc__ = "The Lasso, and the sets of features whose RMSE is within tolerance of it." + MANUAL


class EquivalentLogisticLasso(Classification, EquivalentSearch):
    __doc__ = "The logistic Lasso for two classes, and its equivalent sets of features." + MANUAL


class EquivalentPoissonLasso(Regression, EquivalentSearch):
    __doc__ = "The Poisson Lasso for counts, and its equivalent sets of features." + MANUAL
    _loss = "poisson"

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
        shift = np.zeros_like(log_rate) if offset is None else read_vector(offset, "offset")
        if len(shift) != len(log_rate) or not np.isfinite(shift).all():
            raise ValueError(f"the offset must be a finite number for each of {len(log_rate)} rows")
        return np.asarray(np.exp(log_rate + shift))

    def score(self, X: Table, y: Any, sample_weight: Any = None, offset: Any = None) -> float:
        """The share of the deviance of a constant rate that the model explains."""
        counts = self.predict(X, offset)
        if offset is None:
            if self._has_offset:
                raise ValueError("the model was fitted with an offset, so its score needs one too")
            return float(d2_tweedie_score(y, counts, sample_weight=sample_weight, power=1))
        # Rates weighted by their exposure have the deviance of the counts.
        exposure = np.exp(read_vector(offset, "offset"))
        weights = exposure if sample_weight is None else exposure * np.asarray(sample_weight)
        rates = read_vector(y, "y") / exposure
        return float(d2_tweedie_score(rates, counts / exposure, sample_weight=weights, power=1))


class EquivalentCoxLasso(EquivalentSearch):
    __doc__ = """The Cox Lasso for survival times, and its equivalent sets of features.

    y has two columns or fields, the time and the event (1, or 0 if censored). The event is the one
    called `event`, or the Boolean one, or else the second. Under a name such as `censored` or
    `CNSR`, 1 marks the censored rows instead.""" + MANUAL  # fmt: skip
    _loss = "cox"

    def _read_outcome(self, y: Any) -> Fields:
        return read_survival(y)

    def predict(self, X: Table) -> Floats:
        """The log of the relative hazard: higher means an earlier event."""
        return self._linear_predictor(X)

    def score(self, X: Table, y: Any, sample_weight: Any = None) -> float:
        """Harrell's concordance index."""
        weights = {"sample_weight": optional_vector(sample_weight, "sample_weight")}
        return _engine.concordance(self.predict(X), read_survival(y) | weights)
