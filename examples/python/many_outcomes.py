#!/usr/bin/env python3
"""Finds the irreplaceable features of many outcomes, on a Dask cluster.

The work goes through joblib, so its backend alone decides where it runs. Give the address of a
scheduler whose workers have equilasso installed, or nothing for a cluster on this machine.
"""

import sys
from collections.abc import Hashable
from typing import Any

import numpy as np
from dask.distributed import Client
from joblib import Parallel, delayed, parallel_config

from equilasso import EquivalentLasso


def fit_each(X: Any, outcomes: Any, n_jobs: int) -> list[EquivalentLasso]:
    return list(Parallel(n_jobs)(delayed(EquivalentLasso().fit)(X, y) for y in outcomes.T))


def irreplaceable(fit: EquivalentLasso) -> list[Hashable]:
    return [feature.name for feature in fit.features_ if feature.verdict == "irreplaceable"]


def main(address: str | None = None) -> None:
    generator = np.random.default_rng(1)
    X = generator.normal(size=(200, 50))
    outcomes = X[:, :8] - X[:, 8:16] + generator.normal(size=(200, 8))

    with Client(address), parallel_config(backend="dask"):
        fits = fit_each(X, outcomes, n_jobs=-1)
    for number, fit in enumerate(fits):
        print(f"outcome {number}: {len(fit.signatures_)} signatures, {irreplaceable(fit)} needed")


if __name__ == "__main__":
    main(*sys.argv[1:2])
