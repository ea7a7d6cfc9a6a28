//! Angles along a trajectory, and its place in the phase plane.
//!
//! The phase plane has pitch across and roll up, both from 0° to 180°. Turning the body half round its own x3
//! leaves it unchanged, so every inclination folds into that square, and keeps its handedness.
//! A body without the two mirror planes needs every tilt, and its plane goes on to pitch −180°.

use nalgebra::{Vector2, Vector3};

use super::{Pose, Trajectory};
use crate::body::{Release, sin_cos_deg, wrap_deg};

/// (pitch, roll) in degrees.
pub(crate) type PhasePoint = Vector2<f64>;

impl Release {
    /// Where this inclination lies in the phase plane.
    pub(crate) fn folded(&self) -> PhasePoint {
        let (pitch, roll) = (wrap_deg(self.pitch_deg), wrap_deg(self.roll_deg));
        let have_one_sign = (pitch >= 0.0 && roll >= 0.0) || (pitch <= 0.0 && roll <= 0.0);
        let is_on_an_edge = pitch % 180.0 == 0.0 || roll % 180.0 == 0.0;
        if have_one_sign || is_on_an_edge {
            PhasePoint::new(pitch.abs(), roll.abs())
        } else {
            PhasePoint::new(180.0 - pitch.abs(), 180.0 - roll.abs())
        }
    }

    /// Where an up direction lies in the plane of every tilt. Both the top and the bottom edge show e1 = 0, and an orbit
    /// keeps to the edge that it was released on.
    pub(crate) fn unfolded(&self, up: Vector3<f64>) -> PhasePoint {
        if up.x == 0.0 {
            return self.in_mirror_plane(up);
        }
        let sign = -up.x.signum();
        PhasePoint::new(up.y.atan2(sign * up.x.hypot(up.z)), up.x.abs().atan2(sign * up.z)).map(f64::to_degrees)
    }

    /// Pure pitching is the one motion that passes through 90°.
    fn in_mirror_plane(&self, up: Vector3<f64>) -> PhasePoint {
        let (roll, sign) = if sin_cos_deg(self.roll_deg).1 < 0.0 { (180.0, -1.0) } else { (0.0, 1.0) };
        PhasePoint::new(up.y.atan2(sign * up.z).to_degrees(), roll)
    }

    /// Pitch and roll for an up direction on this release's orbit. Of the two pairs that give it, this is the
    /// one that joins the release without a jump.
    fn inclination(&self, up: Vector3<f64>) -> PhasePoint {
        if self.up_in_body().x == 0.0 && up.x == 0.0 {
            return self.in_mirror_plane(up);
        }
        let sign = sin_cos_deg(self.pitch_deg).1.signum();
        PhasePoint::new(up.y.atan2(sign * up.x.hypot(up.z)), (-sign * up.x).atan2(sign * up.z)).map(f64::to_degrees)
    }
}

impl Trajectory {
    /// Yaw, pitch and roll of a pose on this trajectory, each from −180° to 180°.
    pub fn angles(&self, pose: &Pose) -> Release {
        // On end, a roll is the same as a yaw, and the release says which is meant.
        let is_on_end = pose.up_in_body.xz() == Vector2::zeros() && self.release.up_in_body().xz() == Vector2::zeros();
        let given = self.release.wrapped();
        let inclination = if is_on_end {
            PhasePoint::new(given.pitch_deg, given.roll_deg)
        } else {
            self.release.inclination(pose.up_in_body)
        };
        with_yaw(pose, inclination)
    }

    /// As [`Self::angles`], but in the plane of every tilt they are the pair that the plane shows.
    pub(crate) fn angles_as_mapped(&self, pose: &Pose) -> Release {
        let is_on_end = pose.up_in_body.xz() == Vector2::zeros();
        if self.mobility.has_two_mirrors() || is_on_end {
            self.angles(pose)
        } else {
            with_yaw(pose, self.phase_point(pose))
        }
    }

    /// Where a pose on this trajectory lies in the phase plane.
    pub(crate) fn phase_point(&self, pose: &Pose) -> PhasePoint {
        if !self.mobility.has_two_mirrors() {
            return self.release.unfolded(pose.up_in_body);
        }
        let (start, up) = (self.release.folded(), pose.up_in_body);
        if self.release.up_in_body() == up {
            return start;
        }
        // A neighbour or a wall can push the tilt out of the part of the sphere that it was released in.
        let at_release = self.release.up_in_body();
        let keeps_to_an_edge = (0..2).any(|axis| up[axis] == 0.0 && at_release[axis] == 0.0);
        if self.is_recorded() && !keeps_to_an_edge {
            return Release::with_up(up).folded();
        }
        let folded_release = Release::tilted(start.x, start.y);
        let e1 = up.x.copysign(folded_release.up_in_body().x);
        folded_release.inclination(Vector3::new(e1, up.y.abs(), up.z)).abs()
    }
}

/// The angles of a pose that has this pitch and roll.
fn with_yaw(pose: &Pose, inclination: PhasePoint) -> Release {
    let tilted = Release::tilted(inclination.x, inclination.y);
    let about_vertical = pose.lab_from_body * tilted.lab_from_body().inverse();
    Release { yaw_deg: wrap_deg(2.0 * about_vertical.k.atan2(about_vertical.w).to_degrees()), ..tilted }
}
