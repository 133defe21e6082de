"""The cases of tests/meaning.json, which the program and the R package run too."""

import json

import numpy as np
import pandas as pd
import pytest
from samples import ROOT

from equilasso import EquivalentCoxLasso, EquivalentLasso, EquivalentLogisticLasso, SignalSelector

pytestmark = pytest.mark.filterwarnings("ignore::equilasso.AssumptionWarning")

CASES = json.loads((ROOT / "tests/meaning.json").read_text())
ROWS = 60
VALUES, NOISE = np.random.default_rng(1).normal(size=(2, ROWS))
X = pd.DataFrame({"x": VALUES})


def cases(kind):
    return pytest.mark.parametrize("case", CASES[kind], ids=lambda case: case["heading"])


def column(case):
    values = case.get("values") or range(1, case["count"] + 1)
    cells = [values[i % len(values)] for i in range(ROWS)]
    cells[-1] = case.get("last", cells[-1])
    if "prefix" in case:
        cells = [f"{case['prefix']}{cell}" for cell in cells]
    return pd.Series(
        cells, name=case["heading"], dtype="category" if case.get("categorical") else None
    )


@cases("events")
def test_which_value_marks_an_event(case):
    marks = column(case)
    y = pd.DataFrame({"time": np.exp(VALUES + NOISE)}).join(marks)
    estimator = EquivalentCoxLasso(0.01, signals=False)
    if case["event"] is None:
        with pytest.raises(ValueError, match=f"{case['heading']}|no events"):
            estimator.fit(X, y)
        return
    expected = estimator.fit(X, np.column_stack([y["time"], marks == case["event"]])).reference_
    assert estimator.fit(X, y).reference_ == expected
    assert any(notice.is_warning for notice in estimator.notices_) == case.get("warns", False)


@cases("outcomes")
def test_which_loss_an_outcome_implies(case):
    assert SignalSelector(effort=0.2).fit(X, column(case)).loss_ == case["loss"]
    if "second" in case:
        assert str(EquivalentLogisticLasso(0.01).fit(X, column(case)).classes_[1]) == case["second"]


@cases("columns")
def test_the_features_of_a_column(case):
    estimator = EquivalentLasso(0.01, l1_ratio=0.001, signals=False)  # it selects them all
    assert estimator.fit(X.join(column(case)), NOISE).reference_.features == [
        "x",
        *case["features"],
    ]


@cases("doubts")
def test_a_doubtful_column(case):
    estimator, table = EquivalentLasso(0.01, signals=False), X.join(column(case))
    if "prefix" in case:
        with pytest.raises(ValueError, match=f"column '{case['heading']}'"):
            estimator.fit(table, VALUES + NOISE)
        return
    kinds = {notice.kind for notice in estimator.fit(table, VALUES + NOISE).notices_}
    assert kinds & {"identifier", "missing_code"} == {case["doubt"]} - {None}
