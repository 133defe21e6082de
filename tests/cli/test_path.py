import numpy as np
import pytest
from cases import LOSSES, Case, correlated, write_rows
from program import run_json, run_text
from pytest import approx


@pytest.mark.parametrize("loss", LOSSES)
def test_every_model_of_the_path_is_optimal(loss):
    case = correlated(loss)
    result = run_json("path", *case.save(), "--folds", 3)
    lambdas, validation = result["lambdas"], result["cross_validation"]
    assert lambdas[0] == approx(abs(case.pull(result["models"][0], case.spreads)).max())
    for penalty, model in zip(lambdas, result["models"], strict=True):
        assert case.kkt_residual(model, penalty) < 2e-7 * lambdas[0]
    assert validation["folds"] == 3 and len(validation["loss"]["mean"]) == len(lambdas)
    assert validation["one_standard_error_lambda"] >= validation["best_lambda"]


def test_each_given_lambda_has_its_model_in_the_given_order():
    case = correlated()
    lambdas = [0.1, 5, 0, 0.01, 0.1]
    write_rows("lambdas.txt", [[value] for value in lambdas])
    result = run_json("path", *case.save(), "--lambdas", "lambdas.txt", "--folds", 0)
    assert result["lambdas"] == lambdas and result["cross_validation"] is None
    for penalty, model in zip(lambdas, result["models"], strict=True):
        assert case.kkt_residual(model, penalty) < 1e-6
    assert run_json("path", *case.save(), "--lambda", 0.1)["lambdas"] == [0.1]


def test_the_curve_is_the_held_out_error_of_the_given_folds():
    case = correlated()
    folds = np.arange(90) % 3
    errors = []
    for held_out in (folds == k for k in range(3)):
        training = Case(case.x[~held_out], case.y[~held_out])
        [model] = run_json("path", *training.save(), "--lambda", 0.1, "--folds", 0)["models"]
        predicted = model["intercept"] + case.x[held_out] @ case.coefficients(model)
        errors.append(abs(case.y[held_out] - predicted).mean())
    case.roles["fold-column"] = folds
    score = run_json("path", *case.save(), "--lambda", 0.1)["cross_validation"]["score"]
    assert score["name"] == "mae" and score["mean"] == approx([np.mean(errors)])
    assert score["standard_error"] == approx([np.std(errors, ddof=1) / np.sqrt(3)], rel=1e-4)


def test_find_takes_the_lambda_that_path_chooses():
    data = correlated().save()
    validation = run_json("path", *data)["cross_validation"]
    best, one_se = validation["best_lambda"], validation["one_standard_error_lambda"]
    assert best == validation["lambdas"][np.argmin(validation["score"]["mean"])] < one_se
    assert run_json("find", *data)["lambda"] == best
    assert run_json("find", *data, "--one-se")["lambda"] == one_se
    text = run_text("path", *data)
    assert f"cross-validation: {best:.6g}," in text and f"standard error: {one_se:.6g}," in text


def test_fewer_folds_than_asked_for_get_a_notice():
    case = correlated("deviance")
    case.y = 1.0 * (np.arange(90) < 3)
    write_rows("lambdas.txt", [[0.1], [0.05]])
    result = run_json("path", *case.save(), "--lambdas", "lambdas.txt")
    assert result["cross_validation"]["folds"] == 3 and "3 folds" in result["notices"][0]
