"""What all the estimators share: each holds a linear model, which selects and predicts."""

import copy
from abc import abstractmethod
from collections.abc import Hashable
from typing import Any, ClassVar, TypeVar

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit, softmax
from sklearn import get_config
from sklearn.base import BaseEstimator, ClassifierMixin, RegressorMixin
from sklearn.feature_selection import SelectorMixin
from sklearn.utils.validation import check_is_fitted

from . import _engine
from ._arrays import Fields, Floats, Table, design_fields, read_vector, take_columns
from ._frames import check_labels, read_features
from ._labels import Labels
from ._notices import table_names
from ._outcomes import read_classes
from ._summary import Summary
from .records import Model

Self = TypeVar("Self", bound="LinearSelector")


def forget_fit(estimator: Any) -> None:
    """A fit that fails must not leave an earlier one's results beside its own columns."""
    for name in [name for name in vars(estimator) if name.endswith("_") and name[0] != "_"]:
        delattr(estimator, name)


class Selector(SelectorMixin, BaseEstimator):
    gaps: str
    _labels: Labels

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = True
        tags.input_tags.allow_nan = self.gaps == "fill"
        tags.target_tags.required = True
        tags.transformer_tags.preserves_dtype = ["float64", "float32"]
        return tags

    def transform(self, X: Table) -> Any:
        """X with the selected features alone."""
        selected = super().transform(X)
        check_labels(self, X)
        return selected


class LinearSelector(Selector):
    # Under metadata routing, groups reach the inner folds unasked, as they reach a splitter.
    __metadata_request__fit: ClassVar[Fields] = {"groups": True}
    _loss: ClassVar[str]
    model_: Model

    @abstractmethod
    def _read_outcome(self, y: Any) -> Fields: ...

    @abstractmethod
    def _summarize(self) -> Summary: ...

    def _read(self, X: Table, y: Any) -> tuple[Table, Fields]:
        """The checked features, and the data for the engine. It forgets any earlier fit."""
        forget_fit(self)
        if y is None:
            name = type(self).__name__
            raise ValueError(f"{name} requires y to be passed, but the target y is None")
        x = read_features(self, X, fitting=True)
        data = design_fields(x) | {"loss": self._loss, "gaps": self.gaps} | self._read_outcome(y)
        data["factors"] = [factor.columns for factor in self._labels.factors]
        data["names"] = table_names(self._labels, y, data, getattr(self, "classes_", []))
        return x, data

    def _check(self, data: Fields) -> None:
        """Raises what any fit to these data would."""
        with self._labels.explaining_errors():
            _engine.check(data)

    def _keep(self, model: Model, data: Fields) -> None:
        self._means = _engine.column_means(data) if self.gaps == "fill" else None
        self.model_ = model
        self._rows = len(data["y"])
        self._events = int(data["event"].sum()) if "event" in data else None

    def __sklearn_is_fitted__(self) -> bool:
        return hasattr(self, "model_")

    @property
    def coef_(self) -> Floats:
        """The model's coefficient for every column, or for each of coef_names_."""
        check_is_fitted(self)
        weights, _ = self.model_._weights()
        coefficients = np.zeros((*weights.shape[:-1], len(self._labels)))
        coefficients[..., self.model_.columns] = weights
        return coefficients

    @property
    def coef_names_(self) -> list[Hashable]:
        """X's columns. A factor's first indicator has its place, and the others come last."""
        check_is_fitted(self)
        return self._labels.of(range(len(self._labels)))

    @property
    def intercept_(self) -> Any:
        check_is_fitted(self)
        return self.model_._weights()[1]

    def _get_support_mask(self) -> NDArray[np.bool_]:
        check_is_fitted(self)
        positions = [self._labels.position(column) for column in self.model_.columns]
        return np.isin(np.arange(self.n_features_in_), positions)

    def _linear_predictor(self, X: Table) -> Floats:
        check_is_fitted(self)
        finite = True if self._means is None else "allow-nan"
        x = read_features(self, X, fitting=False, finite=finite)
        used = take_columns(x, self.model_.columns)
        if self._means is not None:
            used = np.where(np.isnan(used), self._means[self.model_.columns], used)
        weights, intercept = self.model_._weights()
        return np.asarray(used @ weights.T + intercept)

    def with_model(self: Self, model: Model) -> Self:
        """A copy that predicts and selects by another of this fit's models, such as a signature."""
        check_is_fitted(self)
        if not isinstance(model, Model):
            raise TypeError(f"a model with coefficients is needed, not a {type(model).__name__}")
        is_known = all(column < len(self._labels) for column in model.columns)
        if not is_known or self._labels.of(model.columns) != model.features:
            raise ValueError("the model was fitted on other columns than this estimator")
        if np.shape(model._weights()[1]) != np.shape(self.model_._weights()[1]):
            raise ValueError("the model was fitted on other classes than this estimator")
        other = copy.copy(self)
        for name in vars(self).keys() & {"_sklearn_output_config", "_metadata_request"}:
            setattr(other, name, copy.deepcopy(getattr(self, name)))  # set_output edits in place
        other.model_ = model
        return other

    def summary(self) -> str:
        """What was found, in words."""
        check_is_fitted(self)
        return self._summarize().text()

    def _shows_summary(self) -> bool:
        return self.__sklearn_is_fitted__() and get_config()["display"] == "diagram"

    @property
    def _repr_html_(self) -> Any:
        return self._summarize().html if self._shows_summary() else super()._repr_html_

    def _repr_mimebundle_(self, **options: Any) -> Any:
        if not self._shows_summary():
            return super()._repr_mimebundle_(**options)
        return {"text/plain": repr(self), "text/html": self._summarize().html()}


class Regression(RegressorMixin, LinearSelector):
    _loss = "rmse"

    def _read_outcome(self, y: Any) -> Fields:
        return {"y": read_vector(y, "y")}

    def predict(self, X: Table) -> Floats:
        return self._linear_predictor(X)


class Classification(ClassifierMixin, LinearSelector):
    _loss = "deviance"

    def _read_outcome(self, y: Any) -> Fields:
        outcome = read_classes(y)
        self.classes_ = outcome["classes"]
        return outcome

    @property
    def coef_(self) -> Floats:
        """As in LogisticRegression: one row for two classes, and otherwise a row for each."""
        return np.atleast_2d(super().coef_)

    @property
    def intercept_(self) -> Any:
        return np.array(super().intercept_, ndmin=1)

    def decision_function(self, X: Table) -> Floats:
        """For two classes the log odds of classes_[1], and otherwise a column for each class."""
        return self._linear_predictor(X)

    def predict_proba(self, X: Table) -> Floats:
        scores = self.decision_function(X)
        if scores.ndim == 2:
            return np.asarray(softmax(scores, axis=1))
        return np.column_stack([expit(-scores), expit(scores)])

    def predict(self, X: Table) -> Any:
        scores = self.decision_function(X)
        return self.classes_[
            scores.argmax(axis=1) if scores.ndim == 2 else (scores > 0).astype(int)
        ]
