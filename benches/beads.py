"""Two bent disks as rigid clusters of beads with the Rotne-Prager-Yamakawa mobility: the usual way to follow such bodies.

Everything is done in the model's favour. The beads' size and their distance from the rim are fitted to the exact
matrix, each disk's own system is inverted beforehand, and neither is timed. Even 600 beads get the slow pitching wrong,
and the path by 6%, so each disk is also given its exact mobility, and the beads carry only the interaction.
"""

from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.integrate import solve_ivp
from scipy.optimize import minimize
from scipy.spatial.transform import Rotation
from scipy.special import j1

Array: TypeAlias = NDArray[np.float64]


def centres(rings: int, inset: float, curvature: float) -> Array:
    """Evenly spaced rings, with both of the disk's mirror planes."""
    flat = []
    for ring in range(rings):
        count = 4 * round(np.pi * (ring + 0.5) / 2)
        angles = (np.arange(count) + 0.5) * 2 * np.pi / count
        flat.append((ring + 0.5) / (rings - 0.5 + inset) * np.stack([np.cos(angles), np.sin(angles)], -1))
    s, y = np.concatenate(flat).T
    height = (2 * j1(curvature) / curvature - np.cos(curvature * s)) / curvature
    return np.stack([np.sin(curvature * s) / curvature, y, height], -1)


def own_mobility(points: Array, radius: float) -> Array:
    """With the form for beads that overlap."""
    offsets = points[:, None] - points[None]
    r = np.maximum(np.linalg.norm(offsets, axis=-1), 1e-30)
    apart, ratio = r > 2 * radius, r / radius
    plain = np.where(apart, (1 + 2 / (3 * ratio**2)) / (8 * r), (1 - 9 * ratio / 32) / (6 * radius))
    radial = np.where(apart, (1 - 2 / ratio**2) / (8 * r), ratio / (64 * radius)) / r**2
    blocks = np.einsum("ij,ab->iajb", plain, np.eye(3)) + np.einsum("ij,ija,ijb->iajb", radial, offsets, offsets)
    return np.asarray(blocks.reshape(3 * len(points), -1) / np.pi)


def rigid_motions(points: Array) -> Array:
    motions = [np.broadcast_to(axis, points.shape) for axis in np.eye(3)] + [np.cross(a, points) for a in np.eye(3)]
    return np.stack([motion.ravel() for motion in motions], -1)


@dataclass
class Cluster:
    points: Array
    radius: float
    mobility: Array
    # The beads' forces under each unit load, and those with which the free cluster resists a flow.
    loaded: Array
    resisting: Array


def cluster(points: Array, radius: float) -> Cluster:
    held, motions = np.linalg.inv(own_mobility(points, radius)), rigid_motions(points)
    moved = held @ motions
    mobility = np.linalg.inv(motions.T @ moved)
    return Cluster(points, radius, mobility, moved @ mobility, held - moved @ mobility @ moved.T)


def fitted(rings: int, curvature: float, resistance: Array) -> Cluster:
    """To the speeds and the two rates of turning that a lone disk has under its weight."""
    places = ([0, 1, 2, 3, 4], [0, 1, 2, 1, 0])
    exact = np.linalg.inv(resistance)[places]

    def misfit(settings: Array) -> float:
        points = centres(rings, settings[0], curvature)
        motions = rigid_motions(points)
        found = motions.T @ np.linalg.solve(own_mobility(points, abs(settings[1]) / rings), motions)
        return float(np.linalg.norm(np.linalg.inv(found)[places] - exact))

    inset, size = minimize(misfit, [0.4, 0.26], method="Nelder-Mead", options={"maxfev": 70}).x
    return replace(cluster(centres(rings, inset, curvature), abs(size) / rings), mobility=np.linalg.inv(resistance))


def flow(plain: Array, radial: Array, targets: Array, sources: Array, forces: Array) -> Array:
    """As matrix products, which NumPy does at compiled speed."""
    along = radial * (targets @ forces.T - np.einsum("ja,ja->j", sources, forces))
    return np.asarray(plain @ forces + along.sum(1)[:, None] * targets - along @ sources)


def rates(beads: Cluster, state: Array, tolerance: float) -> Array:
    """Of two disks' positions and quaternions, by reflecting the flow between them until it settles."""
    poses = state.reshape(2, 7)
    turns = Rotation.from_quat(poses[:, 3:]).as_matrix()
    points = [pose[:3] - poses[0, :3] + beads.points @ turn.T for pose, turn in zip(poses, turns, strict=True)]
    squares = [np.einsum("ia,ia->i", own, own) for own in points]
    inverse_square = 1 / (squares[0][:, None] + squares[1] - 2 * points[0] @ points[1].T)
    scale, size = np.sqrt(inverse_square) / (8 * np.pi), 2 * beads.radius**2 * inverse_square
    plain, radial = scale * (1 + size / 3), scale * (1 - size) * inverse_square
    kernels = [(plain, radial), (plain.T, radial.T)]
    loads = [np.concatenate([-turn[2], np.zeros(3)]) for turn in turns]
    flows, change = np.zeros((2, beads.points.size)), np.inf
    while change > tolerance:
        before = flows.copy()
        for one, other in [(0, 1), (1, 0)]:
            forces = (beads.loaded @ loads[other] - beads.resisting @ flows[other]).reshape(-1, 3) @ turns[other].T
            flows[one] = (flow(*kernels[one], points[one], points[other], forces) @ turns[one]).ravel()
        change = np.abs(flows - before).max()
    result = []
    for pose, turn, load, felt in zip(poses, turns, loads, flows, strict=True):
        velocity, spin = (beads.mobility @ load + beads.loaded.T @ felt).reshape(2, 3)
        result += [turn @ velocity, (pose[6] * spin + np.cross(pose[3:6], spin)) / 2, [-pose[3:6] @ spin / 2]]
    return np.concatenate(result)


def fall(beads: Cluster, positions: Array, angles_deg: Array, duration: float, tolerance: float) -> Array:
    """Where the two disks are in the end."""
    start = np.hstack([positions, Rotation.from_euler("ZXY", angles_deg, degrees=True).as_quat()]).ravel()
    path = solve_ivp(lambda _, state: rates(beads, state, 10 * tolerance), (0, duration), start, rtol=1e-13, atol=tolerance)
    return np.asarray(path.y[:, -1].reshape(2, 7)[:, :3])
