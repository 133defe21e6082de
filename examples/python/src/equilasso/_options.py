"""scikit-learn's conventions for seeds and jobs, as the library's options."""

from numbers import Integral
from typing import Any

import joblib
import numpy as np
from sklearn.utils import check_random_state

from ._arrays import Fields


def plain(parameters: Fields) -> Fields:
    """NumPy's scalars, as grids hold them, become Python's."""
    return {k: v.item() if isinstance(v, np.generic) else v for k, v in parameters.items()}


def seed_of(random_state: Any) -> int:
    """A whole number is the seed itself, so that it gives what the program's --seed does."""
    if isinstance(random_state, Integral):
        return int(random_state)
    return int(check_random_state(random_state).randint(2**31 - 1))


def run_options(random_state: Any, n_jobs: Any) -> Fields:
    if n_jobs is not None and (not isinstance(n_jobs, Integral) or n_jobs == 0):
        raise ValueError(f"n_jobs must be None or a whole number other than 0, but is {n_jobs!r}")
    # None is 1, unless joblib.parallel_config says otherwise. A cluster's count is not all here.
    jobs = min(joblib.effective_n_jobs(None), joblib.cpu_count()) if n_jobs is None else int(n_jobs)
    threads = jobs if jobs > 0 else max(1, joblib.cpu_count() + 1 + jobs)
    return {"random_state": seed_of(random_state), "threads": threads}
