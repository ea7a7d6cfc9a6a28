"""A rigid body's fall under unit weight, by SciPy's Runge–Kutta method of order 8.

With e the upward direction in body axes and d the point where the weight acts, (U, ω) = R⁻¹ (−e, −d × e) and
e′ = e × ω. Orbits pass within 1e-100 of a mirror plane, so e is carried by itself, and drives the position and attitude.
"""

from typing import Any

import numpy as np
from resistance import Array
from scipy.integrate import solve_ivp
from scipy.spatial.transform import Rotation

UP, POSITION, QUATERNION = slice(0, 3), slice(3, 6), slice(6, 10)


def lab_from_body(state: Array) -> Rotation:
    return Rotation.from_quat(state[QUATERNION], scalar_first=True)


def fall(resistance: Array, weight_at: Array, yaw_pitch_roll_deg: list[float], duration: float) -> Any:
    """SciPy's solution from the origin. Its events are the times at which e3 changes sign."""
    mobility = np.linalg.inv(resistance)

    def rates(_: float, state: Array) -> Array:
        up, scalar, vector = state[UP], state[QUATERNION][0], state[QUATERNION][1:]
        velocity, spin = np.split(mobility @ np.concatenate([-up, -np.cross(weight_at, up)]), 2)
        turning = np.concatenate([[-vector @ spin], scalar * spin + np.cross(vector, spin)]) / 2
        return np.concatenate([np.cross(up, spin), lab_from_body(state).apply(velocity), turning])

    def e3(_: float, state: Array) -> float:
        return float(state[UP][2])

    release = Rotation.from_euler("ZXY", yaw_pitch_roll_deg, degrees=True)
    start = np.concatenate([release.inv().apply([0, 0, 1]), np.zeros(3), release.as_quat(scalar_first=True)])
    # e1 and e2 keep their relative accuracy however small they get.
    absolute = [1e-300] * 2 + [1e-13] * 8
    return solve_ivp(rates, (0, duration), start, "DOP853", rtol=1e-12, atol=absolute, events=e3, dense_output=True)


def period_and_turn_deg(solution: Any) -> tuple[float, float]:
    """The tilt's period, in which e3 changes sign twice, and the turn about the vertical meanwhile."""
    first, _, third = solution.t_events[0][:3]
    turn = lab_from_body(solution.sol(third)) * lab_from_body(solution.sol(first)).inv()
    return third - first, turn.as_rotvec(degrees=True)[2]
