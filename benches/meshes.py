"""The boundary elements' error, time and memory, alone and beside NGSolve's. Needs `pip install ngsolve`.

python benches/meshes.py target/release/diskfall [accuracy] [large] [soups] [thickness] [peer]
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
import shapes
from runs import Run, run, run_once
from shapes import Array

QUALITIES = ("draft", "standard", "fine")
UNKNOWN = float("nan")
# Cells along a side, the power that grades them, the polynomial order, and the extra order of integration.
PEER_SETTINGS = {
    "cube": (shapes.cube, [(3, 4, 1, 0), (3, 6, 2, 1)]),
    "square": (shapes.square, [(8, 3, 0, 1), (6, 3, 2, 3)]),
}


def solve(path: Path, quality: str) -> Run:
    return run([sys.argv[1], "resistance", "--body", str(path), "--quality", quality, "--json", "--no-cache"])


def in_file_units(solved: Run) -> Array:
    unit = solved.result["length_unit"]
    arms = np.array([1, 1, 1, unit, unit, unit])
    matrix: Array = unit * np.array(solved.result["matrix"]) * np.outer(arms, arms)
    return matrix


def error(matrix: Array, exact: Array) -> float:
    roots = np.sqrt(matrix.diagonal())
    return float(np.nanmax(abs(matrix - exact) / np.outer(roots, roots)))


def accuracy(folder: Path) -> None:
    ellipsoids = [(1, 1, 1), (1, 0.6, 0.3), (1, 0.05, 0.05), (1, 1, 0.02)]
    cases = [(f"ellipsoid {axes}", shapes.ellipsoid(axes, 96), np.diag(shapes.of_ellipsoid(axes))) for axes in ellipsoids]
    bowl = np.full((6, 6), UNKNOWN)
    across = 3 * np.pi + 6 - 4 / (3 * np.pi + 6)
    np.fill_diagonal(bowl, [across, across, 3 * np.pi + 8, UNKNOWN, UNKNOWN, 4 * np.pi + 16 / 3])
    cases.append(("hemisphere", shapes.hemisphere(), bowl))
    cases.append(("square", shapes.square(1), np.diag([UNKNOWN, UNKNOWN, 2 * 9.21837, UNKNOWN, UNKNOWN, UNKNOWN])))
    cases.append(("cube", shapes.cube(1), np.diag([25.43] * 3 + [64.4] * 3)))
    for name, triangles, exact in cases:
        path = shapes.write_stl(folder / "body.stl", triangles)
        for quality in QUALITIES:
            solved = solve(path, quality)
            found, estimate = error(in_file_units(solved), exact), solved.result["error_estimate"]
            print(f"{name:<26}{quality:<9} error {found:.1e}, estimate {estimate:.1e}, {solved.seconds:5.2f} s", flush=True)


def large(folder: Path) -> None:
    for cells in (10, 289):
        triangles = shapes.ellipsoid((1, 0.6, 0.3), cells)
        for path in (shapes.write_stl(folder / "large.stl", triangles), shapes.write_obj(folder / "large.obj", triangles)):
            solved = solve(path, "standard")
            reading = solved.whole_seconds - solved.seconds
            print(f"{len(triangles)} triangles in {path.name}: read and prepared in {reading:.2f} s", end=", ")
            print(f"solved in {solved.seconds:.2f} s, {solved.megabytes:.0f} MB")


def soups(folder: Path) -> None:
    """With a matrix given, nothing is solved, so the time is that of reading and weighing."""
    np.savetxt(folder / "matrix.txt", np.eye(6))
    cases = [(f"{count} slabs", shapes.slabs(count), shapes.slabs(count)) for count in (100, 1000, 10_000)]
    cases.append(("1000 overlapping slabs", shapes.slabs(1000, 0.5), shapes.slabs(1000)))
    for cells, share in ((10, 0.002), (10, 0.02), (100, 0.02)):
        ball = shapes.ellipsoid((1, 1, 1), cells)
        egg = ball * (1 + 0.3 * ball[..., :1])
        cases.append((f"egg of {len(egg)} loose faces, shrunk by {share}", shapes.shattered(egg, share), egg))
    for name, triangles, sound in cases:
        path = shapes.write_stl(folder / "soup.stl", triangles)
        read = run([sys.argv[1], "resistance", "--body", str(path), "--json", "--matrix", str(folder / "matrix.txt")])
        offset = np.linalg.norm(read.result["centre_of_mass"] - shapes.centre_of_volume(sound)) / read.result["length_unit"]
        print(f"{name}: {read.result['taken_as']}, centre off by {offset:.0e} radii", end=", ")
        print(f"{read.whole_seconds:.2f} s, {read.megabytes:.0f} MB", flush=True)


def thickness(folder: Path) -> None:
    orbit = [sys.argv[1], "orbit", "--pitch", "72", "--roll", "72", "--quality", "fine", "--json", "--no-cache"]
    ideal = run_once(orbit).result["period"]
    for share in (0.001, 0.005, 0.01, 0.02, 0.05, 0.1):
        path = shapes.write_stl(folder / "disk.stl", shapes.thick_disk(share))
        result, unit = run_once([*orbit, "--body", str(path)]).result, solve(path, "draft").result["length_unit"]
        # At equal net weight, time goes as the square of the unit of length.
        ratio = result["period"] and result["period"] * unit**2 / ideal
        print(f"thickness {share}: {result['kind']}, with {ratio} of the thin disk's period", flush=True)


def peer(folder: Path) -> None:
    script = [sys.executable, str(Path(__file__).with_name("ngsolve_surface.py"))]
    for name, (make, settings) in PEER_SETTINGS.items():
        ours = [solve(shapes.write_stl(folder / "body.stl", make(1)), quality) for quality in QUALITIES]
        exact = in_file_units(ours[-1])
        for quality, solved in zip(QUALITIES[:2], ours):
            print(f"{name}, diskfall {quality}: error {error(in_file_units(solved), exact):.1e}, {solved.seconds:.2f} s")
        for cells, power, order, extra in settings:
            path = shapes.write_obj(folder / "body.obj", make(cells, power))
            solved = run([*script, str(path), str(order), str(extra)])
            found = error(np.array(solved.result["matrix"]), exact)
            print(f"{name}, NGSolve {cells, power, order, extra}: error {found:.1e}, {solved.seconds:.2f} s", flush=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for part in (accuracy, large, soups, thickness, peer):
            if part.__name__ in sys.argv[2:] or len(sys.argv) == 2:
                part(Path(folder))


if __name__ == "__main__":
    main()
