#!/usr/bin/env python3
"""Runs the paper's tuned pipeline on its data sets, and prints the figures beside the paper's.

The folder holds them as NAME.csv, with the outcome in a column named y. The result is Markdown.
"""

import argparse
import statistics
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from paper import (
    METHODS,
    PAPER,
    Row,
    data_files,
    listed,
    median_of,
    print_beside_paper,
    print_table,
)

from equilasso import (
    EquivalentLasso,
    EquivalentLogisticLasso,
    SesClassifier,
    SesRegressor,
    TunedPipeline,
    evaluate_halves,
)
from equilasso.tuning import paper_grid

# The learners are slow on many rows, so these sets get only every so many of the 61 lambdas.
LAMBDA_STEPS = {"mp": 2}

Results = dict[tuple[str, str], list[Any]]  # both splits, for each data set and method


def run(name: str, table: Any, method: str, folds: int, seed: int) -> list[Any]:
    X, y = table.drop(columns="y"), table["y"]
    if method == "lasso":
        kind = EquivalentLogisticLasso if y.nunique() == 2 else EquivalentLasso
        selector = kind(gaps="fill", signals=False, replacements=False, certify_by_bound=False)
        alphas = paper_grid(selector, len(y) // 2)["alpha"]
        grid = {"alpha": alphas[:: LAMBDA_STEPS.get(name, 1)]}
    else:
        selector = (SesClassifier if y.nunique() == 2 else SesRegressor)(gaps="fill")
        grid = None
    pipeline = TunedPipeline(selector, grid=grid, cv=folds, random_state=seed, n_jobs=-1)
    return list(evaluate_halves(pipeline, X, y, random_state=seed))


def row_of(split: Any) -> Row:
    scores = split.performances
    cov = float(scores.std(ddof=1) / abs(scores.mean())) if len(scores) > 1 else None
    size = np.mean([len(signature.features) for signature in split.pipeline.signatures_])
    return Row(split.pipeline.selector_.signatures_.size, float(scores.mean()), cov, float(size))


def print_estimates(results: Results) -> None:
    rows = []
    errors: dict[str, list[float]] = {"cross-validated": [], "corrected": []}
    for (name, method), splits in results.items():
        plain = [split.pipeline.best_.score for split in splits]
        corrected = [split.pipeline.corrected_score_.corrected for split in splits]
        held_out = [float(split.performances.mean()) for split in splits]
        errors["cross-validated"] += list(np.subtract(plain, held_out))
        errors["corrected"] += list(np.subtract(corrected, held_out))
        winners = "; ".join(split.pipeline.best_.learner.split(",")[0] for split in splits)
        figures = [listed(scores, ".3f") for scores in (plain, corrected, held_out)]
        rows.append([name, METHODS[method], winners, *figures])
    header = ["Data", "Method", "Learner", "Cross-validated", "Corrected", "Other half"]
    print_table("The winner's score", header, rows)
    for kind, values in errors.items():
        print(f"The {kind} score less that on the other half: mean {statistics.mean(values):+.3f}")
    for method, label in METHODS.items():
        covs = (row_of(s).cov for (_, m), splits in results.items() if m == method for s in splits)
        print(f"{label}: median CoV {median_of(covs, '.4f')}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=data_files, help="holds any of " + ", ".join(PAPER))
    parser.add_argument("--folds", type=int, default=5)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    files: list[Path] = arguments.folder

    results: Results = {}
    start = time.perf_counter()
    for path in files:
        table = pd.read_csv(path)
        for method in METHODS:
            splits = run(path.stem, table, method, arguments.folds, arguments.seed)
            results[path.stem, method] = splits
            print(f"{time.perf_counter() - start:6.0f} s: {path.stem}, {method}", file=sys.stderr)
    ours = {key: [row_of(split) for split in splits] for key, splits in results.items()}
    print_beside_paper(f"Seed {arguments.seed}: splits 1 and 2", ours)
    print_estimates(results)


if __name__ == "__main__":
    main()
