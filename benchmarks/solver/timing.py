"""Runs one solver on one problem, in a process of its own and under a time cap."""

import functools
import multiprocessing
import signal
import subprocess
import time
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path

import numpy as np
from peers import PEERS, Fitter
from problems import Array, Problem, seeded_problem

REPEAT_SECONDS = 0.3
GLMNET = ["Rscript", str(Path(__file__).with_name("time_glmnet.R"))]


@dataclass
class Timing:
    """Without coefficients the solver gave no path, and `note` says why."""

    seconds: float | None = None
    coefficients: Array | None = None
    note: str = ""

    @staticmethod
    def capped(cap: float) -> "Timing":
        return Timing(cap, note=f">{cap:g} s")


def time_program(command: list[str], folder: Path, cols: int, cap: float) -> Timing:
    """For a program that prints its seconds and its number of fits, and writes triples."""
    start_up = 5
    try:
        done = subprocess.run(command, capture_output=True, timeout=cap + start_up, check=True)
    except subprocess.TimeoutExpired:
        return Timing.capped(cap)
    except FileNotFoundError:
        return Timing(note="not installed")
    except subprocess.CalledProcessError:
        return Timing(note="failed")
    seconds, fits = done.stdout.split()[:2]
    columns, positions, values = np.fromfile(folder / "coefficients").reshape(-1, 3).T
    coefficients = np.zeros((cols + 1, int(fits)))
    coefficients[columns.astype(int), positions.astype(int)] = values
    return Timing(float(seconds), coefficients)


@functools.cache
def warm_up(peer: str, loss: str, kind: str) -> None:
    """Imports and compiles here, so that the timed child processes inherit the result."""
    PEERS[peer][0](seeded_problem(loss, kind, 400, 60), np.array([0.05, 0.02]))


def repeat_fit(fit: Fitter, problem: Problem, lambdas: Array, cap: float, out: Connection) -> None:
    signal.setitimer(signal.ITIMER_REAL, cap)  # its signal ends the process
    seconds: list[float] = []
    while sum(seconds) < REPEAT_SECONDS:
        start = time.perf_counter()
        coefficients = fit(problem, lambdas)
        seconds.append(time.perf_counter() - start)
    signal.setitimer(signal.ITIMER_REAL, 0)
    out.send(Timing(min(seconds), coefficients))


def time_peer(peer: str, problem: Problem, lambdas: Array, cap: float) -> Timing:
    fit, losses = PEERS[peer]
    if problem.loss not in losses:
        return Timing(note="-")
    try:
        warm_up(peer, problem.loss, "sparse" if problem.is_sparse else "dense")
    except ImportError:
        return Timing(note="not installed")
    except Exception:  # a peer's fault must not end the comparison
        return Timing(note="failed")
    receiver, sender = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.get_context("fork").Process(
        target=repeat_fit, args=(fit, problem, lambdas, cap, sender)
    )
    child.start()
    sender.close()
    try:
        timing: Timing = receiver.recv()
    except EOFError:
        child.join()
        return Timing.capped(cap) if child.exitcode == -signal.SIGALRM else Timing(note="failed")
    child.join()
    return timing
