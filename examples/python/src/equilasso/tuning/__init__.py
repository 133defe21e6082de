"""The paper's experiment: a selector and a learner tuned together, with a bias-corrected score."""

from .bias import CorrectedScore, correct_bias
from .halves import Split, evaluate_halves
from .learners import paper_learners
from .pipeline import Configuration, TunedPipeline
from .selection import paper_grid

__all__ = [
    "Configuration",
    "CorrectedScore",
    "Split",
    "TunedPipeline",
    "correct_bias",
    "evaluate_halves",
    "paper_grid",
    "paper_learners",
]
