"""Ties, strata and starts; proportions; and SES and the comparison on every outcome."""

import pickle
import warnings

import numpy as np
import pandas as pd
import pytest
import sklearn
from pytest import approx
from samples import ESTIMATORS, program, sample
from sklearn.base import clone
from sklearn.model_selection import GridSearchCV, KFold

from equilasso import (
    AssumptionWarning,
    EquivalentCoxLasso,
    EquivalentLasso,
    EquivalentProportionLasso,
    SesCox,
    SesPoisson,
    SesProportion,
    SignalSelector,
    TunedPipeline,
    compare_halves,
)

# The rows of tests/support/designs.hpp, whose right values are R's.
ROW = np.arange(60)
TABLE = pd.DataFrame({"a": ROW * 7 % 11, "b": ROW * ROW % 13 / 4})
TIME = 2 + (ROW * 5 + ROW * 7 % 11) % 9
PERIODS = pd.DataFrame(
    {"start": np.where(ROW % 2 == 0, 0, ROW * 3 % TIME), "stop": TIME, "event": ROW % 4 != 1}
)
SITES = np.array(["north", "east", "west"])[ROW % 3]
WEIGHTS = 0.5 + ROW % 5 / 2
TRIALS = 3 + ROW * 5 % 17
SHARES = (ROW * ROW + ROW * 7 % 11) % (TRIALS + 1) / TRIALS


def proportions():
    X, signal = sample()
    generator = np.random.default_rng(1)
    trials = generator.integers(2, 40, len(signal))
    return X, generator.binomial(trials, 1 / (1 + np.exp(-signal))) / trials, trials


def kinds(fit):
    return [notice.kind for notice in fit.notices_]


@pytest.mark.parametrize("y", [PERIODS, PERIODS.to_numpy(float), PERIODS.iloc[:, ::-1]])
def test_ties_strata_starts_and_weights_equal_coxph(y):
    lasso = EquivalentCoxLasso(ties="efron")
    (model,) = lasso.path(TABLE, y, [0], sample_weight=WEIGHTS, strata=SITES)
    assert model.coefficients == approx([-0.0259896395, 0.1329564396], abs=1e-7)


def test_the_score_compares_rows_of_a_stratum_that_are_at_risk_together():
    fit = EquivalentCoxLasso(0.001, 0.001, ties="efron").fit(TABLE, PERIODS, strata=SITES)
    assert "with starts, in 3 strata" in fit.report()
    risks = fit.predict(TABLE)
    start, stop, event = (PERIODS[name].to_numpy() for name in PERIODS)
    outlives = (stop > stop[:, None]) | ((stop == stop[:, None]) & ~event)
    pairs = event[:, None] & outlives & (start < stop[:, None]) & (SITES[:, None] == SITES)
    wins = (1 + np.sign(risks[:, None] - risks)) / 2
    assert pickle.loads(pickle.dumps(fit)).score(TABLE, PERIODS, strata=SITES) == approx(
        wins[pairs].mean()
    )
    with pytest.raises(ValueError, match="its score needs them too"):
        fit.score(TABLE, PERIODS)


def test_a_grid_search_routes_the_strata():
    X, y = sample("cox")
    search = GridSearchCV(EquivalentCoxLasso(0.1, signals=False), {"ties": ["efron"]}, cv=2)
    with sklearn.config_context(enable_metadata_routing=True):
        assert search.fit(X, y, strata=np.arange(120) % 2).best_score_ > 0.6


def test_bad_ties_and_strata_are_named():
    with pytest.raises(ValueError, match="ties must be 'breslow' or 'efron'"):
        EquivalentCoxLasso(ties="exact").fit(TABLE, PERIODS)
    for gap in (None, np.nan, pd.NA):
        with pytest.raises(ValueError, match="strata is missing at row 59"):
            EquivalentCoxLasso().fit(TABLE, PERIODS, strata=pd.Series([*SITES[1:], gap]))
    with pytest.raises(ValueError, match="60 rows, but strata has the shape"):
        SesCox().fit(TABLE, PERIODS, strata=SITES[1:])


def test_heavy_ties_are_noticed():
    notice = EquivalentCoxLasso(0.001, 0.001).fit(TABLE, PERIODS).notices_[0]
    assert notice.kind == "heavy_ties" and "ties='efron'" in notice.message


@pytest.mark.parametrize("estimator", [EquivalentLasso(0.1), SignalSelector(), SesProportion()])
def test_groups_with_several_rows_are_warned_of(estimator):
    X, y, trials = proportions()
    weights = {"sample_weight": trials} if isinstance(estimator, SesProportion) else {}
    with pytest.warns(AssumptionWarning, match="assume independent rows, but 60 subjects"):
        clone(estimator).fit(X, y, groups=np.arange(120) // 2, **weights)


def test_a_splitter_that_parts_the_groups_is_warned_of():
    X, y = sample()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        fit = EquivalentLasso(cv=KFold(3), signals=False).fit(X, y, groups=np.arange(120) % 60)
    assert "parted_groups" in kinds(fit)


def test_proportions_equal_glm():
    (model,) = EquivalentProportionLasso().path(TABLE, SHARES, [0], sample_weight=TRIALS)
    assert model.coefficients == approx([0.025594554247, -0.156426200841], abs=1e-7)


def test_proportions_go_through_every_stage():
    X, y, trials = proportions()
    fit = EquivalentProportionLasso(cv=KFold(3), bootstrap=3).fit(X, y, trials)
    assert fit.cross_validation_.chosen_by == "loss" and fit.signals_.groups
    assert fit.score(X, y, trials) == approx(1 - fit.reference_.loss / fit.empty_loss_)
    assert np.average(fit.predict(X), weights=trials) == approx(np.average(y, weights=trials))
    assert "proportions" in fit.summary() and "binomial half-deviance" in fit.report()
    signals = SignalSelector(loss="deviance").fit(X, y, trials).signals_
    assert signals.inclusion == approx(fit.signals_.inclusion)
    assert SesProportion().fit(X, y, trials).score(X, y, trials) > 0.5
    assert compare_halves(fit.set_params(cv=3), X, y, trials).measure == "deviance_explained"


@pytest.mark.parametrize(("loss", "kind"), [("poisson", SesPoisson), ("cox", SesCox)])
def test_ses_equals_the_programs(loss, kind, tmp_path):
    X, y = sample(loss)
    fit = kind().fit(X, y)
    assert fit.queues_ == program("ses", tmp_path, X, y, "--loss", loss)["queues"]
    assert fit.score(X, y) > 0.6
    assert fit.fit_signatures(X, y, fit.signatures_[:1])[0].loss == approx(fit.model_.loss)
    with pytest.raises(ValueError, match="selector must be"):
        TunedPipeline(kind()).fit(X, y)


@pytest.mark.parametrize("loss", ESTIMATORS)
def test_the_comparison_equals_the_programs(loss, tmp_path):
    X, y = sample(loss)
    found = compare_halves(ESTIMATORS[loss](cv=3), X, y)
    expected = program("evaluate", tmp_path, X, y, "--loss", loss, "--folds", 3)
    assert (found.measure, found.ses_left_out) == (expected["measure"], None)
    methods = [method for split in found.splits for method in (split.lasso, split.ses)]
    for method, listed in zip(methods, expected["splits"], strict=True):
        assert method.performances.mean() == approx(listed["mean_performance"])
        assert len(method.models) == listed["scored"]


def test_the_comparison_keeps_groups_whole_and_says_why_ses_is_left_out():
    X, y = sample()
    groups = np.arange(120) % 30
    found = compare_halves(EquivalentLasso(cv=3), X, y, 1 + groups % 2, groups=groups)
    split = found.splits[0]
    assert not set(groups[split.training_rows]) & set(groups[split.test_rows])
    assert split.ses is None and "no row weights" in found.ses_left_out
