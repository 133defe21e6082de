"""The engine's dictionaries as records, with labels in place of column numbers."""

from dataclasses import replace
from typing import Any, TypeVar

from ._arrays import Fields
from ._labels import Labels
from .records import (
    ClassRange,
    CoverGroup,
    Feature,
    FeatureSet,
    FeatureTable,
    Frequency,
    Level,
    Replacement,
    Search,
    Signal,
    Signals,
    Stability,
    StandIn,
)

Set = TypeVar("Set", bound=FeatureSet)

_LISTS_OF_COLUMNS = {"always", "banned", "copies", "stable", "substitutes"}


def _labelled(values: Fields, labels: Labels, **converted: Any) -> Fields:
    named = {k: labels.features(v) if k in _LISTS_OF_COLUMNS else v for k, v in values.items()}
    return named | converted


def to_model(kind: type[Set], values: Fields, labels: Labels) -> Set:
    named = _labelled(values, labels)
    if "class_intercepts" in values:
        shape = len(values["class_intercepts"]), len(values["columns"])
        named["class_coefficients"] = values["class_coefficients"].reshape(shape)
    if labels.factors:
        named["sources"] = [labels.source(column) for column in values["columns"]]
    return kind(features=labels.of(values["columns"]), **named)


def _to_feature(values: Fields, labels: Labels) -> Feature:
    replacement = values["replacement"] and to_model(Replacement, values["replacement"], labels)
    stand_ins = [StandIn(labels.feature(entry["column"]), **entry) for entry in values["stand_ins"]]
    classes = tuple(ClassRange(**entry) for entry in values["classes"])
    return Feature(
        name=labels.feature(values["column"]),
        price=replacement.price if replacement else None,
        substitutes=replacement.substitutes if replacement else [],
        **_labelled(values, labels, replacement=replacement, stand_ins=stand_ins, classes=classes),
    )


def to_features(rows: list[Fields], labels: Labels) -> FeatureTable[Feature]:
    return FeatureTable(Feature, [_to_feature(row, labels) for row in rows])


def to_cover_group(values: Fields, labels: Labels) -> CoverGroup:
    without = to_model(Replacement, values["without"], labels)
    return CoverGroup(labels.features(values["features"]), values["least_correlation"], without)


def to_search(values: Fields) -> Search:
    return replace(Search(**values), levels=[Level(**level) for level in values["levels"]])


def to_stability(values: Fields, labels: Labels) -> Stability:
    rows = [
        Frequency(
            labels.feature(row["column"]),
            **_labelled(row, labels, stand_ins=labels.features(row["stand_ins"])),
        )
        for row in values["features"]
    ]
    return Stability(**_labelled(values, labels, features=FeatureTable(Frequency, rows)))


def to_signals(values: Fields, labels: Labels) -> Signals:
    groups: Fields = {
        key: [Signal(labels.features(group["columns"]), **group) for group in values[key]]
        for key in ("groups", "resting_on_one_row")
    }
    of_x = [j for j in range(len(labels)) if labels.position(j) == j]
    groups["inclusion"] = values["inclusion"][of_x]
    return Signals(**{key: value for key, value in (values | groups).items() if key != "notices"})
