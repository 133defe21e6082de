"""Efron's ties, strata and start-stop rows."""

from pathlib import Path

import numpy as np
import pytest
from cases import correlated, write_rows
from program import refusal, run_json, run_text

ALL = ["--ties", "efron", "--strata", "site", "--start", "entry"]


def formula_table(**changed):
    """The rows of formula_survival() in tests/support/designs.hpp."""
    i = np.arange(60)
    time = 2 + (i * 5 + i * 7 % 11) % 9
    columns = {
        "a": i * 7 % 11,
        "b": i * i % 13 / 4,
        "time": time,
        "status": 1 * (i % 4 != 1),
        "site": np.array(["north", "east", "west"])[i % 3],
        "entry": np.where(i % 2 == 0, 0, i * 3 % time),
        "w": 0.5 + i % 5 / 2,
    }
    columns = {name: values.tolist() for name, values in columns.items()}
    for name, value in changed.items():
        columns[name][4] = value
    write_rows("data.csv", [list(columns), *zip(*columns.values(), strict=True)])
    return ["data.csv", "--target", "time", "--event", "status", "--weights", "w"]


def periods(name="patient"):
    """Each of 90 survival times is cut in two, and the rows are named."""
    case = correlated("cox")
    rows = [[name, "from", "to", "status", *case.names]]
    for i, (x, time, event) in enumerate(zip(case.x, case.y, case.roles["event"], strict=True)):
        rows += [[f"P{i}", 0, time / 2, 0, *x], [f"P{i}", time / 2, time, event, *x]]
    if not name:
        rows = [row[1:] for row in rows]
    return [write_rows("periods.csv", rows), "--target=to", "--event=status", "--start=from"]


def test_all_together_equal_coxph():
    result = run_json("path", *formula_table(), *ALL, "--lambda", 0, "--folds", 0)
    expected = {"a": -0.0259896395, "b": 0.1329564396}
    assert result["models"][0]["coefficients"] == pytest.approx(expected, abs=1e-7)
    about = result["data"]
    assert (about["ties"], about["strata"], about["start"]) == ("efron", 3, "entry")


@pytest.mark.parametrize("command", ["find", "path", "signals", "evaluate"])
def test_the_text_and_the_report_say_what_was_fitted(command):
    text = run_text(command, *formula_table(), *ALL, "--report", "page.html")
    assert "45 events, with starts, in 3 strata, Efron's ties" in text
    assert "with starts, in 3 strata" in Path("page.html").read_text(encoding="utf-8")


def test_heavy_ties_are_noticed_until_a_rule_is_chosen():
    data = [*formula_table(), "--lambda", 0.01, "--folds", 0, "--strata=site", "--start=entry"]
    assert "--ties efron" in "".join(run_json("path", *data)["notices"])
    for rule in ("breslow", "efron"):
        assert "ties" not in "".join(run_json("path", *data, "--ties", rule)["notices"])


def test_a_start_among_the_features_is_sent_to_its_option():
    (warning, *_) = run_json("find", *periods("")[:-1], "--lambda", 0.05)["warnings"]
    assert "--start from" in warning


@pytest.mark.parametrize("named", [[], ["--id", "patient"]])
def test_the_rows_of_a_subject_are_held_out_together(named):
    result = run_json("find", *periods(), *named, "--bootstrap", 5)
    assert result["warnings"] == [] and result["signals"]["groups"]
    assert "'patient' are one subject" in "".join(result["notices"])
    for lines in run_json("evaluate", *periods(), *named, "--folds", 3)["training_lines"]:
        assert [line + 1 for line in lines[::2]] == lines[1::2]


def test_periods_without_names_are_warned_of():
    assert "--id COLUMN" in "".join(run_json("path", *periods(""))["warnings"])


def test_ses_takes_periods_as_the_times_that_they_make_up():
    whole = run_json("ses", *correlated("cox").save())
    cut = run_json("ses", *periods())
    assert (cut["test"], cut["queues"], cut["warnings"]) == ("cox", whole["queues"], [])


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"entry": 99}, "the start must be before the time, but at data.csv, line 6"),
        ({"entry": ""}, "a start is missing"),
        ({"site": ""}, "a stratum is missing"),
    ],
)
def test_a_bad_cell_is_placed(change, words):
    message = refusal("find", *formula_table(**change), *ALL)
    assert words in message and "line 6" in message


@pytest.mark.parametrize("option", [ALL[0:2], ALL[2:4], ALL[4:6]])
def test_each_option_needs_an_event(option):
    message = refusal("find", *formula_table()[:3], *option, status=2)
    assert f"{option[0]} is for survival times" in message
