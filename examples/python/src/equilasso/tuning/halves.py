"""The paper's hold-out protocol."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from sklearn.base import clone

from .. import _engine
from .._arrays import Floats, Integers, Table
from .._folds import group_numbers
from .._frames import take_rows, with_labels
from .._options import seed_of
from .pipeline import TunedPipeline


@dataclass(frozen=True, eq=False)
class Split:
    training_rows: Integers
    test_rows: Integers
    pipeline: TunedPipeline  #: Fitted on the training rows.
    performances: Floats  #: Of each of its signatures_ on the test rows: AUC or R².


def evaluate_halves(
    pipeline: TunedPipeline, X: Table, y: Any, *, groups: Any = None, random_state: Any = 1
) -> list[Split]:
    """Tunes on each of two stratified halves in turn, and scores each signature on the other.

    The halves are those of `equilasso evaluate` at the same seed. A group stays in one half.
    """
    reader = clone(pipeline.selector)
    x, data = reader._read(X, y)
    numbers = group_numbers(groups, x.shape[0])
    with reader._labels.explaining_errors():
        halves = _engine.halves(data, {"groups": numbers, "random_state": seed_of(random_state)})
    first, second = (np.array(half, np.intp) for half in halves)

    table, outcome = with_labels(X, x), np.ravel(y)
    splits = []
    for training, test in ((first, second), (second, first)):
        fitted = clone(pipeline).fit(
            take_rows(table, training),
            outcome[training],
            groups=None if numbers is None else numbers[training],
        )
        performances = fitted.score_signatures(take_rows(table, test), outcome[test])
        splits.append(Split(training, test, fitted, performances))
    return splits
