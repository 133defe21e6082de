"""The models that are fitted on the selected features."""

from typing import Any

import numpy as np
from sklearn.base import clone, is_classifier
from sklearn.compose import TransformedTargetRegressor
from sklearn.dummy import DummyClassifier, DummyRegressor
from sklearn.ensemble import RandomForestClassifier, RandomForestRegressor
from sklearn.impute import SimpleImputer
from sklearn.linear_model import LogisticRegression, Ridge
from sklearn.pipeline import Pipeline, make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.svm import SVC, SVR
from sklearn.tree import DecisionTreeClassifier, DecisionTreeRegressor

from .._arrays import Floats

_KERNELS: dict[str, tuple[dict[str, Any], tuple[float, ...]]] = {
    "linear": ({"kernel": "linear"}, (0.01, 0.1)),
    "polynomial": ({"kernel": "poly", "degree": 2, "coef0": 1}, (0.1, 1)),
    "Gaussian": ({"kernel": "rbf"}, (1, 10)),
}


def paper_learners(classes: bool, random_state: int = 1) -> dict[str, Any]:
    """The paper's six kinds of learner, by name. It gives no settings, so these are ours."""
    learners = {}
    for penalty in (100, 10, 1):
        ridge = LogisticRegression(C=1 / penalty, max_iter=1000) if classes else Ridge(penalty)
        learners[f"ridge, penalty {penalty}"] = ridge
    for name, (kernel, costs) in _KERNELS.items():
        for cost in costs:
            # An SVR's C and epsilon are in the units of the outcome.
            learners[f"{name} SVM, C {cost}"] = (
                SVC(C=cost, **kernel)
                if classes
                else TransformedTargetRegressor(SVR(C=cost, **kernel), transformer=StandardScaler())
            )
    tree = DecisionTreeClassifier if classes else DecisionTreeRegressor
    forest = RandomForestClassifier if classes else RandomForestRegressor
    seeded: dict[str, Any] = {"random_state": random_state % 2**32}
    learners["decision tree"] = tree(max_depth=4, min_samples_leaf=5, **seeded)
    learners["random forest"] = forest(100, max_features="sqrt", min_samples_leaf=3, **seeded)
    return learners


def preparation() -> Pipeline:
    return make_pipeline(SimpleImputer(keep_empty_features=True), StandardScaler())


def fit_learner(learner: Any, x: Floats, y: Floats) -> Any:
    """Gaps are filled and columns scaled first. With no features, it is the outcome's mean."""
    if x.shape[1] == 0:
        return (DummyClassifier() if is_classifier(learner) else DummyRegressor()).fit(x, y)
    return Pipeline([*preparation().steps, ("learner", clone(learner))]).fit(x, y)


def response(model: Any, x: Floats) -> Floats:
    """What is scored: the prediction, or for classes a number above 0 where 1 is the likelier."""
    if not is_classifier(model):
        return np.asarray(model.predict(x), dtype=np.float64)
    if hasattr(model, "decision_function"):
        return np.asarray(model.decision_function(x), dtype=np.float64)
    return np.asarray(model.predict_proba(x)[:, 1] - 0.5, dtype=np.float64)


def calibration(responses: Floats, y: Floats) -> Any:
    """Probabilities for a learner that has none: a logistic fit to its held-out responses."""
    return make_pipeline(StandardScaler(), LogisticRegression()).fit(responses[:, np.newaxis], y)


def held_out_responses(learners: list[Any], x: Floats, y: Floats, test: Floats) -> list[Floats]:
    """Each learner's response on the test rows. They share one preparation."""
    if x.shape[1] == 0:
        return [response(fit_learner(learners[0], x, y), test)] * len(learners)
    prepare = preparation().fit(x)
    x, test = prepare.transform(x), prepare.transform(test)
    return [response(clone(learner).fit(x, y), test) for learner in learners]
