"""Between the numbers of columns and what the user calls them."""

import re
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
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


@dataclass(frozen=True)
class Factor:
    """A categorical column of X, and the indicators that it became."""

    label: Hashable
    levels: list[str]
    columns: list[int]  #: Of the indicators. The first is its own position in X.
    marked: list[int]  #: For each of them, the level where it is 1.
    names: list[str]  #: For each of them, such as "site=A".


class Labels:
    """A data frame's column labels, or else the range of positions.

    The columns are those that the library sees: X's, with each factor's indicators in its place.
    """

    factors: Sequence[Factor] = ()  # labels that release 0.1.0 saved have none

    def __init__(self, labels: Sequence[Hashable], factors: Sequence[Factor] = ()) -> None:
        self._labels = labels
        self.factors = factors
        if not factors:
            return
        self._factor_of = {column: factor for factor in factors for column in factor.columns}
        names = dict(enumerate(labels))
        for factor in factors:
            names.update(zip(factor.columns, factor.names, strict=True))
        self._labels = [names[column] for column in range(len(names))]
        ((name, count),) = Counter(self._labels).most_common(1)
        if count > 1:
            raise ValueError(f"{name!r} names both an indicator and another column; rename one")

    def __len__(self) -> int:
        return len(self._labels)

    def position(self, column: int) -> int:
        """In X."""
        factor = self._factor_of.get(column) if self.factors else None
        return factor.columns[0] if factor else column

    def source(self, column: int) -> Hashable:
        """The label in X."""
        factor = self._factor_of.get(column) if self.factors else None
        return factor.label if factor else self[column]

    def feature(self, column: int) -> Hashable:
        """The name of a column's feature. A lone indicator keeps its own, which gives its sign."""
        factor = self._factor_of.get(column) if self.factors else None
        return factor.label if factor and len(factor.columns) > 1 else self[column]

    def features(self, columns: Iterable[Any]) -> list[Hashable]:
        """Each once."""
        return list(dict.fromkeys(map(self.feature, columns)))

    def texts(self) -> list[str]:
        """None for positions."""
        return [] if isinstance(self._labels, range) else list(map(as_text, self._labels))

    def check(self, given: Sequence[Hashable]) -> None:
        """Refuses a frame that has these labels in another order, or others."""
        if isinstance(self._labels, range):
            return
        own = [self.source(j) for j in range(len(self)) if self.position(j) == j]
        if list(given) == own:
            return
        is_unlabelled = list(given) == list(range(len(given))) and set(given) != set(own)
        for column, (label, known) in enumerate(zip(given, own, strict=False)):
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
        """A factor's label stands for all its indicators."""
        places = {label: [column] for column, label in enumerate(self._labels)}
        places |= {factor.label: factor.columns for factor in self.factors}
        counts = Counter(self._labels)
        columns = []
        for label in labels:
            if isinstance(label, bool | np.bool_):
                raise ValueError(f"{parameter} must name features, but holds {label}")
            if counts[label] > 1:
                raise ValueError(f"{parameter} names {label!r}, and several columns have that name")
            if label not in places:
                near = get_close_matches(str(label), [p for p in places if isinstance(p, str)], 1)
                hint = f"; did you mean {near[0]!r}?" if near else ""
                raise ValueError(f"{parameter} names {label!r}, which is not a feature{hint}")
            columns += places[label]
        return np.array(columns, dtype=np.intp)

    def per_column(self, given: Any, parameter: str, default: float | None) -> Floats | None:
        """A value for each column, from a list of them, or by label from a dict or a Series."""
        if given is None:
            return None
        if not hasattr(given, "items"):
            is_one_row = np.ndim(given) == 2 and np.shape(given)[0] == 1  # as a classifier's coef_
            listed = read_vector(np.ravel(given) if is_one_row else given, parameter)
            if not self.factors:
                return listed
            positions = [self.position(column) for column in range(len(self))]
            return listed[positions] if len(listed) == max(positions) + 1 else listed
        pairs = list(given.items())
        columns = self.columns((label for label, _ in pairs), parameter)
        if len(set(columns)) < len(columns):
            twice = self[int(np.bincount(columns).argmax())]
            raise ValueError(f"{parameter} names {twice!r} twice")
        if default is None and len(columns) < len(self._labels):
            missing = min(set(range(len(self._labels))) - set(columns))
            raise ValueError(f"{parameter} has no value for {self[missing]!r}")
        values = np.full(len(self._labels), default, dtype=np.float64)
        widths = {factor.label: len(factor.columns) for factor in self.factors}
        values[columns] = [value for label, value in pairs for _ in range(widths.get(label, 1))]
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
