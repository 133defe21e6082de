"""Times `equilasso find` and cv.glmnet on each CSV file of some folders, file reading excluded.

The outcome is the first column. A second column named `event` makes it a survival time.
"""

import argparse
import csv
import json
import os
import subprocess
from pathlib import Path
from statistics import geometric_mean


def time_find(program: Path, data: Path) -> tuple[float, str]:
    """The best of up to three runs, and the loss that the program chose."""
    with data.open(newline="", encoding="utf-8") as file:
        header = next(csv.reader(file))
    command = [str(program), "find", str(data), "--target", header[0], "--threads", "1"]
    command.append("--no-signals")  # the peer has nothing like them
    command += ["--json", "--timings", *(["--event", "event"] if header[1] == "event" else [])]
    seconds: list[float] = []
    while len(seconds) < 3 and sum(seconds) < 2:
        result = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
        seconds.append(result["seconds"]["compute"])
    return min(seconds), result["loss"]


def time_glmnet(data: Path, loss: str, cap: float) -> float | None:
    """None if it does not finish within the cap."""
    command = ["Rscript", str(Path(__file__).with_name("cv_glmnet.R")), str(data), loss]
    serial = {**os.environ, "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    with subprocess.Popen(command, stdout=subprocess.PIPE, bufsize=0, env=serial) as peer:
        if peer.stdout is None or peer.stdout.readline() != b"ready\n":
            raise RuntimeError(f"R could not read {data}")
        try:
            peer.wait(cap)
        except subprocess.TimeoutExpired:
            peer.kill()
            return None
        return float(peer.stdout.read())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--program", type=Path, required=True)
    parser.add_argument("--cap", type=float, default=60, help="seconds that cv.glmnet may take")
    parser.add_argument("--results", type=Path, help="write each set's times to this CSV file")
    options = parser.parse_args()

    ratios: list[float] = []
    results = [["set", "find_seconds", "cv_glmnet_seconds"]]
    print("| Set | find, s | cv.glmnet, s | Ratio |\n|---|---:|---:|---:|")
    for data in (path for folder in options.folders for path in sorted(folder.glob("*.csv"))):
        ours, loss = time_find(options.program, data)
        theirs = time_glmnet(data, loss, options.cap)
        # A peer that runs out of time counts as if it had just finished.
        over, counted = ("> ", options.cap) if theirs is None else ("", theirs)
        ratios.append(counted / ours)
        row = f"| {data.stem} | {ours:.3g} | {over}{counted:.3g} | {over}{ratios[-1]:.1f} |"
        print(row, flush=True)
        results.append([data.stem, f"{ours:.3g}", f"{over}{counted:.3g}"])
    print(f"| Geometric mean | | | {geometric_mean(ratios):.1f} |")
    print(f"| Worst | | | {min(ratios):.1f} |")
    if options.results:
        with options.results.open("w", newline="") as file:
            csv.writer(file, lineterminator="\n").writerows(results)


if __name__ == "__main__":
    main()
