"""The manual's commands run and print what it shows, and it lists every flag and notice."""

import os
import re
import subprocess
from decimal import Decimal
from pathlib import Path

import numpy as np
import pytest
from cases import write_rows
from program import PROGRAM, run

ROOT = Path(__file__).resolve().parents[2]
OPTION_PAGES = ["docs/program.md", "docs/input.md", "docs/models.md"]
COMMAND_PAGES = ["README.md", "docs/tutorial.md", "docs/concepts.md", *OPTION_PAGES]
FLAG = r"(?<![\w-])--[a-z][\w-]*"
# Whole numbers are counts and names, and must be equal.
MEASURED = re.compile(r"(\d+\.\d+|\d+(?=%))")
# Fits stop at a tolerance, so later digits can differ between processors.
STABLE_SHARE = Decimal("1e-4")
# Rounding sends the sampler another way, so there a signal's number and members can differ too.
SIGNAL_NUMBER = re.compile(r"#\d+|no")
SIGNAL_ROW = re.compile(r"^  \d+ +\d+% .*%  (.*)\n", re.MULTILINE)


def text_of(*pages):
    return "\n".join((ROOT / page).read_text(encoding="utf-8") for page in pages)


def make_checkout():
    """What the commands need of a checkout, with the program already built."""
    for folder in ("examples", "tests", "build/program"):
        Path(folder).mkdir(parents=True)
    Path("examples/data").symlink_to(ROOT / "examples/data")
    Path("build/program/equilasso").symlink_to(PROGRAM)
    after_building = text_of("examples/run").splitlines()[-1]
    scripts = {"examples/run": f"root=. build=build/program\n{after_building}", "tests/run": ""}
    for name, body in scripts.items():
        Path(name).write_text(f"#!/bin/sh\n{body}\n")
        Path(name).chmod(0o755)


def write_tables():
    """The files that the pages take as a reader's own."""
    random = np.random.default_rng(1)
    rows = 60
    risk, age, dose, weight = random.normal(size=(4, rows))
    trial = {
        "risk": risk,
        "age": age,
        "dose": dose,
        "weight": weight,
        "site": np.array(["north", "south"])[np.arange(rows) % 2],
        "subtype": np.array(["a", "b", "c"])[np.digitize(risk + age, [-0.5, 0.5])],
        "doses": 10 + np.arange(rows) % 2 * 10,
        "share": random.binomial(10, 1 / (1 + np.exp(-risk))) / 10,
        "log_years": random.uniform(-1, 1, rows),
        "visits": random.poisson(np.exp(1 + risk / 2)),
        "start": random.uniform(0, 1, rows),
        "stop": 1 + random.exponential(np.exp(-risk)),
        "died": random.binomial(1, 0.8, rows),
    }
    write_rows("trial.csv", [trial, *zip(*trial.values(), strict=True)])
    samples = [f"S{row}" for row in range(rows)]
    groups = np.where(risk > 0, "case", "control")
    write_rows("samples.csv", [["sample", "group"], *zip(samples, groups, strict=True)])
    genes = [[f"gene{j}", *random.poisson(20 + 9 * j * (risk > 0))] for j in range(4)]
    lines = ["\t".join(map(str, line)) for line in [["gene", *samples], *genes]]
    Path("counts.tsv").write_text("\n".join(lines) + "\n")


def shell(script):
    environment = {**os.environ, "PATH": f"{Path.cwd()}/build/program:{os.environ['PATH']}"}
    done = subprocess.run(
        ["bash", "-e", "-o", "pipefail", "-c", script],
        env={**environment, "LC_ALL": "C"},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        timeout=600,
        check=False,
    )
    assert done.returncode == 0, done.stdout
    return done.stdout


def same_number(shown, printed):
    last_digit = Decimal(1).scaleb(shown.as_tuple().exponent)
    return abs(shown - printed) <= max(last_digit, STABLE_SHARE * shown)


def same_word(shown, printed):
    if shown.startswith("#") and SIGNAL_NUMBER.fullmatch(shown):
        return bool(SIGNAL_NUMBER.fullmatch(printed))
    shown, printed = MEASURED.split(shown), MEASURED.split(printed)
    numbers = zip(map(Decimal, shown[1::2]), map(Decimal, printed[1::2]), strict=True)
    return shown[::2] == printed[::2] and all(same_number(*pair) for pair in numbers)


def missing_passage(shown, printed):
    """The first passage that is not printed in its turn. A line of "..." parts two passages."""
    rest = printed.split()
    for passage in shown.split("\n...\n"):
        words = passage.split()
        starts = range(len(rest) - len(words) + 1)
        found = (at for at in starts if all(map(same_word, words, rest[at : at + len(words)])))
        start = next(found, None)
        if start is None:
            return passage
        rest = rest[start + len(words) :]
    return None


def missing_signals(shown, printed):
    """Those that share no feature with a printed one."""
    members = set(re.findall(r"\w+", " ".join(SIGNAL_ROW.findall(printed))))
    return [row for row in SIGNAL_ROW.findall(shown) if not members & set(row.split(", "))]


@pytest.mark.parametrize("page", COMMAND_PAGES)
def test_the_commands_print_what_is_shown(page):
    """A block of text is an excerpt from the output of the last block of commands."""
    make_checkout()
    write_tables()
    printed = None
    for language, block in re.findall(r"```(sh|text)\n(.*?)```", text_of(page), re.DOTALL):
        if language == "sh":
            printed = shell(block)
        else:
            assert missing_passage(SIGNAL_ROW.sub("", block), printed) is None, printed
            assert missing_signals(block, printed) == [], printed
    assert printed is not None


def test_only_rounding_spacing_and_sampling_may_differ_from_what_is_shown():
    printed = "Found 6 signals.\n  size  +5.29%  77%\nloss 0.0791135"
    assert missing_passage("6 signals. size +5.30% 78%\n...\nloss 0.0791139", printed) is None
    for wrong in ("Found 7", "+5.31%", "-5.29%", "79%", "0.0791335", "Found size", "0.0791135 in"):
        assert missing_passage(wrong, printed) == wrong
    assert missing_passage("loss\n...\nFound", printed) == "Found"
    signal = "  1  96%  2  0.95  +4.80%  a, b\n"
    assert missing_signals(signal, "  2  95%  2  0.97  +3.10%  c, a\n") == []
    assert missing_signals(signal, "  1  96%  2  0.95  +4.80%  c, d\nand a, b\n") == ["a, b"]


def test_the_manual_has_every_command_and_flag_and_no_others():
    overview = run("--help").stdout
    commands = re.findall(r"^  ([a-z]+)  ", overview, re.MULTILINE)
    assert re.findall(r"^\| `([a-z]+) [A-Z]", text_of("docs/program.md"), re.MULTILINE) == commands
    helps = overview + "".join(run(command, "--help").stdout for command in commands)
    flags = set(re.findall(FLAG, helps))
    assert set(re.findall(FLAG, text_of(*OPTION_PAGES))) == flags
    others = text_of("docs/tutorial.md", "docs/glmnet.md", "docs/notices.md")
    assert set(re.findall(FLAG, others)) - flags == set()


def test_the_manual_has_every_kind_of_notice():
    header = text_of("include/equilasso/core/notice.hpp")
    (body,) = re.findall(r"enum class NoticeKind \{(.*?)\};", header, re.DOTALL)
    kinds = set(re.findall(r"^  (\w+),", body, re.MULTILINE))
    assert "small_gain" in kinds
    assert kinds - set(re.findall(r"`(\w+)`", text_of("docs/notices.md"))) == set()
