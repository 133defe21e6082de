"""The first lines of a summary: what was fitted, how well it predicts, and what was assumed."""

from collections.abc import Iterator
from typing import Any

from ._summary import Section, counted, listed, shown
from .records import CrossValidation

_SCORES = {"mae": "mean absolute error", "auc": "AUC"}


def _outcome(fit: Any) -> str:
    if len(getattr(fit, "classes_", ())) > 2:
        return f"{len(fit.classes_)} classes ({listed(fit.classes_, 8)})"
    if hasattr(fit, "classes_"):
        negative, positive = map(shown, fit.classes_)
        return f"two classes (the positive class is {positive}, against {negative})"
    if fit._events is not None:
        return f"survival times ({counted(fit._events, 'event')})"
    return {"poisson": "counts", "deviance": "proportions"}.get(fit._loss, "an amount")


def _held_out(validation: CrossValidation, alpha: float) -> str:
    position = validation.alphas.tolist().index(alpha)
    if validation.chosen_by == "loss":
        name, value, empty = "loss", validation.loss[position], validation.empty_loss
    else:
        name = _SCORES.get(validation.score_name, validation.score_name)
        value, empty = validation.score[position], validation.empty_score
    return f" The held-out {name} is {value:.3g}, against {empty:.3g} with no feature selected."


def remarks(fit: Any) -> list[Section]:
    return [
        Section(f"{'Warning' if notice.is_warning else 'Notice'}: {notice.message}.")
        for notice in fit.notices_
    ]


def opening(fit: Any) -> Iterator[Section]:
    """Nothing for a fit that release 0.1.0 saved, which lacks these facts."""
    if not hasattr(fit, "notices_"):
        return
    notices = remarks(fit)
    leading = sum(notice.kind == "no_better_than_empty" for notice in fit.notices_)
    yield from notices[:leading]
    validation = getattr(fit, "cross_validation_", None)
    yield Section(
        f"The outcome is {_outcome(fit)}, on {counted(fit._rows, 'row')} and "
        f"{counted(fit.n_features_in_, 'feature')}."
        + (_held_out(validation, fit.alpha_) if validation else "")
    )
    yield from notices[leading:]
