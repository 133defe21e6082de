"""How often pure noise gets a model with no warning. Usage: false_models.py PROGRAM"""

import json
import subprocess
import sys

import numpy as np
from numpy.typing import NDArray

SHAPES = [(30, 5), (100, 10), (300, 30), (60, 300)]
# The thresholds of the warning were chosen on seeds 0 to 199, which would flatter them.
SEEDS = range(1000, 1200)
OUTCOMES = {
    "normal": [],
    "heavy tails": [],
    "classes": [],
    "rare class": [],
    "dispersed counts": ["--loss=poisson"],
    "survival": ["--event=event"],
}


def draw(outcome: str, rows: int, random: np.random.Generator) -> dict[str, NDArray[np.generic]]:
    if outcome == "normal":
        return {"y": random.normal(size=rows)}
    if outcome == "heavy tails":
        return {"y": random.standard_t(3, size=rows)}
    if outcome == "dispersed counts":
        return {"y": random.negative_binomial(1, 0.25, size=rows)}
    if outcome == "survival":
        return {"y": random.exponential(size=rows), "event": random.random(rows) < 0.6}
    return {"y": random.permutation(rows) < rows * (0.5 if outcome == "classes" else 0.15)}


def is_unwarned(program: str, outcome: str, shape: tuple[int, int], seed: int) -> bool:
    random = np.random.default_rng(seed)
    columns = draw(outcome, shape[0], random)
    table = np.column_stack([*columns.values(), random.normal(size=shape)])
    names = [*columns, *(f"x{j}" for j in range(shape[1]))]
    text = "\n".join(",".join(map(str, row)) for row in [names, *table.round(5).tolist()])
    command = [program, "path", "-", "--target=y", "--json", "--threads=1", *OUTCOMES[outcome]]
    done = subprocess.run(command, input=text, capture_output=True, text=True, check=True)
    return bool(json.loads(done.stdout)["cross_validation"]["beats_empty_model"])


def main(program: str) -> None:
    print("| Outcome |", " | ".join(f"{rows} x {cols}" for rows, cols in SHAPES), "|")
    print("|---|" + "--:|" * len(SHAPES))
    for outcome in OUTCOMES:
        counts = [
            sum(is_unwarned(program, outcome, shape, seed) for seed in SEEDS) for shape in SHAPES
        ]
        print(
            "|",
            outcome,
            "|",
            " | ".join(f"{count / len(SEEDS):.1%}" for count in counts),
            "|",
            flush=True,
        )


if __name__ == "__main__":
    main(sys.argv[1])
