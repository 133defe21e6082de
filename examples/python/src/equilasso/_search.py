"""The search for equivalent solutions, for any loss."""

import warnings
from collections.abc import Hashable, Iterable, Mapping
from numbers import Integral
from os import PathLike
from pathlib import Path
from typing import Any, TypeAlias, TypeVar

from numpy.typing import ArrayLike
from sklearn.base import clone
from sklearn.exceptions import ConvergenceWarning
from sklearn.utils.validation import check_is_fitted

from . import _engine, plots
from ._arrays import Fields, Table, optional_vector, read_vector
from ._base import LinearSelector
from ._findings import doubts, summarize
from ._folds import fold_options
from ._naming import to_cover_group, to_features, to_model, to_search, to_signals, to_stability
from ._notices import of_groups, raise_notices, review_index, review_table
from ._opening import opening
from ._options import plain, run_options
from ._outcomes import read_by_row
from ._report import render
from ._summary import Summary
from .records import Cheapest, Convergence, CrossValidation, Model, Replacement, Signals, Smallest
from .signatures import Signatures

Self = TypeVar("Self", bound="EquivalentSearch")
PerFeature: TypeAlias = ArrayLike | Mapping[Any, float] | None

MANUAL = """

    Parameters
    ----------
    alpha : the penalty lambda, on glmnet's scale for standardised columns. None cross-validates.
    tolerance : the share by which an equivalent model's loss may exceed the reference's.
    alphas, cv, one_standard_error : when alpha is None, the values to try, or a count for the grid;
        a count of folds, any splitter or a list of splits; and whether to take the largest alpha
        within one standard error.
    choose_by : "score" ranks alphas by AUC or mean absolute error, and "loss" by the held-out loss.
    stop_early : on a large table, end the default grid once it is clearly past its best alpha.
    l1_ratio, fit_intercept, standardize : the model. An l1_ratio below 1 is the elastic net.
    scale_outcome : scale a linear elastic net by the outcome's spread, as glmnet does.
    ties : the rule for tied survival times, "breslow" or "efron".
    penalty_factors : one a feature. 0 forces it into every model, and infinity keeps it out.
    gaps : "reject" a NaN, or "fill" it with the mean of the training rows.
    strong : list only the solutions with exactly the reference's predictions.
    max_dimension, max_vertices, certify_by_bound : the search's limits, and whether to go on
        proving dimensions within tolerance past them.
    merge_copies : merge identical columns into the first of them.
    replacements : find the best model without each selected feature, and each group of them.
    smallest : with the replacements, seek the equivalent model that has the fewest features.
    signals, level, least_correlation, effort : find the groups of features that truly matter, as
        SignalSelector does. They take longer than a Lasso, so turn them off in a grid search.
    alternatives, without, costs : find that many other supports; the best model without these
        features; the cheapest model, given a cost for each feature.
    bootstrap, subsample, stability_threshold : count selections over that many resamples, or
        halves; a feature is stable from that share on.
    reference, polish : start from these coefficients, and whether to solve on from them.
    bootstrap_reference : or start from the mean of that many bootstrap fits.
    solver, max_iter : "cd" or "fista", and its limit for each fit.
    random_state, n_jobs : the seed; and the threads (-1 is all; None is 1, or joblib's
        setting), which change no result.

    Values for each feature are a list, or a dict or Series by name. A categorical column of a data
    frame is a factor: one feature, with a coefficient for each level.

    Attributes
    ----------
    signals_ : the groups of which at least one feature truly matters, each with its price.
    features_ : each selected feature's verdict, price and stand-ins; see its to_frame().
    cover_groups_ : features that cover for each other, with the price of losing them all.
    without_droppable_ : the best model without all the droppable features, if there are several.
    smallest_ : the equivalent model with the fewest features found.
    signatures_ : the equivalent subsets of the selected features that the search lists.
    reference_ : the Lasso's own model.
    model_, coef_, intercept_ : the model that predicts and selects; see with_model().
    alpha_, alpha_max_, tolerance_, empty_loss_, cross_validation_ : what was fitted.
    notices_ : what was assumed, and reasons for doubt. Most are also raised as AssumptionWarning.
    search_, copies_ : why the search stopped, and the groups of identical columns in the reference.
    converged_, convergence_, n_iter_ : whether every fit reached its accuracy, and the evidence.
    alternatives_, alternatives_complete_, without_, cheapest_, stability_ : when asked for.
    """


class EquivalentSearch(LinearSelector):
    # An estimator that release 0.1.0 saved lacks these.
    smallest = True
    choose_by = "score"
    scale_outcome = False
    signals = True
    level = 0.95
    least_correlation = 0.5
    effort = 1.0
    ties = "breslow"
    stop_early = True

    def __init__(
        self,
        alpha: float | None = None,
        tolerance: float = 0.01,
        *,
        alphas: ArrayLike | None = None,
        cv: Any = 10,
        one_standard_error: bool = False,
        l1_ratio: float = 1.0,
        fit_intercept: bool = True,
        standardize: bool = True,
        penalty_factors: PerFeature = None,
        gaps: str = "reject",
        strong: bool = False,
        max_dimension: int = 20,
        max_vertices: int = 100_000,
        certify_by_bound: bool = True,
        merge_copies: bool = True,
        replacements: bool = True,
        alternatives: int = 0,
        without: Iterable[Hashable] | None = None,
        costs: PerFeature = None,
        bootstrap: int = 0,
        subsample: bool = False,
        stability_threshold: float = 0.8,
        reference: PerFeature = None,
        polish: bool = False,
        bootstrap_reference: int = 0,
        solver: str = "cd",
        max_iter: int = 100_000,
        random_state: Any = 1,
        n_jobs: int | None = None,
        smallest: bool = True,
        choose_by: str = "score",
        scale_outcome: bool = False,
        signals: bool = True,
        level: float = 0.95,
        least_correlation: float = 0.5,
        effort: float = 1.0,
        ties: str = "breslow",
        stop_early: bool = True,
    ) -> None:
        self.alpha = alpha
        self.tolerance = tolerance
        self.alphas = alphas
        self.cv = cv
        self.one_standard_error = one_standard_error
        self.l1_ratio = l1_ratio
        self.fit_intercept = fit_intercept
        self.standardize = standardize
        self.penalty_factors = penalty_factors
        self.gaps = gaps
        self.strong = strong
        self.max_dimension = max_dimension
        self.max_vertices = max_vertices
        self.certify_by_bound = certify_by_bound
        self.merge_copies = merge_copies
        self.replacements = replacements
        self.alternatives = alternatives
        self.without = without
        self.costs = costs
        self.bootstrap = bootstrap
        self.subsample = subsample
        self.stability_threshold = stability_threshold
        self.reference = reference
        self.polish = polish
        self.bootstrap_reference = bootstrap_reference
        self.solver = solver
        self.max_iter = max_iter
        self.random_state = random_state
        self.n_jobs = n_jobs
        self.smallest = smallest
        self.choose_by = choose_by
        self.scale_outcome = scale_outcome
        self.signals = signals
        self.level = level
        self.least_correlation = least_correlation
        self.effort = effort
        self.ties = ties
        self.stop_early = stop_early

    def fit(self: Self, X: Table, y: Any, sample_weight: Any = None, *, groups: Any = None) -> Self:
        """Rows of one group stay in one fold. An integer weight equals repeating the row."""
        return self._fit(X, y, groups, sample_weight=sample_weight)

    def path(self, X: Table, y: Any, alphas: ArrayLike, **by_row: Any) -> list[Model]:
        """The Lasso's model at each alpha, with no search. It leaves the estimator as it is.

        `sample_weight`, `offset` and `strata` can be given by name.
        """
        if unknown := by_row.keys() - {"sample_weight", "offset", "strata"}:
            raise TypeError(f"path() got an unexpected keyword argument {min(unknown)!r}")
        scratch = clone(self)
        _, data, options = scratch._prepare(X, y, by_row)
        options["alphas"] = read_vector(alphas, "alphas")
        with scratch._labels.explaining_errors():
            fits = _engine.path(data, options)
        if not all(fit["converged"] for fit in fits):
            warnings.warn("some fits of the path did not converge", ConvergenceWarning, 2)
        return [to_model(Model, fit["model"], scratch._labels) for fit in fits]

    def report(self, path: str | PathLike[str] | None = None) -> str | None:
        """The program's HTML report of this fit. It is written to the path, or else returned."""
        check_is_fitted(self)
        if not hasattr(self, "_report"):
            raise ValueError("a fit that release 0.1.0 saved has no report; fit it again")
        if path is None:
            return self._report
        Path(path).write_text(self._report, encoding="utf-8")
        return None

    def plot_prices(self, ax: Any = None, *, top: int = 30) -> Any:
        """Draws what leaving out each feature costs, costliest first. It needs matplotlib."""
        return plots.plot_prices(self, ax, top)

    def plot_signatures(self, ax: Any = None, *, top: int = 40) -> Any:
        """Draws which features the smallest signatures keep and drop. It needs matplotlib."""
        return plots.plot_signatures(self, ax, top)

    def _summarize(self) -> Summary:
        return Summary([*opening(self), *summarize(self).sections])

    def _prepare(self, X: Table, y: Any, by_row: Fields) -> tuple[Table, Fields, Fields]:
        x, data = self._read(X, y)
        options = plain(self.get_params(deep=False)) | run_options(self.random_state, self.n_jobs)
        model = ("l1_ratio", "fit_intercept", "standardize", "scale_outcome")
        data |= {name: options[name] for name in model}
        data |= read_by_row(x.shape[0], **by_row)
        data["penalty_factors"] = self._labels.per_column(
            self.penalty_factors, "penalty_factors", 1
        )
        return x, data, options

    def _search_options(self, options: Fields) -> Fields:
        """The parameters that the engine does not take as they are, but for the folds."""
        labels = self._labels
        without = self.without if self.without is not None else []
        if isinstance(without, str) or not isinstance(without, Iterable):
            without = [without]
        is_count = isinstance(self.alphas, Integral)
        return {
            "grid_size": options["alphas"] if is_count else None,
            "alphas": None if is_count else optional_vector(self.alphas, "alphas"),
            "without": labels.columns(without, "without"),
            "costs": labels.per_column(self.costs, "costs", None),
            "reference": labels.per_column(self.reference, "reference", 0),
        }

    def _fit(self: Self, X: Table, y: Any, groups: Any, **by_row: Any) -> Self:
        x, data, options = self._prepare(X, y, by_row | {"groups": groups})
        labels = self._labels
        validates = self.alpha is None and self.reference is None
        seed = options["random_state"]
        options |= fold_options(self.cv, x, data, groups, seed) if validates else {"cv": None}
        options |= self._search_options(options)
        with labels.explaining_errors():
            result = _engine.search(data, options)
        self._unpack(result)
        self._keep(self.reference_, data)
        found = review_table(data) + of_groups(result["notices"])
        if validates and groups is None:
            found += review_index(X, options)
        self.notices_ = raise_notices(found, labels, 3)
        self._report = render(self, data, options, result["whole"])
        for doubt in doubts(self):
            warnings.warn(doubt, ConvergenceWarning, 3)
        return self

    def _unpack(self, result: Fields) -> None:
        labels = self._labels
        self.alpha_: float = result["alpha"]
        self.alpha_max_: float = result["alpha_max"]
        self.tolerance_ = float(self.tolerance)
        self.converged_: bool = result["converged"]
        self.convergence_ = Convergence(**result["convergence"])
        self.n_iter_ = self.convergence_.iterations
        self.reference_ = to_model(Model, result["reference"], labels)
        copies = dict.fromkeys(tuple(labels.features(group)) for group in result["copies"])
        self.copies_ = [list(group) for group in copies if len(group) > 1]
        self.search_ = to_search(result["search"])
        self.signatures_ = Signatures(result["signatures"], labels)
        self.features_ = to_features(result["features"], labels)

        curves, without, cheapest, stability = (
            result[key] for key in ("cross_validation", "without", "cheapest", "stability")
        )
        self.cross_validation_ = CrossValidation(**curves) if curves else None
        self.without_ = to_model(Replacement, without, labels) if without else None
        self.cheapest_ = to_model(Cheapest, cheapest, labels) if cheapest else None
        smallest, droppable = result["smallest"], result["without_droppable"]
        self.smallest_ = to_model(Smallest, smallest, labels) if smallest else None
        self.without_droppable_ = to_model(Replacement, droppable, labels) if droppable else None
        self.cover_groups_ = [to_cover_group(group, labels) for group in result["cover_groups"]]
        signals = result["signals"]
        self.signals_: Signals | None = to_signals(signals, labels) if signals else None
        self.empty_loss_: float = result["empty_loss"]
        self.stability_ = to_stability(stability, labels) if stability else None
        alternatives = result["alternatives"] or {"models": [], "complete": True}
        self.alternatives_ = [to_model(Replacement, m, labels) for m in alternatives["models"]]
        self.alternatives_complete_: bool = alternatives["complete"]
