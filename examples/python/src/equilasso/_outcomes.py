"""Outcomes that are not plain numbers."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from sklearn.utils.multiclass import check_classification_targets
from sklearn.utils.validation import check_array, column_or_1d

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
    """The event is the column called `event`, or the Boolean one, or else the second of two."""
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
    if names[0] == "time" or names[1] == "event":
        event_first = False
    else:
        event_first = names[0] == "event" or names[1] == "time" or first.dtype.kind == "b"
    time, event = (second, first) if event_first else (first, second)
    return {"y": read_vector(time, "time"), "event": read_vector(event, "event")}
