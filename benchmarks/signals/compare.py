"""Scores `equilasso signals` and SuSiE on outcomes with known causes, and prints a table."""

import argparse
import json
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from truths import TRUTHS, Array, Truth, standardized


@dataclass
class Tally:
    causes: int = 0
    found: int = 0
    groups: int = 0
    true_groups: int = 0
    seconds: list[float] = field(default_factory=list)

    def add(self, truth: Truth, groups: list[set[int]], seconds: float) -> None:
        self.causes += len(truth.causes)
        self.found += sum(len(group & truth.causes) for group in groups)
        self.groups += len(groups)
        self.true_groups += sum(not group.isdisjoint(truth.causes) for group in groups)
        self.seconds.append(max(seconds, 0.001))

    def cells(self) -> list[str]:
        if not self.seconds:
            return ["", "", ""]
        found = f"{self.found / self.causes:.0%}" if self.causes else ""
        seconds = np.exp(np.log(self.seconds).mean())
        return [f"{self.true_groups} of {self.groups}", found, f"{seconds:.2f}"]


def read_features(path: Path) -> Array:
    with path.open() as file:
        header = file.readline().replace('"', "").strip().split(",")
        table = np.genfromtxt(file, delimiter=",", missing_values="NA")
    x = table[:, [name not in ("y", "event") for name in header]]
    x = np.where(np.isnan(x), np.nanmean(x, axis=0), x)
    return standardized(x[:, np.ptp(x, axis=0) > 0])


def run_ours(program: Path, truth: Truth, file: Path) -> tuple[list[set[int]], float]:
    outcome = {"y": truth.y} | ({} if truth.event is None else {"event": truth.event})
    header = ",".join([*outcome, *(f"x{j}" for j in range(truth.x.shape[1]))])
    table = np.column_stack([*outcome.values(), truth.x])
    np.savetxt(file, table, "%.9g", ",", header=header, comments="")
    flags = ["--target=y", f"--loss={truth.loss}", "--threads=1", "--json", "--timings"]
    flags += [] if truth.event is None else ["--event=event"]
    done = subprocess.run(
        [program.resolve(), "signals", file, *flags], capture_output=True, check=True
    )
    result = json.loads(done.stdout)
    groups = [{int(name[1:]) for name in g["features"]} for g in result["signals"]["groups"]]
    return groups, result["seconds"]["compute"]


def run_susie(r: subprocess.Popen[str], truth: Truth, file: Path) -> tuple[list[set[int]], float]:
    assert r.stdin and r.stdout
    table = np.column_stack([truth.y, truth.x])
    table.tofile(file)
    print(file, *table.shape, sep="\t", file=r.stdin, flush=True)
    seconds, *sets = r.stdout.readline().split()
    return [set(map(int, text.split(","))) for text in sets], float(seconds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="+", type=Path)
    parser.add_argument("--program", type=Path, required=True)
    parser.add_argument("--truths", nargs="+", choices=TRUTHS, default=list(TRUTHS))
    parser.add_argument("--rounds", type=int, default=4, help="outcomes a truth and table")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    tables = [read_features(path) for path in options.tables]

    print("| Truth | True groups | Causes found | Seconds | SuSiE: true | found | seconds |")
    print("|---" * 7 + "|")
    ratios: list[float] = []
    script, pipe = Path(__file__).with_name("susie.R"), subprocess.PIPE
    with (
        tempfile.TemporaryDirectory() as folder,
        subprocess.Popen(["Rscript", script], stdin=pipe, stdout=pipe, text=True) as r,
    ):
        for name in options.truths:
            rng = np.random.default_rng([options.seed, *name.encode()])
            ours, theirs = Tally(), Tally()
            for x in tables * options.rounds:
                truth = TRUTHS[name](x, rng)
                ours.add(truth, *run_ours(options.program, truth, Path(folder, "case.csv")))
                if truth.loss in ("rmse", "deviance"):
                    theirs.add(truth, *run_susie(r, truth, Path(folder, "case.bin")))
            print("|", " | ".join([name, *ours.cells(), *theirs.cells()]), "|", flush=True)
            if theirs.seconds:
                ratios += list(np.divide(theirs.seconds, ours.seconds))
    if ratios:
        mean = np.exp(np.log(ratios).mean())
        print(f"\nTimes faster than SuSiE: geometric mean {mean:.1f}, least {min(ratios):.1f}")


if __name__ == "__main__":
    main()
