"""The Lasso and its equivalent solutions, for each kind of outcome."""

from typing import Any

from ._arrays import Table
from ._base import Classification, Regression
from ._families import SURVIVAL_MANUAL, Counts, Proportions, Survival
from ._search import MANUAL, EquivalentSearch


class EquivalentLasso(Regression, EquivalentSearch):
    __doc__ = "The Lasso, and the sets of features whose RMSE is within tolerance of it." + MANUAL


class EquivalentLogisticLasso(Classification, EquivalentSearch):
    __doc__ = """The logistic Lasso for classes, and its equivalent sets of features.

    Three classes or more get the multinomial loss. A feature then has a coefficient for each class,
    and is selected, left out and priced as a whole.""" + MANUAL  # fmt: skip


class EquivalentPoissonLasso(Counts, EquivalentSearch):
    __doc__ = "The Poisson Lasso for counts, and its equivalent sets of features." + MANUAL

    def fit(
        self, X: Table, y: Any, sample_weight: Any = None, *, groups: Any = None, offset: Any = None
    ) -> "EquivalentPoissonLasso":
        """The offset is added to the linear predictor: the logarithm of each row's exposure."""
        self._has_offset = offset is not None
        return self._fit(X, y, groups, sample_weight=sample_weight, offset=offset)


class EquivalentProportionLasso(Proportions, EquivalentSearch):
    __doc__ = """The logistic Lasso for proportions, and its equivalent sets of features.

    y is from 0 to 1, and sample_weight is each row's number of trials.""" + MANUAL  # fmt: skip


class EquivalentCoxLasso(Survival, EquivalentSearch):
    __doc__ = f"The Cox Lasso, and its equivalent sets of features.{SURVIVAL_MANUAL}{MANUAL}"

    def fit(
        self, X: Table, y: Any, sample_weight: Any = None, *, groups: Any = None, strata: Any = None
    ) -> "EquivalentCoxLasso":
        """Each stratum has its own baseline hazard. `groups` names the subjects of the rows."""
        self._has_strata = strata is not None
        return self._fit(X, y, groups, sample_weight=sample_weight, strata=strata)
