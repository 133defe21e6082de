"""What scikit-learn's users take for granted."""

import joblib
import numpy as np
import pandas as pd
import pytest
from pytest import approx
from samples import ESTIMATORS, sample
from sklearn import config_context
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import log_loss
from sklearn.svm import SVC

from equilasso import (
    AssumptionWarning,
    EquivalentCoxLasso,
    EquivalentLasso,
    EquivalentLogisticLasso,
    SignalSelector,
    TunedPipeline,
    _engine,
)


@pytest.mark.parametrize("loss", ESTIMATORS)
def test_one_weight_stands_for_every_row(loss):
    X, y = sample(loss)
    estimator = ESTIMATORS[loss](0.05, signals=False)
    expected = estimator.fit(X, y, np.full(120, 2)).reference_
    assert estimator.fit(X, y, sample_weight=2).reference_ == expected


def test_alphas_can_be_a_count():
    X, y = sample()
    fit = EquivalentLasso(alphas=np.int64(8), signals=False).fit(X, y)
    assert fit.cross_validation_.alphas == approx(fit.alpha_max_ * np.logspace(0, -4, 8))
    for alphas in (0, 0.1):
        with pytest.raises(ValueError, match="alphas"):
            EquivalentLasso(alphas=alphas).fit(X, y)


def test_a_classifiers_coefficients_are_a_reference():
    X, y = sample("deviance")
    fit = EquivalentLogisticLasso(0.05).fit(X, y)
    assert EquivalentLogisticLasso(reference=fit.coef_).fit(X, y).alpha_ == approx(0.05)


def test_joblibs_setting_gives_the_threads(monkeypatch):
    threads, search = [], _engine.search
    monkeypatch.setattr(_engine, "search", lambda *a: threads.append(a[1]["threads"]) or search(*a))
    monkeypatch.setattr(joblib, "cpu_count", lambda: 8)
    with joblib.parallel_config(n_jobs=3):
        EquivalentLasso(0.3).fit(*sample())
        EquivalentLasso(0.3, n_jobs=1).fit(*sample())
    EquivalentLasso(0.3).fit(*sample())
    assert threads == [3, 1, 1]


def test_the_display_can_be_text():
    fit = EquivalentLasso(0.3).fit(*sample())
    with config_context(display="text"):
        assert fit._repr_mimebundle_() == {"text/plain": repr(fit)}
        assert not hasattr(fit, "_repr_html_")


def test_a_copy_with_another_model_has_its_own_output():
    X, y = sample()
    fit = EquivalentLasso(0.1).set_output(transform="default").fit(X, y)
    other = fit.with_model(fit.smallest_).set_output(transform="pandas")
    assert list(other.transform(X).columns) == fit.smallest_.features
    assert isinstance(fit.transform(X), np.ndarray)


@pytest.mark.parametrize("learner", [LogisticRegression(), SVC()])
def test_a_tuned_classifier_gives_probabilities(learner):
    X, y = sample("deviance", rows=240)
    tuned = TunedPipeline(EquivalentLogisticLasso(0.05), grid={}, learners={"a": learner}, cv=3)
    probabilities = tuned.fit(X[:120], y[:120]).predict_proba(X[120:])
    assert probabilities.sum(axis=1) == approx(np.ones(120))
    assert log_loss(y[120:], probabilities) < 0.45  # a coin has 0.69
    assert not hasattr(TunedPipeline(EquivalentLasso()), "predict_proba")


def test_a_status_of_1_and_2_is_told_and_remembered():
    X, y = sample("cox")
    coded = pd.DataFrame({"time": y["time"], "status": 1 + y["event"]})
    fit = EquivalentCoxLasso(0.05).fit(X, coded)
    assert [notice.kind for notice in fit.notices_] == ["event_value"]
    assert f"'2' was taken as an event ({y['event'].sum()} rows)" in fit.notices_[0].message
    dead = y["event"]
    assert fit.score(X[dead], coded[dead]) == fit.score(X[dead], y[dead])
    with pytest.raises(ValueError, match="no events"):  # alone, their 1 would read as an event
        fit.score(X[~dead], coded[~dead])


def test_the_signal_selector_gives_notices_too():
    X, y = sample("cox")
    with pytest.warns(AssumptionWarning, match="marks the censored rows"):
        fit = SignalSelector(effort=0.2).fit(X, y.rename(columns={"event": "censored"}))
    assert "Warning: in y's event column" in fit.summary()
