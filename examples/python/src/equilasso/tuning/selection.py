"""What a selector selects at each point of a grid."""

from collections import defaultdict
from typing import Any

import numpy as np
from sklearn.base import clone, is_classifier

from .._arrays import Fields, Floats, Table
from .._search import EquivalentSearch
from ..ses import Ses

Support = tuple[int, ...]


def paper_grid(selector: Any, rows: int) -> dict[str, list[Any]]:
    """The paper's lambdas, from 1000 down to 0.001, or the usual settings of SES.

    The paper's least squares is a sum over the rows where ours is a mean, so it is divided by them.
    """
    if isinstance(selector, Ses):
        return {"alpha": [0.01, 0.05, 0.1], "max_k": [2, 3]}
    return {"alpha": list(np.logspace(3, -3, 61) / (1 if is_classifier(selector) else rows))}


def batches(selector: Any, points: list[Fields]) -> list[list[int]]:
    """The points that one run serves: those of the Lasso that differ in alpha alone."""
    members = defaultdict(list)
    for number, point in enumerate(points):
        on_path = isinstance(selector, EquivalentSearch) and point.get("alpha") is not None
        rest = tuple((key, id(value)) for key, value in point.items() if key != "alpha")
        members[rest if on_path else number].append(number)
    return list(members.values())


def select(
    selector: Any, points: list[Fields], X: Table, y: Floats, fold: int, groups: Any = None
) -> list[Support]:
    """The columns selected at each point of one batch, on the training rows of a fold."""
    try:
        return _select(clone(selector).set_params(**points[0]), points, X, y, groups)
    except ValueError as error:
        raise ValueError(f"without the rows of fold {fold}, {error}") from None


def _select(selector: Any, points: list[Fields], X: Table, y: Floats, groups: Any) -> list[Support]:
    if isinstance(selector, Ses):
        selector._select(selector._read(X, y)[1])
        found = selector.signatures_[:1]
    elif selector.alpha is None or selector.reference is not None or selector.bootstrap_reference:
        # There is no path to such a reference. Nothing after it is needed here.
        selector.set_params(strong=True, max_vertices=1, replacements=False, bootstrap=0)
        selector.set_params(alternatives=0, without=None, costs=None, signals=False)
        found = [
            selector.set_params(**point).fit(X, y, groups=groups).reference_ for point in points
        ]
    else:
        found = selector.path(X, y, [point.get("alpha", selector.alpha) for point in points])
    return [tuple(model.columns.tolist()) for model in found]
