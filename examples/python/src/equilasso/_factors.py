"""Categorical columns as indicators, which the library takes as one feature.

A factor's first indicator takes its place among the columns, and the others follow the last column.
So a feature, which the library names by its first column, keeps its position in X.
"""

from collections.abc import Hashable, Sequence
from typing import Any

import narwhals.stable.v2 as nw
import numpy as np

from . import _engine
from ._arrays import Floats
from ._labels import Factor, as_text
from ._summary import listed


def _holds_levels(column: nw.Series[Any]) -> bool:
    """Text with any number in it is a measurement, and a word there is a mistake."""
    if column.dtype in (nw.Categorical, nw.Enum):
        return True
    if column.dtype not in (nw.String, nw.Object):
        return False
    values = column.drop_nulls().to_list()
    if not values or not all(isinstance(value, str) for value in values):
        return False
    return not any(_number(value) is not None for value in set(values))


def _number(level: str) -> float | None:
    try:
        number = float(level)
    except ValueError:
        return None
    return number if np.isfinite(number) else None


def _level_order(level: str) -> tuple[bool, float, str, str]:
    """The program's: numbers by size, and then words by their lower case."""
    number = _number(level)
    return number is None, number or 0, level.lower(), level


def _texts(column: nw.Series[Any]) -> list[str | None]:
    cells = zip(column.to_list(), column.is_null().to_list(), strict=True)
    return [None if is_null or value != value else as_text(value) for value, is_null in cells]


def find_factors(frame: nw.DataFrame[Any]) -> list[Factor]:
    """The categorical columns, and those of a few different words, with the levels that occur."""
    factors = []
    width = len(frame.columns)
    for position, (label, dtype) in enumerate(frame.schema.items()):
        if dtype.is_numeric() or not _holds_levels(frame[:, position]):
            continue
        texts = [text for text in _texts(frame[:, position]) if text is not None]
        levels = sorted(set(texts), key=_level_order)
        if not levels:
            raise ValueError(f"column {label!r} is categorical, and has no values")
        is_declared = dtype in (nw.Categorical, nw.Enum)
        if not is_declared and not _engine.are_categories(as_text(label), len(levels), len(texts)):
            raise ValueError(
                f"column {label!r} is not numeric, and its {len(levels)} different words look like "
                "names or notes. Drop it, or make it categorical to use it as a factor"
            )
        marked, names = zip(*_engine.indicators(as_text(label), levels), strict=True)
        columns = [position, *range(width, width + len(marked) - 1)]
        width += len(marked) - 1
        factors.append(Factor(label, levels, columns, list(marked), list(names)))
    return factors


def _indicators(column: nw.Series[Any], factor: Factor) -> Floats:
    """NaN in a row whose level is missing."""
    codes: dict[Hashable, float] = {level: code for code, level in enumerate(factor.levels)}
    codes[None] = np.nan
    texts = _texts(column)
    for row, text in enumerate(texts):
        if text not in codes:
            raise ValueError(
                f"column {factor.label!r} has the level {text!r} at row {row}, but fit saw only "
                f"{listed(factor.levels, 12)}"
            )
    found = np.array([codes[text] for text in texts], np.float64)[:, np.newaxis]
    return np.where(np.isnan(found), np.nan, found == factor.marked)


def with_indicators(frame: nw.DataFrame[Any], numbers: Any, factors: Sequence[Factor]) -> Floats:
    """`numbers` are the frame's other columns, if it has any."""
    width = len(frame.columns) + sum(len(factor.columns) - 1 for factor in factors)
    x = np.empty((len(frame), width), order="F")
    if numbers is not None:
        x[:, number_positions(frame, factors)] = numbers
    for factor in factors:
        x[:, factor.columns] = _indicators(frame[:, factor.columns[0]], factor)
    return x


def number_positions(frame: nw.DataFrame[Any], factors: Sequence[Factor]) -> list[int]:
    taken = {factor.columns[0] for factor in factors}
    return [position for position in range(len(frame.columns)) if position not in taken]
