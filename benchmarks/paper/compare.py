#!/usr/bin/env python3
"""Runs `equilasso evaluate` on the paper's data sets, and prints its figures beside the paper's.

The folder holds them as NAME.csv, with the outcome in a column named y. Every split's figures are
written to a CSV file, from which tables.py prints the same Markdown again.
"""

import argparse
import json
import random
import statistics
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas as pd
from learners import score_learners
from paper import PAPER, data_files
from tables import DEFAULTS, RESULTS, print_tables

# One change at a time, on the same halves, to tell apart the causes of a gap. The largest lambda
# of each set selects a handful of features, and the others about as many as the paper has.
VARIANTS = {
    "arcene": [
        "--choose-by loss",
        "--lambda 0.15",
        "--lambda 0.05",
        "--lambda 0.02",
        "--no-standardize",
    ],
    "secom": ["--choose-by loss", "--lambda 0.025", "--lambda 0.01", "--tolerance 0.003"],
}

Record = dict[str, Any]  # some columns of a row of the CSV file


def evaluate(program: Path, data: Path, options: str, seed: int) -> Any:
    command = [str(program.resolve()), "evaluate", str(data), "--target", "y", "--json"]
    command += ["--threads", "1", "--seed", str(seed)]
    if options != DEFAULTS:
        command += ["--no-ses", "--no-replacements", *options.split()]
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(f"{data}, {options}, seed {seed}: {done.stderr.strip()}")
    return json.loads(done.stdout)


def signature_figures(split: Any) -> Record:
    jaccards = [group["jaccard"] for group in split["by_size"] if group["jaccard"] is not None]
    return {
        "split": split["split"],
        "method": split["method"],
        "lambda": split.get("lambda"),
        "stop": split.get("stop"),
        "signatures": split["signature_count"],
        "size": split["mean_size"],
        "performance": split["mean_performance"],
        "cov": split["performance_cov"],
        "jaccard": statistics.median(jaccards) if jaccards else None,
    }


def replacement_figures(run: Any, split: Any) -> Record:
    """The features with each verdict, and those of them within the tolerance on the test half."""
    replacements = run["replacements"][split["split"] - 1]
    record = {}
    for verdict in ("replaceable", "irreplaceable"):
        record[verdict] = replacements[verdict]["count"]
        record[f"{verdict}_within"] = replacements[verdict]["within_tolerance"]
    return record


def learner_figures(run: Any, split: Any, table: Any) -> Record:
    """The scores of one signature, drawn at random, under each learner."""
    signature = random.Random(run["seed"]).choice(split["signatures"])
    lines = run["training_lines"][split["split"] - 1]
    training = table.index.isin([line - 2 for line in lines])  # line 1 is the header
    record = {"ridge": signature["performance"]}
    if not signature["features"]:
        return record | dict.fromkeys(("svm", "forest"), signature["performance"])
    return record | score_learners(table[signature["features"]], table["y"], training)


def measure(program: Path, data: Path, seeds: range) -> Iterator[Record]:
    table = pd.read_csv(data, skip_blank_lines=False)
    for options in [DEFAULTS, *VARIANTS.get(data.stem, [])]:
        print(f"{data.stem}, {options}", file=sys.stderr)
        for seed in seeds:
            run = evaluate(program, data, options, seed)
            for split in run["splits"]:
                record = {"data": data.stem, "options": options, "seed": seed}
                record |= signature_figures(split) | {"converged": run["converged"]}
                if split["method"] == "lasso" and options == DEFAULTS:
                    record |= replacement_figures(run, split)
                # Only on arcene are the learners quick enough to try on every variant.
                if split["method"] == "lasso" and (options == DEFAULTS or data.stem == "arcene"):
                    record |= learner_figures(run, split, table)
                yield record


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="the equilasso program")
    parser.add_argument("folder", type=data_files, help="holds any of " + ", ".join(PAPER))
    parser.add_argument("--seeds", type=int, default=20, help="run seeds 1 to this")
    parser.add_argument("--output", type=Path, default=RESULTS, help="the CSV file to write")
    arguments = parser.parse_args()
    if not arguments.program.is_file():
        parser.error(f"there is no program at {arguments.program}")
    if arguments.seeds < 2:
        parser.error("--seeds must be at least 2, to give an interval")
    if not arguments.output.parent.is_dir():
        parser.error(f"there is no folder {arguments.output.parent} for --output")

    seeds = range(1, arguments.seeds + 1)
    records = [row for data in arguments.folder for row in measure(arguments.program, data, seeds)]
    pd.DataFrame(records).to_csv(arguments.output, index=False, float_format="%.6g")
    print_tables(arguments.output)


if __name__ == "__main__":
    main()
