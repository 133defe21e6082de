import numpy as np
import pytest
from cases import LOSSES, Case, correlated, many_signatures, with_copy
from program import run, run_json
from pytest import approx


@pytest.mark.parametrize("loss", LOSSES)
def test_every_model_is_what_it_claims(loss):
    case = correlated(loss)
    result = run_json("find", *case.save(), "--lambda", 0.01, "--top", "all", "--tolerance", 0.02)
    assert (result["format"], result["loss"], result["tolerance"]) == (1, loss, 0.02)
    assert result["converged"] and result["warnings"] == []
    reference = result["reference"]
    assert case.kkt_residual(reference, 0.01) < 1e-9
    assert reference["loss"] == approx(case.loss_of(reference), rel=1e-10)

    supports = [frozenset(signature["coefficients"]) for signature in result["signatures"]]
    assert len(set(supports)) == result["signature_count"] > 1
    assert [len(support) for support in supports] == sorted(map(len, supports))
    assert {**reference, "dimension": 0} in result["signatures"]
    for signature in result["signatures"]:
        assert signature["loss"] == approx(case.loss_of(signature), rel=1e-9)
        assert signature["loss"] <= 1.02 * reference["loss"]

    assert [row["name"] for row in result["features"]] == list(reference["coefficients"])
    for row in result["features"]:
        values = [s["coefficients"].get(row["name"], 0) for s in result["signatures"]]
        assert row["lower"] - 1e-9 <= min(values) and max(values) <= row["upper"] + 1e-9
        assert row["signatures"] == np.count_nonzero(values)
        assert (row["role"] == "dispensable") == (row["lower"] <= 0 <= row["upper"])
        assert (row["verdict"] == "irreplaceable") == (not row["replaceable"])
        check_replacement(case, reference, row["replacement"], [row["name"]])
        assert row["substitutes"] == row["replacement"]["substitutes"]
    assert result["features"][0]["verdict"] == "irreplaceable"


def check_replacement(case, reference, model, banned):
    assert model["banned"] == banned and not set(banned) & set(model["coefficients"])
    assert model["price"] == approx(case.loss_of(model) / reference["loss"] - 1, abs=1e-9)
    assert set(model["substitutes"]) == set(model["coefficients"]) - set(reference["coefficients"])
    beta = case.coefficients(model) * case.spreads
    budget = abs(case.coefficients(reference) * case.spreads).sum()
    pull = np.where(np.isin(case.names, banned), 0, case.pull(model, case.spreads))
    assert abs(beta).sum() <= budget * (1 + 1e-9)
    assert budget * abs(pull).max() - pull @ beta < 1e-6  # the Frank-Wolfe gap


@pytest.mark.parametrize("loss", LOSSES)
def test_stand_ins_groups_and_the_smallest_are_what_they_claim(loss):
    case = correlated(loss)
    result = run_json("find", *case.save(), "--lambda", 0.02)
    reference = result["reference"]
    before = case.coefficients(reference) * case.spreads
    correlations = np.corrcoef(case.x.T)
    for row in result["features"]:
        j = case.names.index(row["name"])
        change = case.coefficients(row["replacement"]) * case.spreads - before
        shares = change * correlations[j] / before[j]
        assert row["stand_ins"] == [
            {
                "name": case.names[k],
                "share": approx(shares[k]),
                "correlation": approx(correlations[j, k]),
            }
            for k in np.argsort(-shares)
            if shares[k] >= 0.1
        ]
    groups = {frozenset(group["features"]): group for group in result["cover_groups"]}
    assert {"x2", "x3"} in map(set, groups)
    for members, group in groups.items():
        check_replacement(case, reference, group["without"], sorted(members))
        assert group["price"] == group["without"]["price"]
    smallest = result["smallest"]
    assert case.loss_of(smallest) == approx(smallest["loss"])
    assert smallest["loss"] <= 1.01 * reference["loss"]
    assert len(smallest["coefficients"]) <= len(result["signatures"][0]["coefficients"])
    assert run_json("find", *case.save(), "--lambda", 0.02, "--no-smallest")["smallest"] is None


def test_without_bans_copies_too():
    case = with_copy()
    result = run_json("find", *case.save(), "--lambda", 0.01, "--without", "x2, X0")
    check_replacement(case, result["reference"], result["without"], ["x0", "x2", "twin"])
    assert not result["without"]["within_tolerance"]


def test_alternatives_are_optimal_and_in_order():
    case = correlated()
    result = run_json("find", *case.save(), "--lambda", 0.01, "--alternatives", 4)
    prices = [model["price"] for model in result["alternatives"]]
    assert len(prices) == 4 and prices == sorted(prices) and prices[-1] <= 0.01
    assert result["alternatives_complete"]
    for model in result["alternatives"]:
        check_replacement(case, result["reference"], model, model["banned"])


def test_copies_are_merged_and_counted():
    plain = run_json("find", *correlated().save(), "--lambda", 0.01)
    result = run_json("find", *with_copy().save(), "--lambda", 0.01)
    assert result["copies"] == [["x0", "twin"]]
    assert result["signature_count"] == plain["signature_count"]
    assert result["signature_count_with_copies"] == 2 * plain["signature_count"]
    twin = result["features"][-1]
    assert (twin["name"], twin["coefficient"], twin["verdict"]) == ("twin", 0, "replaceable")


def test_unmerged_copies_give_a_cube():
    data = many_signatures(5).save()
    result = run_json("find", *data, "--lambda", 0.01, "--no-merge", "--strong", "--top", 3)
    assert result["search"]["nullity"] == 5
    assert result["signature_count"] == 2**5 + 1
    assert len(result["signatures"]) == 3


def test_a_large_lambda_gives_one_empty_signature():
    case = correlated()
    result = run_json("find", *case.save(), "--lambda", 100)
    assert result["features"] == []
    [signature] = result["signatures"]
    assert signature["coefficients"] == {} and signature["intercept"] == approx(case.y.mean())


def test_one_column_has_its_closed_form():
    whole = correlated()
    case = Case(whole.x[:, :1], whole.y)
    slope = np.cov(case.x[:, 0], case.y, bias=True)[0, 1] / case.spreads[0]
    [row] = run_json("find", *case.save(), "--lambda", 0.1)["features"]
    assert row["coefficient"] == approx((slope - 0.1) / case.spreads[0], rel=1e-10)


def test_limits_are_named():
    find = ["find", *correlated().save(), "--lambda", 0.001, "--tolerance", 0.2]
    search = run_json(*find, "--max-vertices", 3)["search"]
    assert search["stop"] == "max_vertices" and not search["levels"][-1]["complete"]
    search = run_json(*find, "--max-dimension", 1, "--no-bound")["search"]
    assert (search["stop"], search["certified_dimension"]) == ("max_dimension", 1)
    assert run_json(*find, "--max-dimension", 1)["search"]["certified_dimension"] > 1


def test_replacements_can_be_left_out():
    result = run_json("find", *correlated().save(), "--lambda", 0.01, "--no-replacements")
    assert not any("replacement" in row for row in result["features"])
    assert result["features"][0]["verdict"] == "undecided"


def test_gaps_hold_the_mean():
    case = correlated()
    case.x[::7, 0] = np.nan
    result = run_json("find", *case.save(), "--lambda", 0.01)
    case.x[::7, 0] = np.nanmean(case.x[:, 0])
    assert case.kkt_residual(result["reference"], 0.01) < 1e-9
    assert "13" in result["notices"][0]


def test_sparse_input_gives_the_same_fit():
    case = correlated()
    case.x[abs(case.x) < 1] = 0
    with open("data.svm", "w", encoding="utf-8") as file:
        for y, row in zip(case.y, case.x, strict=True):
            print(y, *(f"{j + 1}:{v}" for j, v in enumerate(row) if v), file=file)
    dense = run_json("find", *case.save(), "--lambda", 0.01)["reference"]
    sparse = run_json("find", "data.svm", "--lambda", 0.01, "--report", "r.html")["reference"]
    assert list(sparse["coefficients"].values()) == approx(list(dense["coefficients"].values()))


def test_threads_do_not_change_a_byte():
    find = ["find", *correlated("deviance").save(), "--bootstrap", 8, "--alternatives", 3, "--json"]
    assert run(*find, "--threads", 1).stdout == run(*find, "--threads", 3).stdout
    assert run(*find, "--seed", 2).stdout != run(*find).stdout


def test_timings_come_only_when_asked_for():
    find = ["find", *correlated().save(), "--lambda", 0.1]
    assert "seconds" not in run_json(*find)
    assert list(run_json(*find, "--timings")["seconds"]) == ["read", "compute"]
    assert "compute" in run(*find, "--timings").stderr
