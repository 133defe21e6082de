"""The program's flags and JSON keys stay. format_1/names.json lists them, and is only added to."""

import json
import re
from pathlib import Path

import numpy as np
import pytest
from cases import write_rows
from program import run, run_json

NAMES = json.loads((Path(__file__).with_name("format_1") / "names.json").read_text())


def write_table():
    """Every kind of outcome, on a correlated pair, a factor and a feature of no use."""
    random = np.random.default_rng(1)
    a, c, useless, noise, other_noise = random.normal(size=(5, 120))
    site = np.arange(120) % 3
    y = a + c + site + noise / 2
    table = {
        "a": a,
        "b": a + other_noise / 20,
        "c": c,
        "useless": useless,
        "site": np.array(["north", "south", "west"])[site],
        "y": y,
        "grade": np.array(["low", "mid", "high"])[np.digitize(y, [0, 2])],
        "time": np.exp(-y),
        "entry": np.exp(-y - 9),
        "died": np.arange(120) % 5 > 0,
        "ward": np.arange(120) % 2,
    }
    write_rows("table.csv", [table, *zip(*table.values(), strict=True)])


def keys_of(value, place=""):
    """As "features.stand_ins.share". The keys that name columns or classes become "*"."""
    if isinstance(value, list):
        for item in value:
            yield from keys_of(item, place)
    elif isinstance(value, dict):
        for key, item in value.items():
            path = f"{place}{'*' if place.endswith(('coefficients.', 'classes.')) else key}"
            yield path
            yield from keys_of(item, f"{path}.")


@pytest.mark.parametrize("command", NAMES["flags"])
def test_the_flags_stay(command):
    flags = re.findall(r"--[\w-]+", run(command, "--help").stdout)
    assert set(" ".join(NAMES["flags"][command]).split()) - set(flags) == set()


@pytest.mark.parametrize("command", NAMES["keys"])
def test_the_keys_stay(command):
    write_table()
    keys = keys_of(run_json(*command.split()))
    assert set(" ".join(NAMES["keys"][command]).split()) - set(keys) == set()
