"""Outcomes that are not plain numbers."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from sklearn.utils.multiclass import check_classification_targets
from sklearn.utils.validation import check_array, column_or_1d

from . import _engine
from ._arrays import Fields, Floats, read_vector, unmasked


def read_classes(y: Any) -> tuple[NDArray[Any], Floats]:
    """The two classes in order, and 1 for each row of the second."""
    labels = column_or_1d(unmasked(y), warn=True)
    for row, label in enumerate(labels if labels.dtype == object else []):
        if not isinstance(label, str | int | float | np.generic) or label != label:
            raise ValueError(f"the class is {label} at row {row}")
    labels = check_array(labels, dtype=None, ensure_2d=False, input_name="y")
    check_classification_targets(labels)
    classes, codes = np.unique(labels, return_inverse=True)
    if len(classes) > 2:
        raise ValueError(
            f"Only binary classification is supported, but y has {len(classes)} classes. "
            "OneVsRestClassifier fits each against the rest."
        )
    if len(classes) < 2:
        raise ValueError(f"y has only one class, {classes.tolist()[0]!r}")
    return classes, codes.astype(np.float64)


def read_survival(y: Any) -> Fields:
    """The event is the column called `event` or `censored`, or the Boolean one, or the second."""
    if hasattr(y, "iloc") and y.ndim == 2:
        named = [(name, column) for name, column in y.items()]
    elif getattr(getattr(y, "dtype", None), "names", None):
        named = [(name, y[name]) for name in y.dtype.names]
    else:
        array = np.asarray(unmasked(y))
        named = list(enumerate(array.T)) if array.ndim == 2 else []
    if len(named) != 2:
        raise ValueError("y must have two columns or fields: the time, and the event as 0 or 1")

    (first_name, first), (second_name, second) = named
    names = str(first_name).lower(), str(second_name).lower()
    marks_censoring = [bool(_engine.review_event(ascii(name), 0, 0)) for name, _ in named]
    if names[0] == "time" or names[1] == "event" or marks_censoring[1]:
        event_first = False
    else:
        is_named = names[0] == "event" or names[1] == "time"
        is_flag = first.dtype.kind == "b" or (marks_censoring[0] and np.isin(first, (0, 1)).all())
        event_first = bool(is_named or is_flag)
    (_, time), (event_name, marks) = named[::-1] if event_first else named
    event = read_vector(marks, "event")
    notices = _engine.review_event(ascii(event_name), int((event == 1).sum()), len(event))
    if notices and notices[0]["kind"] == "event_is_censoring":
        event = np.where(np.isin(event, (0, 1)), 1 - event, event)  # an error shows other values
    return {"y": read_vector(time, "time"), "event": event, "outcome_notices": notices}
