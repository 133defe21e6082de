"""What a fit gives. A feature is its label in a DataFrame, and otherwise its position."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, fields
from typing import Any, TypeVar, overload

import numpy as np

from ._arrays import Floats, Integers


@dataclass(frozen=True, eq=False)
class _Record:
    def __eq__(self, other: object) -> bool:
        """By value, arrays included."""

        def same(a: Any, b: Any) -> bool:
            if isinstance(a, np.ndarray) or (isinstance(a, float) and isinstance(b, float)):
                return np.array_equal(a, b, equal_nan=True)
            return bool(a == b)

        return type(other) is type(self) and all(
            same(getattr(self, each.name), getattr(other, each.name)) for each in fields(self)
        )


@dataclass(frozen=True, eq=False)
class FeatureSet(_Record):
    features: list[Hashable]
    columns: Integers  #: Their positions, ascending: in X, or with factors in coef_names_.
    #: If X has factors, whose indicators the features are: the label in X behind each feature.
    sources: Sequence[Hashable] = field(default=(), kw_only=True)

    @property
    def whole_features(self) -> list[Hashable]:
        """The columns of X that it needs. A factor is one, however many of its levels are used."""
        return list(dict.fromkeys(self.sources or self.features))


@dataclass(frozen=True, eq=False)
class Model(FeatureSet):
    """A linear model in the units of the data.

    With three classes or more it has a linear model for each. `coefficients` are then the features'
    strengths, the largest of their class coefficients less the smallest, and `intercept` is 0.
    """

    coefficients: Floats  #: One for each of its features.
    intercept: float
    loss: float  #: On the training rows: the RMSE, or half the mean deviance (the log loss).
    # These two are None for a model with one linear predictor.
    class_coefficients: Floats | None = field(default=None, kw_only=True)  #: A row for each class.
    class_intercepts: Floats | None = field(default=None, kw_only=True)

    def _weights(self) -> tuple[Floats, Any]:
        """The coefficients and the intercept of the linear predictor, or of each class's."""
        if self.class_coefficients is None:
            return self.coefficients, self.intercept
        return self.class_coefficients, self.class_intercepts


@dataclass(frozen=True, eq=False)
class Signature(Model):
    """A set of features that is within tolerance, with its best solution."""

    dimension: int  #: Of the polytope where that solution is a vertex; 0 for the reference.


@dataclass(frozen=True, eq=False)
class Replacement(Model):
    """The best model without some features that has no more penalty than the reference."""

    banned: list[Hashable]
    price: float  #: Its loss over the reference's, less 1.
    substitutes: list[Hashable]  #: The features that enter, largest standardised weight first.
    gap: float  #: No such model has a loss below loss - gap.
    converged: bool


@dataclass(frozen=True, eq=False)
class Cheapest(Model):
    """The model within tolerance whose features cost least to measure."""

    cost: float
    reference_cost: float
    proven: bool  #: Otherwise it is only the best found.


@dataclass(frozen=True, eq=False)
class Smallest(Model):
    """The model within tolerance that has the fewest features, drawn from all columns."""

    proven: bool  #: Otherwise it is only the smallest found.


@dataclass(frozen=True, eq=False)
class StandIn(_Record):
    """A feature that takes over a tenth or more of another's work, when that one is left out."""

    name: Hashable
    column: int
    share: float  #: Of that work. An exact copy would have 1.
    correlation: float  #: With the feature that is left out.


@dataclass(frozen=True, eq=False)
class CoverGroup(_Record):
    """Features that cover for each other. One may be cheap to lose only as the others remain."""

    features: list[Hashable]  #: A selected feature, then the others by their correlation with it.
    least_correlation: float  #: Of a member with the first, in size.
    without: Replacement  #: The best model that lacks them all.

    @property
    def price(self) -> float:
        """Of losing them all."""
        return self.without.price


@dataclass(frozen=True, eq=False)
class ClassRange(_Record):
    """One class's coefficient in the reference, and its range over the equivalent solutions."""

    coefficient: float
    lower: float
    upper: float


@dataclass(frozen=True, eq=False)
class Feature(_Record):
    """A selected feature, or a copy of one. Verdicts speak of the training loss, not of causes."""

    name: Hashable
    column: int
    verdict: str  #: irreplaceable, replaceable, droppable, forced or undecided.
    price: float | None  #: Of its replacement.
    substitutes: list[Hashable]  #: All that enter its replacement, related to it or not.
    copies: list[Hashable]
    replaceable: bool
    coefficient: float  #: In the reference. For a factor, it and its range are NaN.
    lower: float  #: The range of the coefficient over the equivalent solutions.
    upper: float
    role: str  #: The paper's: dispensable if that range holds 0, else indispensable.
    replacement: Replacement | None
    # The defaults serve a fit that release 0.1.0 saved.
    stand_ins: Sequence[StandIn] = ()  #: Largest share first.
    spread_thin: bool = False  #: It has no stand-in, but many small shares add up to half.
    signal: int | None = None  #: The position in signals_.groups of the group that holds it.
    #: One for each of three classes or more. The coefficient above is then the strength.
    classes: Sequence[ClassRange] = ()


@dataclass(frozen=True, eq=False)
class Level(_Record):
    """The vertices of one polytope."""

    dimension: int
    vertices: int
    within_tolerance: int
    worst_loss: float
    bound: float | None  #: On the loss, by the paper's Theorem 3.1.
    complete: bool


@dataclass(frozen=True, eq=False)
class Search(_Record):
    stop: str  #: tolerance or exhausted; or the limit that cut it, max_dimension or max_vertices.
    certified_dimension: int
    reliable: bool  #: False if precision could not decide some vertex or range.
    nullity: int
    box: float
    singular_values: Floats
    levels: list[Level]


@dataclass(frozen=True, eq=False)
class Convergence(_Record):
    """The evidence for the reference."""

    status: str  #: converged, iteration_limit or stalled.
    iterations: int
    kkt_residual: float
    fitted: bool  #: It was solved for, not supplied as it is or averaged over resamples.
    optimal: bool
    maximal: bool  #: No other optimal solution uses a feature that it does not.


@dataclass(frozen=True, eq=False)
class CrossValidation(_Record):
    """The held-out curves, with a value for each alpha."""

    folds: int
    alphas: Floats
    sizes: Integers
    loss: Floats
    loss_standard_error: Floats
    score: Floats
    score_standard_error: Floats
    score_name: str  #: mae, auc, accuracy, concordance, or empty.
    chosen_by: str  #: That name, or loss.
    best_alpha: float
    one_standard_error_alpha: float
    converged: bool
    # These have their defaults in a fit that release 0.1.0 saved.
    empty_loss: float | None = None  #: Held out, with no penalised feature.
    empty_score: float | None = None
    beats_empty_model: bool | None = None  #: The best model is clearly better than that.
    stopped_early: bool = False  #: The curves end where they were clearly past their best.


@dataclass(frozen=True, eq=False)
class Notice(_Record):
    """Something that was assumed, or a reason to doubt a result whose numbers are right."""

    kind: str  #: Such as no_better_than_empty or feature_equals_outcome.
    message: str
    features: list[Hashable]  #: Those that it is about.
    rows: list[int]  #: By position.
    value: float  #: The figure in the message, if there is one.
    is_warning: bool  #: It was raised as an AssumptionWarning. The others only inform.


@dataclass(frozen=True, eq=False)
class Frequency(_Record):
    """The share of resamples that select a feature, and that select it or a stand-in."""

    name: Hashable
    column: int
    selected: float
    with_substitutes: float  #: It, or one of the substitutes below.
    substitutes: list[Hashable]  #: Correlated at 0.5 or more, and gaining a tenth of its weight.
    # The defaults serve a fit that release 0.1.0 saved.
    with_stand_ins: float | None = None
    stand_ins: Sequence[Hashable] = ()


Row = TypeVar("Row", Feature, Frequency)


class FeatureTable(Sequence[Row]):
    """A record for each feature."""

    def __init__(self, kind: type[Row], rows: Sequence[Row]) -> None:
        self._kind: type[Row] = kind
        self._rows: list[Row] = list(rows)

    def __len__(self) -> int:
        return len(self._rows)

    @overload
    def __getitem__(self, position: int) -> Row: ...
    @overload
    def __getitem__(self, position: slice) -> list[Row]: ...
    def __getitem__(self, position: int | slice) -> Row | list[Row]:
        return self._rows[position]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, FeatureTable) and self._rows == other._rows

    def __repr__(self) -> str:
        return f"<FeatureTable of {len(self)} features; see to_frame()>"

    def named(self, name: Hashable) -> Row:
        """The record of a feature. KeyError if there is none."""
        for row in self._rows:
            if row.name == name:
                return row
        raise KeyError(name)

    def to_frame(self) -> Any:
        """A pandas DataFrame, indexed by name. Stand-ins get three columns of lists."""
        import pandas as pd

        keys = [f.name for f in fields(self._kind) if f.name not in ("replacement", "classes")]
        rows = [[getattr(row, key) for key in keys] for row in self._rows]
        frame = pd.DataFrame(rows, columns=keys).set_index("name")
        if self._kind is not Feature:
            return frame
        found = list(frame["stand_ins"])
        parts = {"stand_ins": "name", "shares": "share", "correlations": "correlation"}
        for heading, part in parts.items():
            lists = [[getattr(stand_in, part) for stand_in in cell] for cell in found]
            frame[heading] = pd.Series(lists, index=frame.index, dtype=object)
        return frame.astype({"price": float, "signal": "Int64"})


@dataclass(frozen=True, eq=False)
class Stability(_Record):
    scheme: str  #: bootstrap or halves.
    resamples: int  #: Those that could be fitted.
    mean_size: float
    features: FeatureTable[Frequency]  #: Most often selected first.
    always: list[Hashable]  #: Selected in every resample: Bolasso.
    threshold: float
    stable: list[Hashable]  #: Selected at least that often.
    false_selection_bound: float | None  #: For halves: on the expected noise features among those.
    converged: bool


@dataclass(frozen=True, eq=False)
class Signal(_Record):
    """A group of correlated features, of which at least one truly matters."""

    features: list[Hashable]  #: The most probable first.
    columns: Integers  #: Their positions.
    inclusion: Floats  #: For each, the probability that it matters. Exact copies share theirs.
    probability: float  #: That at least one of them matters.
    least_correlation: float  #: The weakest between two of them, in size.
    price: float | None  #: The rise in the Lasso's loss without all of them, if one was fitted.


@dataclass(frozen=True, eq=False)
class Signals(_Record):
    """Associations given the measured columns, which are no proof of cause."""

    groups: list[Signal]  #: Disjoint, the smallest first.
    level: float
    converged: bool  #: Whether the chains agreed.
    probability_of_any: float  #: That any feature matters; 3/4 before the outcome is seen.
    inclusion: Floats  #: For every column, the probability that it matters.
    expected_count: float  #: Of the features that matter.
    resting_on_one_row: list[Signal]  #: Probable, but not to be told from a fault in one row.
    observations: float  #: The independent rows that are assumed: the sum of the weights.
    whole_weights: bool
