"""pandas, polars and pyarrow give the same."""

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from pytest import approx
from samples import sample
from sklearn.linear_model import Ridge

from equilasso import (
    EquivalentCoxLasso,
    EquivalentLasso,
    SesRegressor,
    SignalSelector,
    TunedPipeline,
    evaluate_halves,
)

LIBRARIES = {"pandas": pd.DataFrame, "polars": pl.DataFrame, "pyarrow": pa.table}
each_library = pytest.mark.parametrize("frame", LIBRARIES.values(), ids=LIBRARIES)


def tuned(selector):
    return TunedPipeline(selector, grid={"alpha": [0.05]}, learners={"ridge": Ridge()}, cv=3)


@each_library
def test_names_and_missing_values(frame):
    X, y = sample()
    columns = X.to_dict("list") | {"flag": [None, *map(bool, y[1:] > 0)]}
    x = np.array(list(columns.values()), dtype=float).T
    expected = EquivalentLasso(0.05, gaps="fill").fit(x, y)
    fit = EquivalentLasso(0.05, gaps="fill").fit(frame(columns), frame({"y": y})["y"])
    assert fit.predict(frame(columns)) == approx(expected.predict(x))
    assert fit.reference_.features == [[*columns][j] for j in expected.reference_.columns]
    assert "flag" in fit.get_feature_names_out()
    assert fit.transform(frame(columns)).shape == expected.transform(x).shape


@each_library
def test_names_reach_the_selector_in_tuning(frame):
    X, y = sample()
    pipeline = tuned(EquivalentLasso(penalty_factors={"g9": 0}))
    expected = evaluate_halves(pipeline, X, y)[0]
    split = evaluate_halves(pipeline, frame(X.to_dict("list")), y)[0]
    assert "g9" in split.pipeline.selector_.reference_.features
    assert split.performances == approx(expected.performances)


@each_library
def test_a_survival_outcome(frame):
    X, y = sample("cox")
    expected = EquivalentCoxLasso(0.05).fit(X, y)
    vital = np.where(y["event"], "dead", "alive").tolist()
    for marks in (y["event"].tolist(), vital):
        given = frame({"vital": marks, "days": y["time"].tolist()})
        fit = EquivalentCoxLasso(0.05).fit(X, given)
        assert fit.reference_ == expected.reference_
        assert fit.score(X, given) == expected.score(X, y)
    with pytest.raises(ValueError, match="the event is missing at row 1"):
        fit.fit(X, frame({"days": y["time"].tolist(), "vital": ["dead", None, *vital[2:]]}))


@each_library
def test_a_column_that_is_no_number_is_named(frame):
    X, y = sample()
    days = list(pd.date_range("2020-01-01", periods=120).to_pydatetime())
    for values in ([f"note {i}" for i in range(120)], days):
        with pytest.raises(ValueError, match="column 'other'"):
            EquivalentLasso(0.1).fit(frame(X.to_dict("list") | {"other": values}), y)


def test_a_lazy_frame_is_collected():
    X, y = sample()
    fit = EquivalentLasso(0.1).fit(pl.LazyFrame(X.to_dict("list")), y)
    assert fit.reference_ == EquivalentLasso(0.1).fit(X, y).reference_


@pytest.mark.parametrize("labels", [range(16), range(101, 117), np.linspace(850, 900, 16)])
@pytest.mark.parametrize(
    "estimator",
    [EquivalentLasso(0.1), SesRegressor(), SignalSelector(effort=0.2), tuned(SesRegressor())],
)
def test_columns_in_another_order_are_refused_whatever_their_labels(estimator, labels):
    X, y = sample()
    X.columns = labels
    estimator.fit(X, y)
    for method in {"predict", "transform"} & set(dir(estimator)):
        use = getattr(estimator, method)
        assert use(pd.DataFrame(X.to_numpy())) == approx(use(X))  # it has no labels of its own
        with pytest.raises(ValueError, match="column 0 of X is .* but was .* in fit"):
            use(X.iloc[:, ::-1])
