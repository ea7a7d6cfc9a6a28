"""Runs diskfall and NGSolve side by side at Rc = 0.5, and compares their times at equal error.

Needs `pip install ngsolve scipy` and a release build.

    python benches/against_ngsolve.py target/release/diskfall

On a busy machine only processor times mean anything. Add `--one-thread` there, since threads that spin while they wait
would be charged for it.
"""

import argparse
import csv
import math
import os
import sys
from dataclasses import dataclass
from pathlib import Path

from runs import run

HERE = Path(__file__).parent
# Order, levels of refinement towards the rim, and element size on the rim.
PEER_SETTINGS = ("3 5 0.5", "4 3 0.6", "5 4 0.8")


@dataclass
class Timing:
    name: str
    error: float
    seconds: float
    processor_seconds: float


def reference() -> list[list[float]]:
    with (HERE.parent / "tests/data/resistance.csv").open() as table:
        row = next(row for row in csv.DictReader(table) if row["radius"] == "0.5")
    matrix = [[0.0] * 6 for _ in range(6)]
    for k, name in enumerate(("K11", "K22", "K33", "O11", "O22", "O33")):
        matrix[k][k] = float(row[name])
    matrix[3][1] = matrix[1][3] = float(row["C12"])
    matrix[4][0] = matrix[0][4] = float(row["C21"])
    return matrix


def measure(name: str, command: list[str], start_up_seconds: float = 0) -> Timing:
    solved, exact = run(command), reference()
    error = max(
        abs(solved.result["matrix"][i][j] - exact[i][j]) / math.sqrt(exact[i][i] * exact[j][j])
        for i in range(6)
        for j in range(6)
    )
    processor_seconds = solved.processor_seconds - start_up_seconds
    times = f"{solved.seconds:8.2f} s {processor_seconds:8.2f} processor s"
    print(f"{name:<20} error {error:.1e} {times} {solved.megabytes:6.0f} MB", flush=True)
    return Timing(name, error, solved.seconds, processor_seconds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--one-thread", action="store_true")
    args = parser.parse_args()
    if args.one_thread:
        os.environ.update(RAYON_NUM_THREADS="1", NGS_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    solve = [args.program, "resistance", "--radius", "0.5", "--json", "--no-cache", "--quality"]
    # Neither is charged for starting. The boundary integral's draft takes about a millisecond, so its run is all start.
    start_up = run([*solve, "draft", "--method", "boundary-integral"]).processor_seconds
    ours = [measure(f"diskfall {quality}", [*solve, quality], start_up) for quality in ("draft", "standard", "fine")]
    peer = [sys.executable, str(HERE / "ngsolve_resistance.py"), "0.5"]
    theirs = [measure(f"NGSolve {settings}", [*peer, *settings.split()]) for settings in PEER_SETTINGS]
    for other in theirs:
        match = min((own for own in ours if own.error <= other.error), key=lambda own: own.seconds)
        ratio, processor_ratio = other.seconds / match.seconds, other.processor_seconds / match.processor_seconds
        print(f"{match.name} is at least as accurate as {other.name}, and {ratio:.0f} times as fast", end=" ")
        print(f"({processor_ratio:.0f} by processor time)")


if __name__ == "__main__":
    main()
