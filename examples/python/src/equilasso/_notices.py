"""The library's notices, with labels for columns and the parameters that settle them."""

import re
import warnings
from collections.abc import Iterable
from typing import Any

import numpy as np

from . import _engine
from ._arrays import Fields, Table
from ._frames import row_names
from ._labels import Labels, as_text
from .records import Notice


class AssumptionWarning(UserWarning):
    """The numbers are right, but may not mean what they seem to. See the estimator's notices_."""


_DROP = "Drop it from X"
_OTHER_CLASS = "The positive class here is classes_[1]"
_ADVICE = {
    "best_lambda_is_last": "Give smaller alphas",
    "coded_classes": (
        "Classes need EquivalentLogisticLasso, and counts EquivalentPoissonLasso; "
        "a SignalSelector needs their loss"
    ),
    "lone_classes": "An amount needs EquivalentLasso",
    "offset_not_logarithm": "Give offset=numpy.log(exposure)",
    "feature_equals_outcome": _DROP,
    "feature_like_event": _DROP,
    "feature_like_start": "Move it from X to y, as the first of three columns",
    "heavy_ties": "ties='efron' corrects most of that",
    "subjects_unknown": "Give the subjects as groups",
    "dependent_rows": "Keep one row a subject for those",
    "proportions_without_trials": "Give the trials as sample_weight",
    "proportions_as_amounts": "EquivalentProportionLasso fits a logistic model",
    "outcome_scale": "scale_outcome=True does the same",
    "event_among_features": "EquivalentCoxLasso takes the time and the event as y",
    "event_is_censoring": "A column named 'event' is taken as it is",
    "event_is_ambiguous": "Name the column 'censored' to turn it round, or 'event' to confirm it",
    "identifier": _DROP,
    "missing_code": "If it marks a missing value, put NaN in its place",
    "repeated_subjects": "fit(X, y, groups=X.index) keeps each subject's rows together",
    "parted_groups": "Give a count, or a splitter such as GroupKFold, as cv",
    "rests_on_few_rows": "Check those rows; a sample_weight of 0 leaves a row out",
    "small_gain": "Give a smaller tolerance",
    "supplied_for_other_class": _OTHER_CLASS,
    "supplied_worse_than_empty": _OTHER_CLASS,
    "supplied_standardized": "Give standardize=True",
    "supplied_not_standardized": "Give standardize=False",
    "supplied_outcome_scaled": "Give scale_outcome=True",
    "supplied_outcome_not_scaled": "Give scale_outcome=False",
}
# What the library's message is about, where only the caller knows.
_PLACES = {
    "event_is_censoring": "in y's event column, ",
    "event_is_ambiguous": "in y's event column, ",
    "event_value": "in y's event column, ",
    "repeated_subjects": "in the index of X, ",
    "parted_groups": "in groups, ",
}
# These have the user's own text in them, which must not be reworded.
_NAMED = {"event_value", "identifier", "missing_code"}
_DEFAULTS: Fields = {"columns": [], "rows": [], "value": 0.0, "is_warning": True}


def _to_notice(values: Fields, labels: Labels) -> Notice:
    values = _DEFAULTS | values
    kind, text = values["kind"], values["message"]
    if kind not in _NAMED:
        text = re.sub(r"\blambda\b", "alpha", text)
        text = re.sub(r"\bcolumn (\d+)", lambda found: f"feature {labels[int(found[1])]!r}", text)
    text = _PLACES.get(kind, "") + text
    message = f"{text}. {_ADVICE[kind]}" if kind in _ADVICE else text
    features = labels.of(values["columns"])
    return Notice(kind, message, features, [*values["rows"]], values["value"], values["is_warning"])


def raise_notices(found: Iterable[Fields], labels: Labels, stacklevel: int) -> list[Notice]:
    """Warns of those that are warnings, as from the caller, and returns them all."""
    notices = [_to_notice(values, labels) for values in found]
    notices.sort(key=lambda notice: notice.kind != "no_better_than_empty")
    for notice in notices:
        if notice.is_warning:
            warnings.warn(notice.message, AssumptionWarning, stacklevel + 1)
    return notices


def table_names(labels: Labels, y: Any, data: Fields, classes: Iterable[Any]) -> Fields:
    """What the user calls the features, the outcome and its classes."""
    name = data.get("outcome_name", getattr(y, "name", None))
    return {
        "features": labels.texts(),
        "outcome": "y" if name is None else as_text(name) or "y",
        "classes": list(map(as_text, classes)),
        "factors": [as_text(factor.label) for factor in labels.factors],
    }


def review_table(data: Fields) -> list[Fields]:
    """What the names and the values of the columns suggest."""
    names = data["names"]
    found: list[Fields] = data.get("outcome_notices", []) + _engine.review_table(data, names)
    if data["loss"] == "rmse" and names["features"]:
        found += _engine.review_names(data, names["features"], names["outcome"])
    return found


def of_groups(found: list[Fields]) -> list[Fields]:
    """The only subjects that a search knows are the groups, and not those of the index."""
    return [n | {"kind": "parted_groups"} if n["kind"] == "repeated_subjects" else n for n in found]


def review_index(X: Table, folds: Fields) -> list[Fields]:
    """Whether sample names repeat. Unnamed numbers do not count: concatenating repeats those."""
    index = row_names(X)
    if index is None or index.is_unique or (index.name is None and index.dtype.kind in "iuf"):
        return []
    subjects = index.factorize()[0]
    if folds.get("splits") is None:
        labels = folds.get("fold_labels")
        return _engine.review_subjects(subjects.tolist(), [] if labels is None else labels.tolist())
    for training, test in folds["splits"]:
        sides = np.full(len(subjects), -1)
        sides[training], sides[test] = 0, 1
        used = np.where(sides < 0, -1, subjects)
        if found := _engine.review_subjects(used.tolist(), sides.tolist()):
            return found
    return []
