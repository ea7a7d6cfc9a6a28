//! From a table's angles or quaternion to the tilt in diskfall's own angles.

use nalgebra::{Quaternion, UnitQuaternion, Vector3};

use super::series::Record;
use crate::body::Release;
use crate::scene::measurements::{AngleUnit, Convention};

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

    /// The record's angles must be in degrees.
    pub(super) fn tilt(self, record: &Record) -> Release {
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
            Self::Zxy => return Release::tilted(pitch, roll),
            Self::Zyx => turns([(2, yaw), (1, pitch), (0, roll)]),
            Self::Xyz => turns([(0, roll), (1, pitch), (2, yaw)]),
            Self::Zxz => turns([(2, yaw), (0, pitch), (2, roll)]),
            Self::Zyz => turns([(2, yaw), (1, pitch), (2, roll)]),
            Self::Quaternion => UnitQuaternion::from_quaternion(Quaternion::new(w, x, y, z)),
            Self::InverseQuaternion => UnitQuaternion::from_quaternion(Quaternion::new(w, x, y, z)).inverse(),
        };
        Release::with_up(lab_from_body.inverse_transform_vector(&Vector3::z()))
    }
}
