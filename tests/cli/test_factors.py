"""A column of words is one feature in every output."""

import csv
import re
from pathlib import Path

import numpy as np
import pytest
from cases import write_rows
from program import run, run_json, run_text

LEVELS = [f"site={level}" for level in "ABCD"]
FIND = ["find", "sites.csv", "--target", "y", "--lambda", "0.05"]


@pytest.fixture(autouse=True)
def sites():
    """Only the site matters, and `proxy` is a noisy measure of its effect."""
    random = np.random.default_rng(1)
    site = np.arange(120) % 4
    effect = np.array([-3, -2.8, 2.7, 3])[site]
    columns = {
        "noise": random.normal(size=120),
        "site": np.array(list("ABCD"))[site],
        "proxy": effect + 3 * random.normal(size=120),
        "y": effect + random.normal(size=120),
    }
    write_rows("sites.csv", [list(columns), *zip(*columns.values(), strict=True)])
    apart = {name: 1.0 * (site == k) for k, name in enumerate("abcd")}
    apart |= {name: columns[name] for name in ["noise", "proxy", "y"]}
    write_rows("apart.csv", [list(apart), *zip(*apart.values(), strict=True)])


def test_a_factor_has_the_price_of_all_its_levels_and_the_released_counts_stay():
    found = run_json(*FIND, "--bootstrap", "5")
    apart = run_json("find", "apart.csv", *FIND[2:], "--without", "a,b,c,d")
    (factor,) = found["factors"]
    assert (factor["name"], factor["columns"]) == ("site", LEVELS)
    assert factor["verdict"] == "irreplaceable"
    assert factor["replacement"]["price"] == pytest.approx(apart["without"]["price"])
    assert factor["stand_ins"][0]["name"] == "proxy"
    levels = [feature for feature in found["features"] if feature["name"] in LEVELS]
    assert {level["verdict"] for level in levels} == {"irreplaceable"}
    assert found["signature_count"] == apart["signature_count"] == len(found["signatures"])
    sets = [tuple(signature["features"]) for signature in found["distinct_signatures"]]
    assert len(set(sets)) == found["distinct_signature_count"] < found["signature_count"]
    assert found["signals"]["groups"][0]["features"] == ["site"]
    assert [entry["name"] for entry in found["signals"]["features"]].count("site") == 1
    assert "site" in found["stability"]["always"]


def test_the_text_the_report_and_the_tables_name_it_whole():
    files = ["--report", "r.html", "--features-csv", "f.csv", "--signatures-csv", "s.csv"]
    text = run_text(*FIND, "--without", "site=B", *files)
    assert "120 rows and 3 features (6 columns" in text
    assert "cannot be replaced: site" in text
    assert "Can the model do without site? No" in text
    assert "cannot be replaced: site" in Path("r.html").read_text()
    with open("f.csv") as file:
        rows = [row for row in csv.DictReader(file) if row["factor"] == "site"]
    assert {(row["verdict"], row["in_smallest"]) for row in rows} == {("irreplaceable", "yes")}
    with open("s.csv") as file:
        numbers = {int(row["(distinct signature)"]) for row in csv.DictReader(file)}
    assert sorted(numbers) == list(range(1, run_json(*FIND)["distinct_signature_count"] + 1))


def test_it_is_paid_for_once():
    write_rows("costs.csv", [["site", 10], ["noise", 0], ["proxy", 0]])
    cheapest = run_json(*FIND, "--costs", "costs.csv")["cheapest"]
    assert (cheapest["cost"], cheapest["reference_cost"]) == (10, 10)


def test_it_can_be_forced_whole_or_by_a_level():
    assert run_json(*FIND, "--force", "site")["factors"][0]["verdict"] == "forced"
    assert run_json(*FIND, "--force", "site=A")["factors"][0]["columns"] == LEVELS[1:]


def test_the_other_commands_name_it_whole():
    split = run_json("evaluate", *FIND[1:], "--no-ses")
    assert all("site" in entry["features"] for entry in split["splits"][0]["signatures"])
    assert [entry["name"] for entry in split["replacements"][0]["features"]].count("site") == 1
    assert "site=" not in run("signals", *FIND[1:4]).stdout


def test_a_forced_level_is_shown_beside_the_others():
    forced = [*FIND, "--force", "site=B"]
    coefficient = run_json(*forced)["reference"]["coefficients"]["site=B"]
    shown = re.search(r"those not shown have 0.*? site=B (-?[\d.]+)", run_text(*forced))[1]
    assert float(shown) == pytest.approx(coefficient, rel=0.01)


def test_coefficients_by_class_name_each_level():
    random = np.random.default_rng(1)
    site = np.arange(150) % 3
    y = np.where(random.random(150) < 0.8, site, random.integers(3, size=150))
    write_rows(
        "sites.csv", [["site", "y"], *(["ABC"[s], "uvw"[k]] for s, k in zip(site, y, strict=True))]
    )
    text = run_text(*FIND, "--report", "r.html")
    for output in (text, Path("r.html").read_text()):
        table = output.split("Coefficients by class")[-1].split("Details")[0]
        assert all(level in table for level in LEVELS[:3])
