"""SES: statistically equivalent signatures, by tests of conditional independence."""

import warnings
from collections.abc import Iterable
from typing import Any, TypeVar

from sklearn.base import clone
from sklearn.exceptions import ConvergenceWarning
from sklearn.utils.validation import check_is_fitted

from . import _engine
from ._arrays import Fields, Floats, Table
from ._base import Classification, LinearSelector, Regression
from ._families import SURVIVAL_MANUAL, Counts, Proportions, Survival
from ._folds import fold_options
from ._frames import read_features
from ._naming import to_model
from ._notices import raise_notices, review_table
from ._opening import opening
from ._options import plain, run_options
from ._outcomes import read_by_row
from ._summary import Section, Summary, counted, listed, shown
from .records import FeatureSet, Model
from .signatures import SesSignatures

Self = TypeVar("Self", bound="Ses")

_MANUAL = """

    It predicts by a cross-validated ridge model on the selected features.

    Parameters
    ----------
    alpha : a feature is independent of the outcome when its p-value is above this.
    max_k : the most features that a test is conditioned on.
    cv : the ridge model's folds: a count, a splitter or a list of splits.
    gaps : "reject" a NaN, or "fill" it with the mean of the training rows.
    random_state, n_jobs : the seed; and the threads (-1 is all; None is 1, or joblib's
        setting), which change no result.

    Attributes
    ----------
    queues_ : for each selected feature, that feature and then its equivalents.
    log_p_ : for each of them, the natural logarithm of its largest p-value.
    signatures_ : every choice of one feature from each queue; see fit_signatures().
    notices_ : what was assumed, and reasons for doubt. Most are also raised as AssumptionWarning.
    model_, coef_, intercept_ : the model that predicts and selects; see with_model().
    """


class Ses(LinearSelector):
    def __init__(
        self,
        alpha: float = 0.05,
        max_k: int = 3,
        *,
        cv: Any = 5,
        gaps: str = "reject",
        random_state: Any = 1,
        n_jobs: int | None = None,
    ) -> None:
        self.alpha = alpha
        self.max_k = max_k
        self.cv = cv
        self.gaps = gaps
        self.random_state = random_state
        self.n_jobs = n_jobs

    def fit(self: Self, X: Table, y: Any, *, groups: Any = None) -> Self:
        """Rows of one group stay in one fold of the ridge model."""
        return self._fit(X, y, groups)

    def _fit(self: Self, X: Table, y: Any, groups: Any, **by_row: Any) -> Self:
        x, data = self._read(X, y)
        data |= read_by_row(x.shape[0], groups, **by_row)
        found = self._select(data)
        self._keep(self._ridges(x, data, self.signatures_[:1], groups)[0], data)
        found = review_table(data) + _engine.review_inputs(data) + found
        self.notices_ = raise_notices(found, self._labels, 3)
        return self

    def fit_signatures(
        self,
        X: Table,
        y: Any,
        signatures: Iterable[FeatureSet],
        *,
        groups: Any = None,
        **by_row: Any,
    ) -> list[Model]:
        """A cross-validated ridge model for each signature, with its coefficients and its loss.

        Give it the `offset`, `strata` or `sample_weight` that fit() had.
        """
        if unknown := by_row.keys() - {"sample_weight", "offset", "strata"}:
            raise TypeError(f"fit_signatures() got an unexpected keyword argument {min(unknown)!r}")
        check_is_fitted(self)
        read_features(self, X, fitting=False)
        scratch = clone(self)
        x, data = scratch._read(X, y)
        data |= read_by_row(x.shape[0], groups, **by_row)
        if list(scratch._labels.factors) != list(self._labels.factors):
            raise ValueError("the categorical columns of X must have the levels that fit saw")
        scratch._labels = self._labels
        models: list[Model] = scratch._ridges(x, data, signatures, groups)
        return models

    def _options(self) -> Fields:
        return plain(self.get_params(deep=False)) | run_options(self.random_state, self.n_jobs)

    def _select(self, data: Fields) -> list[Fields]:
        """Returns the notices."""
        with self._labels.explaining_errors():
            result = _engine.ses(data, self._options())
        self.queues_ = [self._labels.of(queue) for queue in result["queues"]]
        self.log_p_: Floats = result["log_p"]
        self.signatures_ = SesSignatures(result["queues"], self._labels)
        return list(result["notices"])

    def _ridges(
        self, x: Table, data: Fields, signatures: Iterable[FeatureSet], groups: Any
    ) -> list[Model]:
        options = self._options()
        options |= fold_options(self.cv, x, data, groups, options["random_state"])
        with self._labels.explaining_errors():
            fits = _engine.ridges(data, [s.columns.tolist() for s in signatures], options)
        if not all(fit["converged"] for fit in fits):
            warnings.warn("a ridge model did not converge", ConvergenceWarning, 3)
        return [to_model(Model, fit["model"], self._labels) for fit in fits]

    def _summarize(self) -> Summary:
        overview = (
            f"{type(self).__name__} selects {len(self.queues_):,} of "
            f"{counted(self.n_features_in_, 'feature')}. One from each queue makes a signature, "
            f"which gives {counted(self.signatures_.size, 'signature')}."
        )
        rows = [[shown(queue[0]), listed(queue[1:], 8)] for queue in self.queues_]
        queues = [Section("Queues", ["selected", "equivalents"], rows)] if rows else []
        return Summary([*opening(self), Section(overview), *queues])


class SesRegressor(Regression, Ses):
    __doc__ = "SES for a continuous outcome, by Fisher's z test." + _MANUAL


class SesClassifier(Classification, Ses):
    __doc__ = "SES for classes, by the logistic or multinomial likelihood-ratio test." + _MANUAL


class SesPoisson(Counts, Ses):
    __doc__ = "SES for counts, by the quasi-Poisson F test." + _MANUAL

    def fit(self, X: Table, y: Any, *, groups: Any = None, offset: Any = None) -> "SesPoisson":
        """The offset is added to the linear predictor: the logarithm of each row's exposure."""
        self._has_offset = offset is not None
        return self._fit(X, y, groups, offset=offset)


class SesProportion(Proportions, Ses):
    __doc__ = "SES for proportions from 0 to 1, by the quasi-binomial F test." + _MANUAL

    def fit(
        self, X: Table, y: Any, sample_weight: Any = None, *, groups: Any = None
    ) -> "SesProportion":
        """The weights are each row's number of trials."""
        return self._fit(X, y, groups, sample_weight=sample_weight)


class SesCox(Survival, Ses):
    __doc__ = f"""SES by Cox's likelihood-ratio test, with `ties` "breslow" or "efron".\
{SURVIVAL_MANUAL}{_MANUAL}"""

    def __init__(
        self,
        alpha: float = 0.05,
        max_k: int = 3,
        *,
        ties: str = "breslow",
        cv: Any = 5,
        gaps: str = "reject",
        random_state: Any = 1,
        n_jobs: int | None = None,
    ) -> None:
        super().__init__(alpha, max_k, cv=cv, gaps=gaps, random_state=random_state, n_jobs=n_jobs)
        self.ties = ties

    def fit(self, X: Table, y: Any, *, groups: Any = None, strata: Any = None) -> "SesCox":
        """Each stratum has its own baseline hazard. `groups` names the subjects of the rows."""
        self._has_strata = strata is not None
        return self._fit(X, y, groups, strata=strata)
