"""All equivalent solutions of the Lasso, as scikit-learn estimators."""

from importlib.metadata import version

from ._notices import AssumptionWarning
from .lasso import (
    EquivalentCoxLasso,
    EquivalentLasso,
    EquivalentLogisticLasso,
    EquivalentPoissonLasso,
)
from .ses import SesClassifier, SesRegressor
from .signals import SignalSelector
from .tuning import TunedPipeline, correct_bias, evaluate_halves

__version__ = version("equilasso")

__all__ = [
    "AssumptionWarning",
    "EquivalentCoxLasso",
    "EquivalentLasso",
    "EquivalentLogisticLasso",
    "EquivalentPoissonLasso",
    "SesClassifier",
    "SesRegressor",
    "SignalSelector",
    "TunedPipeline",
    "correct_bias",
    "evaluate_halves",
]
