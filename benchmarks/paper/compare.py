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
from typing import Any

from paper import (
    METHODS,
    PAPER,
    Row,
    data_files,
    median_of,
    print_beside_paper,
    print_table,
)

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
    parser.add_argument("folder", type=data_files, help="holds any of " + ", ".join(PAPER))
    parser.add_argument("--seeds", type=int, default=5, help="run seeds 1 to this")
    arguments = parser.parse_args()
    files: list[Path] = arguments.folder
    if arguments.seeds < 1:
        parser.error("--seeds must be at least 1")

    seeds = range(1, arguments.seeds + 1)
    results = {path.stem: [evaluate(arguments.program, path, s) for s in seeds] for path in files}
    first = {(name, m): rows_of(runs[:1], m) for name, runs in results.items() for m in METHODS}
    print_beside_paper("Seed 1: splits 1 and 2", first)
    print_all_seeds(results)
    print_jaccard(results)
    print_replacements(results)
    slowest = [max(sum(run["seconds"].values()) for run in runs) for runs in results.values()]
    print_table("Seconds for the slowest seed", list(results), [[f"{s:.1f}" for s in slowest]])


if __name__ == "__main__":
    main()
