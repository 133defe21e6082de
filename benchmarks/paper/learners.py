"""Two of the paper's nonlinear learners. Their settings are fixed, so no test row tunes them."""

from typing import Any

from sklearn.compose import TransformedTargetRegressor
from sklearn.ensemble import RandomForestClassifier, RandomForestRegressor
from sklearn.impute import SimpleImputer
from sklearn.metrics import get_scorer
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.svm import SVC, SVR

FOREST = {"n_estimators": 100, "max_features": "sqrt", "min_samples_leaf": 3, "random_state": 1}


def score_learners(x: Any, y: Any, training: Any) -> dict[str, float]:
    """The AUC or R² of a Gaussian SVM and of a random forest, on the rows outside `training`."""
    if y.nunique() == 2:
        scorer = get_scorer("roc_auc")
        learners = {"svm": SVC(), "forest": RandomForestClassifier(**FOREST)}
    else:
        scorer = get_scorer("r2")
        svm = TransformedTargetRegressor(SVR(), transformer=StandardScaler())
        learners = {"svm": svm, "forest": RandomForestRegressor(**FOREST)}
    scores = {}
    for name, learner in learners.items():
        model = make_pipeline(SimpleImputer(), StandardScaler(), learner)
        model.fit(x[training], y[training])
        scores[name] = float(scorer(model, x[~training], y[~training]))
    return scores
