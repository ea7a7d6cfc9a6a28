"""Meshes for the benchmarks, as arrays of triangles, and the exact resistances that are known for them."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeAlias

import numpy as np

Array: TypeAlias = np.ndarray


def grid(map_point: Callable[[Array, Array], list[Array]], us: Array, vs: Array) -> Array:
    points = np.stack(np.broadcast_arrays(*map_point(*np.meshgrid(us, vs, indexing="ij"))), axis=-1).round(12)
    a, b, c, d = points[:-1, :-1], points[1:, :-1], points[1:, 1:], points[:-1, 1:]
    return np.concatenate([np.stack(corners, axis=-2).reshape(-1, 3, 3) for corners in ((a, b, c), (a, c, d))])


def graded(cells: int, power: float) -> Array:
    """From -1 to 1, crowded towards both ends."""
    even = np.linspace(-1, 1, cells + 1)
    points: Array = np.sign(even) * (1 - (1 - abs(even)) ** power)
    return points


def square(cells: int, power: float = 1) -> Array:
    return grid(lambda u, v: [u, v, 0 * u], graded(cells, power), graded(cells, power))


def cube(cells: int, power: float = 1) -> Array:
    top = square(cells, power) + np.array([0, 0, 1])
    return np.concatenate([np.roll(face, turn, axis=-1) for face in (top, -top[:, ::-1]) for turn in range(3)])


def ellipsoid(half_axes: tuple[float, float, float], cells: int) -> Array:
    """With the true volume."""
    ball = np.tan(np.pi / 4 * cube(cells))
    ball /= np.linalg.norm(ball, axis=-1, keepdims=True)
    triangles: Array = ball * np.cbrt(8 * np.pi / np.linalg.det(ball).sum()) * half_axes
    return triangles


def hemisphere() -> Array:
    rounds, outs = np.linspace(0, 2 * np.pi, 513), np.linspace(0, np.pi / 2, 129)
    return grid(lambda u, v: [np.sin(v) * np.cos(u), np.sin(v) * np.sin(u), -np.cos(v)], rounds, outs)


def thick_disk(thickness: float) -> Array:
    """The disk of radius 1 bent to Rc = 0.5, in strips along its axis."""

    def ring(angle: Array, corner: Array) -> list[Array]:
        around = np.cos(angle)
        along = np.sin(angle) * np.array([1, -1, -1, 1, 1])[corner]
        radius = 0.5 + thickness / 2 * np.array([1, 1, -1, -1, 1])[corner]
        return [radius * np.sin(2 * around), along, -radius * np.cos(2 * around)]

    return grid(ring, np.linspace(0, np.pi, 121), np.arange(5))


def slabs(count: int, overlap: float = 0) -> Array:
    """A tapering stack of height 2, in which each slab but the last reaches into the next by a share of its thickness."""
    steps = np.arange(count)
    widths, heights = 1 - 0.2 * steps / count, 2 / count * (1 + overlap * (steps < count - 1))
    sizes = np.stack([widths, widths, heights / 2], axis=-1)[:, None, None]
    middles = np.outer(2 * steps / count + heights / 2, [0, 0, 1])[:, None, None]
    triangles: Array = (cube(1) * sizes + middles).reshape(-1, 3, 3)
    return triangles


def shattered(triangles: Array, share: float) -> Array:
    """Each triangle shrinks by a share of its size, and faces either way."""
    shrunk = triangles + share * (triangles.mean(axis=1, keepdims=True) - triangles)
    soup: Array = np.where(np.random.default_rng(1).random((len(triangles), 1, 1)) < 0.5, shrunk, shrunk[:, ::-1])
    return soup


def centre_of_volume(triangles: Array) -> Array:
    """Of closed parts that do not overlap."""
    centre: Array = np.average(triangles.sum(axis=1) / 4, axis=0, weights=np.linalg.det(triangles))
    return centre


def of_ellipsoid(half_axes: tuple[float, float, float]) -> Array:
    """Oberbeck's and Jeffery's diagonal."""
    squares, lambdas = np.array(half_axes) ** 2, np.exp(np.arange(-50, 75, 0.05))[:, None]
    weights = 0.05 * lambdas / np.sqrt((squares + lambdas).prod(axis=1, keepdims=True))
    moments = squares * (weights / (squares + lambdas)).sum(axis=0)
    turning = (squares.sum() - squares) / (moments.sum() - moments) / 3
    return 16 * np.pi * np.concatenate([1 / (weights.sum() + moments), turning])


def write_stl(path: Path, triangles: Array) -> Path:
    records = np.zeros(len(triangles), dtype=[("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    records["corners"] = triangles
    path.write_bytes(bytes(80) + len(triangles).to_bytes(4, "little") + records.tobytes())
    return path


def write_obj(path: Path, triangles: Array) -> Path:
    vertices, corners = np.unique(triangles.reshape(-1, 3).round(12) + 0.0, axis=0, return_inverse=True)
    with path.open("w") as file:
        np.savetxt(file, vertices, fmt="v %.12g %.12g %.12g")
        np.savetxt(file, corners.reshape(-1, 3) + 1, fmt="f %d %d %d")
    return path
