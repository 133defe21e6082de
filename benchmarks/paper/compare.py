#!/usr/bin/env python3
"""Runs `equilasso evaluate` on the paper's data sets, and prints its figures beside the paper's.

The folder holds them as NAME.csv, with the outcome in a column named y. The result is Markdown.
"""

import argparse
import json
import statistics
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple


class Row(NamedTuple):
    """A row of the paper's Table 2."""

    signatures: int
    performance: float
    cov: float | None
    size: float


# Pantazis, Lagani, Charonyktakis and Tsamardinos, arXiv:1710.04995. Each list is splits 1 and 2.
PAPER = {
    "arcene": {
        "lasso": [Row(81, 0.8524, 0.0099, 56.5), Row(27, 0.8011, 0.0128, 29.1)],
        "ses": [Row(100, 0.7394, 0.0373, 5), Row(100, 0.7498, 0.0088, 27)],
    },
    "parkinson": {
        "lasso": [Row(2, 0.9327, 0.0124, 12.5), Row(1, 0.9018, None, 8)],
        "ses": [Row(2, 0.9077, 0.0026, 1), Row(2, 0.857, 0.0014, 2)],
    },
    "prostate": {
        "lasso": [Row(6, 0.9282, 0.0213, 22.7), Row(1, 0.9215, None, 7)],
        "ses": [Row(3, 0.9677, 0.0276, 3), Row(7, 0.9268, 0.0226, 2)],
    },
    "secom": {
        "lasso": [Row(80, 0.6934, 0.0124, 45.3), Row(38, 0.6914, 0.0126, 124.7)],
        "ses": [Row(100, 0.6071, 0.0151, 15), Row(100, 0.5741, 0.0146, 12)],
    },
    "vv_nki70": {
        "lasso": [Row(2, 0.6794, 0.0255, 11), Row(3, 0.6792, 0.0421, 5.3)],
        "ses": [Row(4, 0.6518, 0.0309, 4), Row(2, 0.6619, 0.0017, 5)],
    },
    "mp": {
        "lasso": [Row(75, 0.5435, 0.0017, 106.8), Row(70, 0.5469, 0.0033, 53.7)],
        "ses": [Row(24, 0.4763, 0.0034, 17), Row(3, 0.5117, 0.0011, 21)],
    },
}
METHODS = {"lasso": "Lasso", "ses": "SES"}

Results = dict[str, list[Any]]  # the program's JSON for each data set and seed


def evaluate(program: Path, data: Path, seed: int) -> Any:
    command = [str(program.resolve()), "evaluate", str(data), "--target", "y", "--json"]
    command += ["--timings", "--seed", str(seed)]
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(f"{data}: {done.stderr.strip()}")
    return json.loads(done.stdout)


def rows_of(runs: Iterable[Any], method: str) -> list[Row]:
    return [
        Row(s["signature_count"], s["mean_performance"], s["performance_cov"], s["mean_size"])
        for run in runs
        for s in run["splits"]
        if s["method"] == method
    ]


def listed(values: Iterable[float | None], style: str) -> str:
    return "; ".join("-" if value is None else format(value, style) for value in values)


def median_of(values: Iterable[float | None], style: str) -> str:
    known = [value for value in values if value is not None]
    return format(statistics.median(known), style) if known else "-"


def print_table(title: str, header: list[str], rows: Iterable[list[str]]) -> None:
    print(f"## {title}\n")
    for cells in [header, ["---"] * len(header), *rows]:
        print(f"| {' | '.join(cells)} |")
    print()


def print_first_seed(results: Results) -> None:
    rows = []
    for name, runs in results.items():
        for method, label in METHODS.items():
            cells = [name, label]
            for field, style in enumerate([",", ".3f", ".4f", ".1f"]):
                for source in (rows_of(runs[:1], method), PAPER[name][method]):
                    cells.append(listed((row[field] for row in source), style))
            rows.append(cells)
    columns = ["Signatures", "paper", "Performance", "paper", "CoV", "paper", "Size", "paper"]
    print_table("Seed 1: splits 1 and 2", ["Data", "Method", *columns], rows)


def print_all_seeds(results: Results) -> None:
    rows = []
    for name, runs in results.items():
        for method, label in METHODS.items():
            ours = rows_of(runs, method)
            scores = [row.performance for row in ours]
            rows.append(
                [
                    name,
                    label,
                    f"{statistics.mean(scores):.3f} ({min(scores):.3f} to {max(scores):.3f})",
                    f"{statistics.mean(row.performance for row in PAPER[name][method]):.3f}",
                    median_of((row.cov for row in ours), ".4f"),
                    median_of((row.signatures for row in ours), ",.0f"),
                    median_of((row.size for row in ours), ".1f"),
                ]
            )
    columns = ["Mean performance (range)", "paper", "Median CoV", "Median count", "Median size"]
    print_table("All seeds", ["Data", "Method", *columns], rows)
    for method, label in METHODS.items():
        here = (row.cov for runs in results.values() for row in rows_of(runs, method))
        paper = (row.cov for name in results for row in PAPER[name][method])
        print(f"{label}: median CoV {median_of(here, '.4f')}, paper {median_of(paper, '.4f')}")
    print()


def print_jaccard(results: Results) -> None:
    rows = []
    for name, runs in results.items():
        cells = [name]
        for method in METHODS:
            splits = (s for run in runs for s in run["splits"] if s["method"] == method)
            groups = [group for split in splits for group in split["by_size"]]
            cells.append(median_of((group["jaccard"] for group in groups), ".2f"))
        rows.append(cells)
    print_table("Median Jaccard index within a size", ["Data", *METHODS.values()], rows)


def print_replacements(results: Results) -> None:
    rows = []
    for name, runs in results.items():
        cells = [name]
        features = [f for run in runs for split in run["replacements"] for f in split["features"]]
        for verdict in (True, False):
            prices = [f["test_price"] for f in features if f["replaceable"] == verdict]
            within = sum(price <= runs[0]["tolerance"] for price in prices)
            cells += [f"{within:,} of {len(prices):,}", median_of(prices, "+.2%")]
        rows.append(cells)
    columns = ["Replaceable: within tolerance", "Median price", "Irreplaceable: within tolerance"]
    print_table("Replacements on the other half", ["Data", *columns, "Median price"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="the equilasso program")
    parser.add_argument("folder", type=Path, help="holds any of " + ", ".join(PAPER))
    parser.add_argument("--seeds", type=int, default=5, help="run seeds 1 to this")
    arguments = parser.parse_args()
    files = [path for name in PAPER if (path := arguments.folder / f"{name}.csv").exists()]
    if not files:
        parser.error(f"{arguments.folder} holds none of the data sets as NAME.csv")
    if arguments.seeds < 1:
        parser.error("--seeds must be at least 1")

    seeds = range(1, arguments.seeds + 1)
    results = {path.stem: [evaluate(arguments.program, path, s) for s in seeds] for path in files}
    print_first_seed(results)
    print_all_seeds(results)
    print_jaccard(results)
    print_replacements(results)
    slowest = [max(sum(run["seconds"].values()) for run in runs) for runs in results.values()]
    print_table("Seconds for the slowest seed", list(results), [[f"{s:.1f}" for s in slowest]])


if __name__ == "__main__":
    main()
