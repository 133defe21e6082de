"""The cases of tests/meaning.json, which the Python and R packages run too."""

import csv
import json
from pathlib import Path

import numpy as np
import pytest
from program import refusal, run_json

CASES = json.loads((Path(__file__).parents[1] / "meaning.json").read_text())
ROWS = 60
X, NOISE = np.random.default_rng(1).normal(size=(2, ROWS))
FIND = ("find", "data.csv", "--lambda", 0.01, "--no-signals")


def cases(kind):
    return pytest.mark.parametrize("case", CASES[kind], ids=lambda case: case["heading"])


def column(case):
    values = case.get("values") or range(1, case["count"] + 1)
    cells = [values[i % len(values)] for i in range(ROWS)]
    cells[-1] = case.get("last", cells[-1])
    return [f"{case['prefix']}{cell}" for cell in cells] if "prefix" in case else cells


def write(case, **others):
    table = {"x": X, **others, case["heading"]: column(case)}
    with open("data.csv", "w", newline="") as file:
        csv.writer(file).writerows([table, *zip(*table.values(), strict=True)])


@cases("events")
def test_which_value_marks_an_event(case):
    write(case, time=np.exp(X + NOISE))
    command = (*FIND, "--target", "time", "--event", case["heading"])
    if case["event"] is None:
        assert case["heading"] in refusal(*command)
        return
    result = run_json(*command)
    assert result["data"]["events"] == column(case).count(case["event"])
    assert any("censored rows" in text for text in result["warnings"]) == case.get("warns", False)


@cases("outcomes")
def test_which_loss_an_outcome_implies(case):
    write(case)
    result = run_json(*FIND, "--target", case["heading"])
    assert result["loss"] == case["loss"]
    assert result["data"].get("positive_class") == case.get("positive")


@cases("columns")
def test_the_features_of_a_column(case):
    write(case, y=NOISE)
    options = ["--categorical", case["heading"]] if case.get("categorical") else []
    result = run_json(*FIND, "--target", "y", *options, "--l1-ratio", 0.001)  # it selects them all
    assert list(result["reference"]["coefficients"]) == ["x", *case["features"]]


@cases("doubts")
def test_a_doubtful_column(case):
    write(case, y=X + NOISE)
    result = run_json(*FIND, "--target", "y")
    assert (result["data"]["features"] == 1) == (case["doubt"] == "identifier")
    has_code = any("--missing" in text for text in result["warnings"])
    assert has_code == (case["doubt"] == "missing_code")
