//! The orientation at release. The body turns to the lab by Rz(yaw) · Rx(pitch) · Ry(roll).

use nalgebra::{Quaternion, UnitQuaternion, Vector3};

use crate::wire::wire;

/// Tait–Bryan angles in degrees. Multiples of 90° are exact, because sin π = 1e-16 would be another orbit.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Release {
    /// About the vertical.
    pub yaw_deg: f64,
    /// About the body's x1, across the U.
    pub pitch_deg: f64,
    /// About the body's x2, the cylinder's axis.
    pub roll_deg: f64,
}
wire! { struct Release { yaw_deg, pitch_deg, roll_deg } }

impl Release {
    pub(crate) fn tilted(pitch_deg: f64, roll_deg: f64) -> Self {
        Self { yaw_deg: 0.0, pitch_deg, roll_deg }
    }

    /// The tilt at which this direction of the body points up, with the pitch between −90° and 90°.
    pub(crate) fn with_up(up: Vector3<f64>) -> Self {
        Self::tilted(up.y.atan2(up.x.hypot(up.z)).to_degrees(), (-up.x).atan2(up.z).to_degrees())
    }

    /// The release whose path is this one's mirror image in x1 = 0, and so has the other handedness.
    /// It lies in the same square of the phase plane.
    pub(crate) fn mirror_twin(&self) -> Self {
        Self { yaw_deg: 180.0 - self.yaw_deg, pitch_deg: 180.0 - self.pitch_deg, roll_deg: 180.0 - self.roll_deg }
    }

    /// The attitude of a camera at this bearing and height, whose x is to the right, y up and z towards the eye.
    pub(crate) fn of_camera(azimuth_deg: f64, elevation_deg: f64) -> Self {
        Self { yaw_deg: azimuth_deg + 90.0, pitch_deg: 90.0 - elevation_deg, roll_deg: 0.0 }
    }

    /// The same angles, each in (−180°, 180°].
    pub(crate) fn wrapped(&self) -> Self {
        Self { yaw_deg: wrap_deg(self.yaw_deg), pitch_deg: wrap_deg(self.pitch_deg), roll_deg: wrap_deg(self.roll_deg) }
    }

    /// e: the lab's up direction in body axes.
    pub(crate) fn up_in_body(&self) -> Vector3<f64> {
        let ((sin_pitch, cos_pitch), (sin_roll, cos_roll)) = (sin_cos_deg(self.pitch_deg), sin_cos_deg(self.roll_deg));
        Vector3::new(-cos_pitch * sin_roll, sin_pitch, cos_pitch * cos_roll)
    }

    pub(crate) fn lab_from_body(&self) -> UnitQuaternion<f64> {
        let about = |axis: usize, degrees: f64| {
            let (sin, cos) = sin_cos_deg(degrees / 2.0);
            UnitQuaternion::new_unchecked(Quaternion::from_parts(cos, Vector3::ith(axis, sin)))
        };
        about(2, self.yaw_deg) * about(0, self.pitch_deg) * about(1, self.roll_deg)
    }
}

pub(crate) fn sin_cos_deg(degrees: f64) -> (f64, f64) {
    let within_turn = degrees % 360.0;
    let quarters = (within_turn / 90.0).round();
    let (sin, cos) = (within_turn - 90.0 * quarters).to_radians().sin_cos();
    match (quarters as i32).rem_euclid(4) {
        0 => (sin, cos),
        1 => (cos, -sin),
        2 => (-sin, -cos),
        _ => (-cos, sin),
    }
}

/// The same angle in (−180°, 180°].
pub(crate) fn wrap_deg(degrees: f64) -> f64 {
    if -180.0 < degrees && degrees <= 180.0 { degrees } else { 180.0 - (180.0 - degrees % 360.0).rem_euclid(360.0) }
}
