"""The time for bodies that feel each other: against their number, in vessels, and beside a model of beads.

    cargo build --release && python benches/together.py

It needs NumPy and SciPy. Both programs run on one thread, and the times are processor times, the least of three.
"""

import json
import math
import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

os.environ.update(RAYON_NUM_THREADS="1", OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")

import beads
import numpy as np

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = sys.argv[1] if len(sys.argv) > 1 else str(ROOT / "target/release/diskfall")
QUICK = ["--method", "boundary-integral", "--no-cache"]


def run(*arguments: str) -> tuple[str, float]:
    """What the program prints, and the time of the whole process."""
    seconds = []
    for _ in range(3):
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        output = subprocess.run([PROGRAM, *arguments, *QUICK], capture_output=True, text=True, check=True).stdout
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        seconds.append(after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime)
    return output, min(seconds)


def path_of(disks: list[str], duration: float, number: int = 1) -> tuple[beads.Array, float]:
    """Rows of time and position."""
    with tempfile.TemporaryDirectory() as folder:
        scene = Path(folder) / "scene.ron"
        scene.write_text(f"(interacting: true, disks: [{', '.join(disks)}])")
        table, seconds = run("trajectory", str(scene), f"--duration={duration}", "--samples=500", f"--disk={number}", "-o-")
    return np.loadtxt(table.splitlines(), delimiter=",", skiprows=1)[:, :4], seconds


def against_number() -> None:
    print("Bent disks 4 radii apart on a ring, at different tilts, until the first has fallen 100 radii")
    for count in [2, 3, 4, 6, 8]:
        radius, disks = 2 / math.sin(math.pi / count), []
        for k in range(count):
            x, y = radius * math.cos(2 * math.pi * k / count), radius * math.sin(2 * math.pi * k / count)
            disks.append(f"(position: ({x}, {y}, 0), yaw: {40 * k}, pitch: {72 - 9 * k})")
        rows, _ = path_of(disks, 1100)
        rows, seconds = path_of(disks, float(np.interp(100, -rows[:, 3], rows[:, 0])))
        print(f"  {count} disks: {-rows[-1, 3]:.0f} radii in {seconds:.2f} s")


def in_vessels() -> None:
    print("One bent disk of radius 12 mm, to the bottom")
    for vessel in ["paper", "cylinder:300x500", "cylinder:72x500"]:
        report, seconds = run("orbit", "--json", "--interacting", "--vessel", vessel)
        print(f"  {vessel}: time {json.loads(report)['interaction']['time']:.0f} in {seconds:.2f} s")


def beside_beads() -> None:
    case = next(c for c in json.loads((ROOT / "tests/data/together.json").read_text()) if c["name"] == "side by side")
    starts, angles, ends = (
        np.array([disk[field] for disk in case["disks"]], float)
        for field in ["position", "yaw_pitch_roll_deg", "last_position"]
    )

    def error(found: beads.Array) -> float:
        return float(np.max(np.linalg.norm(found - ends, axis=1) / np.linalg.norm(ends - starts, axis=1)))

    print("The reference fall `side by side`, with the error as a share of the distance")
    disks = [f"(position: {tuple(d['position'])}, pitch: {d['yaw_pitch_roll_deg'][1]})" for d in case["disks"]]
    paths = [path_of(disks, case["t"], number) for number in [1, 2]]
    print(f"  diskfall: {error(np.array([rows[-1, 1:] for rows, _ in paths])):.1e} in {paths[0][1]:.3f} s")
    resistance = np.array(json.loads(run("resistance", "--json")[0])["matrix"])
    for rings in [2, 3, 4, 6, 8, 11, 14]:
        cluster = beads.fitted(rings, 2.0, resistance)
        for tolerance in [1e-3, 1e-4, 1e-5]:
            seconds = []
            for _ in range(3):
                start = time.process_time()
                found = beads.fall(cluster, starts, angles, case["t"], tolerance)
                seconds.append(time.process_time() - start)
            print(f"  {len(cluster.points)} beads, tolerance {tolerance:.0e}: {error(found):.1e} in {min(seconds):.3f} s")


if __name__ == "__main__":
    against_number()
    in_vessels()
    beside_beads()
