"""All equivalent solutions of the Lasso, as scikit-learn estimators."""

from importlib.metadata import version

from ._notices import AssumptionWarning
from .comparison import compare_halves
from .lasso import (
    EquivalentCoxLasso,
    EquivalentLasso,
    EquivalentLogisticLasso,
    EquivalentPoissonLasso,
    EquivalentProportionLasso,
)
from .ses import SesClassifier, SesCox, SesPoisson, SesProportion, SesRegressor
from .signals import SignalSelector
from .tuning import TunedPipeline, correct_bias, evaluate_halves

__version__ = version("equilasso")

__all__ = [
    "AssumptionWarning",
    "EquivalentCoxLasso",
    "EquivalentLasso",
    "EquivalentLogisticLasso",
    "EquivalentPoissonLasso",
    "EquivalentProportionLasso",
    "SesClassifier",
    "SesCox",
    "SesPoisson",
    "SesProportion",
    "SesRegressor",
    "SignalSelector",
    "TunedPipeline",
    "compare_halves",
    "correct_bias",
    "evaluate_halves",
]
