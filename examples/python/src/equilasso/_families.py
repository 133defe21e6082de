"""How counts, proportions and survival times are read, predicted and scored."""

import warnings
from typing import Any, ClassVar

import numpy as np
from scipy.special import expit, log_expit, xlogy
from sklearn.metrics import d2_tweedie_score

from . import _engine
from ._arrays import Fields, Floats, Table, per_row, read_vector
from ._base import LinearSelector, Regression
from ._notices import AssumptionWarning
from ._outcomes import read_by_row, read_survival

_ROUTING = (
    "In a grid search or cross_validate, first call "
    "sklearn.set_config(enable_metadata_routing=True), and keep the default scoring"
)
SURVIVAL_MANUAL = """

    y has two columns or fields, the time and the event. The event is the one called `event`, or the
    one that is not numeric, or else the second. It is 1 beside 0, 2 beside 1, True, or a word such
    as "dead". Under a name such as `censored` or `CNSR`, 1 marks the censored rows instead. A third
    column, called `start` or `entry` or else placed first, is when the row came to be at risk."""


class Counts(Regression):
    _loss = "poisson"
    __metadata_request__fit: ClassVar[Fields] = {"offset": True}
    __metadata_request__predict: ClassVar[Fields] = {"offset": True}
    __metadata_request__score: ClassVar[Fields] = {"offset": True}

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.target_tags.positive_only = True
        return tags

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


class Proportions(Regression):
    _loss = "deviance"

    def predict(self, X: Table) -> Floats:
        """The expected proportion."""
        return np.asarray(expit(self._linear_predictor(X)))

    def score(self, X: Table, y: Any, sample_weight: Any = None) -> float:
        """The share of the deviance of a constant proportion that the model explains."""
        log_odds = self._linear_predictor(X)
        shares = read_vector(y, "y")
        if len(shares) != len(log_odds) or not ((shares >= 0) & (shares <= 1)).all():
            raise ValueError(f"y must be a proportion from 0 to 1 for each of {len(log_odds)} rows")
        trials = per_row(sample_weight, "sample_weight", len(shares))
        mean = np.average(shares, weights=trials)
        saturated = xlogy(shares, shares) + xlogy(1 - shares, 1 - shares)
        fitted = shares * log_expit(log_odds) + (1 - shares) * log_expit(-log_odds)
        constant = xlogy(shares, mean) + xlogy(1 - shares, 1 - mean)
        left, whole = (np.average(saturated - part, weights=trials) for part in (fitted, constant))
        return float(1 - left / whole) if np.ptp(shares) > 0 else np.nan


class Survival(LinearSelector):
    _loss = "cox"
    ties: str
    __metadata_request__fit: ClassVar[Fields] = {"strata": True}
    __metadata_request__score: ClassVar[Fields] = {"strata": True}

    def _read_outcome(self, y: Any) -> Fields:
        outcome = read_survival(y)
        self._event_labels = outcome["event_labels"]
        return outcome | {"ties": self.ties}

    def predict(self, X: Table) -> Floats:
        """The log of the relative hazard: higher means an earlier event."""
        return self._linear_predictor(X)

    def score(self, X: Table, y: Any, sample_weight: Any = None, strata: Any = None) -> float:
        """Harrell's concordance index, among the rows of a stratum that are at risk together."""
        if strata is None and getattr(self, "_has_strata", False):
            raise ValueError(
                f"the model was fitted with strata, so its score needs them too. {_ROUTING}"
            )
        risks = self.predict(X)
        outcome = read_survival(y, getattr(self, "_event_labels", ()))
        outcome |= read_by_row(len(risks), sample_weight=sample_weight, strata=strata)
        return _engine.concordance(risks, outcome)
