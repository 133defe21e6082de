"""What users pass, as arrays that the library can read in place."""

from numbers import Number
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from sklearn.utils.validation import check_array, column_or_1d

Floats: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.intp]
Fields: TypeAlias = dict[str, Any]
# An array, a data frame or a SciPy sparse matrix, with one sample a row.
Table: TypeAlias = Any


def unmasked(values: Any) -> Any:
    """NumPy drops a mask without a word, and would then read the values beneath it."""
    if isinstance(values, np.ma.MaskedArray) and values.dtype.kind in "biuf":
        return np.where(values.mask, np.nan, values.data)
    return values


def by_columns(x: NDArray[Any]) -> Floats:
    """The array itself if its columns are contiguous doubles, and otherwise one copy."""
    down, across = x.strides
    in_place = x.dtype == np.float64 and x.flags.aligned and down == 8 and across >= 8 * len(x)
    return x if in_place else np.require(x, np.float64, ["F", "A"])


def design_fields(x: Table) -> Fields:
    if not sparse.issparse(x):
        return {"dense": by_columns(x)}
    if max(x.nnz, *x.shape) >= 2**31:
        raise ValueError("a sparse matrix can have at most 2**31 - 1 rows, columns and entries")
    if not x.has_canonical_format:
        x = x.astype(np.float64, copy=True)  # summing works in place, and small types overflow
        x.sum_duplicates()
    return {
        "rows": x.shape[0],
        "values": np.ascontiguousarray(x.data, np.float64),
        "indices": np.ascontiguousarray(x.indices, np.int32),
        "starts": np.ascontiguousarray(x.indptr, np.int32),
    }


def read_vector(values: Any, name: str) -> Floats:
    """Numbers in one dimension. The library checks how many they are, and that they are finite."""
    if isinstance(values, Number):
        raise ValueError(f"{name} must be a list of numbers, but is {values!r}")
    array = check_array(
        unmasked(values),
        dtype=np.float64,
        ensure_2d=False,
        ensure_all_finite=False,
        input_name=name,
    )
    if name != "y" and array.ndim != 1:
        raise ValueError(f"{name} must have one dimension, but has the shape {array.shape}")
    return np.require(column_or_1d(array, warn=True), np.float64, ["C", "A"])


def optional_vector(values: Any, name: str) -> Floats | None:
    return None if values is None else read_vector(values, name)


def per_row(values: Any, name: str, rows: int) -> Floats | None:
    """One number stands for every row."""
    return optional_vector(np.full(rows, values) if isinstance(values, Number) else values, name)


def take_columns(x: Table, columns: Integers) -> Floats:
    """A dense copy of some columns of what read_features gave."""
    part = x[:, columns]
    return np.asarray(part.toarray() if sparse.issparse(part) else part, dtype=np.float64)
