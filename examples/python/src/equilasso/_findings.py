"""A fitted search in words: its summary, and whatever makes it less than exact."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ._summary import Section, Summary, counted, listed, shown
from .records import Feature

if TYPE_CHECKING:
    from ._search import EquivalentSearch

_VERDICTS = {
    "irreplaceable": "no model of this size stays within {} without it",
    "replaceable": "other features can stand in for it within {}",
    "droppable": "the other selected features make up for it within {}",
    "forced": "it has no penalty, and so is in every model",
    "undecided": "its replacement was not sought, or its price is not known well enough to tell",
}


def _reference_doubts(fit: "EquivalentSearch") -> Iterator[str]:
    convergence = fit.convergence_
    residual = f"KKT residual {convergence.kkt_residual:.2g}"
    if fit.cross_validation_ and not fit.cross_validation_.converged:
        yield "some fits of the cross-validation did not converge, so its alpha is approximate"
    if convergence.status != "converged":
        cause = "rounding error" if convergence.status == "stalled" else "max_iter"
        yield f"{cause} stopped the fit ({residual}), so all results rest on the best fit found"
    elif convergence.fitted and not convergence.maximal:
        yield "tied features could not be separated, so an exact solution may use other features"
    if fit.reference is not None and not convergence.fitted and not convergence.optimal:
        yield (
            f"the supplied reference is not optimal ({residual}), so a price can be below 0; "
            "polish=True solves on from it"
        )


def doubts(fit: "EquivalentSearch") -> Iterator[str]:
    yield from _reference_doubts(fit)
    if not fit.search_.reliable:
        yield "the geometry is too close to degenerate, so some signatures may be missing"
    elif fit.search_.stop == "tolerance" and not fit.search_.levels[-1].complete:
        yield "the search's last step also reached max_vertices, so some signatures may be missing"
    unsolved = [f.name for f in fit.features_ if f.replacement and not f.replacement.converged]
    if unsolved:
        yield f"the replacement of {listed(unsolved)} did not converge; its price may be lower"
    if fit.without_ and not fit.without_.converged:
        yield "the fit for `without` did not converge; its price may be lower"
    if not fit.alternatives_complete_:
        yield "the search for alternatives was cut short, so some may be missing"
    if fit.stability_ and not fit.stability_.converged:
        yield "some resampled fits did not converge, so the frequencies are approximate"
    if fit.stability_ and fit.stability_.resamples < fit.bootstrap:
        yield f"only {fit.stability_.resamples} of the {fit.bootstrap} resamples could be fitted"


def by_price(fit: "EquivalentSearch") -> list[Feature]:
    """The reference's own features, dearest first."""
    selected = [feature for feature in fit.features_ if feature.coefficient != 0]
    return sorted(selected, key=lambda feature: -(feature.price or 0))


def _row(feature: Feature) -> list[str]:
    price = "" if feature.price is None else f"{feature.price:+.2%}"
    cells = [shown(feature.name), f"{feature.coefficient:.3g}", price, listed(feature.substitutes)]
    return [*cells, listed(feature.copies)]


def _overview(fit: "EquivalentSearch", tolerance: str) -> Iterator[str]:
    size, smallest = len(fit.reference_.features), len(fit.signatures_[0].features)
    validation = fit.cross_validation_
    source = f", by {validation.folds}-fold cross-validation" if validation else ""
    yield (
        f"{type(fit).__name__} selects {size:,} of {counted(fit.n_features_in_, 'feature')} at "
        f"alpha {fit.alpha_:.6g}{source}. Its training loss is {fit.reference_.loss:.4g}."
    )
    sizes = f"{smallest} to " if smallest < size else ""
    limit = "strong" if fit.strong and fit.search_.stop == "max_dimension" else fit.search_.stop
    is_cut = limit.startswith(("max_", "strong"))
    yield (
        f"Found {counted(len(fit.signatures_), 'signature')} (sets of features) within {tolerance} "
        f"of that loss, with {sizes}{counted(size, 'feature')}."
        + (f" The search stopped at the limit `{limit}`, so there may be more." if is_cut else "")
    )
    yield from (f"Warning: {doubt}." for doubt in doubts(fit))


def _answers(fit: "EquivalentSearch") -> Iterator[str]:
    if without := fit.without_:
        yield f"Without {listed(without.banned)}, the loss changes by {without.price:+.2%}."
    if cheapest := fit.cheapest_:
        yield (
            f"The cheapest model {'' if cheapest.proven else 'found '}costs {cheapest.cost:g}, "
            f"against the reference's {cheapest.reference_cost:g}: {listed(cheapest.features, 20)}."
        )
    if stability := fit.stability_:
        yield (
            f"Selected in at least {stability.threshold:.0%} of {stability.resamples:,} resamples: "
            f"{listed(stability.stable, 20) or 'no feature'}."
        )


def summarize(fit: "EquivalentSearch") -> Summary:
    tolerance = f"{100 * fit.tolerance_:g}%"
    sections = [Section(paragraph) for paragraph in _overview(fit, tolerance)]
    features = by_price(fit)
    width = 5 if fit.copies_ else 4
    headings = ["feature", "coefficient", "price", "substitutes", "copies"][:width]
    for verdict, meaning in _VERDICTS.items():
        if rows := [_row(feature)[:width] for feature in features if feature.verdict == verdict]:
            title = f"{verdict.capitalize()} ({len(rows):,}): {meaning.format(tolerance)}"
            sections.append(Section(title, headings, rows))
    sections += map(Section, _answers(fit))
    scope = (
        "A price is the rise in training loss of the best model without that feature and its "
        "copies. These are statements about the training loss at this model size, not about causes."
    )
    return Summary([*sections, Section(scope)])
