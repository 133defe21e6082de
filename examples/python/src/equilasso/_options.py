"""scikit-learn's conventions for seeds, jobs and folds, as the library's options."""

from numbers import Integral
from typing import Any

import joblib
import numpy as np
from sklearn.model_selection import GroupKFold, StratifiedGroupKFold, check_cv
from sklearn.utils import check_random_state

from ._arrays import Fields, Floats, Integers, Table


def plain(parameters: Fields) -> Fields:
    """NumPy's scalars, as grids hold them, become Python's."""
    return {k: v.item() if isinstance(v, np.generic) else v for k, v in parameters.items()}


def seed_of(random_state: Any) -> int:
    """A whole number is the seed itself, so that it gives what the program's --seed does."""
    if isinstance(random_state, Integral):
        return int(random_state)
    return int(check_random_state(random_state).randint(2**31 - 1))


def run_options(random_state: Any, n_jobs: Any) -> Fields:
    if n_jobs is not None and (not isinstance(n_jobs, Integral) or n_jobs == 0):
        raise ValueError(f"n_jobs must be None or a whole number other than 0, but is {n_jobs!r}")
    jobs = 1 if n_jobs is None else int(n_jobs)
    threads = jobs if jobs > 0 else max(1, joblib.cpu_count() + 1 + jobs)
    return {"random_state": seed_of(random_state), "threads": threads}


def group_numbers(groups: Any, rows: int) -> Integers | None:
    if groups is None:
        return None
    if np.shape(groups) != (rows,):
        raise ValueError(f"X has {rows} rows, but groups has the shape {np.shape(groups)}")
    return np.asarray(np.unique(np.asarray(groups), return_inverse=True)[1], np.intp)


def fold_labels(cv: Any, x: Table, strata: Floats | None, y: Floats, groups: Any) -> Integers:
    """Each row's fold, by a splitter or a list of splits. A count of folds keeps groups whole."""
    rows = x.shape[0]
    if len(y) != rows:
        raise ValueError(f"the features have {rows} rows, but the outcome has {len(y)}")
    numbers = group_numbers(groups, rows)
    if isinstance(cv, Integral) and numbers is not None:
        count = min(int(cv), int(numbers.max()) + 1)
        cv = GroupKFold(count) if strata is None else StratifiedGroupKFold(count)
    splits = check_cv(cv).split(x, y if strata is None else strata, numbers)

    labels = np.full(rows, -1, dtype=np.intp)
    rule = "cv must hold out each row exactly once, and train on all the others"
    for fold, (training, test) in enumerate(splits):
        if np.any(labels[test] >= 0):
            raise ValueError(f"{rule}, but split {fold} holds out a row again")
        labels[test] = fold
        if not np.array_equal(np.sort(np.arange(rows)[training]), np.flatnonzero(labels != fold)):
            raise ValueError(f"{rule}, but split {fold} trains on other rows")
    if np.any(labels < 0):
        raise ValueError(f"{rule}, but row {labels.argmin()} is never held out")
    return labels


def fold_options(cv: Any, x: Table, data: Fields, groups: Any) -> Fields:
    """A plain count leaves the folds to the library."""
    cv = 10 if cv is None else cv
    if isinstance(cv, Integral) and groups is None:
        return {"cv": int(cv)}
    strata = data["y"] if data["loss"] == "deviance" else data.get("event")
    return {"cv": None, "fold_labels": fold_labels(cv, x, strata, data["y"], groups)}
