"""Recomputes every reference value in the folder above, prints how far each is from the stored one, and fails if any is
too far. Needs `pip install numpy scipy`.

    python tests/data/recompute/check.py
"""

import csv
import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from fall import POSITION, QUATERNION, fall, period_and_turn_deg
from resistance import Array, resistance, rolled

DATA = Path(__file__).parent.parent


class Difference(NamedTuple):
    name: str
    size: float
    allowed: float


def table(name: str) -> list[dict[str, float]]:
    with (DATA / name).open() as file:
        return [{column: float(cell) for column, cell in row.items()} for row in csv.DictReader(file)]


def matrix_of(row: dict[str, float]) -> Array:
    matrix = np.diag([row[name] for name in ("K11", "K22", "K33", "O11", "O22", "O33")])
    matrix[3, 1] = matrix[1, 3] = row["C12"]
    matrix[4, 0] = matrix[0, 4] = row["C21"]
    return matrix


def matrix_difference(stored: Array, radius: float, aspect: float, pinch: float) -> Difference:
    """The largest |ΔR_ij| / √(R_ii R_jj)."""
    if radius <= 0.4 or pinch >= 0.6:
        # The edges nearly meet.
        degree, chords = 20, 64
    else:
        degree, chords = (16, 40) if pinch > 0 else (12, 32)
    found = resistance(rolled(radius, aspect, pinch), degree, chords)
    size = np.abs((found - stored) / np.sqrt(np.outer(np.diag(stored), np.diag(stored)))).max()
    # The strongest pinch had settled to 1e-5 only when it was stored.
    allowed = 1e-5 if pinch >= 0.6 else 1e-8
    return Difference(f"matrix of radius {radius}, aspect {aspect}, pinch {pinch}", size, allowed)


def pose_difference(state: Array, position: list[float], quaternion: list[float]) -> float:
    """Of the position, relative to the distance fallen, or of the quaternion with either sign."""
    of_position = np.linalg.norm(state[POSITION] - position) / np.linalg.norm(position)
    of_quaternion = min(np.abs(sign * state[QUATERNION] - quaternion).max() for sign in (1, -1))
    return float(max(of_position, of_quaternion))


def cylinders() -> Iterator[Difference]:
    rows = table("resistance.csv")
    for row in rows:
        yield matrix_difference(matrix_of(row), row["radius"], row["aspect"], 0)
    round_disks = {row["radius"]: matrix_of(row) for row in rows if row["aspect"] == 1}
    for orbit in table("orbits.csv"):
        release = [0, orbit["pitch_deg"], orbit["roll_deg"]]
        solution = fall(round_disks[orbit["radius"]], np.zeros(3), release, 2 * orbit["t"])
        period, turn_deg = period_and_turn_deg(solution)
        position, quaternion = [orbit[f"x{axis}"] for axis in "123"], [orbit[f"q{part}"] for part in "wxyz"]
        size = max(
            abs(period / orbit["period"] - 1),
            abs(turn_deg - orbit["turn_per_period_deg"]) / 360,
            pose_difference(solution.sol(orbit["t"]), position, quaternion),
        )
        yield Difference(f"orbit of radius {orbit['radius']} from {release}", size, 1e-8)


def cones() -> Iterator[Difference]:
    stored: dict[str, Any] = json.loads((DATA / "pinched.json").read_text())
    for body in stored["bodies"]:
        yield matrix_difference(np.array(body["matrix"]), body["radius"], body["aspect"], body["pinch"])
    for case in stored["falls"]:
        matrix, release = np.array(stored["bodies"][case["body"]]["matrix"]), case["yaw_pitch_roll_deg"]
        end = fall(matrix, np.array(case["weight_at"]), release, case["t"]).sol(case["t"])
        size = pose_difference(end, case["position"], case["quaternion"])
        yield Difference(f"fall of pinched body {case['body']} from {release}", size, 1e-8)


def main() -> None:
    failures = 0
    for family in (cylinders, cones):
        for name, size, allowed in family():
            is_close = size <= allowed
            failures += not is_close
            print(f"{name:<55} {size:.1e}{'' if is_close else f', above {allowed:.0e}'}", flush=True)
    sys.exit(f"{failures} values differ" if failures else 0)


if __name__ == "__main__":
    main()
