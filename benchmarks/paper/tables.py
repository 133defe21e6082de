#!/usr/bin/env python3
"""Prints the figures that compare.py wrote, beside the paper's, as Markdown.

The file has a row for each data set, choice of options, seed, split and method:
  lambda, stop        the Lasso's penalty, and why its search ended
  signatures          how many were found; the next four are of at most 100 of them
  size, performance   their mean number of features, and mean AUC or R² on the test half
  cov, jaccard        the CoV of that performance; the median over sizes of the mean Jaccard index
  converged           whether every fit of the run did
  (ir)replaceable     the features with that verdict on the training half
  ..._within          those of them whose price on the test half is within the tolerance
  ridge, svm, forest  the performance of one random signature under each learner
"""

import argparse
import statistics
from pathlib import Path
from typing import Any

import pandas as pd
from paper import LARGEST_COV, METHODS, PAPER, listed, median_of, print_table
from scipy import stats

RESULTS = Path(__file__).with_name("results.csv")
DEFAULTS = "defaults"
LEARNERS = ["svm", "forest"]


def by_seed(rows: Any, column: str) -> Any:
    """A seed's two splits share their rows, so their mean is one observation."""
    return rows.groupby("seed")[column].mean()


def interval(values: Any, style: str = "+.3f") -> str:
    """The mean, and half the width of its 95% t interval."""
    half_width = stats.t.ppf(0.975, len(values) - 1) * values.sem()
    return f"{values.mean():{style}} ± {half_width:.3f}"


def paper_performance(name: str, method: str) -> float:
    return statistics.mean(row.performance for row in PAPER[name][method])


def print_signatures(defaults: Any) -> None:
    table = []
    for (name, method), rows in defaults.groupby(["data", "method"], sort=False):
        paper = PAPER[name][method]
        cells = [name, METHODS[method], interval(by_seed(rows, "performance"), ".3f")]
        cells += [f"{paper_performance(name, method):.3f}"]
        for column, style in {"signatures": ",.0f", "size": ".1f", "cov": ".3f"}.items():
            cells += [median_of(rows[column].dropna(), style)]
            cells += [listed((getattr(row, column) for row in paper), style)]
        table.append([*cells, median_of(rows["jaccard"].dropna(), ".2f")])
    header = ["Performance", "paper", "Count", "paper", "Size", "paper", "CoV", "paper", "Jaccard"]
    print_table("Mean performance; the rest are medians", ["Data", "Method", *header], table)


def print_variants(lasso: Any) -> None:
    table = []
    for (name, options), rows in lasso.groupby(["data", "options"], sort=False):
        base = lasso[(lasso["data"] == name) & (lasso["options"] == DEFAULTS)]
        change = by_seed(rows, "performance") - by_seed(base, "performance")
        low, median, high = rows["size"].quantile([0.1, 0.5, 0.9])
        cells = [name, options, f"{median:.0f} ({low:.0f} to {high:.0f})"]
        cells += [f"{(rows['size'] == 0).sum()}", f"{rows['performance'].mean():.3f}"]
        cells += ["-" if options == DEFAULTS else interval(change)]
        cells += [f"{(rows['cov'] > LARGEST_COV).sum()} of {rows['cov'].count()}"]
        table.append([*cells, f"{rows['cov'].max():.3f}"])
    header = ["Data", "Options", "Size (10% to 90%)", "Empty", "Performance", "Change"]
    print_table("The Lasso's options", [*header, f"CoV over {LARGEST_COV}", "Largest"], table)


def print_learners(lasso: Any) -> None:
    table = []
    for (name, options), rows in lasso.dropna(subset="ridge").groupby(["data", "options"]):
        paper = paper_performance(name, "lasso")
        scores = [by_seed(rows, learner) for learner in ["ridge", *LEARNERS]]
        cells = [name, options, f"{paper:.3f}", listed((s.mean() for s in scores), ".3f")]
        cells += [interval(score - scores[0]) for score in scores[1:]]
        cells += [listed((score.std() for score in scores), ".3f")]
        table.append([*cells, listed(((score >= paper).sum() for score in scores), ".0f")])
    header = ["Data", "Options", "paper", "Ridge; SVM; forest", "SVM's gain", "Forest's gain"]
    print_table("Learners", [*header, "SD of a seed", "Seeds that reach the paper"], table)


def print_spread(lasso: Any) -> None:
    rows = lasso[lasso["options"] == DEFAULTS].dropna(subset="cov")
    size = rows["size"].map(lambda size: "under 10" if size < 10 else "10 or more")
    table = [
        [name, label, f"{(covs > LARGEST_COV).sum()} of {len(covs)}", f"{covs.median():.3f}"]
        for (name, label), covs in rows.groupby(["data", size])["cov"]
    ]
    print_table("Spread by size", ["Data", "Size", f"CoV over {LARGEST_COV}", "Median"], table)


def print_replacements(lasso: Any) -> None:
    verdicts = ["replaceable", "irreplaceable"]
    totals = lasso.groupby("data").sum(numeric_only=True)
    table = [
        [name, *(f"{total[f'{v}_within']:,.0f} of {total[v]:,.0f}" for v in verdicts)]
        for name, total in totals.iterrows()
    ]
    print_table("Within the tolerance on the test half", ["Data", *verdicts], table)


def print_tables(file: Path) -> None:
    results = pd.read_csv(file)
    lasso = results[results["method"] == "lasso"]
    print_signatures(results[results["options"] == DEFAULTS])
    print_variants(lasso)
    print_learners(lasso)
    print_spread(lasso)
    print_replacements(lasso)
    print(f"Rows from a run in which some fit did not converge: {(~results['converged']).sum()}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("file", type=Path, nargs="?", default=RESULTS)
    print_tables(parser.parse_args().file)
