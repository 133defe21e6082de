"""The benchmark's problems, and the raw files through which every solver reads them."""

import functools
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import scipy.sparse
from numpy.typing import NDArray

Array = NDArray[np.float64]


@dataclass
class Problem:
    loss: str  # rmse, deviance, poisson or cox
    x: Any  # a column-major array, or a CSC matrix
    y: Array
    event: Array | None = None
    offset: Array | None = None

    @property
    def is_sparse(self) -> bool:
        return bool(scipy.sparse.issparse(self.x))

    def moments(self) -> tuple[Array, Array]:
        """Column means, and standard deviations with divisor n."""
        if not self.is_sparse:
            return self.x.mean(axis=0), self.x.std(axis=0)
        means = np.asarray(self.x.mean(axis=0)).ravel()
        return means, np.sqrt(np.asarray(self.x.power(2).mean(axis=0)).ravel() - means**2)

    def save(self, folder: Path) -> None:
        """A line with the loss and the shape, and a file of raw numbers for each array."""
        folder.mkdir(parents=True, exist_ok=True)
        for stale in folder.iterdir():
            stale.unlink()
        (folder / "shape").write_text(f"{self.loss} {self.x.shape[0]} {self.x.shape[1]}\n")
        arrays = {"y": self.y, "event": self.event, "offset": self.offset}
        if self.is_sparse:
            arrays |= {"x": self.x.data, "rows": self.x.indices, "starts": self.x.indptr}
        else:
            arrays["x"] = self.x.ravel(order="F")
        for name, values in arrays.items():
            if values is not None:
                values.tofile(folder / name)


def read_csv(path: Path) -> Problem:
    """The outcome comes first. Gaps get the column's mean, and constant columns are dropped."""
    table = pd.read_csv(path, dtype=float)
    y = table.pop(table.columns[0]).to_numpy(copy=True)
    loss, event, offset = "rmse", None, None
    if path.stem.endswith("_surv"):
        loss, event = "cox", table.pop("event").to_numpy(copy=True)
    elif path.stem.endswith("_count"):
        loss = "poisson"
        offset = table.pop("offset").to_numpy(copy=True) if "offset" in table else None
    elif len(np.unique(y)) == 2:
        loss, y = "deviance", (y == y.max()).astype(float)
    x = table.to_numpy(copy=True)
    x = x[:, np.nanmax(x, axis=0) > np.nanmin(x, axis=0)]
    x = np.where(np.isnan(x), np.nanmean(x, axis=0), x)
    return Problem(loss, np.asfortranarray(x), y, event, offset)


DENSITIES = {"thin": 0.03, "thick": 0.3}
LOSSES = ("rmse", "deviance", "poisson", "cox")


def seeded_features(kind: str, rows: int, cols: int, random: np.random.Generator) -> Any:
    if kind == "sparse":
        entries = cols * min(20, rows // 200)
        places = random.integers((rows, cols), size=(entries, 2), dtype=np.int32).T
        x = scipy.sparse.csc_matrix((1 + random.random(entries), tuple(places)), (rows, cols))
        return x[:, np.diff(x.indptr) > 0]
    x = random.standard_normal((cols, rows)).T
    if kind in DENSITIES:
        x = scipy.sparse.csc_matrix(np.where(random.random(x.shape) < DENSITIES[kind], 2 + x, 0))
        return x[:, np.diff(x.indptr) > 0]
    if kind == "chain":  # neighbours at 0.95
        for j in range(1, cols):
            x[:, j] = 0.95 * x[:, j - 1] + np.sqrt(1 - 0.95**2) * x[:, j]
    if kind == "correlated":
        x += 2 * random.standard_normal((rows, 1))  # every pair at 0.8
    return x


def seeded_problem(loss: str, kind: str, rows: int, cols: int) -> Problem:
    """Twenty columns carry a signal whose standard deviation is 1.5."""
    random = np.random.default_rng(1)
    x = seeded_features(kind, rows, cols, random)
    truth = np.zeros(x.shape[1])
    truth[random.choice(len(truth), 20, replace=False)] = np.resize([1, -1], 20) / np.arange(2, 22)
    eta = x @ truth
    eta = np.clip(1.5 * (eta - eta.mean()) / eta.std(), -5, 5)
    if loss == "rmse":
        return Problem(loss, x, eta + random.standard_normal(rows))
    if loss == "deviance":
        return Problem(loss, x, (random.logistic(size=rows) < eta).astype(float))
    if loss == "poisson":
        return Problem(loss, x, random.poisson(np.exp(0.5 + eta / 2)).astype(float))
    times = random.exponential(np.exp(-eta))
    return Problem(loss, x, times, (random.random(rows) < 0.7).astype(float))


LARGE_PROBLEMS = {
    "wide": ("rmse", 1_000, 100_000),
    "square": ("deviance", 5_000, 5_000),
    "sparse": ("rmse", 100_000, 1_000_000),  # with 20 million entries
}


def large_problem(kind: str, shrink: int) -> Problem:
    loss, rows, cols = LARGE_PROBLEMS[kind]
    return seeded_problem(loss, kind, rows // shrink, cols // shrink)


SEEDED_SHAPES = {
    "tall": (10_000, 200),
    "tall_800": (4_000, 800),
    "tall_120": (40_000, 120),
    "square": (1_800, 1_700),
    "wide": (200, 20_000),
    "correlated": (500, 2_000),
    "sparse": (2_000, 20_000),
}


def catalogue(folders: list[Path]) -> dict[str, Callable[[], Problem]]:
    """Every problem by name. Each is read or made only when it is called."""
    makers: dict[str, Callable[[], Problem]] = {}
    for folder in folders:
        for path in sorted(folder.glob("*.csv")):
            makers[path.stem] = functools.partial(read_csv, path)
    for loss in LOSSES:
        for kind, shape in SEEDED_SHAPES.items():
            makers[f"{kind}_{loss}"] = functools.partial(seeded_problem, loss, kind, *shape)
    return makers


def sweep() -> dict[str, Callable[[], Problem]]:
    """A grid of shapes, correlations, densities and losses, to show where the lead collapses."""
    shapes = [(300, 60), (300, 300), (300, 3_000), (800, 800), (3_000, 300)]
    return {
        f"{kind}_{rows}x{cols}_{loss}": functools.partial(seeded_problem, loss, kind, rows, cols)
        for rows, cols in shapes
        for kind in ("independent", "chain", *DENSITIES)
        for loss in LOSSES
    }
