//! A motion that was computed step by step elsewhere. Between its knots it is a cubic in every coordinate.

use nalgebra::{Quaternion, SVector, UnitQuaternion, Vector3};

use super::Pose;
use crate::body::Release;
use crate::wire::{Wire, wire};

/// A pose as numbers that can be added: the position, the quaternion (x, y, z, w), and the up direction in body axes.
pub(crate) type Coordinates = SVector<f64, 10>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Knot {
    pub time: f64,
    pub coordinates: Coordinates,
    pub rates: Coordinates,
}
wire! { struct Knot { time, coordinates, rates } }

/// At least one knot, in order of time.
#[derive(Clone, Debug)]
pub(crate) struct Track(pub Vec<Knot>);

fn joined(position: Vector3<f64>, attitude: Quaternion<f64>, up: Vector3<f64>) -> Coordinates {
    Coordinates::from_iterator(position.iter().chain(&attitude.coords).chain(&up).copied())
}

fn parted(coordinates: &Coordinates) -> (Vector3<f64>, Quaternion<f64>, Vector3<f64>) {
    let attitude = Quaternion::from_vector(coordinates.fixed_rows::<4>(3).into());
    (coordinates.xyz(), attitude, coordinates.fixed_rows::<3>(7).into())
}

impl Pose {
    pub(crate) fn released(position: Vector3<f64>, release: &Release) -> Self {
        Self { position, lab_from_body: release.lab_from_body(), up_in_body: release.up_in_body() }
    }

    pub(crate) fn of(coordinates: &Coordinates) -> Self {
        let (position, attitude, up) = parted(coordinates);
        Self { position, lab_from_body: UnitQuaternion::from_quaternion(attitude), up_in_body: up.normalize() }
    }

    pub(crate) fn coordinates(&self) -> Coordinates {
        joined(self.position, *self.lab_from_body, self.up_in_body)
    }

    /// How the coordinates change with this velocity and spin, both in body axes.
    pub(crate) fn rates(&self, velocity: Vector3<f64>, spin: Vector3<f64>) -> Coordinates {
        let turning = *self.lab_from_body * Quaternion::from_imag(0.5 * spin);
        joined(self.lab_from_body * velocity, turning, self.up_in_body.cross(&spin))
    }

    /// With the attitude turned to agree with the up direction, from which it has drifted a little.
    pub(crate) fn realigned(self) -> Self {
        let drift = self.up_in_body.cross(&self.lab_from_body.inverse_transform_vector(&Vector3::z()));
        let correction = UnitQuaternion::from_quaternion(Quaternion::from_parts(1.0, 0.5 * drift));
        Self { lab_from_body: self.lab_from_body * correction, ..self }
    }
}

impl Wire for Pose {
    fn put(&self, bytes: &mut Vec<u8>) {
        self.coordinates().put(bytes);
    }

    fn take(bytes: &mut &[u8]) -> Option<Self> {
        let (position, attitude, up_in_body) = parted(&Coordinates::take(bytes)?);
        Some(Self { position, lab_from_body: UnitQuaternion::new_unchecked(attitude), up_in_body })
    }
}

impl Knot {
    pub fn at_rest(pose: Pose) -> Self {
        Self { time: 0.0, coordinates: pose.coordinates(), rates: Coordinates::zeros() }
    }

    pub fn pose(&self) -> Pose {
        Pose::of(&self.coordinates)
    }

    /// In lab axes.
    pub fn velocity(&self) -> Vector3<f64> {
        self.rates.xyz()
    }

    pub fn spin(&self) -> Vector3<f64> {
        2.0 * (parted(&self.rates).1 * parted(&self.coordinates).1.conjugate()).imag()
    }

    /// Hermite's cubic through this knot and the next.
    pub fn towards(&self, next: &Self, time: f64) -> Self {
        let length = next.time - self.time;
        let (share, slope) = ((time - self.time) / length, (next.coordinates - self.coordinates) / length);
        let square = share * (3.0 * slope - 2.0 * self.rates - next.rates);
        let cube = share * share * (self.rates + next.rates - 2.0 * slope);
        Self {
            time,
            coordinates: self.coordinates + (time - self.time) * (self.rates + square + cube),
            rates: self.rates + 2.0 * square + 3.0 * cube,
        }
    }
}

impl Track {
    pub fn end(&self) -> f64 {
        self.0[self.0.len() - 1].time
    }

    /// Beyond the end, it is the last knot.
    pub fn at(&self, time: f64) -> Knot {
        let before = self.0.partition_point(|knot| knot.time <= time).max(1) - 1;
        self.0.get(before + 1).map_or(self.0[before], |next| self.0[before].towards(next, time))
    }
}
