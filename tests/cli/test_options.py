import numpy as np
import pytest
from cases import Case, correlated, with_copy, write_rows
from program import run, run_json
from pytest import approx


def fit(case, *options):
    return run_json("find", *case.save(), "--lambda", 0.05, *options)


def test_elastic_net():
    case = correlated()
    assert case.kkt_residual(fit(case, "--l1-ratio", 0.4)["reference"], 0.05, l1_ratio=0.4) < 1e-9


def test_no_standardize_and_no_intercept():
    case = correlated()
    model = fit(case, "--no-standardize", "--no-intercept")["reference"]
    assert model["intercept"] == 0
    assert case.kkt_residual(model, 0.05, standardize=False) < 1e-8


def test_fista():
    case = correlated("deviance")
    result = fit(case, "--solver", "fista")
    assert case.kkt_residual(result["reference"], 0.05) < 1e-9
    assert result["convergence"]["iterations"] != fit(case)["convergence"]["iterations"]


def test_weights_and_offset():
    case = correlated("poisson")
    rng = np.random.default_rng(4)
    case.roles = {"weights": rng.uniform(0, 3, 90), "offset": rng.normal(0, 0.3, 90)}
    assert case.kkt_residual(fit(case)["reference"], 0.05) < 1e-9


def test_penalty_factors_and_forced_features():
    case = correlated()
    write_rows("factors.csv", [["name", "factor"], ["x1", 3], ["x9", 0.1], ["x10", 7]])
    result = fit(case, "--penalty-factors", "factors.csv", "--force", "x10,x11")
    factors = np.array([1, 3, 1, 1, 1, 1, 1, 1, 1, 0.1, 0, 0])
    assert case.kkt_residual(result["reference"], 0.05 * factors) < 1e-9
    forced = [row for row in result["features"] if row["verdict"] == "forced"]
    assert [row["name"] for row in forced] == ["x10", "x11"]
    assert not any("replacement" in row for row in forced)


def test_a_column_of_words_is_named_as_a_whole():
    case = correlated()
    rows = [[y, x, "ab"[i % 2]] for i, (y, x) in enumerate(zip(case.y, case.x[:, 0], strict=True))]
    write_rows("data.csv", [["y", "x", "site"], *rows])
    result = run_json("find", "data.csv", "--target", "y", "--lambda", 9, "--force", "site")
    assert list(result["reference"]["coefficients"]) == ["site=b"]


def test_the_loss_follows_the_outcome_unless_given():
    case = correlated("deviance")
    assert fit(case)["data"]["positive_class"] == "1"
    result = fit(case, "--loss", "rmse")
    assert result["loss"] == "rmse"
    assert Case(case.x, case.y).kkt_residual(result["reference"], 0.05) < 1e-9


def test_cheapest_takes_the_cheaper_copy():
    case = with_copy()
    costs = dict.fromkeys(case.names, 2) | {"x0": 50, "twin": 1, "x2": 30}
    result = fit(case, "--costs", write_rows("costs.csv", costs.items()))
    cheapest = result["cheapest"]
    assert "twin" in cheapest["coefficients"] and "x0" not in cheapest["coefficients"]
    assert cheapest["cost"] == sum(costs[name] for name in cheapest["coefficients"])
    assert cheapest["proven"] and case.loss_of(cheapest) <= 1.01 * result["reference"]["loss"]
    write_rows("costs.csv", [["x0", 50], ["twin", 1], ["x2", 30]])
    assert fit(case, "--costs", "costs.csv", "--default-cost", 2)["cheapest"] == cheapest


@pytest.mark.parametrize(
    ("header", "intercept"), [([["", "s1"]], "(Intercept)"), ([["", 0]], "intercept"), ([], None)]
)
def test_a_supplied_optimum_implies_its_lambda(header, intercept):
    case = correlated()
    model = fit(case)["reference"]
    first = [[intercept, model["intercept"]]] if intercept else []
    write_rows("fit.csv", [*header, *first, *model["coefficients"].items()])
    result = run_json("find", *case.save(), "--reference", "fit.csv", "--folds", 0)
    assert result["lambda"] == approx(0.05) and result["warnings"] == []
    assert result["reference"]["intercept"] == approx(model["intercept"])


def test_a_rough_fit_is_kept_with_a_warning_or_polished():
    case = correlated()
    rough = {name: round(b, 2) for name, b in fit(case)["reference"]["coefficients"].items()}
    write_rows("fit.csv", rough.items())
    kept = fit(case, "--reference", "fit.csv")
    assert case.coefficients(kept["reference"]) == approx([rough.get(n, 0) for n in case.names])
    assert not kept["convergence"]["optimal"] and "--polish" in kept["warnings"][0]
    assert "not optimal" in run("find", *case.save(), "--reference", "fit.csv").stderr
    polished = fit(case, "--reference", "fit.csv", "--polish")
    assert case.kkt_residual(polished["reference"], 0.05) < 1e-9 and polished["warnings"] == []


def test_a_bootstrap_reference_is_wider():
    case = correlated()
    wide = fit(case, "--bootstrap-reference", 20)["reference"]["coefficients"]
    assert set(wide) > set(fit(case)["reference"]["coefficients"])


def test_stability_sees_a_signal_that_near_copies_share():
    rng = np.random.default_rng(5)
    x = rng.normal(size=(100, 8))
    signal = x[:, 0].copy()
    x[:, :2] = signal[:, None] + 0.01 * rng.normal(size=(100, 2))
    case = Case(x, signal + rng.normal(size=100))
    result = fit(case, "--bootstrap", 40)
    stability = result["stability"]
    assert (stability["resamples"], stability["false_selection_bound"]) == (40, None)
    pair = [row for row in stability["features"] if row["name"] in ("x0", "x1")]
    assert min(row["selected"] for row in pair) < 0.7
    assert max(row["with_substitutes"] for row in pair) == 1

    halves = fit(case, "--bootstrap", 10, "--subsample", "--stability-threshold", 0.9)["stability"]
    assert halves["false_selection_bound"] == approx(halves["mean_size"] ** 2 / (0.8 * 8))


@pytest.mark.parametrize("command", ["find", "path"])
def test_a_fit_that_did_not_converge_is_told_everywhere(command):
    arguments = [command, *correlated("deviance").save(), "--lambda", 0.001, "--max-iterations", 1]
    result = run_json(*arguments)
    assert not result["converged"] and "did not converge" in " ".join(result["warnings"])
    assert "did not converge" in run(*arguments, "--report", "r.html").stdout
    with open("r.html", encoding="utf-8") as report:
        assert "did not converge" in report.read()


def test_no_stop_early():
    random = np.random.default_rng(3)
    x = random.normal(size=(400, 401))
    find = ["find", *Case(x, x[:, 0] + random.normal(size=400)).save(), "--folds", 4]
    find += ["--no-signals", "--no-replacements", "--strong"]
    short = run_json(*find)["cross_validation"]
    whole = run_json(*find, "--no-stop-early")["cross_validation"]
    assert short["stopped_early"] and not whole["stopped_early"]
    assert len(short["lambdas"]) < len(whole["lambdas"])
    assert short["best_lambda"] == whole["best_lambda"]
