"""Between the numbers of columns and what the user calls them."""

import re
from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from difflib import get_close_matches
from typing import Any

import numpy as np

from ._arrays import Floats, Integers, read_vector

# The library's words, and the parameters that they stand for.
_PARAMETERS = {
    "lambdas": "alphas",
    "lambda": "alpha",
    "max_iterations": "max_iter",
    "folds": "cv",
    "fold_labels": "cv",
    "splits": "cv",
    "grid_size": "alphas",
    "supplied_reference": "reference",
}


def as_text(value: Any) -> str:
    """A label or a level as the program would read it from a file, in valid Unicode."""
    is_whole = isinstance(value, float | np.floating) and float(value).is_integer()
    return str(int(value) if is_whole else value).encode(errors="backslashreplace").decode()


class Labels:
    """A data frame's column labels, or else the range of positions."""

    def __init__(self, labels: Sequence[Hashable]) -> None:
        self._labels = labels

    def texts(self) -> list[str]:
        """None for positions."""
        return [] if isinstance(self._labels, range) else list(map(as_text, self._labels))

    def check(self, given: Sequence[Hashable]) -> None:
        """Refuses a frame that has these labels in another order, or others."""
        if isinstance(self._labels, range) or list(given) == self._labels:
            return
        is_unlabelled = list(given) == list(range(len(given))) and set(given) != set(self._labels)
        for column, (label, known) in enumerate(zip(given, self._labels, strict=False)):
            if not is_unlabelled and as_text(label) != as_text(known):
                raise ValueError(
                    f"column {column} of X is {label!r}, but was {known!r} in fit. "
                    "Give the columns of fit, in the same order"
                )

    def __getitem__(self, column: int) -> Hashable:
        return self._labels[column]

    def of(self, columns: Iterable[Any]) -> list[Hashable]:
        return [self._labels[column] for column in columns]

    def columns(self, labels: Iterable[Hashable], parameter: str) -> Integers:
        places = {label: column for column, label in enumerate(self._labels)}
        columns = []
        for label in labels:
            if isinstance(label, bool | np.bool_):
                raise ValueError(f"{parameter} must name features, but holds {label}")
            if label not in places:
                near = get_close_matches(str(label), [p for p in places if isinstance(p, str)], 1)
                hint = f"; did you mean {near[0]!r}?" if near else ""
                raise ValueError(f"{parameter} names {label!r}, which is not a feature{hint}")
            columns.append(places[label])
        return np.array(columns, dtype=np.intp)

    def per_column(self, given: Any, parameter: str, default: float | None) -> Floats | None:
        """A value for each column, from a list of them, or by label from a dict or a Series."""
        if given is None:
            return None
        if not hasattr(given, "items"):
            is_one_row = np.ndim(given) == 2 and np.shape(given)[0] == 1  # as a classifier's coef_
            return read_vector(np.ravel(given) if is_one_row else given, parameter)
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
