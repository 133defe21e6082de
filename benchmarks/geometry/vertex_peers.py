"""Qhull, lrs and cddlib beside our enumerator, on the same files."""

import math
import re
import shutil
import statistics
import subprocess
import tempfile
import time
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

Rows = list[list[Fraction]]
RUNS = 3


def read_rows(path: Path) -> Rows:
    """The rows (b, c) of an .ine file, which mean b + c x >= 0."""
    _, columns, _, *words = path.read_text().split("begin")[1].split("end")[0].split()
    numbers = [Fraction(word) for word in words]
    return [numbers[k : k + int(columns)] for k in range(0, len(numbers), int(columns))]


def write_rows(path: Path, kind: str, rows: list[list[str]]) -> None:
    lines = "\n".join(" ".join(row) for row in rows)
    path.write_text(f"H-representation\nbegin\n{len(rows)} {len(rows[0])} {kind}\n{lines}\nend\n")


def enumerate_ours(
    program: str, path: Path, threads: int = 1, limit: int = 2**62
) -> tuple[int, float]:
    """The vertices and the seconds it takes to find them."""
    command = [program, "enumerate", str(path), str(threads), str(limit)]
    count, seconds = subprocess.check_output(command, text=True).split()
    return int(count), float(seconds)


def wall_seconds(command: list[str], cap: float) -> float:
    """Of a whole process, which writes its vertices. Infinite if it runs into the cap."""
    times: list[float] = []
    while len(times) < RUNS and sum(times) < cap / 5:
        start = time.perf_counter()
        run = subprocess.run(
            ["timeout", "--signal=KILL", "--foreground", str(cap), *command],
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        times.append(time.perf_counter() - start)
        if times[-1] >= cap:
            return math.inf
        run.check_returncode()
    return min(times)


def enumerate_qhull(path: Path, cap: float) -> tuple[int, float]:
    """By its own clock, which leaves out reading and writing."""
    command = ["qhalf", "H0", "s", "TI", str(path)]
    run = subprocess.run(command, capture_output=True, text=True, check=True, timeout=cap)
    summary = run.stdout + run.stderr
    count = re.findall(r"Number of intersection points: (\d+)", summary)[0]
    return int(count), float(re.findall(r"CPU seconds to compute hull.*: *(\S+)", summary)[0])


def peer_inputs(path: Path, rows: Rows, folder: Path) -> tuple[Path, Path, Path]:
    """For Qhull; for lrs, which reads no decimals; and for cddlib, which writes beside it."""
    qhull, lrs, cdd = folder / "qhull.txt", folder / "lrs.ine", folder / "cdd.ine"
    halfspaces = "\n".join(" ".join(repr(-float(x)) for x in row[1:] + row[:1]) for row in rows)
    qhull.write_text(f"{len(rows[0])} {len(rows)}\n{halfspaces}\n")
    write_rows(lrs, "rational", [[str(x) for x in row] for row in rows])
    shutil.copyfile(path, cdd)
    return qhull, lrs, cdd


class Times(NamedTuple):
    """In seconds. A whole process reads the polytope and writes its vertices."""

    polytope: str
    vertices: int
    computing: float
    qhull_computing: float
    whole: float
    qhull_whole: float


def compare_one(program: str, path: Path, rows: Rows, cap: float, threads: int) -> Times:
    """Prints a line of the table."""
    with tempfile.TemporaryDirectory() as folder:
        qhull, lrs, cdd = peer_inputs(path, rows, Path(folder))
        count, ours = enumerate_ours(program, path)
        _, threaded = enumerate_ours(program, path, threads)
        their_count, theirs = min(enumerate_qhull(qhull, 100 * cap) for _ in range(RUNS))
        whole = [
            wall_seconds([program, "command", str(path), "1"], cap),
            wall_seconds(["qhalf", "H0", "Fp", "TI", str(qhull)], 100 * cap),
            wall_seconds(["lrs", str(lrs)], cap),
            wall_seconds(["scdd", str(cdd)], cap),
        ]
    cells = [path.stem, f"{count}" if count == their_count else f"{count} (Qhull: {their_count})"]
    cells += [f"{1e3 * ours:.2f}", f"{1e3 * theirs:.1f}", f"{theirs / ours:.1f}"]
    cells += [f"{ours / threaded:.2f}"]
    cells += [f"{1e3 * s:.0f}" if s < math.inf else f">{1e3 * cap:.0f}" for s in whole]
    print("|", " | ".join(cells), "|", flush=True)
    return Times(path.stem, count, *(round(s, 6) for s in (ours, theirs, whole[0], whole[1])))


def compare_vertices(program: str, paths: list[Path], cap: float, threads: int) -> list[Times]:
    print("Milliseconds: computing alone, then whole processes that write their vertices.\n")
    print(f"| Polytope | Vertices | Ours | Qhull | Ratio | Gain of {threads} threads ", end="")
    print("| Ours, whole | Qhull | lrs | cddlib |\n" + "|---" * 10 + "|")
    times = []
    for path in paths:
        rows = read_rows(path)
        # Qhull must be given an interior point, and takes no equalities.
        if "linearity" not in path.read_text() and all(row[0] > 0 for row in rows):
            times.append(compare_one(program, path, rows, cap, threads))
    if not times:
        raise SystemExit("no polytope has the origin inside it, as Qhull needs")
    computing = statistics.geometric_mean(t.qhull_computing / t.computing for t in times)
    whole = statistics.geometric_mean(t.qhull_whole / t.whole for t in times)
    print(f"\nQhull over ours, geometric mean: {computing:.1f} computing, {whole:.1f} whole.")
    print(f"Left out, as the origin is not inside: {len(paths) - len(times)} files.")
    return times
