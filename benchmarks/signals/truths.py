"""Outcomes with known causes, made from a table of standardised features."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

Array = NDArray[np.floating[Any]]


@dataclass(frozen=True)
class Truth:
    x: Array
    y: Array
    causes: frozenset[int]
    loss: str = "rmse"
    event: Array | None = None


def standardized(x: Array) -> Array:
    spread = x.std(axis=0)
    return np.asarray((x - x.mean(axis=0)) / np.where(spread > 0, spread, 1))


def noiseless(x: Array, rng: Generator, sizes: Array | None = None) -> Truth:
    """A sum of random columns with variance 1: by default 1 to 6, with normal effects."""
    if sizes is None:
        sizes = rng.normal(size=rng.integers(1, 7))
    sizes = sizes[: x.shape[1] // 2]
    causes = rng.choice(np.flatnonzero(x.std(axis=0) > 0), len(sizes), replace=False)
    effects = sizes * rng.choice([-1, 1], len(sizes))
    return Truth(x, standardized(x[:, causes] @ effects), frozenset(causes.tolist()))


def with_noise(truth: Truth, rng: Generator, deviation: float = 1) -> Truth:
    return replace(truth, y=truth.y + deviation * rng.normal(size=len(truth.y)))


def regression(x: Array, rng: Generator) -> Truth:
    return with_noise(noiseless(x, rng), rng)


def heavy_tails(x: Array, rng: Generator) -> Truth:
    truth = noiseless(x, rng)
    return replace(truth, y=truth.y + rng.standard_t(3, len(x)) / np.sqrt(3))


def classes(x: Array, rng: Generator, share: float = 0.5) -> Truth:
    truth = noiseless(x, rng)
    liability = 2 * truth.y + rng.logistic(size=len(x))
    return replace(truth, y=1.0 * (liability > np.quantile(liability, 1 - share)), loss="deviance")


def counts(x: Array, rng: Generator) -> Truth:
    """Negative binomial, of size 3."""
    truth = noiseless(x, rng)
    mean = 5 * np.exp(0.7 * np.minimum(truth.y, 10))
    return replace(truth, y=1.0 * rng.negative_binomial(3, 3 / (3 + mean)), loss="poisson")


def survival(x: Array, rng: Generator) -> Truth:
    """Weibull times, of which the latest 30% are censored."""
    truth = noiseless(x, rng)
    times = np.sqrt(rng.exponential(size=len(x)) / np.exp(truth.y))
    end = np.quantile(times, 0.7)
    return replace(truth, y=np.minimum(times, end), loss="cox", event=1.0 * (times <= end))


def nothing(x: Array, rng: Generator) -> Truth:
    return Truth(x, rng.normal(size=len(x)), frozenset())


def many_weak(x: Array, rng: Generator) -> Truth:
    return with_noise(noiseless(x, rng, np.ones(rng.integers(20, 51))), rng)


def unequal(x: Array, rng: Generator) -> Truth:
    """Five effects, each half of the one before, and little noise."""
    return with_noise(noiseless(x, rng, 0.5 ** np.arange(5)), rng, 0.3)


def opposite_pair(x: Array, rng: Generator) -> Truth:
    """Of 50 random columns, the one that has a partner correlated nearest to 0.9."""
    firsts = rng.choice(x.shape[1], 50)
    correlations = x[:, firsts].T @ x / len(x)
    row, second = np.unravel_index(np.abs(correlations - 0.9).argmin(), correlations.shape)
    first = firsts[row]
    contrast = standardized(x[:, first] - x[:, second])
    return with_noise(Truth(x, contrast, frozenset({int(first), int(second)})), rng)


def unmeasured(x: Array, rng: Generator) -> Truth:
    """One of three causes is blanked out, so a group of its correlates counts as false."""
    truth = with_noise(noiseless(x, rng, np.ones(3)), rng)
    hidden = min(truth.causes)
    return replace(truth, x=x * (np.arange(x.shape[1]) != hidden), causes=truth.causes - {hidden})


def non_linear(x: Array, rng: Generator) -> Truth:
    """A step in one column, and a hinge in another."""
    step, hinge = sorted(noiseless(x, rng, np.ones(2)).causes)
    y = standardized(np.sign(x[:, step]) + 2 * np.maximum(x[:, hinge], 0))
    return with_noise(Truth(x, y, frozenset({step, hinge})), rng)


def thirty_rows(x: Array, rng: Generator) -> Truth:
    few = standardized(x[rng.choice(len(x), 30, replace=False)])
    return with_noise(noiseless(few, rng, np.ones(rng.integers(1, 3))), rng, 0.5)


def wild_row(x: Array, rng: Generator) -> Truth:
    """The row that has the table's most extreme value is off by 20 deviations of the noise."""
    truth = regression(x, rng)
    return replace(truth, y=truth.y + 20 * (np.arange(len(x)) == np.abs(x).max(axis=1).argmax()))


def repeated_subjects(x: Array, rng: Generator) -> Truth:
    """Four rows a subject, which share the features and half of the noise's variance."""
    subjects = standardized(x[rng.choice(len(x), min(len(x), 100), replace=False)])
    truth = with_noise(noiseless(subjects, rng), rng, np.sqrt(0.5))
    rows = np.arange(len(subjects)).repeat(4)
    return with_noise(replace(truth, x=subjects[rows], y=truth.y[rows]), rng, np.sqrt(0.5))


TRUTHS: dict[str, Callable[[Array, Generator], Truth]] = {
    "regression": regression,
    "heavy_tails": heavy_tails,
    "classes": classes,
    "counts": counts,
    "survival": survival,
    "nothing": nothing,
    "many_weak": many_weak,
    "unequal": unequal,
    "opposite_pair": opposite_pair,
    "thirty_rows": thirty_rows,
    "rare_class": lambda x, rng: classes(x, rng, 0.05),
    "wild_row": wild_row,
    "non_linear": non_linear,
    "unmeasured": unmeasured,
    "repeated_subjects": repeated_subjects,
}
