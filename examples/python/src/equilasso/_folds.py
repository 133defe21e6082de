"""scikit-learn's cv and groups, as the library's folds."""

from numbers import Integral
from typing import Any, TypeAlias

import numpy as np
from sklearn.model_selection import check_cv

from . import _engine
from ._arrays import Fields, Floats, Integers, Table

# Each pair is the training rows and the held-out ones.
Splits: TypeAlias = list[tuple[Integers, Integers]]


def group_numbers(groups: Any, rows: int) -> Integers | None:
    if groups is None:
        return None
    if np.shape(groups) != (rows,):
        raise ValueError(f"X has {rows} rows, but groups has the shape {np.shape(groups)}")
    return np.asarray(np.unique(np.asarray(groups), return_inverse=True)[1], np.intp)


def _group_folds(count: int, numbers: Integers, strata: Floats | None, seed: int) -> Splits:
    """Deals out whole groups at random, each stratified by the rarest class that it holds."""
    groups = int(numbers.max()) + 1
    if groups < 2:
        raise ValueError("cross-validation needs at least 2 groups, but groups has one value")
    rarity = np.zeros(groups)
    if strata is not None:
        _, classes, sizes = np.unique(strata, return_inverse=True, return_counts=True)
        ranks = np.argsort(np.argsort(-sizes, kind="stable"))
        np.maximum.at(rarity, numbers, ranks[classes])
    if count < 2:
        raise ValueError(f"cv must be at least 2, but is {count}")
    count = min(count, groups)
    folds = np.array(_engine.assign_folds(rarity, count, {"random_state": seed}))[numbers]
    return [(np.flatnonzero(folds != k), np.flatnonzero(folds == k)) for k in range(count)]


def _checked(number: int, split: Any, rows: int) -> tuple[Integers, Integers]:
    """Positions or masks, as positions in order."""
    for side, name in zip(split, ("training", "held-out"), strict=True):
        if len(side) == 0:
            raise ValueError(f"split {number} of cv has no {name} rows")
    try:
        training, test = (np.sort(np.arange(rows)[np.asarray(side)]) for side in split)
    except IndexError as error:
        raise ValueError(f"split {number} of cv does not fit {rows} rows: {error}") from None
    if (shared := np.intersect1d(training, test)).size:
        raise ValueError(f"split {number} of cv both trains on row {shared[0]} and holds it out")
    return training, test


def make_splits(
    cv: Any, x: Table, strata: Floats | None, y: Floats, groups: Any, seed: int
) -> Splits:
    """By a splitter or a list of splits, or by a count of folds that keep groups whole."""
    rows = x.shape[0]
    if len(y) != rows:
        raise ValueError(f"the features have {rows} rows, but the outcome has {len(y)}")
    numbers = group_numbers(groups, rows)
    if isinstance(cv, Integral) and numbers is not None:
        return _group_folds(int(cv), numbers, strata, seed)
    given = check_cv(cv).split(x, y if strata is None else strata, numbers)
    splits = [_checked(number, split, rows) for number, split in enumerate(given)]
    if not splits:
        raise ValueError("cv gives no splits; a generator of them can be used only once")
    return splits


def _as_labels(splits: Splits, rows: int) -> Integers | None:
    """Each row's fold, if the splits hold out each row once and train on all the others."""
    labels = np.full(rows, -1, dtype=np.intp)
    for fold, (_, test) in enumerate(splits):
        labels[test] = fold
    is_partition = labels.min() >= 0 and all(
        np.array_equal(test, np.flatnonzero(labels == fold))
        and np.array_equal(training, np.flatnonzero(labels != fold))
        for fold, (training, test) in enumerate(splits)
    )
    return labels if is_partition else None


def fold_options(cv: Any, x: Table, data: Fields, groups: Any, seed: int) -> Fields:
    """A plain count leaves the folds to the library."""
    cv = 10 if cv is None else cv
    if isinstance(cv, Integral) and groups is None:
        return {"cv": int(cv)}
    strata = data["y"] if data["names"]["classes"] else data.get("event")
    splits = make_splits(cv, x, strata, data["y"], groups, seed)
    labels = _as_labels(splits, x.shape[0])
    return {"cv": None, "fold_labels": labels, "splits": splits if labels is None else None}
