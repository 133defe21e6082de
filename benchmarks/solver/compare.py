"""Times Equilasso's path and its peers' on the same lambdas, and prints Markdown tables."""

import argparse
import csv
import fnmatch
import os
import subprocess
import warnings
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

import numpy as np
from optimality import kkt_residual
from peers import PEERS
from problems import LARGE_PROBLEMS, Array, Problem, catalogue, large_problem, sweep
from timing import GLMNET, Timing, time_peer, time_program

BUILDS = ("portable", "native")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="benchmarks/solver/run", description=__doc__)
    add = parser.add_argument
    add("folders", nargs="*", type=Path, help="folders of CSV files, each with its outcome first")
    add("--jobs", nargs="+", choices=list(JOBS), default=["path", "agreement", "threads"])
    add("--sets", nargs="+", default=["*"], help="names or patterns, such as '*_surv'")
    add("--sweep", action="store_true", help="take a grid of seeded problems as the sets")
    add("--peers", nargs="*", choices=["glmnet", *PEERS], default=["glmnet", *PEERS])
    add("--builds", nargs="+", choices=BUILDS, default=BUILDS, help="ours, to be timed")
    add("--cap", type=float, default=10, help="seconds that a Python peer may take on a set")
    add("--glmnet-cap", type=float, default=60, help="the same for glmnet")
    add("--shrink", type=int, default=1, help="divides the sizes of the scale job")
    add("--results", type=Path, help="write each set's path times and residuals to this CSV file")
    add("--work", type=Path, required=True, help=argparse.SUPPRESS)
    return parser.parse_args()


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_header(title: str, *cells: str) -> None:
    print(f"\n{title}\n")
    print_row(*cells)
    print_row(*["---"] * len(cells))


def equilasso(options: argparse.Namespace, build: str, job: str, *rest: str) -> list[str]:
    program = options.work / build / "benchmarks/solver/time_equilasso"
    return [str(program), job, str(options.work / "problem"), *rest]


def stored_problems(
    options: argparse.Namespace, *patterns: str
) -> Iterator[tuple[str, Problem, Array]]:
    """Each chosen problem that also fits a pattern, saved for the programs, with its lambdas."""
    folder = options.work / "problem"
    makers = sweep() if options.sweep else catalogue([*options.folders, options.work / "sets"])
    for name, make in makers.items():
        if all(any(fnmatch.fnmatch(name, x) for x in some) for some in (options.sets, patterns)):
            problem = make()
            problem.save(folder)
            subprocess.run(equilasso(options, "portable", "grid"), check=True)
            yield name, problem, np.fromfile(folder / "lambdas")


def time_solver(options: argparse.Namespace, name: str, problem: Problem, lambdas: Array) -> Timing:
    if name in PEERS:
        return time_peer(name, problem, lambdas, options.cap)
    folder = options.work / "problem"
    command = equilasso(options, name, "path") if name in BUILDS else [*GLMNET, str(folder)]
    return time_program(command, folder, problem.x.shape[1], options.glmnet_cap)


class Measured(NamedTuple):
    milliseconds: str = ""
    kkt_residual: str = ""
    note: str = ""

    def __str__(self) -> str:
        return " ".join(
            filter(
                None, [self.milliseconds, self.kkt_residual and f"({self.kkt_residual})", self.note]
            )
        )


def describe(timing: Timing, problem: Problem, lambdas: Array) -> Measured:
    if timing.seconds is None or timing.coefficients is None:
        return Measured(note=timing.note)
    fits = timing.coefficients.shape[1]
    if fits == 0:
        return Measured(note="no fits")
    residual = kkt_residual(problem, lambdas[:fits], timing.coefficients)
    unfinished = f"stopped after {fits} fits" if fits < len(lambdas) else ""
    return Measured(f"{1000 * timing.seconds:.1f}", f"{residual:.0e}", unfinished)


def compare_paths(options: argparse.Namespace) -> None:
    solvers = [*options.builds, *options.peers]
    print_header("Milliseconds for a path (KKT residual)", "set", "size", *solvers)
    ratios: dict[tuple[str, str], list[list[float]]] = defaultdict(list)
    results = [["set", "size", "solver", *Measured._fields]]
    for name, problem, lambdas in stored_problems(options, "*"):
        timings = {solver: time_solver(options, solver, problem, lambdas) for solver in solvers}
        size = "{} x {}".format(*problem.x.shape)
        measured = {solver: describe(x, problem, lambdas) for solver, x in timings.items()}
        print_row(name, size, *measured.values())
        results += [[name, size, solver, *x] for solver, x in measured.items() if x.note != "-"]
        group = "regression, classes" if problem.loss in ("rmse", "deviance") else "Cox, Poisson"
        ours = [timings[build].seconds or np.inf for build in options.builds]
        for peer in options.peers:
            if seconds := timings[peer].seconds:
                ratios[group, peer].append([seconds / own for own in ours])

    if options.results:
        with options.results.open("w", newline="") as file:
            csv.writer(file, lineterminator="\n").writerows(results)

    title = "Times faster: geometric mean (least). A peer that hit its cap counts as the cap."
    print_header(title, "losses", "peer", "sets", *options.builds)
    for (group, peer), rows in ratios.items():
        cells = (f"{geometric_mean(x):.1f} ({min(x):.1f})" for x in zip(*rows, strict=True))
        print_row(group, peer, len(rows), *cells)


def compare_coefficients(options: argparse.Namespace) -> None:
    title = "Against tightly converged glmnet, over the first half of the grid"
    print_header(title, "set", "largest standardised difference", "our KKT", "glmnet's KKT")
    folder = options.work / "problem"
    for name, problem, grid in stored_problems(options, "*_surv", "*_count"):
        lambdas = grid[: len(grid) // 2]  # further down, glmnet needs minutes to converge
        lambdas.tofile(folder / "lambdas")
        ours, theirs = (
            time_program(command, folder, problem.x.shape[1], options.glmnet_cap)
            for command in (
                equilasso(options, "portable", "exact"),
                [*GLMNET, str(folder), "tight"],
            )
        )
        a, b = ours.coefficients, theirs.coefficients
        if a is None or b is None or a.shape != b.shape:
            print_row(name, "not compared", ours.note, theirs.note or "stopped early")
            continue
        difference = np.abs((a - b)[:-1] * problem.moments()[1][:, None]).max()
        residuals = (kkt_residual(problem, lambdas, x) for x in (a, b))
        print_row(name, *(f"{x:.0e}" for x in (difference, *residuals)))


def cross_validate(
    options: argparse.Namespace, threads: int, job: str = "cv"
) -> tuple[float, float, bytes]:
    """Its seconds, its peak memory and its curve."""
    words = subprocess.check_output(equilasso(options, "portable", job, str(threads))).split()
    return float(words[0]), float(words[2]), (options.work / "problem/curve").read_bytes()


def compare_threads(options: argparse.Namespace) -> None:
    title = "Milliseconds for 10-fold cross-validation"
    print_header(title, "set", "1 thread", "2 threads", "gain", "same bytes")
    for name, _, _ in stored_problems(options, "arcene", "riboflavin", "wheat", "wide_*"):
        (one, _, curve), (two, _, other) = (cross_validate(options, x) for x in (1, 2))
        print_row(
            name, f"{1000 * one:.0f}", f"{1000 * two:.0f}", f"{one / two:.2f}", curve == other
        )


def measure_scale(options: argparse.Namespace) -> None:
    title = "Cross-validation of large problems on 2 threads"
    print_header(title, "set", "size", "data MB", "stopping early: s (peak MB)", "whole path")
    folder = options.work / "problem"
    for kind in LARGE_PROBLEMS:
        problem = large_problem(kind, options.shrink)
        problem.save(folder)
        size = "{} x {}".format(*problem.x.shape)
        del problem
        data = sum(path.stat().st_size for path in folder.iterdir())
        runs = (cross_validate(options, 2, job) for job in ("stop", "cv"))
        cells = (f"{seconds:.1f} ({peak / 1e6:.0f})" for seconds, peak, _ in runs)
        print_row(kind, size, f"{data / 1e6:.0f}", *cells)


def compare_stopping(options: argparse.Namespace) -> None:
    print("\nCross-validation with and without stopping early\n", flush=True)
    subprocess.run([options.work / "portable/benchmarks/solver/stopping"], check=True)


JOBS = {
    "path": compare_paths,
    "agreement": compare_coefficients,
    "threads": compare_threads,
    "scale": measure_scale,
    "stopping": compare_stopping,
}

if __name__ == "__main__":
    warnings.simplefilter("ignore")  # the residuals show which peers did not converge
    arguments = parse_arguments()
    cores = os.sched_getaffinity(0)
    for job in arguments.jobs:
        os.sched_setaffinity(0, cores)  # importing adelie binds this process to one core
        JOBS[job](arguments)
