"""Threads, signals, pickles and clusters."""

import pickle
import runpy
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from dask.distributed import Client, get_task_stream
from joblib import parallel_config
from samples import ESTIMATORS, ROOT, sample
from sklearn.tree import DecisionTreeRegressor

from equilasso import EquivalentLasso, SesRegressor, TunedPipeline
from equilasso.signatures import Signatures


def results(fit):
    return {
        name: list(value) if isinstance(value, np.ndarray | Signatures) else value
        for name, value in vars(fit).items()
        if name.endswith("_")
    }


@pytest.mark.parametrize("n_jobs", [1, 2])
def test_another_thread_runs_meanwhile_and_its_ctrl_c_ends_the_fit(n_jobs):
    X, y = sample(rows=300, cols=100)
    endless = EquivalentLasso(0.01, max_dimension=1, bootstrap=10**6, n_jobs=n_jobs)
    # The timer's thread needs the GIL to send the signal.
    timer = threading.Timer(0.5, signal.raise_signal, [signal.SIGINT])
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt) as caught:
            timer.start()
            endless.fit(X, y)
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, before)
    assert "_engine.search" in str(caught.traceback[-1].statement)
    assert not hasattr(endless, "signatures_")


def test_fits_on_threads_give_the_same():
    X, y = sample()
    with ThreadPoolExecutor(3) as pool:
        fits = list(pool.map(lambda n: EquivalentLasso(n_jobs=n).fit(X, y), [None, 3, -1]))
    assert results(fits[0]) == results(fits[1]) == results(fits[2])


@pytest.mark.parametrize("loss", ESTIMATORS)
@pytest.mark.parametrize("alpha", [None, 100])
def test_a_pickle_keeps_everything(loss, alpha):
    X, y = sample(loss)
    fit = ESTIMATORS[loss](alpha, alternatives=2, costs=np.ones(16), bootstrap=3).fit(X, y)
    restored = pickle.loads(pickle.dumps(fit))
    assert results(restored) == results(fit)
    assert np.array_equal(restored.predict(X), fit.predict(X))


def test_a_pickle_keeps_signatures_of_more_than_64_features():
    X, y = sample(rows=200, cols=100)
    fit = EquivalentLasso(0.002, max_dimension=3, replacements=False).fit(X, y)
    assert len(fit.reference_.features) > 64
    assert list(pickle.loads(pickle.dumps(fit.signatures_))) == list(fit.signatures_)


def test_pickles_of_format_1_still_open():
    """The file holds fitted estimators, and what they said when stored. Never redo it."""
    X, stored = pickle.loads((Path(__file__).parent / "format_1.pickle").read_bytes())
    assert len(stored) == 6
    for fit, predictions, signatures, verdicts in stored:
        assert fit.predict(X) == pytest.approx(predictions)
        assert [signature.features for signature in fit.signatures_] == [s[0] for s in signatures]
        for signature, (_, coefficients) in zip(fit.signatures_, signatures, strict=True):
            assert list(getattr(signature, "coefficients", [])) == pytest.approx(coefficients)
        assert [feature.verdict for feature in getattr(fit, "features_", [])] == verdicts
        assert type(fit).__name__ in fit.summary() and repr(fit)


def test_pickles_of_release_0_2_still_open():
    """They have factors, signals, and several classes, which need format 2. Never redo the file."""
    columns, stored = pickle.loads((Path(__file__).parent / "format_2.pickle").read_bytes())
    assert len(stored) == 9
    answers = {
        "selected": lambda fit: fit.get_feature_names_out().tolist(),
        "predictions": lambda fit: pytest.approx(fit.predict(pd.DataFrame(columns)).tolist()),
        "signatures": lambda fit: [signature.features for signature in fit.signatures_],
        "signals": lambda fit: [group.features for group in fit.signals_.groups],
        "verdicts": lambda fit: [feature.verdict for feature in fit.features_],
        "smallest": lambda fit: fit.smallest_.whole_features,
    }
    for fit, said in stored:
        assert said == {question: answers[question](fit) for question in said}
        assert "g2" in fit.summary() and repr(fit)
        assert "verdicts" not in said or "g2" in fit.report()


@pytest.mark.parametrize("key", ["format", "points", "dropped", "carrier_units", "sizes", "moves"])
def test_signatures_of_a_later_format_or_damaged_ones_are_refused(key):
    state = EquivalentLasso(0.01).fit(*sample()).signatures_.__getstate__()
    state["stored"][key] = 99 if key == "format" else state["stored"][key][:-1]
    with pytest.raises(ValueError, match="later version" if key == "format" else "damaged"):
        Signatures.__new__(Signatures).__setstate__(state)


def test_a_dask_cluster_gives_what_a_serial_run_does(capsys):
    example = runpy.run_path(str(ROOT / "examples/python/many_outcomes.py"))
    X, y = sample()
    outcomes = np.column_stack([y, y + X["g7"], y * y])
    learners = {"tree": DecisionTreeRegressor(random_state=1)}
    pipeline = TunedPipeline(SesRegressor(), learners=learners, cv=3, n_jobs=-1)

    with Client(n_workers=2, threads_per_worker=1, dashboard_address=None) as client:
        with parallel_config(backend="dask"), get_task_stream() as tasks:
            fits = example["fit_each"](X, outcomes, -1)
            on_cluster = pipeline.fit(X, y).configurations_
        example["main"](client.scheduler.address)
    assert len(tasks.data) >= 5
    assert list(map(results, fits)) == list(map(results, example["fit_each"](X, outcomes, 1)))
    assert on_cluster == pipeline.set_params(n_jobs=1).fit(X, y).configurations_
    assert "outcome 7:" in capsys.readouterr().out
