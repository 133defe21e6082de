"""Signals, on the estimators and alone."""

import pickle
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from samples import ESTIMATORS, program, sample
from scipy.sparse import csc_array
from sklearn.base import clone
from sklearn.utils.estimator_checks import parametrize_with_checks

from equilasso import EquivalentLasso, SignalSelector


def assert_signals(signals, expected):
    assert signals.groups
    assert signals.converged == expected["converged"]
    assert signals.probability_of_any == approx(expected["probability_of_any"])
    for group, listed in zip(signals.groups, expected["groups"], strict=True):
        assert group.features == listed["features"]
        assert group.inclusion == approx(listed["inclusion"])
        assert group.probability == approx(listed["probability"])
        assert group.price == (approx(listed["price"]) if "price" in listed else None)


@pytest.mark.parametrize("loss", ESTIMATORS)
def test_they_are_the_programs(loss, tmp_path):
    X, y = sample(loss)
    selector = SignalSelector(0.9, loss="poisson" if loss == "poisson" else "auto").fit(X, y)
    assert selector.loss_ == loss
    flags = ["--loss", loss, "--level", 0.9]
    assert_signals(selector.signals_, program("signals", tmp_path, X, y, *flags)["signals"])

    fit = ESTIMATORS[loss](0.02, level=0.9).fit(X, y)
    expected = program("find", tmp_path, X, y, *flags, "--lambda", 0.02)
    assert_signals(fit.signals_, expected["signals"])
    assert [f.signal for f in fit.features_] == [f["signal"] for f in expected["features"]]
    assert fit.summary().index("Found") < fit.summary().index("selects")


def test_it_keeps_whole_groups_or_their_best():
    X, y = sample()
    selector = SignalSelector().fit(X, y)
    assert {"g2", "g3", "g4", "g15"} < set(selector.get_feature_names_out())
    assert "g2, g15" in selector.summary()
    best = selector.set_params(keep="best").get_feature_names_out()
    assert set(best) == {group.features[0] for group in selector.signals_.groups}
    assert "g15" not in best
    assert pickle.loads(pickle.dumps(selector)).signals_ == selector.signals_
    sparse = SignalSelector().fit(csc_array(X.to_numpy()), y)
    assert sparse.signals_.inclusion == approx(selector.signals_.inclusion)


def test_forced_features_and_offsets_are_adjusted_for():
    X, y = sample()
    assert not SignalSelector(penalty_factors={"g3": 0}).fit(X, y).get_support()[3]
    assert not SignalSelector().fit(X, y, offset=X["g3"] / 2).get_support()[3]


def test_doubts_are_warnings_and_mistakes_are_errors():
    X, y = sample()
    with pytest.warns(UserWarning, match="not whole numbers"):
        SignalSelector().fit(X, y, np.full(len(y), 0.5))
    for name, value in {"level": 1, "least_correlation": 2, "loss": "huber", "keep": 1}.items():
        with pytest.raises(ValueError, match=f"{name} must be"):
            SignalSelector(**{name: value}).fit(X, y)


def test_they_can_be_turned_off():
    fit = EquivalentLasso(0.02, signals=False).fit(*sample())
    assert fit.signals_ is None and "signal" not in fit.summary()


def test_an_estimator_from_before_signals_can_be_fitted_again():
    _, stored = pickle.loads((Path(__file__).parent / "format_1.pickle").read_bytes())
    old = next(fit for fit, *_ in stored if type(fit) is EquivalentLasso)
    assert all(feature.signal is None for feature in old.features_)
    assert clone(old).get_params()["signals"] is True


def checks_that_no_sampler_can_pass(_):
    """They ask for the very same selection from weights as from repeated rows. The two have one
    posterior, which tests/signals shows, but draws from it differ as those of two seeds do."""
    names = [f"check_sample_weight_equivalence_on_{kind}_data" for kind in ("dense", "sparse")]
    return dict.fromkeys(names, "equal only up to sampling error")


@pytest.mark.filterwarnings("ignore:No features were selected", "ignore:signals take a weight")
@parametrize_with_checks(
    [SignalSelector(loss="rmse")], expected_failed_checks=checks_that_no_sampler_can_pass
)
def test_check_estimator(estimator, check):
    check(estimator)
