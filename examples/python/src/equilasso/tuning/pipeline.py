"""A grid search over a selector and learners, and a final model for each signature."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import Any, ClassVar

import numpy as np
from sklearn.base import BaseEstimator, clone, is_classifier
from sklearn.metrics import r2_score, roc_auc_score
from sklearn.model_selection import KFold, ParameterGrid, StratifiedKFold
from sklearn.utils import get_tags
from sklearn.utils.metaestimators import available_if
from sklearn.utils.parallel import Parallel, delayed
from sklearn.utils.validation import check_is_fitted

from .._arrays import Fields, Floats, Integers, Table, take_columns
from .._base import forget_fit
from .._folds import Splits, group_numbers, make_splits
from .._frames import read_features, take_rows, with_labels
from .._labels import Labels
from .._options import seed_of
from ..lasso import EquivalentLasso, EquivalentLogisticLasso
from ..ses import SesClassifier, SesRegressor
from .bias import correct_bias
from .learners import calibration, fit_learner, held_out_responses, paper_learners, response
from .selection import Support, batches, paper_grid, select


@dataclass(frozen=True)
class Configuration:
    parameters: Fields  #: Of the selector.
    learner: str
    score: float  #: Of the out-of-fold predictions, pooled.


class TunedPipeline(BaseEstimator):
    """Chooses a selector's parameters and a learner together, by cross-validated AUC or R².

    Parameters
    ----------
    selector : an EquivalentLasso, EquivalentLogisticLasso, SesRegressor or SesClassifier.
    grid : its parameters to try, as GridSearchCV takes them. The default is paper_grid().
    learners : scikit-learn estimators by name. The default is paper_learners().
    cv : a count of folds, any splitter or a list of splits.
    resamples : of the bias correction.
    max_signatures : a seeded sample of at most this many signatures gets a final model each.
    random_state : the seed of the folds, the resamples, that sample and the default learners.
    n_jobs : joblib's, so that its backend decides where the work runs. It changes no result.

    Attributes
    ----------
    configurations_ : each point of the grid with each learner, and its score.
    best_ : the first with the highest score. That score is optimistic.
    corrected_score_ : the score to expect on new rows, and its interval.
    selector_ : the selector with the best parameters, fitted on all rows.
    model_ : the best learner on the features that it selects, which is what predicts.
    signatures_, models_ : the sample of its signatures, and the best learner fitted on each.
    """

    __metadata_request__fit: ClassVar[Fields] = {"groups": True}

    def __init__(
        self,
        selector: Any,
        *,
        grid: Mapping[str, Any] | Sequence[Mapping[str, Any]] | None = None,
        learners: Mapping[str, Any] | None = None,
        cv: Any = 10,
        resamples: int = 1000,
        max_signatures: int = 100,
        random_state: Any = 1,
        n_jobs: int | None = None,
    ) -> None:
        self.selector = selector
        self.grid = grid
        self.learners = learners
        self.cv = cv
        self.resamples = resamples
        self.max_signatures = max_signatures
        self.random_state = random_state
        self.n_jobs = n_jobs

    _labels: Labels

    def __sklearn_tags__(self) -> Any:
        tags = get_tags(self.selector)
        tags.transformer_tags = None
        if tags.classifier_tags:
            tags.classifier_tags.multi_class = False
        return tags

    def __sklearn_is_fitted__(self) -> bool:
        return hasattr(self, "model_")

    def fit(self, X: Table, y: Any, *, groups: Any = None) -> "TunedPipeline":
        """Rows of one group stay in one fold, and are resampled together."""
        forget_fit(self)
        seed = seed_of(self.random_state)
        x, outcome = self._read(X, y)
        learners = self._checked_learners(seed)
        grid = paper_grid(self.selector, len(outcome)) if self.grid is None else self.grid
        points = list(ParameterGrid(grid))
        numbers = group_numbers(groups, len(outcome))
        splits = self._splits(x, outcome, numbers, seed)

        supports = self._select(with_labels(X, x), outcome, numbers, splits, points)
        rows, predictions = self._predict(x, outcome, splits, supports, list(learners.values()))
        # A row that is held out several times is resampled as one (Tsamardinos et al. 2018).
        repeats = rows if len(np.unique(rows)) < len(rows) else None
        self.corrected_score_ = correct_bias(
            predictions,
            outcome[rows],
            "auc" if is_classifier(self) else "r_squared",
            groups=repeats if numbers is None else numbers[rows],
            resamples=self.resamples,
            random_state=seed,
        )
        pairs = ((point, name) for point in points for name in learners)
        self.configurations_ = [
            Configuration(point, name, float(score))
            for (point, name), score in zip(pairs, self.corrected_score_.scores, strict=True)
        ]
        self.best_ = self.configurations_[self.corrected_score_.best]
        if is_classifier(self) and not hasattr(learners[self.best_.learner], "predict_proba"):
            best = predictions[:, self.corrected_score_.best]
            self._calibration = calibration(best, outcome[rows])

        self.selector_ = clone(self.selector).set_params(**self.best_.parameters)
        self.selector_.fit(X, y, groups=groups)
        self.signatures_ = self.selector_.signatures_.sample(self.max_signatures, seed)
        *self.models_, self.model_ = Parallel(self.n_jobs)(
            delayed(fit_learner)(learners[self.best_.learner], take_columns(x, s.columns), outcome)
            for s in [*self.signatures_, self.selector_.model_]
        )
        return self

    def _read(self, X: Table, y: Any) -> tuple[Table, Floats]:
        kinds = EquivalentLasso | EquivalentLogisticLasso | SesRegressor | SesClassifier
        if not isinstance(self.selector, kinds):
            raise ValueError(
                "selector must be an EquivalentLasso, EquivalentLogisticLasso, SesRegressor or "
                f"SesClassifier, but is {self.selector!r}"
            )
        for name in ("resamples", "max_signatures"):
            if not isinstance(count := getattr(self, name), Integral) or count < 1:
                raise ValueError(f"{name} must be a whole number from 1 up, but is {count!r}")
        read_features(self, X, fitting=True)
        if factors := self._labels.factors:
            raise ValueError(
                f"column {factors[0].label!r} is not numeric, and the pipeline takes no factors"
            )
        reader = clone(self.selector)
        x, data = reader._read(X, y)
        if data["loss"] == "multinomial":
            raise ValueError(
                f"Only binary classification is supported, but y has {len(reader.classes_)} "
                "classes. The pipeline is tuned by AUC; compare_halves takes any number."
            )
        reader._check(data)  # here a mistake still has the number of its row
        if is_classifier(self):
            self.classes_ = reader.classes_
        return x, data["y"]

    def _checked_learners(self, seed: int) -> Mapping[str, Any]:
        classes = is_classifier(self)
        if self.learners is None:
            return paper_learners(classes, seed)
        if not isinstance(self.learners, Mapping) or not self.learners:
            raise ValueError("learners must be a dict of names and estimators, with at least one")
        for name, learner in self.learners.items():
            if is_classifier(learner) != classes:
                kind = "a classifier" if classes else "a regressor"
                raise ValueError(f"the learner {name!r} must be {kind}, as the selector is")
        return self.learners

    def _splits(self, x: Table, y: Floats, groups: Any, seed: int) -> Splits:
        cv, classes = self.cv, is_classifier(self)
        if isinstance(cv, Integral) and groups is None:
            most = int(min(y.sum(), len(y) - y.sum())) if classes else len(y)
            splitter = StratifiedKFold if classes else KFold
            cv = splitter(min(int(cv), max(most, 2)), shuffle=True, random_state=seed % 2**32)
        return make_splits(cv, x, y if classes else None, y, groups, seed)

    def _select(
        self, X: Table, y: Floats, groups: Integers | None, splits: Splits, points: list[Fields]
    ) -> dict[tuple[int, Support], list[int]]:
        """For each fold and each set of columns selected there, the points that select it."""
        tasks = [(f, b) for f in range(len(splits)) for b in batches(self.selector, points)]
        found = Parallel(self.n_jobs)(
            delayed(select)(
                self.selector,
                [points[k] for k in batch],
                take_rows(X, splits[fold][0]),
                y[splits[fold][0]],
                fold,
                None if groups is None else groups[splits[fold][0]],
            )
            for fold, batch in tasks
        )
        supports: dict[tuple[int, Support], list[int]] = {}
        for (fold, batch), selected in zip(tasks, found, strict=True):
            for point, support in zip(batch, selected, strict=True):
                supports.setdefault((fold, support), []).append(point)
        return supports

    def _predict(
        self,
        x: Table,
        y: Floats,
        splits: Splits,
        supports: dict[tuple[int, Support], list[int]],
        learners: list[Any],
    ) -> tuple[Integers, Floats]:
        """The held-out rows in order, and their predictions: a column for each point and learner.

        Points that select alike share their fits.
        """

        def task(fold: int, support: Support) -> Any:
            used, (training, test) = take_columns(x, np.array(support, np.intp)), splits[fold]
            return delayed(held_out_responses)(learners, used[training], y[training], used[test])

        responses = Parallel(self.n_jobs)(task(fold, support) for fold, support in supports)
        count = 1 + max(map(max, supports.values()))
        blocks = [np.full((len(test), count, len(learners)), np.nan) for _, test in splits]
        for ((fold, _), points), by_learner in zip(supports.items(), responses, strict=True):
            blocks[fold][:, points] = np.column_stack(by_learner)[:, np.newaxis]
        rows = np.concatenate([test for _, test in splits])
        order = np.argsort(rows, kind="stable")
        return rows[order], np.concatenate(blocks).reshape(len(rows), -1)[order]

    def _new_features(self, X: Table) -> Table:
        check_is_fitted(self)
        finite = "allow-nan" if self.selector_.gaps == "fill" else True
        return read_features(self, X, fitting=False, finite=finite)

    def _selected(self, X: Table) -> Floats:
        return take_columns(self._new_features(X), self.selector_.model_.columns)

    def _measure(self, y: Any, responses: Floats) -> float:
        if not is_classifier(self):
            return float(r2_score(y, responses))
        if not (known := np.isin(y, self.classes_)).all():
            raise ValueError(f"y has a class at row {known.argmin()} that the training rows lack")
        return float(roc_auc_score(np.asarray(y) == self.classes_[1], responses))

    def predict(self, X: Table) -> Any:
        selected = self._selected(X)
        predicted = self.model_.predict(selected)
        return self.classes_[predicted.astype(int)] if is_classifier(self) else predicted

    @available_if(is_classifier)
    def decision_function(self, X: Table) -> Floats:
        """Above 0 where classes_[1] is the likelier."""
        selected = self._selected(X)
        return response(self.model_, selected)

    @available_if(is_classifier)
    def predict_proba(self, X: Table) -> Floats:
        """The learner's own, or else by a logistic fit to its out-of-fold decisions."""
        selected = self._selected(X)
        if hasattr(self.model_, "predict_proba"):
            return np.asarray(self.model_.predict_proba(selected))
        decisions = response(self.model_, selected)[:, np.newaxis]
        return np.asarray(self._calibration.predict_proba(decisions))

    def score(self, X: Table, y: Any) -> float:
        """The AUC for classes, and otherwise R²."""
        selected = self._selected(X)
        return self._measure(y, response(self.model_, selected))

    def score_signatures(self, X: Table, y: Any) -> Floats:
        """The same for the model of each of signatures_."""
        x = self._new_features(X)
        pairs = zip(self.signatures_, self.models_, strict=True)
        return np.array(
            [self._measure(y, response(m, take_columns(x, s.columns))) for s, m in pairs]
        )
