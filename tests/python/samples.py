"""Seeded data, and the program for comparison."""

import json
import os
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd

from equilasso import (
    EquivalentCoxLasso,
    EquivalentLasso,
    EquivalentLogisticLasso,
    EquivalentPoissonLasso,
)

ROOT = Path(__file__).parents[2]
ESTIMATORS = {
    "rmse": EquivalentLasso,
    "deviance": EquivalentLogisticLasso,
    "poisson": EquivalentPoissonLasso,
    "cox": EquivalentCoxLasso,
}


def sample(loss="rmse", rows=120, cols=16, seed=1):
    """Correlated features, of which g1 is a near copy of g0 and the last an exact one of g2."""
    generator = np.random.default_rng(seed)
    x = generator.normal(size=(rows, cols)) + generator.normal(size=(rows, 1))
    x[:, 1] = x[:, 0] + 0.2 * x[:, 1]
    x[:, -1] = 3 - 2 * x[:, 2]
    signal = (x[:, 0] + x[:, 1] - 1.5 * x[:, 2] + x[:, 3] - x[:, 4]) / 2
    X = pd.DataFrame(x, columns=[f"g{j}" for j in range(cols)])
    if loss == "cox":
        time = generator.exponential(np.exp(-signal))
        return X, pd.DataFrame({"time": time, "event": generator.integers(4, size=rows) > 0})
    if loss == "poisson":
        return X, generator.poisson(np.exp(signal))
    y = signal + generator.normal(size=rows) / 2
    return X, np.where(y > 0, "sick", "healthy") if loss == "deviance" else y


def program(command, folder, X, y, *flags):
    """The JSON that the equilasso program gives for these data."""
    if isinstance(y, pd.DataFrame):
        table, flags = X.assign(y=y["time"], e=y["event"].astype(int)), (*flags, "--event", "e")
    else:
        table = X.assign(y=y == "sick" if y.dtype.kind == "U" else y)
    table.to_csv(folder / "data.csv", index=False, na_rep="NA")
    words = [os.environ["EQUILASSO"], command, "data.csv", "--target", "y", "--json", *flags]
    done = subprocess.run(list(map(str, words)), cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)
