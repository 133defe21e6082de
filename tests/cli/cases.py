"""Seeded data sets, and what numpy says of a model of them."""

import csv
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
LOSSES = ["rmse", "deviance", "poisson", "cox"]


def write_rows(path: str, rows: Iterable[Iterable[object]]) -> str:
    with open(path, "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)
    return path


@dataclass
class Case:
    x: Array
    y: Array
    loss: str = "rmse"
    names: list[str] = field(default_factory=list)
    # By the option that names them: event, offset, weights, fold-column.
    roles: dict[str, Array] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.names = self.names or [f"x{j}" for j in range(self.x.shape[1])]

    def save(self, path: str = "data.csv") -> list[str]:
        """Writes the table, and returns the arguments that read it."""
        table = np.column_stack([self.y, *self.roles.values(), self.x])
        write_rows(path, [["y", *self.roles, *self.names], *table.tolist()])
        arguments = [path, "--target", "y", *(["--loss=poisson"] * (self.loss == "poisson"))]
        return arguments + [f"--{role}={role}" for role in self.roles]

    @property
    def weights(self) -> Array:
        weights = self.roles.get("weights", np.ones(len(self.y)))
        return np.asarray(weights / weights.sum())

    @property
    def spreads(self) -> Array:
        return np.asarray(np.sqrt(self.weights @ (self.x - self.weights @ self.x) ** 2))

    def coefficients(self, model: Any) -> Array:
        assert set(model["coefficients"]) <= set(self.names)
        return np.array([model["coefficients"].get(name, 0.0) for name in self.names])

    def loss_and_residual(self, model: Any) -> tuple[float, Array]:
        """The metric, and minus each row's gradient of the fitted objective over its weight."""
        eta = model["intercept"] + self.x @ self.coefficients(model) + self.roles.get("offset", 0)
        y, weights = self.y, self.weights
        if self.loss == "rmse":
            return np.sqrt(weights @ (y - eta) ** 2), y - eta
        if self.loss == "deviance":
            return weights @ (np.logaddexp(0, eta) - y * eta), y - 1 / (1 + np.exp(-eta))
        if self.loss == "poisson":
            mean = np.exp(eta)
            return weights @ (y * np.log(np.maximum(y, 1)) - y * eta - y + mean), y - mean
        event, at_risk = self.roles["event"], y[None, :] >= y[:, None]  # no ties and no weights
        total = at_risk @ np.exp(eta)
        residual = event - np.exp(eta) * (at_risk.T @ (event / total))
        return event @ (np.log(total) - eta) / len(y), residual

    def loss_of(self, model: Any) -> float:
        return self.loss_and_residual(model)[0]

    def pull(self, model: Any, scales: Array) -> Array:
        """Minus the gradient in the coefficients of the columns divided by these scales."""
        return np.asarray((self.weights * self.loss_and_residual(model)[1]) @ self.x / scales)

    def kkt_residual(
        self, model: Any, penalty: float | Array, l1_ratio: float = 1, standardize: bool = True
    ) -> float:
        scales = self.spreads if standardize else np.ones(len(self.names))
        beta = self.coefficients(model) * scales
        pull = self.pull(model, scales) - penalty * (1 - l1_ratio) * beta
        l1 = penalty * l1_ratio
        return float(np.where(beta != 0, abs(pull - l1 * np.sign(beta)), abs(pull) - l1).max())


def correlated(loss: str = "rmse", rows: int = 90, seed: int = 1) -> Case:
    """Twelve features in units of their own. x0 is strong and alone; x2 to x7 are near pairs."""
    rng = np.random.default_rng(seed)
    z = rng.normal(size=(rows, 12))
    for j in (3, 5, 7):
        z[:, j] = z[:, j - 1] + 0.2 * z[:, j]
    signal = z[:, :8] @ np.array([1.2, -0.6, 0.3, 0.3, -0.3, -0.3, 0.2, 0.2])
    x = (z + rng.normal(size=12)) * rng.uniform(0.2, 5, size=12)
    if loss == "rmse":
        return Case(x, 3 + signal + 0.7 * rng.normal(size=rows))
    if loss == "deviance":
        return Case(x, 1.0 * (signal + rng.logistic(size=rows) > 0), loss)
    if loss == "poisson":
        return Case(x, 1.0 * rng.poisson(np.exp(0.5 + signal / 2)), loss)
    event = 1.0 * (rng.random(rows) < 0.7)
    return Case(x, rng.exponential(np.exp(-signal)), loss, roles={"event": event})


def with_copy() -> Case:
    """The last column, twin, is x0 in other units and with the other sign."""
    case = correlated()
    return Case(np.c_[case.x, 1 - 2 * case.x[:, 0]], case.y, names=[*case.names, "twin"])


def many_features() -> Case:
    """At a small lambda it selects about 200 features."""
    rng = np.random.default_rng(2)
    x = rng.normal(size=(280, 220))
    return Case(x, x @ rng.normal(size=220) + rng.normal(size=280))


def many_signatures(pairs: int) -> Case:
    """Pairs of copies, which give 2^pairs vertices when they are not merged."""
    rng = np.random.default_rng(3)
    x = rng.normal(size=(60, pairs))
    return Case(np.c_[x, x], x.sum(1) + 0.1 * rng.normal(size=60))
