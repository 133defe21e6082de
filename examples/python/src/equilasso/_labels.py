"""Between the numbers of columns and what the user calls them."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from difflib import get_close_matches
from typing import Any

import numpy as np

from ._arrays import Floats, Integers, Table, read_vector

# The library's words, and the parameters that they stand for.
_PARAMETERS = {
    "lambdas": "alphas",
    "lambda": "alpha",
    "max_iterations": "max_iter",
    "folds": "cv",
    "fold_labels": "cv",
    "supplied_reference": "reference",
}


class Labels:
    """A DataFrame's column labels, or else the positions."""

    def __init__(self, X: Table, count: int) -> None:
        self._labels: Sequence[Hashable] = (
            list(X.columns) if hasattr(X, "columns") else range(count)
        )

    def __getitem__(self, column: int) -> Hashable:
        return self._labels[column]

    def of(self, columns: Iterable[Any]) -> list[Hashable]:
        return [self._labels[column] for column in columns]

    def columns(self, labels: Iterable[Hashable], parameter: str) -> Integers:
        places = defaultdict(list)
        for column, label in enumerate(self._labels):
            places[label].append(column)
        columns = []
        for label in labels:
            if isinstance(label, bool | np.bool_):
                raise ValueError(f"{parameter} must name features, but holds {label}")
            if len(places.get(label, [])) > 1:
                raise ValueError(f"{parameter} names {label!r}, and several columns have that name")
            if label not in places:
                near = get_close_matches(str(label), [p for p in places if isinstance(p, str)], 1)
                hint = f"; did you mean {near[0]!r}?" if near else ""
                raise ValueError(f"{parameter} names {label!r}, which is not a feature{hint}")
            columns.append(places[label][0])
        return np.array(columns, dtype=np.intp)

    def per_column(self, given: Any, parameter: str, default: float | None) -> Floats | None:
        """A value for each column, from a list of them, or by label from a dict or a Series."""
        if given is None:
            return None
        if not hasattr(given, "items"):
            return read_vector(given, parameter)
        pairs = list(given.items())
        columns = self.columns((label for label, _ in pairs), parameter)
        if len(set(columns)) < len(columns):
            twice = self[int(np.bincount(columns).argmax())]
            raise ValueError(f"{parameter} names {twice!r} twice")
        if default is None and len(columns) < len(self._labels):
            missing = min(set(range(len(self._labels))) - set(columns))
            raise ValueError(f"{parameter} has no value for {self[missing]!r}")
        values = np.full(len(self._labels), default, dtype=np.float64)
        values[columns] = [value for _, value in pairs]
        return values

    @contextmanager
    def explaining_errors(self) -> Iterator[None]:
        """Adds to the library's message what its columns and its words are called here."""
        try:
            yield
        except ValueError as error:
            message = str(error)
            notes = [
                f"column {column} is {self[column]!r}"
                for column in map(int, re.findall(r"\bcolumn (\d+)", message))
                if column < len(self._labels) and self[column] != column
            ]
            words = re.findall(r"\w+", message)
            notes += [
                f"{word} is {name} here" for word, name in _PARAMETERS.items() if word in words
            ]
            if "features hold NaN" in message:
                notes.append("gaps='fill' takes it for a missing value")
            if not notes:
                raise
            raise ValueError(f"{message} ({'; '.join(notes)})") from None
