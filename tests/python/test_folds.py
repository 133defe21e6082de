"""Splitters, groups and metadata routing."""

import numpy as np
import pytest
from pytest import approx
from samples import ESTIMATORS, sample
from sklearn import config_context
from sklearn.linear_model import LassoCV, Ridge
from sklearn.metrics import r2_score
from sklearn.model_selection import (
    GridSearchCV,
    GroupKFold,
    PredefinedSplit,
    RepeatedKFold,
    ShuffleSplit,
    TimeSeriesSplit,
    cross_validate,
)
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

from equilasso import (
    AssumptionWarning,
    EquivalentLasso,
    EquivalentLogisticLasso,
    EquivalentPoissonLasso,
    SesRegressor,
    TunedPipeline,
)

SPLITTERS = [
    TimeSeriesSplit(3),
    ShuffleSplit(4, test_size=0.3, train_size=0.5, random_state=1),
    RepeatedKFold(n_splits=3, n_repeats=2, random_state=1),
    PredefinedSplit([-1] * 80 + [0] * 40),
]
each_splitter = pytest.mark.parametrize("cv", SPLITTERS, ids=lambda cv: type(cv).__name__)
GROUPS = np.arange(120) // 4
QUICK = {"signals": False, "replacements": False, "strong": True}


@each_splitter
def test_any_splitter_gives_the_curve_of_scikit_learn(cv):
    X, y = sample()
    X, alphas = X.drop(columns="g15"), [0.3, 0.1, 0.03]
    peer = LassoCV(alphas=alphas, cv=cv, tol=1e-12, max_iter=10**6).fit(X, y)
    fit = EquivalentLasso(alphas=alphas, cv=cv, standardize=False, **QUICK).fit(X, y)
    assert fit.cross_validation_.loss == approx(
        np.sqrt(peer.mse_path_).reshape(3, -1).mean(axis=1), rel=1e-5
    )
    assert SesRegressor(cv=cv).fit(X, y).score(X, y) > 0.5
    assert ESTIMATORS["cox"](cv=cv, **QUICK).fit(*sample("cox")).reference_.features


@each_splitter
def test_tuning_pools_the_rows_that_any_splitter_holds_out(cv):
    X, y = sample()
    selector = EquivalentLasso(0.05, **QUICK)
    tuned = TunedPipeline(selector, grid={}, learners={"ridge": Ridge()}, cv=cv).fit(X, y)
    plain = make_pipeline(selector, StandardScaler(), Ridge())
    pairs = [(y[b], plain.fit(X.iloc[a], y[a]).predict(X.iloc[b])) for a, b in cv.split(X)]
    assert tuned.best_.score == approx(r2_score(*np.hstack(pairs)))


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"cv": [(range(100), range(90, 120))]}, "both trains on row 90 and holds it out"),
        ({"cv": [(range(100), [120])]}, "split 0 of cv does not fit 120 rows"),
        ({"cv": [([], [3])]}, "split 0 of cv has no training rows"),
        ({"cv": []}, "cv gives no splits"),
        ({"cv": SPLITTERS[-1], "one_standard_error": True}, "needs at least 2 splits"),
    ],
)
def test_a_bad_split_is_named(parameters, message):
    with pytest.raises(ValueError, match=message):
        EquivalentLasso(**parameters).fit(*sample())


def test_a_split_that_parts_a_subject_is_noticed():
    X, y = sample()
    X.index = [f"P{group}" for group in GROUPS]

    def kinds(first_held_out):
        cv = [(range(first_held_out), range(first_held_out, 120))]
        return [notice.kind for notice in EquivalentLasso(cv=cv, **QUICK).fit(X, y).notices_]

    assert "repeated_subjects" not in kinds(80)
    with pytest.warns(AssumptionWarning, match="such as row 81 and row 82"):
        assert "repeated_subjects" in kinds(82)


@pytest.mark.parametrize("loss", ["rmse", "deviance"])
def test_the_seed_decides_grouped_folds(loss):
    def curve(seed):
        estimator = ESTIMATORS[loss](alphas=[0.05], cv=3, random_state=seed, **QUICK)
        return estimator.fit(*sample(loss), groups=GROUPS).cross_validation_.loss[0]

    assert curve(1) == curve(1) != curve(2)


def test_groups_of_a_rare_class_go_to_different_folds():
    X, _ = sample()
    y = np.isin(np.arange(120), [0, 1, 50])  # in the same fold, they would leave none to train on
    for seed in range(10):
        estimator = EquivalentLogisticLasso(alphas=[0.05], cv=2, random_state=seed, **QUICK)
        assert estimator.fit(X, y, groups=GROUPS).cross_validation_.folds == 2


class Watching(GroupKFold):
    calls = []

    def split(self, X, y=None, groups=None):
        self.calls.append(np.unique(groups, return_counts=True)[1].tolist())
        return super().split(X, y, groups)


def test_tuning_gives_the_groups_to_the_selectors_own_folds():
    Watching.calls.clear()
    selector = EquivalentLasso(cv=Watching(2), **QUICK)
    TunedPipeline(selector, grid={}, learners={"ridge": Ridge()}, cv=3).fit(
        *sample(), groups=GROUPS
    )
    assert Watching.calls == [[4] * 20] * 3 + [[4] * 30]


def test_routing_brings_the_groups_unasked():
    Watching.calls.clear()
    selector = EquivalentLasso(cv=Watching(2), **QUICK)
    tuned = TunedPipeline(SesRegressor(), grid={}, learners={"ridge": Ridge()}, cv=Watching(2))
    with config_context(enable_metadata_routing=True):
        for estimator in (selector, SesRegressor(cv=Watching(2)), tuned):
            cross_validate(
                estimator,
                *sample(),
                params={"groups": GROUPS},
                cv=GroupKFold(2),
                error_score="raise",
            )
    assert Watching.calls == [[4] * 15] * 6


def test_a_grid_search_with_an_offset_works_under_routing_and_otherwise_says_so():
    X, y = sample("poisson")
    offset = np.linspace(-1, 1, 120)
    search = GridSearchCV(EquivalentPoissonLasso(**QUICK), {"alpha": [99, 0.05]}, cv=2)
    with config_context(enable_metadata_routing=True):
        search.fit(X, y, offset=offset)
    fit = EquivalentPoissonLasso(0.05, **QUICK).fit(X[60:], y[60:], offset=offset[60:])
    expected = fit.score(X[:60], y[:60], offset=offset[:60])
    assert search.best_params_ == {"alpha": 0.05}
    assert search.cv_results_["split0_test_score"][1] == approx(expected)
    for scoring in (None, "neg_mean_poisson_deviance"):
        with pytest.warns(UserWarning) as caught:
            search.set_params(scoring=scoring).fit(X, y, offset=offset)
        assert "enable_metadata_routing=True" in str(caught[0].message)
