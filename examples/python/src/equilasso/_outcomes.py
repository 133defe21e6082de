"""Outcomes that are not plain numbers."""

from collections.abc import Hashable, Sequence
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sklearn.utils.multiclass import check_classification_targets
from sklearn.utils.validation import check_array, column_or_1d

from . import _engine
from ._arrays import Fields, Floats, per_row, read_vector, unmasked
from ._frames import named_columns
from ._labels import as_text
from ._summary import counted, listed


def read_classes(y: Any) -> Fields:
    """The classes in order, each row's position among them, and the loss that so many need."""
    labels = column_or_1d(unmasked(y), warn=True)
    for row, label in enumerate(labels if labels.dtype == object else []):
        if not isinstance(label, str | int | float | np.generic) or label != label:
            raise ValueError(f"the class is {label} at row {row}")
    labels = check_array(labels, dtype=None, ensure_2d=False, input_name="y")
    check_classification_targets(labels)
    classes, codes = np.unique(labels, return_inverse=True)
    if len(classes) < 2:
        raise ValueError(f"y has only one class, {classes.tolist()[0]!r}")
    return {
        "y": codes.astype(np.float64),
        "classes": classes,
        "class_names": list(map(as_text, classes)),
        "loss": "deviance" if len(classes) == 2 else "multinomial",
    }


def _label_numbers(values: Any, name: str, rows: int) -> Floats | None:
    if values is None:
        return None
    labels = np.asarray(unmasked(values))
    if labels.shape != (rows,):
        raise ValueError(f"X has {rows} rows, but {name} has the shape {labels.shape}")
    numbers: dict[Hashable, int] = {}
    for row, label in enumerate(labels.tolist()):
        if label is None or (label != label) is not False:  # pandas' NA compares as itself
            raise ValueError(f"{name} is missing at row {row}")
        numbers.setdefault(label, len(numbers))
    return np.array([numbers[label] for label in labels.tolist()], np.float64)


def read_by_row(rows: int, groups: Any = None, strata: Any = None, **numbers: Any) -> Fields:
    """What fit() takes for each row beside X and y, under the engine's names."""
    return {name: per_row(values, name, rows) for name, values in numbers.items()} | {
        "subject": _label_numbers(groups, "groups", rows),
        "stratum": _label_numbers(strata, "strata", rows),
    }


def _is_event_first(columns: list[tuple[Hashable, NDArray[Any]]]) -> bool:
    """The event is the column called `event` or `censored`, or the one that is not numeric."""
    (_, first), (_, second) = columns
    names = [as_text(name).lower() for name, _ in columns]
    marks_censoring = [_engine.speaks_of_censoring(as_text(name)) for name, _ in columns]
    if names[0] == "time" or names[1] == "event" or marks_censoring[1]:
        return False
    is_named = names[0] == "event" or names[1] == "time"
    is_worded = first.dtype.kind in "OU" and not all(isinstance(v, Real) for v in first)
    is_flag = first.dtype.kind == "b" or (marks_censoring[0] and np.isin(first, (0, 1)).all())
    return bool(is_named or is_flag or (is_worded and second.dtype.kind in "iuf"))


def _event_texts(marks: NDArray[Any]) -> NDArray[np.str_]:
    values = marks.tolist()
    for row, value in enumerate(values):
        if not isinstance(value, str | Real | np.bool_) or value != value:
            raise ValueError(f"the event is missing at row {row}")
    texts = {value: as_text(value) for value in set(values)}
    return np.array([texts[value] for value in values], dtype=str)


def _read_event(heading: str, marks: NDArray[Any], known: Sequence[str]) -> Fields:
    texts = _event_texts(marks)
    labels = np.unique(texts).tolist()
    if set(labels) <= set(known):
        labels = list(known)
    level = _engine.event_level(heading, labels)
    if level is None:
        raise ValueError(
            "the event must be 0 or 1, or 1 or 2, or words such as alive and dead, but column "
            f"{heading!r} of y holds {listed(labels)}. Give it as True for an event"
        )
    event = np.isin(texts, labels[level : level + 1])
    notice = _engine.censoring_warning(heading, labels, int(event.sum()), len(event))
    is_plain = labels == ["False", "True"] or _engine.is_plain_event(heading, labels, level)
    if notice is None and len(labels) > 1 and not is_plain:
        message = f"{labels[level]!r} was taken as an event ({counted(event.sum(), 'row')})"
        notice = {"kind": "event_value", "message": message, "is_warning": False}
    notices = [notice] if notice else []
    return {"event": event.astype(np.float64), "event_labels": labels, "outcome_notices": notices}


def read_survival(y: Any, known: Sequence[str] = ()) -> Fields:
    """`known` are the event's labels in the training rows. A few new rows may lack one of them."""
    columns = named_columns(y)
    if len(columns) not in (2, 3):
        raise ValueError(
            "y must have two columns or fields: the time, and the event as 0 or 1. "
            "A start may come before them"
        )
    start = None
    if len(columns) == 3:
        is_start = [as_text(name).lower() in ("start", "entry") for name, _ in columns]
        start = read_vector(columns.pop(int(np.argmax(is_start)))[1], "start")
    (time_name, time), (event_name, marks) = columns[::-1] if _is_event_first(columns) else columns
    outcome = {
        "y": read_vector(time, "time"),
        "start": start,
        "outcome_name": time_name if isinstance(time_name, str) else "time",
    }
    return outcome | _read_event(as_text(event_name), marks, known)
