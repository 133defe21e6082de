import itertools
import math
import re

import numpy as np
import pytest
from cases import Case, correlated, with_copy
from program import refusal, run, run_json, run_text
from pytest import approx


def copied_signals(signals, copies):
    rng = np.random.default_rng(4)
    x = rng.normal(size=(300, signals))
    return Case(np.tile(x, copies), x.sum(1) + 0.1 * rng.normal(size=300))


def test_a_copy_shares_a_queue_and_signatures_are_the_product():
    result = run_json("ses", *with_copy().save(), "--top", "all")
    assert result["format"] == 1 and result["test"] == "fisher"
    assert ["x0", "twin"] in result["queues"]
    product = {frozenset(names) for names in itertools.product(*result["queues"])}
    assert {frozenset(names) for names in result["signatures"]} == product
    assert result["signature_count"] == len(result["signatures"]) == len(product) > 2


def test_the_statistic_is_fishers_and_a_tiny_p_value_is_written_out():
    rng = np.random.default_rng(5)
    x = rng.normal(size=(5000, 1))
    case = Case(x, x[:, 0] + 0.1 * rng.normal(size=5000))
    [selected] = run_json("ses", *case.save())["selected"]
    z = np.arctanh(np.corrcoef(x[:, 0], case.y)[0, 1])
    assert selected["statistic"] == approx(math.sqrt(4997) * z, rel=1e-10)
    mantissa, exponent = re.search(r"x0 (\d\.\d)e(-\d+)", run_text("ses", *case.save())).groups()
    assert int(exponent) < -1000
    assert math.log(float(mantissa)) + int(exponent) * math.log(10) == approx(
        selected["log_p"], abs=0.05
    )


def test_classes_take_the_logistic_test_and_threads_change_nothing():
    data = correlated("deviance", rows=400).save()
    result = run_json("ses", *data, "--alpha", 0.1, "--max-k", 2, "--timings")
    assert (result["test"], result["alpha"], result["max_k"]) == ("logistic", 0.1, 2)
    assert ["x0"] in result["queues"] and set(result["seconds"]) == {"read", "compute"}
    assert run("ses", *data, "--threads", 1).stdout == run("ses", *data, "--threads", 3).stdout


def test_a_vast_product_is_counted_and_only_its_start_is_listed():
    data = copied_signals(signals=12, copies=10).save()
    result = run_json("ses", *data, "--top", 3)
    assert result["signature_count"] == 10**12 and len(result["signatures"]) == 3
    assert "And 999,999,999,997 more" in run_text("ses", *data, "--top", 3)


def test_it_says_when_nothing_is_selected():
    data = [*correlated().save(), "--alpha", "1e-200"]
    assert run_json("ses", *data)["queues"] == []
    assert "No feature is associated" in run_text("ses", *data)


@pytest.mark.parametrize(
    ("loss", "test", "words"),
    [("cox", "cox", "Cox likelihood-ratio"), ("poisson", "quasi_poisson", "quasi-Poisson F")],
)
def test_counts_and_survival_times_have_their_tests(loss, test, words):
    data = correlated(loss, rows=200).save()
    result = run_json("ses", *data)
    assert result["test"] == test and ["x0"] in result["queues"]
    assert f"by the {words} test" in run_text("ses", *data)


@pytest.mark.parametrize("option", ["--alpha 0", "--alpha 1", "--max-k 0", "--weights x1"])
def test_a_bad_option_is_named(option):
    case = correlated()
    case.x[:, 1] = abs(case.x[:, 1])
    assert option.split()[0] in refusal("ses", *case.save(), *option.split(), status=2)
