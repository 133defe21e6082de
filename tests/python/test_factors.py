"""A categorical column is one feature."""

import pickle

import numpy as np
import pandas as pd
import polars as pl
import pytest

from equilasso import (
    EquivalentLasso,
    EquivalentLogisticLasso,
    SesRegressor,
    SignalSelector,
    TunedPipeline,
)


def sites():
    """Only the site matters, and `proxy` is a noisy measure of its effect."""
    random = np.random.default_rng(1)
    site = np.arange(120) % 4
    effect = np.array([-3, -2.8, 2.7, 3])[site]
    X = pd.DataFrame(
        {
            "noise": random.normal(size=120),
            "site": pd.Categorical(np.array(list("ABCD"))[site]),
            "proxy": effect + 3 * random.normal(size=120),
        }
    )
    return X, effect + random.normal(size=120)


X, Y = sites()
APART = pd.get_dummies(X, prefix_sep="=", dtype=float)
LEVELS = [f"site={level}" for level in "ABCD"]


def test_it_is_priced_counted_and_selected_as_a_whole():
    costs = {"site": 10, "noise": 0, "proxy": 0}
    fit = EquivalentLasso(0.05, without="site", costs=costs, bootstrap=5).fit(X, Y)
    apart = EquivalentLasso(0.05, without=LEVELS).fit(APART, Y)
    site = fit.features_.named("site")
    assert (site.verdict, site.column, site.stand_ins[0].name) == ("irreplaceable", 1, "proxy")
    assert site.price == pytest.approx(apart.without_.price) == pytest.approx(fit.without_.price)
    assert fit.without_.banned == ["site"]
    assert fit.cheapest_.cost == 10
    assert "site" in fit.stability_.always
    assert fit.signals_.groups[0].features == ["site"]
    assert len(fit.signals_.inclusion) == 3
    sets = {frozenset(signature.whole_features) for signature in fit.signatures_}
    assert len(sets) == len(fit.signatures_) < len(apart.signatures_)
    assert pd.Series(fit.coef_, fit.coef_names_)[APART.columns].tolist() == pytest.approx(
        apart.coef_
    )
    smallest = fit.with_model(fit.smallest_)
    assert smallest.get_feature_names_out().tolist() == fit.smallest_.whole_features
    assert smallest.transform(X).shape == (120, len(fit.smallest_.whole_features))
    assert "cannot be replaced: site" in " ".join(fit.summary().split())
    assert "cannot be replaced: site" in fit.report()


@pytest.mark.parametrize(
    "table",
    [X.astype({"site": object}), pl.DataFrame(X.astype({"site": object}).to_dict("list"))],
    ids=["words", "polars"],
)
def test_words_are_levels_too(table):
    expected = EquivalentLasso(0.05, signals=False).fit(X, Y)
    fit = EquivalentLasso(0.05, signals=False).fit(table, Y)
    assert fit.features_ == expected.features_
    assert fit.predict(table) == pytest.approx(expected.predict(X))


def test_new_rows_get_the_training_levels_and_means():
    fit = EquivalentLasso(0.05, gaps="fill", signals=False).fit(X, Y)
    stored = pickle.loads(pickle.dumps(fit))
    assert list(stored.signatures_) == list(fit.signatures_)
    expected = EquivalentLasso(0.05, signals=False).fit(APART, Y)
    row = X[2:3].assign(site=pd.Categorical(["C"]))
    assert stored.predict(row) == pytest.approx(expected.predict(APART[2:3]))
    mixed = APART[2:3].assign(**dict.fromkeys(LEVELS, 0.25))
    assert stored.predict(row.assign(site=None)) == pytest.approx(expected.predict(mixed))
    with pytest.raises(ValueError, match="'site' has the level 'E' at row 0"):
        stored.predict(row.assign(site="E"))
    with pytest.raises(ValueError, match="must be a data frame"):
        stored.predict(np.zeros((1, 3)))


def test_a_copy_of_a_factor_survives_a_pickle():
    twins = X[["site"]].assign(twin=X["site"].cat.rename_categories(list("wxyz")))
    fit = pickle.loads(pickle.dumps(EquivalentLasso(0.05, signals=False).fit(twins, Y)))
    assert fit.copies_ == [["site", "twin"]]
    assert [s.whole_features for s in fit.signatures_.with_copies(0)] == [["site"], ["twin"]]


def test_a_list_has_a_value_for_each_column_of_x():
    fit = EquivalentLasso(0.05, penalty_factors=[1, np.inf, 1], signals=False).fit(X, Y)
    assert "site" not in fit.reference_.whole_features


def test_the_other_estimators():
    assert SignalSelector().fit(X, Y).get_support().tolist() == [False, True, False]
    assert SesRegressor().fit(X, Y).get_support()[1]
    classes = np.digitize(Y, [-2.9, 0, 2.9])
    fit = EquivalentLogisticLasso(0.02, signals=False).fit(X, classes)
    assert fit.features_.named("site").verdict == "irreplaceable"
    apart = EquivalentLogisticLasso(0.02, signals=False).fit(APART, classes)
    assert fit.predict_proba(X) == pytest.approx(apart.predict_proba(APART), abs=1e-7)
    with pytest.raises(ValueError, match="takes no factors"):
        TunedPipeline(EquivalentLasso()).fit(X, Y)
