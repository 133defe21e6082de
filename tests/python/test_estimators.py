"""The estimators as scikit-learn sees them, against its own models where it has them."""

import numpy as np
import pytest
from pytest import approx
from samples import ESTIMATORS, sample
from sklearn.exceptions import ConvergenceWarning, NotFittedError
from sklearn.linear_model import Lasso, LinearRegression
from sklearn.metrics import log_loss, mean_poisson_deviance, root_mean_squared_error
from sklearn.model_selection import GridSearchCV, KFold
from sklearn.pipeline import make_pipeline
from sklearn.utils.estimator_checks import parametrize_with_checks

import equilasso
from equilasso import EquivalentCoxLasso, EquivalentLasso, SesRegressor


class UncensoredCox(EquivalentCoxLasso):
    """The checks pass one number a row, so this takes it for the log of a time."""

    def _read_outcome(self, y):
        log_time = EquivalentLasso()._read_outcome(y)["y"]
        return super()._read_outcome(np.column_stack([np.exp(log_time), np.ones_like(log_time)]))

    def score(self, X, y):
        return super().score(X, np.column_stack([np.exp(y), np.ones(len(y))]))


@pytest.mark.filterwarnings("ignore:No features were selected")
@parametrize_with_checks(
    [
        EquivalentLasso(),
        EquivalentLasso(0.01, gaps="fill"),
        equilasso.EquivalentLogisticLasso(),
        equilasso.EquivalentPoissonLasso(),
        UncensoredCox(0.05),
        SesRegressor(),
        equilasso.SesClassifier(),
        equilasso.SesPoisson(),
        equilasso.TunedPipeline(
            EquivalentLasso(), grid={"alpha": [0.01]}, learners={"linear": LinearRegression()}, cv=5
        ),
    ]
)
def test_check_estimator(estimator, check):
    check(estimator)


def test_alpha_is_that_of_scikit_learn():
    X, y = sample()
    X = X.drop(columns="g15")
    peer = Lasso(0.05, tol=1e-14, max_iter=10**6).fit(X, y)
    fit = EquivalentLasso(0.05, standardize=False).fit(X, y)
    assert fit.coef_ == approx(peer.coef_, abs=1e-9)
    assert fit.predict(X) == approx(peer.predict(X))
    assert EquivalentLasso(standardize=False).path(X, y, [9, 0.05])[1].features == list(
        X.columns[peer.coef_ != 0]
    )
    supplied = EquivalentLasso(standardize=False, reference=peer.coef_, polish=True).fit(X, y)
    assert supplied.alpha_ == approx(0.05)


LOSSES = {
    "rmse": lambda fit, X, y: root_mean_squared_error(y, fit.predict(X)),
    "deviance": lambda fit, X, y: log_loss(y, fit.predict_proba(X)),
    "poisson": lambda fit, X, y: mean_poisson_deviance(y, fit.predict(X)) / 2,
}


@pytest.mark.parametrize("loss", LOSSES)
def test_every_signature_predicts_with_the_loss_that_it_states(loss):
    X, y = sample(loss)
    fit = ESTIMATORS[loss](0.005, 0.2).fit(X, y)
    variants = [s for k in range(len(fit.signatures_)) for s in fit.signatures_.with_copies(k)]
    assert len(variants) == fit.signatures_.count_with_copies() > len(fit.signatures_) > 3
    for signature in variants:
        other = fit.with_model(signature)
        assert LOSSES[loss](other, X, y) == approx(signature.loss)
        assert signature.loss <= 1.2 * fit.reference_.loss
        assert list(other.get_feature_names_out()) == list(X[signature.features])
    assert fit.model_ is fit.reference_


def test_signatures_are_a_sequence():
    X, y = sample()
    signatures = EquivalentLasso(0.01, 0.05).fit(X, y).signatures_
    listed = list(signatures)
    assert signatures[-1] == listed[-1] != listed[0]
    assert signatures[1::2] == listed[1::2]
    assert signatures.index(listed[2]) == 2
    assert len({tuple(s.features) for s in signatures.sample(3) if s in listed}) == 3
    with pytest.raises(IndexError):
        signatures[len(listed)]


def test_more_ses_signatures_than_len_can_count():
    generator = np.random.default_rng(1)
    x = generator.normal(size=(600, 16))
    y = x.sum(axis=1) + generator.normal(size=600)
    signatures = SesRegressor(max_k=1).fit(np.repeat(x, 16, axis=1), y).signatures_
    assert signatures.size == 16**16
    for signature in [signatures[-1], *signatures.sample(3)]:
        assert list(signature.columns // 16) == list(range(16))


def test_ses_fits_a_model_for_any_signature():
    X, y = sample()
    fit = SesRegressor().fit(X, y)
    models = fit.fit_signatures(X, y, fit.signatures_)
    assert models[0] == fit.model_
    assert [model.features for model in models] == [s.features for s in fit.signatures_]
    assert LOSSES["rmse"](fit.with_model(models[-1]), X, y) == approx(models[-1].loss)


def test_concordance_counts_the_pairs():
    X, y = sample("cox")
    fit = EquivalentCoxLasso(0.05).fit(X, y)
    risk, time = fit.predict(X), y["time"].to_numpy()
    pairs = (time[:, None] < time) & y["event"].to_numpy()[:, None]
    assert fit.score(X, y) == approx((risk[:, None] > risk)[pairs].mean())
    assert fit.score(X, y) > 0.65


def test_an_offset_is_part_of_the_prediction_and_the_score():
    X, y = sample("poisson")
    exposure = np.linspace(0.5, 2, len(y))
    fit = ESTIMATORS["poisson"](0.05).fit(X, y, offset=np.log(exposure))
    deviance = mean_poisson_deviance(y, fit.predict(X, np.log(exposure)))
    assert deviance == approx(2 * fit.reference_.loss)
    constant = mean_poisson_deviance(y, exposure * y.sum() / exposure.sum())
    assert fit.score(X, y, offset=np.log(exposure)) == approx(1 - deviance / constant)
    with pytest.raises(ValueError, match="fitted with an offset"):
        fit.score(X, y)


def test_it_selects_in_a_pipeline_under_a_grid_search():
    X, y = sample()
    steps = make_pipeline(EquivalentLasso(), LinearRegression()).set_output(transform="pandas")
    best = GridSearchCV(steps, {"equivalentlasso__alpha": np.array([0.4, 0.05])}).fit(X, y)
    selector, learner = best.best_estimator_
    assert selector.alpha_ == 0.05
    assert list(learner.feature_names_in_) == selector.reference_.features


def test_folds_can_be_a_splitter_or_groups():
    X, y = sample()
    fit = EquivalentLasso(alphas=[0.1], cv=KFold(3)).fit(X, y)
    errors = [
        np.abs(EquivalentLasso(0.1).fit(X.iloc[a], y[a]).predict(X.iloc[b]) - y[b]).mean()
        for a, b in KFold(3).split(X)
    ]
    assert fit.cross_validation_.score == approx([np.mean(errors)])
    grouped = EquivalentLasso(alphas=[0.1]).fit(X, y, groups=np.repeat(list("abc"), 40))
    assert grouped.cross_validation_.score == approx([np.mean(errors)])


def test_whatever_is_inexact_is_a_warning():
    X, y = sample()
    with pytest.warns(ConvergenceWarning) as caught:
        fit = EquivalentLasso(0.001, max_iter=1).fit(X, y)
    assert "max_iter stopped the fit" in str(caught[0].message)
    assert not fit.converged_ and "Warning: max_iter" in fit.summary()
    with pytest.warns(ConvergenceWarning, match="reference is not optimal"):
        EquivalentLasso(reference={"g0": 1, "g5": 0.1}).fit(X, y)


def test_a_failed_fit_leaves_no_earlier_result():
    X, y = sample()
    fit = EquivalentLasso(0.1).fit(X, y)
    with pytest.raises(ValueError, match="constant"):
        fit.fit(X.iloc[:, ::-1], 0 * y)
    assert not hasattr(fit, "signatures_")
    with pytest.raises(NotFittedError):
        fit.predict(X)


def test_the_grid_stops_early_unless_told_not_to():
    random = np.random.default_rng(3)
    X = random.normal(size=(400, 401))
    y = X[:, 0] + random.normal(size=400)
    options = {"alphas": 50, "cv": 4, "signals": False, "replacements": False, "strong": True}
    short = EquivalentLasso(**options).fit(X, y).cross_validation_
    whole = EquivalentLasso(**options, stop_early=False).fit(X, y).cross_validation_
    assert short.stopped_early and not whole.stopped_early
    assert len(short.alphas) < len(whole.alphas) and short.best_alpha == whole.best_alpha
