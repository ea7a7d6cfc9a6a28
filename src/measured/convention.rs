//! From a table's angles or quaternion to the tilt in diskfall's own angles.

use nalgebra::{Quaternion, UnitQuaternion, Vector3};

use super::series::Record;
use crate::body::Release;
use crate::scene::measurements::{AngleUnit, Convention, TableUp};

impl AngleUnit {
    pub(super) fn degrees(self) -> f64 {
        match self {
            Self::Degrees => 1.0,
            Self::Radians => 1_f64.to_degrees(),
            Self::Pi => 180.0,
        }
    }

    pub fn text(self) -> &'static str {
        match self {
            Self::Degrees => "degrees",
            Self::Radians => "radians",
            Self::Pi => "multiples of π",
        }
    }
}

impl Convention {
    pub const OF_ANGLES: [Self; 5] = [Self::Zxy, Self::Zyx, Self::Xyz, Self::Zxz, Self::Zyz];
    pub const OF_QUATERNIONS: [Self; 2] = [Self::Quaternion, Self::InverseQuaternion];

    pub fn name(self) -> &'static str {
        match self {
            Self::Zxy => "Z-X-Y",
            Self::Zyx => "Z-Y-X",
            Self::Xyz => "X-Y-Z",
            Self::Zxz => "Z-X-Z",
            Self::Zyz => "Z-Y-Z",
            Self::Quaternion => "quaternion",
            Self::InverseQuaternion => "inverse quaternion",
        }
    }

    pub fn meaning(self) -> &'static str {
        match self {
            Self::Zxy => "Rz(yaw) Rx(pitch) Ry(roll), diskfall's own",
            Self::Zyx => "Rz(yaw) Ry(pitch) Rx(roll), as in aircraft",
            Self::Xyz => "Rx(roll) Ry(pitch) Rz(yaw)",
            Self::Zxz => "Rz(yaw) Rx(pitch) Rz(roll)",
            Self::Zyz => "Rz(yaw) Ry(pitch) Rz(roll)",
            Self::Quaternion => "turns the body's axes into the lab's",
            Self::InverseQuaternion => "turns the lab's axes into the body's",
        }
    }

    pub(super) fn is_of_quaternion(self) -> bool {
        Self::OF_QUATERNIONS.contains(&self)
    }

    /// The first turn leaves the tilt alone only if it is about the vertical.
    pub(super) fn needs_yaw(self, up: TableUp) -> bool {
        !self.is_of_quaternion() && (self == Self::Xyz || up == TableUp::Y)
    }

    /// The record's angles must be in degrees.
    pub(super) fn tilt(self, record: &Record, up: TableUp) -> Release {
        let [yaw, pitch, roll] = record.angles;
        let turns = |steps: [(usize, f64); 3]| {
            let turn = |(axis, degrees): (usize, f64)| {
                UnitQuaternion::from_scaled_axis(Vector3::ith(axis, degrees.to_radians()))
            };
            let [first, second, third] = steps.map(turn);
            first * second * third
        };
        let [w, x, y, z] = record.quaternion;
        let lab_from_body = match self {
            Self::Zxy if up == TableUp::Z => return Release::tilted(pitch, roll),
            Self::Zxy => turns([(2, yaw), (0, pitch), (1, roll)]),
            Self::Zyx => turns([(2, yaw), (1, pitch), (0, roll)]),
            Self::Xyz => turns([(0, roll), (1, pitch), (2, yaw)]),
            Self::Zxz => turns([(2, yaw), (0, pitch), (2, roll)]),
            Self::Zyz => turns([(2, yaw), (1, pitch), (2, roll)]),
            Self::Quaternion => UnitQuaternion::from_quaternion(Quaternion::new(w, x, y, z)),
            Self::InverseQuaternion => UnitQuaternion::from_quaternion(Quaternion::new(w, x, y, z)).inverse(),
        };
        Release::with_up(match up {
            TableUp::Z => lab_from_body.inverse_transform_vector(&Vector3::z()),
            TableUp::Y => {
                // A quarter turn about x carries the table's y to z, and its z to −y.
                let in_table = lab_from_body.inverse_transform_vector(&Vector3::y());
                Vector3::new(in_table.x, -in_table.z, in_table.y)
            }
        })
    }
}
