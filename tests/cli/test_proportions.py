"""An outcome from 0 to 1, with its trials as weights."""

import numpy as np
import pytest
from cases import Case, correlated
from program import refusal, run_json, run_text


def proportions():
    case = correlated()
    rng = np.random.default_rng(1)
    trials = rng.integers(2, 40, len(case.y))
    shares = rng.binomial(trials, 1 / (1 + np.exp(3 - case.y))) / trials
    return Case(case.x, shares, "deviance", roles={"weights": 1.0 * trials})


def test_the_fit_is_optimal_and_its_loss_is_half_the_mean_deviance():
    case = proportions()
    result = run_json("find", *case.save(), "--loss", "deviance")
    assert result["loss"] == "deviance" and result["data"]["proportions"]
    assert result["cross_validation"]["chosen_by"] == "loss" and result["warnings"] == []
    assert case.kkt_residual(result["reference"], result["lambda"]) < 1e-9
    entropy = -sum(case.weights @ (y * np.log(y + (y == 0))) for y in (case.y, 1 - case.y))
    assert result["reference"]["loss"] == pytest.approx(case.loss_of(result["reference"]) - entropy)
    assert ["x0"] in [group["features"] for group in result["signals"]["groups"]]
    text = run_text("find", *case.save(), "--loss", "deviance")
    assert "(proportions)" in text and "binomial half-deviance" in text


def test_ses_and_evaluate_take_the_trials():
    data = [*proportions().save(), "--loss", "deviance"]
    assert run_json("ses", *data)["test"] == "quasi_binomial"
    result = run_json("evaluate", *data, "--folds", 3)
    assert result["measure"] == "deviance_explained" and result["ses_left_out"] is None
    assert all(0.3 < split["mean_performance"] < 1 for split in result["splits"])


def test_a_forgotten_option_is_named():
    case = proportions()
    assert "--loss deviance" in "".join(run_json("path", *case.save())["warnings"])
    assert run_json("path", *case.save(), "--loss", "rmse")["warnings"] == []
    result = run_json("find", *Case(case.x, case.y).save(), "--loss", "deviance")
    assert "--weights" in "".join(result["warnings"]) and not result.get("signals")


def test_successes_are_not_taken_for_proportions():
    case = proportions()
    case.y = np.round(case.y * case.roles["weights"])
    message = refusal("find", *case.save(), "--loss", "deviance")
    assert "line 2" in message and "the successes over the trials" in message


def test_two_values_are_classes_unless_they_have_trials():
    case = proportions()
    case.y = np.where(case.y > 0.5, 0.5, 0.0)
    assert run_json("path", *case.save(), "--loss", "deviance")["data"]["proportions"]
    about = run_json("path", *Case(case.x, case.y).save(), "--loss", "deviance")["data"]
    assert about["positive_class"] == "0.5"
