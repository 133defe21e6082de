"""The Python peers, each at its own default accuracy.

A peer takes a problem and its lambdas, standardises as the others do, and returns one column of
coefficients in the data's units for each lambda, with the intercept in the last row.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
import scipy.sparse
from problems import Array, Problem


class Standardized:
    """Columns of unit variance. Dense ones are centred; for sparse ones `offsets` are left."""

    def __init__(self, problem: Problem) -> None:
        self.means, self.scales = problem.moments()
        if problem.is_sparse:
            self.z = problem.x.copy()
            self.z.data /= np.repeat(self.scales, np.diff(self.z.indptr))
            self.offsets = self.means / self.scales
        else:
            self.z = problem.x - self.means
            self.z /= self.scales
            self.offsets = np.zeros_like(self.means)

    def centering(self) -> dict[str, Array]:
        """The arguments that make a path function centre sparse columns implicitly."""
        if not scipy.sparse.issparse(self.z):
            return {}
        return {"X_offset": self.offsets, "X_scale": np.ones_like(self.offsets)}

    def restore(self, coefficients: Array, intercepts: Any, centered: bool) -> Array:
        """`centered` says whether the peer took the offsets off itself."""
        raw = coefficients / self.scales[:, None]
        shift = self.means if centered else self.means - self.offsets * self.scales
        return np.vstack([raw, intercepts - shift @ raw])


def refit_each(problem: Problem, model: Any, settings: list[dict[str, float]]) -> Array:
    """For an estimator that has no path function."""
    data = Standardized(problem)
    coefficients, intercepts = [], []
    for setting in settings:
        model.set_params(**setting).fit(data.z, problem.y)
        coefficients.append(np.ravel(model.coef_).copy())
        intercepts.append(np.ravel(model.intercept_)[0])
    return data.restore(np.array(coefficients).T, np.array(intercepts), centered=False)


def fit_adelie(problem: Problem, lambdas: Array) -> Array:
    import adelie

    data = Standardized(problem)
    family = adelie.glm.gaussian if problem.loss == "rmse" else adelie.glm.binomial
    state = adelie.grpnet(
        adelie.matrix.sparse(data.z) if problem.is_sparse else data.z,
        family(problem.y),
        lmda_path=lambdas,
        early_exit=False,
        progress_bar=False,
    )
    return data.restore(state.betas.toarray().T, state.intercepts, centered=False)


def fit_celer(problem: Problem, lambdas: Array) -> Array:
    import celer

    data, mean = Standardized(problem), problem.y.mean()
    path = celer.celer_path(data.z, problem.y - mean, "lasso", alphas=lambdas, **data.centering())
    return data.restore(path[1], mean, centered=True)


def fit_skglm(problem: Problem, lambdas: Array) -> Array:
    import skglm

    estimator = skglm.Lasso if problem.loss == "rmse" else skglm.SparseLogisticRegression
    return refit_each(problem, estimator(warm_start=True), [{"alpha": x} for x in lambdas])


def fit_scikit_learn(problem: Problem, lambdas: Array) -> Array:
    from sklearn import linear_model

    if problem.loss == "deviance":
        # liblinear is the faster of its two l1 solvers. The scaling all but frees the intercept.
        model = linear_model.LogisticRegression(
            l1_ratio=1, solver="liblinear", intercept_scaling=100, random_state=0
        )
        return refit_each(problem, model, [{"C": 1 / (len(problem.y) * x)} for x in lambdas])
    data, mean = Standardized(problem), problem.y.mean()
    path = linear_model.lasso_path(data.z, problem.y - mean, alphas=lambdas, **data.centering())
    return data.restore(path[1], mean, centered=True)


Fitter = Callable[[Problem, Array], Array]

# celer's logistic regression has no intercept, so it solves another problem.
PEERS: dict[str, tuple[Fitter, tuple[str, ...]]] = {
    "adelie": (fit_adelie, ("rmse", "deviance")),
    "celer": (fit_celer, ("rmse",)),
    "skglm": (fit_skglm, ("rmse", "deviance")),
    "scikit-learn": (fit_scikit_learn, ("rmse", "deviance")),
}
