"""Three classes or more."""

import pickle

import numpy as np
import pytest
from pytest import approx
from samples import program, sample
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import log_loss

from equilasso import (
    EquivalentLogisticLasso,
    SesClassifier,
    SignalSelector,
    TunedPipeline,
    compare_halves,
)

X, _ = sample()
NOISE = np.random.default_rng(2).gumbel(size=(len(X), 4))
CODES = np.argmax(2 * X[["g0", "g2", "g3", "g4"]].to_numpy() + NOISE, axis=1)
Y = np.array(["a", "b", "c", "d"], dtype=object)[CODES]


def test_the_probabilities_are_those_of_scikit_learn():
    x, alpha = X.iloc[:, 2:8], 0.02
    # The elastic net's optimum is unique, so the coefficients compare too.
    fit = EquivalentLogisticLasso(alpha, l1_ratio=0.5, standardize=False, signals=False).fit(x, Y)
    peer = LogisticRegression(C=1 / (alpha * len(x)), l1_ratio=0.5, solver="saga", tol=1e-11)
    peer.set_params(max_iter=10**5, random_state=1)
    if peer.get_params().get("penalty") == "l2":  # before scikit-learn 1.8
        peer.set_params(penalty="elasticnet")
    peer.fit(x, Y)
    assert fit.coef_ == approx(peer.coef_, abs=1e-7)
    assert fit.intercept_ == approx(peer.intercept_, abs=1e-7)
    assert fit.predict_proba(x) == approx(peer.predict_proba(x), abs=1e-7)
    assert list(fit.predict(x)) == list(peer.predict(x))


def test_the_findings_and_the_report_are_the_programs(tmp_path):
    expected = program("find", tmp_path, X, Y, "--report", "page.html")
    fit = EquivalentLogisticLasso().fit(X, Y)
    assert fit.alpha_ == approx(expected["lambda"])
    for row, part in zip(fit.coef_, expected["reference"]["classes"].values(), strict=True):
        assert row == approx([part["coefficients"].get(name, 0) for name in X])
    for feature, other in zip(fit.features_, expected["features"], strict=True):
        assert (feature.name, feature.verdict) == (other["name"], other["verdict"])
        assert [c.upper for c in feature.classes] == approx(
            [c["upper"] for c in other["classes"].values()]
        )
    assert "4 classes (a, b, c, d)" in fit.summary() and "strength" in fit.summary()
    pages = fit.report(), (tmp_path / "page.html").read_text("utf-8")
    own, theirs = (
        page[page.index("Coefficients by class") :].split("</table>")[0] for page in pages
    )
    assert own == theirs


def test_every_model_predicts_after_pickling():
    first = EquivalentLogisticLasso(0.01, 0.05, signals=False).fit(X, Y)
    fit = pickle.loads(pickle.dumps(first))
    assert len(fit.signatures_) > 1 and list(fit.signatures_) == list(first.signatures_)
    assert fit.signatures_.count_with_copies() == 2 * len(fit.signatures_)
    replacements = [feature.replacement for feature in fit.features_]
    for model in [*fit.signatures_.with_copies(0), *fit.signatures_, *replacements, fit.smallest_]:
        chosen = fit.with_model(model)
        assert log_loss(Y, chosen.predict_proba(X)) == approx(model.loss)
        assert list(chosen.get_feature_names_out()) == model.features
        assert model.coefficients == approx(np.ptp(model.class_coefficients, axis=0))
    with pytest.raises(ValueError, match="other classes"):
        fit.with_model(EquivalentLogisticLasso(0.1, signals=False).fit(X, Y == "a").reference_)


def test_the_empty_model_predicts_the_shares_of_the_classes():
    fit = pickle.loads(pickle.dumps(EquivalentLogisticLasso(9.0, signals=False).fit(X, Y)))
    assert fit.coef_.shape == (4, X.shape[1]) and not fit.coef_.any()
    shares = fit.with_model(fit.signatures_[0]).predict_proba(X)[0]
    assert shares == approx(np.bincount(CODES) / len(Y))


def test_a_class_with_too_few_rows_is_named():
    with pytest.raises(ValueError, match="the class 'rare' has only 1"):
        EquivalentLogisticLasso().fit(X, np.where(np.arange(len(Y)) == 7, "rare", Y))


def test_the_other_estimators_take_them_or_say_why_not():
    selector = SignalSelector().fit(X, Y)
    assert selector.loss_ == "multinomial" and {"g3", "g4"} <= set(selector.get_feature_names_out())
    assert SesClassifier().fit(X, Y).score(X, Y) > 0.6
    comparison = compare_halves(EquivalentLogisticLasso(0.03), X, Y, max_signatures=2)
    assert comparison.measure == "accuracy" and comparison.splits[0].ses.performances[0] > 0.5
    with pytest.raises(ValueError, match="loss='multinomial'"):
        SignalSelector(loss="deviance").fit(X, Y)
    with pytest.raises(ValueError, match="y has 4 classes"):
        TunedPipeline(EquivalentLogisticLasso()).fit(X, Y)
