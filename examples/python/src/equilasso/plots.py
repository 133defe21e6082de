"""Figures of a fitted search. Each is also a method of the estimators, and returns its Axes."""

from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from sklearn.utils.validation import check_is_fitted

from ._findings import by_price
from ._summary import counted, shown

if TYPE_CHECKING:
    from ._search import EquivalentSearch

# Okabe and Ito's colours, which colour-blind readers can tell apart.
_COLOURS = {
    "irreplaceable": "#D55E00",
    "replaceable": "#0072B2",
    "droppable": "#009E73",
    "undecided": "#999999",
}


def _axes(ax: Any, labels: Sequence[Hashable]) -> Any:
    """Axes with a row for each label, from the top down."""
    if ax is None:
        try:
            from matplotlib import pyplot
        except ImportError as error:
            raise ImportError("plots need matplotlib: install equilasso[plots]") from error
        size = 7, 1.6 + 0.22 * max(len(labels), 2)
        _, ax = pyplot.subplots(figsize=size, layout="constrained")
    names = [name if len(name) <= 40 else f"{name[:39]}…" for name in map(shown, labels)]
    ax.set_yticks(range(len(labels)), names, parse_math=False, usetex=False)
    ax.set_ylim(max(len(labels), 1) - 0.5, -0.5)
    return ax


def _check(fit: "EquivalentSearch", top: int) -> None:
    check_is_fitted(fit)
    if top < 1:
        raise ValueError(f"top must be at least 1, but is {top}")


def _share(shown_count: int, count: int, noun: str) -> str:
    whole = counted(count, noun)
    return f"{shown_count:,} of {whole}" if shown_count < count else whole


def plot_prices(fit: "EquivalentSearch", ax: Any = None, top: int = 30) -> Any:
    _check(fit, top)
    priced = [feature for feature in by_price(fit) if feature.price is not None]
    if not priced and any(feature.verdict != "forced" for feature in fit.features_):
        raise ValueError("there are no prices: fit with replacements=True")
    features = priced[:top]
    ax = _axes(ax, [feature.name for feature in features])
    for verdict, colour in _COLOURS.items():
        if rows := [k for k, feature in enumerate(features) if feature.verdict == verdict]:
            prices = [100 * (features[k].price or 0) for k in rows]
            ax.barh(rows, prices, color=colour, label=verdict)
    ax.axvline(100 * fit.tolerance_, color="black", linestyle="--", linewidth=1, label="tolerance")
    ax.set_xlabel("Rise in training loss without the feature and its copies (%)")
    ax.set_title(f"Prices of {_share(len(features), len(priced), 'selected feature')}")
    ax.legend(loc="lower right")
    return ax


def plot_signatures(fit: "EquivalentSearch", ax: Any = None, top: int = 40) -> Any:
    """Only the features that some signature drops get a row, and at most `top` of them."""
    _check(fit, top)
    signatures = fit.signatures_[:top]
    selected = fit.reference_.whole_features
    held = [set(signature.whole_features) for signature in signatures]
    kept = np.column_stack([np.array([name in own for name in selected], bool) for own in held])
    counts = kept.sum(axis=1)
    varying = [k for k in np.argsort(-counts, kind="stable") if counts[k] < len(signatures)]
    rows = varying[:top]
    ax = _axes(ax, [selected[k] for k in rows])
    row, signature = np.nonzero(kept[rows])
    ax.barh(row, 0.8, 0.8, signature - 0.4, color=_COLOURS["replaceable"])
    ax.set_xlim(-0.5, len(signatures) - 0.5)
    ax.locator_params(axis="x", integer=True, min_n_ticks=1)
    ax.set_xlabel("Signature, smallest first (filled: it has the feature)")
    ax.set_title(
        f"{_share(len(signatures), len(fit.signatures_), 'signature')}: "
        f"{_share(len(rows), len(varying), 'feature')} varying, and "
        f"{len(counts) - len(varying):,} in all"
    )
    return ax
