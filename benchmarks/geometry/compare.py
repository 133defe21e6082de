"""Times the vertex enumerator and the linear programs beside their peers."""

import argparse
import csv
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

import highspy
import numpy as np
import pandas as pd
from numpy.typing import NDArray
from sklearn.linear_model import Lasso
from vertex_peers import RUNS, Times, compare_vertices, enumerate_ours, write_rows

Array = NDArray[np.float64]


def lasso_directions(path: Path, target: str, penalty: float) -> tuple[Array, Array]:
    """The sizes of a Lasso fit's coefficients, and its signed right singular vectors."""
    table = pd.read_csv(path)
    y = table.pop(target).to_numpy(float)
    x = table.fillna(table.mean()).to_numpy(float)
    x = x[:, x.std(axis=0) > 0]
    z = (x - x.mean(axis=0)) / x.std(axis=0)
    fit = Lasso(alpha=penalty, tol=1e-12, max_iter=100_000).fit(z, y).coef_
    support = np.flatnonzero(fit)
    vectors = np.linalg.svd(z[:, support])[2].T
    return np.abs(fit[support]), np.sign(fit[support])[:, None] * vectors


def write_polytope(path: Path, sizes: Array, w: Array) -> None:
    """sizes + W t >= 0 and W t <= box."""
    rows = np.block([[sizes[:, None], w], [np.full((len(w), 1), sizes.max()), -w]])
    write_rows(path, "real", [[repr(float(x)) for x in row] for row in rows])


def highs_ranges(sizes: Array, w: Array, strategy: int) -> tuple[float, Array]:
    """One model of ranged rows, in which only the objective changes, so the basis is kept."""
    count, dimension = w.shape
    columns = np.arange(dimension, dtype=np.int32)
    new_model: Any = highspy.Highs  # Its constructor has no type hints.
    model = new_model()
    for name, value in [("output_flag", False), ("threads", 1), ("simplex_strategy", strategy)]:
        model.setOptionValue(name, value)
    model.addVars(dimension, np.full(dimension, -np.inf), np.full(dimension, np.inf))
    for size, row in zip(sizes, w, strict=True):
        model.addRow(-size, sizes.max(), dimension, columns, row)
    ranges = np.empty((count, 2))
    seconds = 0.0
    for end, sign in enumerate([1.0, -1.0]):
        for k in range(count):
            model.changeColsCost(dimension, columns, sign * w[k])
            start = time.perf_counter()
            model.run()
            seconds += time.perf_counter() - start
            ranges[k, end] = sign * model.getObjectiveValue()
    return seconds, ranges


def compare_programs(program: str, sizes: Array, vectors: Array, dimensions: list[int]) -> None:
    print(f"{len(sizes)} features, {2 * len(sizes)} programs; milliseconds on one thread.\n")
    print("| Dimension | Ours | HiGHS | Ratio | Largest difference / box |\n" + "|---" * 5 + "|")
    for dimension in dimensions:
        w = np.ascontiguousarray(vectors[:, -dimension:])
        with tempfile.NamedTemporaryFile(suffix=".ine") as file:
            write_polytope(Path(file.name), sizes, w)
            words = subprocess.check_output([program, "ranges", file.name, "1"]).split()
        ours, *ends = map(float, words)
        # HiGHS gets the better of its dual (1) and primal (4) simplex methods.
        runs = [highs_ranges(sizes, w, strategy) for strategy in (1, 4) for _ in range(RUNS)]
        theirs, ranges = min(runs, key=lambda run: run[0])
        difference = np.abs(ranges.ravel() - ends).max() / sizes.max()
        cells = f"{1e3 * ours:.1f} | {1e3 * theirs:.0f} | {theirs / ours:.1f} | {difference:.0e}"
        print(f"| {dimension} | {cells} |", flush=True)


def measure_scaling(program: str, threads: int) -> None:
    """One seeded polytope with millions of vertices, cut short at rising limits."""
    random = np.random.default_rng(1)
    w = np.linalg.qr(random.normal(size=(100, 17)))[0]
    print(f"| Vertices | Nanoseconds a vertex | Gain of {threads} threads |\n" + "|---" * 3 + "|")
    with tempfile.NamedTemporaryFile(suffix=".ine") as file:
        write_polytope(Path(file.name), np.abs(random.normal(size=len(w))), w)
        for limit in (100_000, 300_000, 1_000_000):
            count, alone = enumerate_ours(program, Path(file.name), 1, limit)
            _, threaded = enumerate_ours(program, Path(file.name), threads, limit)
            print(f"| {count} | {1e9 * alone / count:.0f} | {alone / threaded:.2f} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", required=True, help="the geometry_benchmark executable")
    parser.add_argument("--threads", type=int, default=2, help="to compare with one thread")
    commands = parser.add_subparsers(dest="command", required=True)
    vertices = commands.add_parser("vertices", help="beside Qhull, lrs and cddlib")
    vertices.add_argument("paths", type=Path, nargs="+", help=".ine files, or folders of them")
    vertices.add_argument("--cap", type=float, default=10, help="seconds for lrs and cddlib")
    vertices.add_argument("--results", type=Path, help="write the times to this CSV file")
    commands.add_parser("scaling", help="time a vertex, from 100,000 to a million")
    programs = commands.add_parser("programs", help="beside warm-started HiGHS")
    programs.add_argument("data", type=Path, help="a CSV file of numbers")
    programs.add_argument("penalty", type=float, help="lambda")
    programs.add_argument("--target", default="y")
    programs.add_argument("--dimensions", type=int, nargs="+", default=[10, 50])
    args = parser.parse_args()
    if args.command == "vertices":
        files = [f for p in args.paths for f in (sorted(p.glob("*.ine")) if p.is_dir() else [p])]
        times = compare_vertices(args.program, files, args.cap, args.threads)
        if args.results:
            with args.results.open("w", newline="") as file:
                csv.writer(file, lineterminator="\n").writerows([Times._fields, *times])
    elif args.command == "scaling":
        measure_scaling(args.program, args.threads)
    else:
        sizes, vectors = lasso_directions(args.data, args.target, args.penalty)
        compare_programs(args.program, sizes, vectors, args.dimensions)


if __name__ == "__main__":
    main()
