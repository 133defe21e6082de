"""The paper's figures, and Markdown tables that put ours beside them."""

import argparse
import statistics
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple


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
    "ovarian": {
        "lasso": [Row(17, 0.9803, 0.0021, 35.7), Row(3, 0.9654, 0.0047, 19.7)],
        "ses": [Row(6, 0.9555, 0.0065, 6), Row(2, 0.9647, 0.0008, 7)],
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
LARGEST_COV = 0.0421  # in the whole of its Table 2


def data_files(folder: str) -> list[Path]:
    """An argparse type: the paper's sets in a folder."""
    files = [path for name in PAPER if (path := Path(folder) / f"{name}.csv").exists()]
    if not files:
        raise argparse.ArgumentTypeError(f"{folder} holds none of the data sets as NAME.csv")
    return files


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


def print_beside_paper(title: str, ours: dict[tuple[str, str], list[Row]]) -> None:
    """`ours` has both splits for each data set and method."""
    rows = []
    for (name, method), splits in ours.items():
        cells = [name, METHODS[method]]
        for field, style in enumerate([",", ".3f", ".4f", ".1f"]):
            for source in (splits, PAPER[name][method]):
                cells.append(listed((row[field] for row in source), style))
        rows.append(cells)
    columns = ["Signatures", "paper", "Performance", "paper", "CoV", "paper", "Size", "paper"]
    print_table(title, ["Data", "Method", *columns], rows)
