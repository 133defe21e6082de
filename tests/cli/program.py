"""Runs the program, whose path is in the environment variable EQUILASSO."""

import json
import os
import subprocess
from typing import Any

PROGRAM = os.path.abspath(os.environ["EQUILASSO"])


def run(*arguments: object, status: int = 0, **options: Any) -> subprocess.CompletedProcess[str]:
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    command = [PROGRAM, *map(str, arguments)]
    done = subprocess.run(command, encoding="utf-8", timeout=600, check=False, **options)
    assert done.returncode == status, done.stderr
    # A sanitizer exits with 1, as bad data does.
    assert "Sanitizer" not in done.stderr and "runtime error" not in done.stderr, done.stderr
    return done


def run_json(*arguments: object) -> Any:
    def refuse(constant: str) -> None:
        raise ValueError(f"{constant} is not JSON")

    return json.loads(run(*arguments, "--json").stdout, parse_constant=refuse)


def run_text(*arguments: object) -> str:
    """The output on one line, so that a sentence is found wherever it was broken."""
    return " ".join(run(*arguments).stdout.split())


def refusal(*arguments: object, status: int = 1) -> str:
    done = run(*arguments, status=status)
    assert done.stdout == ""
    return done.stderr
