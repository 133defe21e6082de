"""Programs that read format 1 must keep working: its flags, keys and values stay.

The folder format_1 holds a release's results. Never write them anew: a new key needs no change.
"""

import json
from pathlib import Path
from typing import Any

import pytest
from program import run_json

FOLDER = Path(__file__).with_name("format_1")
# These are for people, or depend on the way to the answer and on rounding.
FREE = {"notices", "warnings", "iterations", "kkt_residual", "gap", "seconds"}
COMMANDS = {
    "find": "find table.csv --target y --ignore sick --folds 3 --lambdas lambdas.txt --timings"
    " --alternatives 1 --without a --costs costs.csv --bootstrap 4 --subsample",
    "path": "path table.csv --target sick --ignore y --folds 3 --lambdas lambdas.txt",
    "ses": "ses table.csv --target y --ignore sick",
    "evaluate": "evaluate table.csv --target y --ignore sick --lambda 0.05",
    "vertices": "vertices triangle.ine",
}


def assert_holds(now: Any, then: Any, place: str) -> None:
    if isinstance(then, dict):
        assert then.keys() <= now.keys(), place
        for key in then.keys() - FREE:
            assert_holds(now[key], then[key], f"{place}.{key}")
    elif isinstance(then, list):
        assert isinstance(now, list) and len(now) == len(then), place
        for position, value in enumerate(then):
            assert_holds(now[position], value, f"{place}[{position}]")
    elif isinstance(then, float):
        assert now == pytest.approx(then, rel=1e-4, abs=1e-6), place
    else:
        assert type(now) is type(then) and now == then, place


@pytest.mark.parametrize("name", COMMANDS)
def test_a_stored_result_still_holds(name: str, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(FOLDER)
    stored = json.loads(Path(f"{name}.json").read_text())
    assert stored["format"] == 1
    assert_holds(run_json(*COMMANDS[name].split()), stored, name)
