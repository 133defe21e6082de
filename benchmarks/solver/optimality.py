"""One measure of accuracy for every solver, computed from its coefficients alone."""

import numpy as np
import scipy.special
from problems import Array, Problem


def cox_residuals(problem: Problem, eta: Array) -> Array:
    """Expected less observed events, with Breslow's rule for ties.

    The sums are of logarithms: near a perfect fit, eta spans more than exp can hold.
    """
    order = np.argsort(problem.y)
    times = problem.y[order]
    log_at_risk = np.logaddexp.accumulate(eta[order][::-1])[::-1][np.searchsorted(times, times)]
    is_event = np.asarray(problem.event)[order] > 0
    log_hazards = np.logaddexp.accumulate(np.where(is_event, -log_at_risk, -np.inf))
    last_at_time = np.searchsorted(times, problem.y, side="right") - 1
    return np.asarray(np.exp(eta + log_hazards[last_at_time]) - problem.event)


def residuals(problem: Problem, eta: Array) -> Array:
    """n times the loss's gradient, for one column of eta at each lambda."""
    if problem.offset is not None:
        eta = eta + problem.offset[:, None]
    if problem.loss == "cox":
        return np.column_stack([cox_residuals(problem, column) for column in eta.T])
    links = {"rmse": np.asarray, "deviance": scipy.special.expit, "poisson": np.exp}
    return np.asarray(links[problem.loss](eta) - problem.y[:, None])


def kkt_residual(problem: Problem, lambdas: Array, coefficients: Array) -> float:
    """The worst violation over all columns and lambdas, as a share of lambda_max."""
    slopes, intercepts = coefficients[:-1], coefficients[-1]
    means, scales = problem.moments()
    rows = residuals(problem, problem.x @ slopes + intercepts) / len(problem.y)
    totals = rows.sum(axis=0)
    gradients = (problem.x.T @ rows - np.outer(means, totals)) / scales[:, None]
    excess = np.where(
        slopes != 0, np.abs(gradients + lambdas * np.sign(slopes)), np.abs(gradients) - lambdas
    )
    return float(max(excess.max(), np.abs(totals).max()) / lambdas[0])
