"""A fitted search in words: its summary, and whatever makes it less than exact."""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from ._signal_words import sampling_doubts, signal_sections
from ._summary import Section, Summary, counted, listed, shown
from .records import CoverGroup, Feature

if TYPE_CHECKING:
    from ._search import EquivalentSearch

_VERDICTS = {
    "irreplaceable": "no equally good model does without it",
    "replaceable": "an equally good model does without it, by taking in other features",
    "droppable": "the other selected features are enough without it, if it alone goes",
    "forced": "it has no penalty, and so is in every model",
    "undecided": "its replacement was not sought, or its price is not known well enough to tell",
}


_PRICES = (
    "A feature's price is the rise in loss of the best model without it and its copies. Its "
    "stand-ins each take over a tenth or more of its work, and are shown with that share and "
    "their correlation (r) with it."
)


_STRENGTHS = (
    "A feature has a coefficient for each class, as coef_ shows. Its strength is the largest of "
    "them less the smallest."
)


def _groups(fit: "EquivalentSearch") -> list[CoverGroup]:
    """A fit that release 0.1.0 saved has none, nor the other findings read by getattr."""
    return getattr(fit, "cover_groups_", [])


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
    if signals := getattr(fit, "signals_", None):
        yield from sampling_doubts(signals)
    if not fit.search_.reliable:
        yield "the geometry is too close to degenerate, so some signatures may be missing"
    elif fit.search_.stop == "tolerance" and not fit.search_.levels[-1].complete:
        yield "the search's last step also reached max_vertices, so some signatures may be missing"
    unsolved = [f.name for f in fit.features_ if f.replacement and not f.replacement.converged]
    if unsolved:
        yield f"the replacement of {listed(unsolved)} did not converge; its price may be lower"
    if fit.without_ and not fit.without_.converged:
        yield "the fit for `without` did not converge; its price may be lower"
    joint = [group.without for group in _groups(fit)] + [getattr(fit, "without_droppable_", None)]
    if any(model and not model.converged for model in joint):
        yield "a fit without a group of features did not converge; its price may be lower"
    if not fit.alternatives_complete_:
        yield "the search for alternatives was cut short, so some may be missing"
    if fit.stability_ and not fit.stability_.converged:
        yield "some resampled fits did not converge, so the frequencies are approximate"
    if fit.stability_ and fit.stability_.resamples < fit.bootstrap:
        yield f"only {fit.stability_.resamples} of the {fit.bootstrap} resamples could be fitted"


def by_price(fit: "EquivalentSearch") -> list[Feature]:
    """The reference's own features, costliest first."""
    selected = [feature for feature in fit.features_ if feature.coefficient != 0]
    return sorted(selected, key=lambda feature: -(feature.price or 0))


def _stand_ins(fit: "EquivalentSearch", feature: Feature) -> str:
    if feature.replacement is None or not hasattr(fit, "cover_groups_"):
        return ""
    if feature.stand_ins:
        return listed(
            [f"{shown(s.name)} {s.share:.0%} (r {s.correlation:.2f})" for s in feature.stand_ins], 2
        )
    if feature.spread_thin:
        return "none: its work is spread thin"
    return "none is needed" if feature.replacement.price <= fit.tolerance_ else "none"


def _row(fit: "EquivalentSearch", feature: Feature) -> list[str]:
    price = "" if feature.price is None else f"{feature.price:+.2%}"
    coefficient = "by level" if math.isnan(feature.coefficient) else f"{feature.coefficient:.3g}"
    cells = [shown(feature.name), coefficient, price, _stand_ins(fit, feature)]
    if fit.copies_:
        cells.append(listed(feature.copies))
    if getattr(fit, "signals_", None):
        cells.append("no" if feature.signal is None else f"#{feature.signal + 1}")
    return cells


def _answer(fit: "EquivalentSearch", tolerance: str) -> Iterator[str]:
    size = len(fit.reference_.whole_features)
    yield f"{type(fit).__name__} selects {size:,} of {counted(fit.n_features_in_, 'feature')}."
    if size == 0:
        return
    yield (
        "Call a model equally good if its loss, its error on these rows, is within "
        f"{tolerance} of the fit's."
    )
    if smallest := getattr(fit, "smallest_", None):
        yield (
            f"The smallest such model{'' if smallest.proven else ' found'} has "
            f"{counted(len(smallest.whole_features), 'feature')}."
        )
    verdicts = {feature.name: feature.verdict for feature in by_price(fit)}
    needed = [name for name, verdict in verdicts.items() if verdict == "irreplaceable"]
    if needed:
        yield f"Of the selected features, {len(needed):,} cannot be replaced: {listed(needed, 8)}."
    elif "undecided" not in verdicts.values():
        yield "No selected feature is irreplaceable."
    for group in _groups(fit):
        if group.price > fit.tolerance_ and not set(group.features) & set(needed):
            yield (
                "A feature that can go need not be unimportant, as features cover for each other: "
                f"without {listed(group.features)} the loss rises by {group.price:.2%}."
            )
            break
    signals = getattr(fit, "signals_", None)
    if spared := [
        group.features[0]
        for group in (signals.groups if signals else [])
        if group.price is not None and group.price <= fit.tolerance_
    ]:
        yield f"A real effect can be within the tolerance too: see the signal of {listed(spared)}."
    yield (
        "Prices and proofs are for models within the fit's total penalty, the summed size of its "
        "coefficients. All this is about prediction on these rows, not about causes, and makes no "
        "allowance for chance."
    )


def _verdict_tables(fit: "EquivalentSearch") -> Iterator[Section]:
    features = by_price(fit)
    if any(feature.replacement for feature in features):
        yield Section(_PRICES)
    has_classes = fit.reference_.class_coefficients is not None
    if has_classes and features:
        yield Section(_STRENGTHS)
    headings = ["feature", "strength" if has_classes else "coefficient", "price", "stand-ins"]
    headings += ["copies"] * bool(fit.copies_) + ["signal"] * bool(getattr(fit, "signals_", None))
    for verdict, meaning in _VERDICTS.items():
        if rows := [_row(fit, f) for f in features if f.verdict == verdict]:
            yield Section(f"{verdict.capitalize()} ({len(rows):,}): {meaning}", headings, rows)
    if without := getattr(fit, "without_droppable_", None):
        yield Section(f"Losing all the droppable features at once costs {without.price:+.2%}.")
    if any(f.verdict == "droppable" and (f.price or 0) > fit.tolerance_ for f in features):
        yield Section(
            "A droppable feature with a price above the tolerance can be dropped only by a model "
            "with more total penalty than the fit."
        )
    if groups := _groups(fit):
        yield Section(
            "Features that cover for each other, correlated with the first by r or more",
            ["price of all", "r", "features"],
            [
                [f"{g.price:+.2%}", f"{g.least_correlation:.2f}", listed(g.features, 6)]
                for g in groups
            ],
        )


def _details(fit: "EquivalentSearch", tolerance: str) -> Iterator[str]:
    validation = fit.cross_validation_
    source = (
        f", chosen by {validation.folds}-fold cross-validation. Its held-out score is optimistic, "
        f"as the same rows chose among {counted(len(validation.alphas), 'fit')}"
        if validation
        else ""
    )
    yield (
        f"Alpha, the weight of the penalty, is {fit.alpha_:.6g}{source}. The fit's loss is "
        f"{fit.reference_.loss:.4g}."
    )
    size, fewest = len(fit.reference_.whole_features), len(fit.signatures_[0].whole_features)
    sizes = f"{fewest} to " if fewest < size else ""
    limit = "strong" if fit.strong and fit.search_.stop == "max_dimension" else fit.search_.stop
    is_cut = limit.startswith(("max_", "strong"))
    yield (
        f"A signature is a subset of the fit's own features whose loss is within {tolerance} of "
        f"the fit's. The search lists {counted(len(fit.signatures_), 'signature')}, with "
        f"{sizes}{counted(size, 'feature')}."
        + (f" It stopped at the limit `{limit}`." if is_cut else "")
        + " There can be many more equally good models: `alternatives` finds them."
    )


def _answers(fit: "EquivalentSearch") -> Iterator[str]:
    if (smallest := getattr(fit, "smallest_", None)) and smallest.whole_features:
        proof = "proven smallest" if smallest.proven else "best found, not proven"
        yield f"Smallest equally good model ({proof}): {listed(smallest.whole_features, 20)}."
    if without := fit.without_:
        yield f"Without {listed(without.banned)}, the loss changes by {without.price:+.2%}."
    if cheapest := fit.cheapest_:
        yield (
            f"The cheapest model {'' if cheapest.proven else 'found '}costs {cheapest.cost:g}, "
            f"against the reference's {cheapest.reference_cost:g}: "
            f"{listed(cheapest.whole_features, 20)}."
        )
    if stability := fit.stability_:
        yield (
            f"Selected in at least {stability.threshold:.0%} of {stability.resamples:,} resamples: "
            f"{listed(stability.stable, 20) or 'no feature'}."
        )


def summarize(fit: "EquivalentSearch") -> Summary:
    tolerance = f"{100 * fit.tolerance_:g}%"
    signals = getattr(fit, "signals_", None)
    return Summary(
        [
            *(signal_sections(signals) if signals else ()),
            Section(" ".join(_answer(fit, tolerance))),
            *(Section(f"Warning: {doubt}.") for doubt in doubts(fit)),
            *_verdict_tables(fit),
            *map(Section, _answers(fit)),
            *map(Section, _details(fit, tolerance)),
        ]
    )
