"""Signals in words."""

import math
from collections.abc import Iterator

from ._summary import Section, counted, listed
from .records import Signals

_EVIDENT = 0.95  # fixed, since a low level must not turn the prior's own 75% into evidence


def _chance(probability: float) -> str:
    """Rounded down, and never 100%: a sample cannot show certainty."""
    return ">99%" if probability > 0.99 else f"{math.floor(100 * probability + 1e-9)}%"


def sampling_doubts(signals: Signals) -> Iterator[str]:
    if not signals.converged:
        yield (
            "the chains that sample the signals did not converge, so their probabilities are "
            "rough; a higher `effort` may help"
        )


def data_doubts(signals: Signals) -> Iterator[str]:
    if not signals.whole_weights:
        yield (
            "signals take a weight as that many repeats of its row, and so assume "
            f"{signals.observations:.6g} independent rows; these weights are not whole numbers, "
            "so the probabilities may not hold"
        )
    for group in signals.resting_on_one_row:
        yield (
            f"{listed(group.features)} seems to matter, but varies in little more than one row, "
            "and so is no signal; check that row"
        )


def _no_signal(signals: Signals) -> str:
    chance = _chance(signals.probability_of_any)
    evidence = (
        f"Yet there is evidence of some effect (probability {chance}): these rows cannot tell "
        "which features have it."
        if signals.probability_of_any >= _EVIDENT
        else f"Nor is there clear evidence of any effect: its probability is {chance}, from 75% "
        "before the outcome was seen."
    )
    return (
        "No signal: no feature, and no group of correlated features, reaches a probability "
        f"of {100 * signals.level:g}%. {evidence}"
    )


def signal_sections(signals: Signals) -> Iterator[Section]:
    if not signals.groups:
        yield Section(_no_signal(signals))
    else:
        columns = {
            "#": [str(number + 1) for number in range(len(signals.groups))],
            "probability": [_chance(group.probability) for group in signals.groups],
            "price": ["" if g.price is None else f"{g.price:+.2%}" for g in signals.groups],
            "features": [listed(group.features, 6) for group in signals.groups],
        }
        if not any(columns["price"]):
            del columns["price"]
        title = (
            f"Found {counted(len(signals.groups), 'signal')}: groups of correlated features, "
            "of which at least one truly matters. That is an association given the measured "
            "columns, and no proof of cause."
        )
        yield Section(title, list(columns), list(map(list, zip(*columns.values(), strict=True))))
    yield from (Section(f"Warning: {doubt}.") for doubt in data_doubts(signals))
