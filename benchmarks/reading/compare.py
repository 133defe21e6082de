"""Times the reader beside its peer on seeded files, each read in a process of its own."""

import argparse
import csv
import math
import os
import random
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

# Lines repeat after this many, which makes the files quick to write. No reader gains from it.
DISTINCT_CELLS = 1_000_000


@dataclass(frozen=True)
class Case:
    name: str
    rows: int
    columns: int
    digits: int
    row_entries: int = 0  # of a sparse file

    def matrix_bytes(self) -> int:
        if self.row_entries:
            return 12 * self.rows * self.row_entries + 4 * self.columns
        return 8 * self.rows * self.columns

    def line(self, rng: random.Random) -> str:
        def number() -> str:
            return f"{rng.gauss(0, 1):.{self.digits}g}" if self.digits else str(rng.randrange(3))

        if not self.row_entries:
            return ",".join(number() for _ in range(self.columns + 1)) + "\n"
        indices = sorted(rng.sample(range(1, self.columns + 1), self.row_entries))
        return number() + "".join(f" {index}:{number()}" for index in indices) + "\n"

    def write(self, folder: Path) -> Path:
        rng = random.Random(1)
        distinct = DISTINCT_CELLS // (self.row_entries or self.columns)
        lines = [self.line(rng) for _ in range(distinct)]
        path = folder / ("data.svm" if self.row_entries else "data.csv")
        with path.open("w") as file:
            if not self.row_entries:
                file.write("y" + "".join(f",x{j}" for j in range(self.columns)) + "\n")
            file.writelines(lines[i % distinct] for i in range(self.rows))
        return path


CASES = [
    Case("plain", 20_000, 1_000, 6),
    Case("precise", 20_000, 1_000, 17),
    Case("tall", 2_000_000, 10, 6),
    Case("wide", 1_000, 100_000, 6),
    Case("genotypes", 2_000, 20_000, 0),
    Case("libsvm", 100_000, 1_000_000, 6, row_entries=200),
]


@dataclass(frozen=True, order=True)
class Reading:
    seconds: float
    total: float
    peak_bytes: int


def measure(command: list[str]) -> Reading:
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout is not None
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{' '.join(command)} failed")
    seconds, total = map(float, output.split())
    return Reading(seconds, total, 1024 * usage.ru_maxrss)


def compare(case: Case, reader: str, repeats: int) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        path = case.write(Path(folder))
        megabytes = path.stat().st_size / 1e6
        peer_command = [sys.executable, str(Path(__file__).with_name("peer.py")), str(path)]
        ours = min(measure([reader, str(path)]) for _ in range(repeats))
        peer = min(measure(peer_command) for _ in range(repeats))
    if not math.isclose(ours.total, peer.total, rel_tol=1e-8):
        sys.exit(f"{case.name}: the sums differ: {ours.total} and {peer.total}")
    return [
        case.name,
        f"{case.rows:,} x {case.columns:,}",
        f"{megabytes:.0f}",
        f"{megabytes / ours.seconds:.0f}",
        f"{megabytes / peer.seconds:.0f}",
        f"{peer.seconds / ours.seconds:.1f}",
        f"{ours.peak_bytes / case.matrix_bytes():.2f}",
        f"{peer.peak_bytes / case.matrix_bytes():.2f}",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("reader", help="the read_once program")
    parser.add_argument("--cases", nargs="+", choices=[case.name for case in CASES])
    parser.add_argument("--repeats", type=int, default=3, help="the fastest counts")
    parser.add_argument("--results", type=Path, help="write the table to this CSV file")
    options = parser.parse_args()
    rows = [["File", "Size", "MB", "MB/s", "Peer MB/s", "Speed-up", "Memory", "Peer memory"]]
    print("|", " | ".join(rows[0]), "|")
    print("|---|---|--:|--:|--:|--:|--:|--:|")
    for case in CASES:
        if not options.cases or case.name in options.cases:
            rows.append(compare(case, options.reader, options.repeats))
            print("|", " | ".join(rows[-1]), "|", flush=True)
    if options.results:
        with options.results.open("w", newline="") as file:
            csv.writer(file, lineterminator="\n").writerows(rows)


if __name__ == "__main__":
    main()
