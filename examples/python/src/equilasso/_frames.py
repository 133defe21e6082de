"""Data frames of any library that narwhals knows: pandas, polars, pyarrow and others."""

from collections.abc import Hashable, Sequence
from typing import Any

import narwhals.stable.v2 as nw
import numpy as np
from narwhals.exceptions import DuplicateError
from numpy.typing import NDArray
from sklearn.utils.validation import check_array, validate_data

from ._arrays import Integers, Table, unmasked
from ._factors import find_factors, number_positions, with_indicators
from ._labels import Factor, Labels


def as_frame(table: Table) -> nw.DataFrame[Any] | None:
    """None for anything but a data frame. One that repeats a label is read as a matrix is."""
    try:
        frame = nw.from_native(table, pass_through=True)
    except DuplicateError:
        return None
    if isinstance(frame, nw.LazyFrame):
        return frame.collect()
    return frame if isinstance(frame, nw.DataFrame) else None


def is_categorical(values: Any) -> bool:
    column = nw.from_native(values, series_only=True, pass_through=True)
    return isinstance(column, nw.Series) and column.dtype in (nw.Categorical, nw.Enum)


def named_columns(table: Table) -> list[tuple[Hashable, NDArray[Any]]]:
    """The columns of a frame or a matrix, or the fields of records. A vector has none."""
    if (frame := as_frame(table)) is not None:
        return [(name, frame[:, j].to_numpy()) for j, name in enumerate(frame.columns)]
    if fields := getattr(getattr(table, "dtype", None), "names", None):
        return [(name, unmasked(table[name])) for name in fields]
    array = np.asarray(unmasked(table))
    return list(enumerate(array.T)) if array.ndim == 2 else []


def row_names(table: Table) -> Any:
    """The index, in the libraries that have one."""
    frame = as_frame(table)
    return None if frame is None else nw.maybe_get_index(frame)


def with_labels(X: Table, x: Table) -> Table:
    """What to cut rows from: X if it has labels, since parameters may name them, and else x."""
    frame = as_frame(X)
    return x if frame is None else frame.to_native()


def take_rows(table: Table, rows: Integers) -> Table:
    frame = as_frame(table)
    return table[rows] if frame is None else frame[rows].to_native()


def _check_numeric(frame: nw.DataFrame[Any]) -> None:
    for position, (name, dtype) in enumerate(frame.schema.items()):
        if dtype.is_numeric() or dtype == nw.Boolean:
            continue
        try:
            if dtype in (nw.Categorical, nw.Enum):
                raise TypeError("it holds categories, whose codes are no amounts")
            if dtype.is_temporal():
                raise TypeError(f"it holds {dtype}")
            values = frame[:, position].drop_nulls().to_numpy()
            if values.dtype.kind != "c":  # scikit-learn has words of its own for complex numbers
                values.astype(float)
        except (TypeError, ValueError) as error:
            raise ValueError(f"column {name!r} is not numeric: {error}") from None


def _as_numbers(frame: nw.DataFrame[Any], factors: Sequence[Factor]) -> Table:
    if not factors:
        _check_numeric(frame)
        return frame.to_native()
    numbers = None
    if positions := number_positions(frame, factors):
        numbers = check_array(_as_numbers(frame[:, positions], ()), ensure_all_finite=False)
    return with_indicators(frame, numbers, factors)


def check_labels(estimator: Any, X: Table) -> None:
    """scikit-learn compares a frame's labels with the fit's only where all are strings."""
    frame = as_frame(X)
    if frame is not None and hasattr(estimator, "_labels"):
        estimator._labels.check(frame.columns)


def read_features(estimator: Any, X: Table, *, fitting: bool, finite: bool | str = False) -> Table:
    """A numeric array or sparse matrix. Fitting records its columns, and the rest check them."""
    checks = {
        "accept_sparse": ["csc"] if fitting else ["csr", "csc"],
        "ensure_all_finite": finite,
        "ensure_min_samples": 2 if fitting else 1,
    }
    frame = as_frame(X)
    factors = () if fitting or not hasattr(estimator, "_labels") else estimator._labels.factors
    if frame is None:
        if factors:
            raise ValueError(
                f"X must be a data frame, as {factors[0].label!r} was categorical in fit"
            )
        x = validate_data(estimator, unmasked(X), reset=fitting, **checks)
    else:
        validate_data(estimator, frame.to_native(), reset=fitting, skip_check_array=True)
        if fitting:
            factors = find_factors(frame)
        else:
            check_labels(estimator, frame)
        x = check_array(_as_numbers(frame, factors), estimator=estimator, input_name="X", **checks)
    if fitting:
        labels = getattr(X if frame is None else frame, "columns", None)
        estimator._labels = Labels(range(x.shape[1]) if labels is None else list(labels), factors)
    return x
