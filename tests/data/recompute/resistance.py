"""The resistance matrix of a rolled sheet in unbounded fluid, by Galerkin's method on the Stokeslet integral.

The sheet's velocity is u(x) = ∫ G(x − y) f(y) dS, with G(r) = (I/|r| + r r/|r|³)/8π. On the unit disk (p, q), the force
f is a polynomial over √(1 − p² − q²), which holds the rim's singularity exactly. That gives S c = b for each rigid
motion, and R = bᵀ S⁻¹ b. No symmetry is assumed.
"""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.polynomial.legendre import leggauss
from scipy.special import eval_jacobi

Array: TypeAlias = np.ndarray
# From the unit disk's p and q to points in space, with the coordinates last.
Sheet = Callable[[Array, Array], Array]


def rolled(radius: float, aspect: float, pinch: float) -> Sheet:
    """An ellipse of area π, rolled without stretching onto a cylinder or a cone, about its centre of mass."""

    def from_middle(p: Array, q: Array) -> Array:
        s, y = p * np.sqrt(aspect), q / np.sqrt(aspect)
        if np.isinf(radius):
            return np.stack([s, y, 0 * s], -1)
        if pinch == 0:
            return np.stack([radius * np.sin(s / radius), y, radius * (1 - np.cos(s / radius))], -1)
        half_angle = np.arctan(pinch * radius)
        sin, cos = np.sin(half_angle), np.cos(half_angle)
        from_apex = np.hypot(s, y + 1 / pinch)
        around = np.arctan2(s, y + 1 / pinch) / sin
        sag = from_apex * sin * (1 - np.cos(around))
        return np.stack([from_apex * sin * np.sin(around), from_apex - 1 / pinch - sag * sin, sag * cos], -1)

    nodes, weights = leggauss(40)
    radii, angles = (nodes + 1) / 2, np.linspace(0, 2 * np.pi, 96, endpoint=False)
    rings = from_middle(np.outer(radii, np.cos(angles)), np.outer(radii, np.sin(angles))).mean(axis=1)
    centre = np.average(rings, axis=0, weights=weights * radii)
    return lambda p, q: from_middle(p, q) - centre


def polynomials(p: Array, q: Array, degree: int) -> Array:
    """A row for each polynomial up to the degree. They are orthogonal under the weight 1/√(1 − p² − q²)."""
    rows = []
    radial_argument = 2 * (p * p + q * q) - 1
    for m in range(degree + 1):
        harmonic = (p + 1j * q) ** m
        for k in range((degree - m) // 2 + 1):
            term = eval_jacobi(k, -0.5, m, radial_argument) * harmonic
            rows += [term.real, term.imag] if m > 0 else [term.real]
    return np.array(rows)


def weighted_points(rings: int) -> tuple[Array, Array, Array]:
    """The p, q and weights for ∫ dp dq/√(1 − p² − q²): Gauss's rule in that root, and equal steps in angle."""
    roots, weights = leggauss(2 * rings)
    radii, spokes = np.sqrt(1 - roots[rings:] ** 2), 4 * rings
    angles = (np.arange(spokes) + 0.5) * 2 * np.pi / spokes
    p, q = np.outer(radii, np.cos(angles)).ravel(), np.outer(radii, np.sin(angles)).ravel()
    return p, q, np.repeat(weights[rings:], spokes) * 2 * np.pi / spokes


def single_layer(sheet: Sheet, p: Array, q: Array, degree: int, count: int) -> Array:
    """The velocity at one point (p, q), indexed by its component, the force's component and the polynomial.

    The integral runs along `count` whole chords through the point. Distance times G is smooth along each, and the
    weight is Chebyshev's.
    """
    angles = (np.arange(count)[:, None] + 0.37) * np.pi / count
    cos, sin = np.cos(angles), np.sin(angles)
    middles, half_lengths = -(p * cos + q * sin), np.sqrt(1 - (q * cos - p * sin) ** 2)
    distances = middles + half_lengths * np.cos((np.arange(count) + 0.5) * np.pi / count)
    source_p, source_q = (p + distances * cos).ravel(), (q + distances * sin).ravel()
    r = sheet(source_p, source_q) - sheet(p, q)
    length = np.linalg.norm(r, axis=1)[:, None, None]
    stokeslets = (np.eye(3) / length + r[:, :, None] * r[:, None, :] / length**3) / (8 * np.pi)
    weights = np.abs(distances).reshape(-1, 1, 1) * (np.pi / count) ** 2
    return np.tensordot(weights * stokeslets, polynomials(source_p, source_q, degree), axes=(0, 1))


def resistance(sheet: Sheet, degree: int, chords: int) -> Array:
    """Rows are (F1 F2 F3 T1 T2 T3) and columns (U1 U2 U3 ω1 ω2 ω3)."""
    p, q, weights = weighted_points(degree // 2 + 4)
    tests = polynomials(p, q, degree) * weights
    layers = np.array([single_layer(sheet, *point, degree, chords) for point in zip(p, q)])
    system = np.einsum("mx,xijn->imjn", tests, layers, optimize=True).reshape(3 * len(tests), -1)
    points = sheet(p, q)
    translations = [np.broadcast_to(axis, points.shape) for axis in np.eye(3)]
    rotations = [np.cross(axis, points) for axis in np.eye(3)]
    loads = np.stack([(tests @ velocities).T.ravel() for velocities in translations + rotations], -1)
    return loads.T @ np.linalg.solve(system, loads)
