import re
from pathlib import Path

import numpy as np
import pytest
from cases import Case, correlated
from program import refusal, run, run_json, run_text
from pytest import approx

MEASURES = {"rmse": "r2", "deviance": "auc", "poisson": "deviance_explained", "cox": "concordance"}


def halves_of(case, result, split):
    """The training and the test rows. The header is line 1."""
    training = np.isin(np.arange(len(case.y)) + 2, result["training_lines"][split - 1])
    return (Case(case.x[rows], case.y[rows]) for rows in (training, ~training))


@pytest.mark.parametrize("loss", MEASURES)
def test_every_loss_is_scored_and_drawn(loss):
    data = [*correlated(loss, rows=200).save(), "--folds", 3]
    result = run_json("evaluate", *data, "--report", "page.html")
    methods = ["lasso", "ses"]
    splits = result["splits"]
    assert [(s["split"], s["method"]) for s in splits] == [(k, m) for k in (1, 2) for m in methods]
    assert result["measure"] == MEASURES[loss] and result["converged"]
    assert all(0.3 < split["mean_performance"] < 1 for split in splits)
    text = run_text("evaluate", *data)
    assert "not independent samples" in text
    assert f"{splits[0]['mean_performance']:.4f}" in text
    page = Path("page.html").read_text(encoding="utf-8")
    assert page.count("<circle") == sum(split["scored"] for split in splits)
    assert not re.search(r"\bnan\b|\binf\b", page + text)


def test_scores_and_statistics_are_those_of_numpy():
    case = correlated(rows=121)
    result = run_json("evaluate", *case.save(), "--tolerance", 0.05)
    for split in result["splits"]:
        training, test = halves_of(case, result, split["split"])
        scores = []
        for signature in split["signatures"]:
            used = [case.names.index(name) for name in signature["features"]]
            mean, spread = training.x.mean(0)[used], training.spreads[used]
            z, rows = (training.x[:, used] - mean) / spread, len(training.y)
            gram = z.T @ z / rows + signature["ridge_penalty"] * np.eye(len(used))
            beta = np.linalg.solve(gram, z.T @ training.y / rows)
            errors = test.y - training.y.mean() - (test.x[:, used] - mean) / spread @ beta
            scores.append(1 - (errors**2).mean() / test.y.var())
        assert [signature["performance"] for signature in split["signatures"]] == approx(scores)
        assert split["mean_performance"] == approx(np.mean(scores))
        if split["method"] == "lasso":
            assert split["performance_cov"] == approx(np.std(scores, ddof=1) / np.mean(scores))
        assert sum(group["count"] for group in split["by_size"]) == split["scored"]


def test_a_split_is_find_on_its_half_alone():
    case = correlated(rows=120)
    result = run_json("evaluate", *case.save(), "--no-ses")
    for split, replacements in zip(result["splits"], result["replacements"], strict=True):
        training, test = halves_of(case, result, split["split"])
        found = run_json("find", *training.save("half.csv"))
        assert split["lambda"] == approx(found["lambda"])
        assert split["signature_count"] == found["signature_count"]
        for scored, feature in zip(replacements["features"], found["features"], strict=True):
            price = test.loss_of(feature["replacement"]) / test.loss_of(found["reference"]) - 1
            assert scored["test_price"] == approx(price, abs=1e-6)
            assert scored["replaceable"] == feature["replaceable"]


def test_the_cap_is_stated_and_the_seed_alone_decides_the_result():
    data = [*correlated().save(), "--tolerance", 0.1, "--max-signatures", 2]
    result = run_json("evaluate", *data, "--threads", 1)
    assert result["splits"][0]["scored"] == 2 < result["splits"][0]["signature_count"]
    assert "a seeded sample is scored" in run_text("evaluate", *data)
    assert run_json("evaluate", *data, "--threads", 3) == result
    assert run_json("evaluate", *data, "--seed", 2)["training_lines"] != result["training_lines"]


def test_given_options_are_not_tuned_and_given_folds_stay_whole():
    case = correlated()
    case.roles["fold-column"] = np.arange(90) % 6
    result = run_json("evaluate", *case.save(), "--alpha", 0.2, "--max-k", 1, "--no-replacements")
    assert (result["splits"][1]["alpha"], result["splits"][1]["max_k"]) == (0.2, 1)
    assert [len({line % 6 for line in lines}) for lines in result["training_lines"]] == [3, 3]
    assert result["replacements"] == []


def test_an_empty_selection_gets_a_notice():
    done = run("evaluate", *correlated("deviance").save(), "--lambda", 10, "--no-ses")
    assert "the Lasso selects no feature" in done.stderr and "0.5000" in done.stdout


def test_too_few_rows_and_bad_options_are_named():
    case = correlated("deviance")
    case.y = 1.0 * (np.arange(90) < 3)
    assert "into halves, too few rows" in refusal("evaluate", *case.save())
    for option in ["--max-signatures 0", "--tuning-folds 1", "--folds 0", "--alpha 0.1 --no-ses"]:
        assert option.split()[0] in refusal("evaluate", *case.save(), *option.split(), status=2)
