#!/usr/bin/env python3
"""Times `equilasso ses` on a folder of CSV files, beside stated times for R's MXM.

Each file has its outcome in a column named y. The result is a Markdown table.
"""

import argparse
import json
import statistics
import subprocess
import sys
from pathlib import Path
from typing import Any

# MXM 1.5.5 at max_k 3 and alpha 0.05: single runs on another machine of the same kind.
# They are stated, not measured here.
MXM_SECONDS = {"eyedata": 1.1, "bc_vdx_subset": 1.7, "wheat": 1.5, "colon": 5.2}
DATA_SETS = [*MXM_SECONDS, "riboflavin", "mp", "prostate", "secom", "arcene"]


def run_ses(program: Path, data: Path, threads: int) -> Any:
    command = [str(program.resolve()), "ses", str(data), "--target", "y", "--json", "--timings"]
    done = subprocess.run([*command, "--threads", str(threads)], capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(f"{data}: {done.stderr.strip()}")
    return json.loads(done.stdout)


def table_row(program: Path, data: Path, repeats: int) -> str:
    runs = {t: [run_ses(program, data, t) for _ in range(repeats)] for t in (1, 2)}
    result = runs[1][0]
    if any(run["queues"] != result["queues"] for run in runs[1] + runs[2]):
        sys.exit(f"{data}: the queues differ between runs")
    one, two = (statistics.median(run["seconds"]["compute"] for run in runs[t]) for t in (1, 2))
    baseline = MXM_SECONDS.get(data.stem)
    cells = [
        data.stem,
        f"{result['data']['rows']:,} x {result['data']['features']:,}",
        result["test"],
        f"{result['signature_count']:,}",
        f"{1000 * one:.1f}",
        f"{1000 * two:.1f}",
        f"{1000 * baseline:,.0f}" if baseline else "",
        f"{baseline / one:.0f}" if baseline else "",
    ]
    return f"| {' | '.join(cells)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="the equilasso program")
    parser.add_argument("folder", type=Path, help="holds any of " + ", ".join(DATA_SETS))
    parser.add_argument("--repeats", type=int, default=5, help="runs to take the median of")
    arguments = parser.parse_args()
    files = [path for name in DATA_SETS if (path := arguments.folder / f"{name}.csv").exists()]
    if not files:
        parser.error(f"{arguments.folder} holds none of the data sets as NAME.csv")

    print(
        "| Data | Rows x features | Test | Signatures | 1 thread, ms | 2 threads, ms "
        "| MXM (stated), ms | Times faster, 1 thread |"
    )
    print("|---|---|---|--:|--:|--:|--:|--:|")
    for path in files:
        print(table_row(arguments.program, path, arguments.repeats), flush=True)


if __name__ == "__main__":
    main()
