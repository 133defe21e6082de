"""Lists of signatures. There can be millions, so each is built when it is asked for."""

import math
import operator
import random
from abc import abstractmethod
from collections.abc import Iterator, Sequence
from typing import TypeVar, overload

import numpy as np

from . import _engine
from ._arrays import Fields
from ._labels import Labels
from ._naming import to_model
from ._options import seed_of
from .records import FeatureSet, Signature

Item = TypeVar("Item", bound=FeatureSet)


class _LazyList(Sequence[Item]):
    @property
    @abstractmethod
    def size(self) -> int:
        """The length, also where it is too large for len()."""

    @abstractmethod
    def _build(self, position: int) -> Item: ...

    def _checked(self, position: int) -> int:
        position = operator.index(position)
        if not -self.size <= position < self.size:
            raise IndexError(f"there are {self.size} signatures, and none at position {position}")
        return position % self.size

    def __len__(self) -> int:
        return self.size

    def __bool__(self) -> bool:
        return self.size > 0

    @overload
    def __getitem__(self, position: int) -> Item: ...
    @overload
    def __getitem__(self, position: slice) -> list[Item]: ...
    def __getitem__(self, position: int | slice) -> Item | list[Item]:
        if isinstance(position, slice):
            return [self._build(k) for k in range(self.size)[position]]
        return self._build(self._checked(position))

    def __repr__(self) -> str:
        return f"<{self.size:,} signature{'' if self.size == 1 else 's'}>"

    def sample(self, count: int, random_state: int | None = 1) -> list[Item]:
        """At most `count` of them, drawn without replacement, in the list's order."""
        if operator.index(count) < 0:
            raise ValueError(f"count must not be negative, but is {count}")
        if self.size <= count:
            return self[:]
        generator = random.Random(seed_of(random_state))
        positions: set[int] = set()
        while len(positions) < count:
            positions.add(generator.randrange(self.size))
        return [self._build(position) for position in sorted(positions)]


class Signatures(_LazyList[Signature]):
    """The Lasso's signatures, smallest first and then by loss."""

    def __init__(self, stored: _engine.Signatures, labels: Labels) -> None:
        self._stored = stored
        self._labels = labels

    @property
    def size(self) -> int:
        return len(self._stored)

    def _build(self, position: int) -> Signature:
        return to_model(Signature, self._stored.at(position), self._labels)

    def count_with_copies(self, position: int | None = None) -> float:
        """How many one signature stands for, or all do, when any copy may stand in."""
        return self._stored.count_with_copies(None if position is None else self._checked(position))

    def with_copies(self, position: int) -> Iterator[Signature]:
        """Those that one signature stands for, starting with itself."""
        position = self._checked(position)
        return (
            to_model(Signature, self._stored.variant(position, variant), self._labels)
            for variant in range(int(self.count_with_copies(position)))
        )

    def __getstate__(self) -> Fields:
        return {"stored": self._stored.store(), "labels": self._labels}

    def __setstate__(self, state: Fields) -> None:
        self._stored = _engine.read_signatures(state["stored"])
        self._labels = state["labels"]


class SesSignatures(_LazyList[FeatureSet]):
    """One feature from each of SES's queues. The first is the selected features themselves."""

    def __init__(self, queues: list[list[int]], labels: Labels) -> None:
        self._queues = queues
        self._labels = labels

    @property
    def size(self) -> int:
        return math.prod(map(len, self._queues))

    def _build(self, position: int) -> FeatureSet:
        columns = []
        for queue in reversed(self._queues):
            position, choice = divmod(position, len(queue))
            columns.append(queue[choice])
        return to_model(FeatureSet, {"columns": np.array(sorted(columns), np.intp)}, self._labels)
