from pathlib import Path

import numpy as np
import pytest
from cases import LOSSES, Case
from program import refusal, run, run_json, run_text
from pytest import approx


def two_causes(loss="rmse"):
    """x3 matters, and so does one of the near copies x10 and x11."""
    rng = np.random.default_rng(1)
    x = rng.normal(size=(200, 20))
    x[:, 11] = x[:, 10] + 0.005 * x[:, 11]
    eta = x[:, 3] - x[:, 10]
    y = {
        "rmse": eta + rng.normal(size=200),
        "deviance": 1.0 * (2 * eta + rng.logistic(size=200) > 0),
        "poisson": 1.0 * rng.poisson(np.exp(eta / 2)),
        "cox": rng.exponential(np.exp(-eta)),
    }[loss]
    return Case(x, y, loss, roles={"event": np.ones(200)} if loss == "cox" else {})


def groups_of(result):
    return [sorted(group["features"]) for group in result["signals"]["groups"]]


@pytest.mark.parametrize("loss", LOSSES)
def test_the_json_has_the_groups(loss):
    case = two_causes(loss)
    result = run_json("signals", *case.save())
    assert result["format"] == 1 and result["loss"] == loss
    assert groups_of(result) == [["x3"], ["x10", "x11"]]
    signals = result["signals"]
    assert signals["level"] == 0.95 and signals["converged"] and signals["probability_of_any"] == 1
    pair = signals["groups"][1]
    assert pair["least_correlation"] == approx(np.corrcoef(case.x[:, 10], case.x[:, 11])[0, 1])
    assert sum(pair["inclusion"]) >= pair["probability"] >= 0.95 and "price" not in pair
    assert signals["features"][0] == {"name": "x3", "inclusion": 1}


def test_the_options_reach_the_library():
    data = two_causes().save()
    assert groups_of(run_json("signals", *data, "--least-correlation", 1)) == [["x3"]]
    assert groups_of(run_json("signals", *data, "--force", "x10")) == [["x3"]]
    assert ["x10", "x11"] not in groups_of(run_json("signals", *data, "--level", 0.3))
    outputs = [
        run("signals", *data, "--json", option).stdout
        for option in ("--threads=1", "--threads=3", "--seed=2", "--effort=2")
    ]
    assert outputs[0] == outputs[1] and len(set(outputs)) == 3


@pytest.mark.parametrize("command", ["signals", "find"])
@pytest.mark.parametrize(
    "option", ["--level=1", "--level=0", "--level=95", "--least-correlation=1.5", "--effort=0"]
)
def test_a_bad_value_is_a_usage_error(command, option):
    message = refusal(command, "data.csv", "--target=y", option, status=2)
    assert option.split("=")[0] + " must be a number" in message


def test_find_prices_each_group_and_marks_its_features():
    data = [*two_causes().save(), "--lambda=0.05", "--max-dimension=2"]
    result = run_json("find", *data, "--without", "x10,x11")
    assert groups_of(result) == [["x3"], ["x10", "x11"]]
    assert result["signals"]["groups"][1]["price"] == approx(result["without"]["price"])
    for feature in result["features"]:
        assert feature["signal"] == {"x3": 0, "x10": 1, "x11": 1}.get(feature["name"])
    text = run_text("find", *data)
    assert text.index("Found 2 signals") < text.index("Irreplaceable")
    assert run_json("find", *data, "--no-signals")["signals"] is None
    assert "Signals" not in run_text("find", *data, "--no-signals")


def test_no_signal_is_told_from_no_effect():
    rng = np.random.default_rng(2)
    x, noise = rng.normal(size=(300, 60)), rng.normal(size=300)
    text = run_text("signals", *Case(x, noise).save())
    assert "No signal" in text and "Nor is there clear evidence of any effect" in text
    text = run_text("signals", *Case(x, noise + 0.08 * x.sum(1)).save(), "--level=0.9999")
    assert "No signal" in text and "Yet there is evidence of some effect" in text


def test_weights_that_are_not_counts_get_a_warning():
    case = two_causes()
    case.roles["weights"] = np.full(200, 1.5)
    [warning] = run_json("signals", *case.save())["warnings"]
    assert "300 independent rows" in warning and "not whole numbers" in warning


@pytest.mark.parametrize("command", ["signals", "find"])
def test_the_report_colours_each_group_and_escapes_names(command):
    case = two_causes()
    case.names[3] = "<b>&"
    run(command, *case.save(), "--report", "report.html")
    page = Path("report.html").read_text(encoding="utf-8")
    assert "<b>&" not in page and "#1 &lt;b&gt;&amp;" in page
    figure = page.split("coloured by signal")[1].split("</svg>")[0]
    circles = [figure.split(f'"dot {c}"')[1].split("</g>")[0] for c in ("vermilion", "blue")]
    assert [part.count("<circle") for part in circles] == [1, 2]


def test_a_group_that_any_other_would_match_is_said_to_say_little():
    rng = np.random.default_rng(1)
    x = np.repeat(rng.normal(size=(300, 6)), 3, axis=1) + 0.01 * rng.normal(size=(300, 18))
    crowded = Case(x, x[:, ::3].sum(axis=1) + rng.normal(size=300), "rmse")
    assert "says little" in " ".join(run_text("signals", *crowded.save()).split())
    assert "says little" not in " ".join(run_text("signals", *two_causes().save()).split())
