"""Writes seeded tables with about as many columns as rows.  Usage: square_tables.py FOLDER

Ten columns carry a signal whose standard deviation is 1.5.
"""

import sys
from pathlib import Path

import numpy as np

TABLES = [
    ("rmse", 1_800, 1_700),
    ("deviance", 1_800, 1_700),
    ("rmse", 1_500, 2_500),
    ("deviance", 1_500, 2_500),
    ("rmse", 3_000, 3_000),
]


def write_table(path: Path, loss: str, rows: int, cols: int) -> None:
    random = np.random.default_rng(1)
    x = random.standard_normal((rows, cols))
    eta = 1.5 * x[:, :10].sum(axis=1) / np.sqrt(10)
    y = eta + random.standard_normal(rows) if loss == "rmse" else random.logistic(size=rows) < eta
    header = ",".join(["y", *(f"x{j}" for j in range(cols))])
    np.savetxt(path, np.column_stack([y, x]), "%.5g", ",", header=header, comments="")


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    for loss, rows, cols in TABLES:
        path = folder / f"seeded_{rows}x{cols}_{loss}.csv"
        if not path.exists():
            write_table(path, loss, rows, cols)
