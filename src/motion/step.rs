//! One Taylor-series step of the motion.
//!
//! The up direction in body axes obeys e' = e × B e. Across a mirror plane, its component only grows or shrinks by a
//! factor, and orbits pass within 1e-61 of the plane; so such components are carried as logarithms.
//! The attitude q' = q ω/2 and the position x' = q U q* are driven by e and do not feed back.

use std::f64::consts::SQRT_2;
use std::ops::{Add, Mul};

use nalgebra::{Quaternion, UnitQuaternion, Vector3};

use super::Pose;
use crate::bisection::bisect;
use crate::body::{Mobility, Release};

const TERMS: usize = 19;
const TOLERANCE: f64 = 1e-15;
/// How many times as long as its guess a step may be.
const MOST_LENGTHENING: f64 = 8.0;
/// The logarithm below which a component has no effect on anything else.
pub(super) const NEGLIGIBLE: f64 = -40.0;
/// Integration stops here, before times overflow.
pub(super) const LATEST: f64 = 1e300;

#[derive(Clone, Copy, Debug)]
pub(super) struct State {
    /// A component that has underflowed keeps its sign.
    pub up: Vector3<f64>,
    /// ln |e| for each axis. It is kept up only across mirror planes.
    pub logs: Vector3<f64>,
    attitude: Quaternion<f64>,
    position: Vector3<f64>,
}

impl State {
    pub fn released(release: &Release) -> Self {
        // Adding zero turns −0 into 0.
        let up = release.up_in_body().map(|e| e + 0.0);
        Self { up, logs: up.map(|e| e.abs().ln()), attitude: *release.lab_from_body(), position: Vector3::zeros() }
    }

    pub fn pose(&self) -> Pose {
        Pose {
            position: self.position,
            lab_from_body: UnitQuaternion::new_normalize(self.attitude),
            up_in_body: self.up,
        }
    }
}

/// d ln|e_axis| / dt across a mirror plane. It is linear in e.
pub(super) fn growth(mobility: &Mobility, axis: usize, up: Vector3<f64>) -> f64 {
    up.cross(&mobility.spin_matrix().column(axis))[axis]
}

#[derive(Clone, Debug)]
pub(super) struct Step {
    pub start_time: f64,
    pub duration: f64,
    pub start: State,
    mirrors: [bool; 3],
    /// The series are in (t − start) / `unit`, which keeps their terms near 1 on any time scale.
    unit: f64,
    /// Of each component of e, or across a mirror plane of the change in its logarithm.
    tilt: [Vector3<f64>; TERMS],
    attitude: [Quaternion<f64>; TERMS],
    position: [Vector3<f64>; TERMS],
}

impl Step {
    /// The steps from a state on. The body must be able to turn.
    pub fn series(mobility: Mobility, start: State) -> impl Iterator<Item = Self> {
        let first = Self::new(&mobility, start, 0.0, Self::first_unit(&mobility));
        let next = move |last: &Self| {
            (last.end_time() < LATEST).then(|| Self::new(&mobility, last.end(), last.end_time(), last.duration))
        };
        std::iter::successors(Some(first), next)
    }

    pub fn first_unit(mobility: &Mobility) -> f64 {
        mobility.spin_matrix().amax().max(Mobility::SLOWEST_RATE).recip()
    }

    /// `unit` is a guess at the duration, such as the last step's.
    pub fn new(mobility: &Mobility, start: State, start_time: f64, unit: f64) -> Self {
        let nothing = Quaternion::new(0.0, 0.0, 0.0, 0.0);
        let mirrors = [0, 1, 2].map(|axis| mobility.is_mirror(axis));
        let mut up = [start.up; TERMS];
        let mut tilt = [Vector3::from_fn(|axis, _| if mirrors[axis] { 0.0 } else { start.up[axis] }); TERMS];
        let (mut attitude, mut position) = ([start.attitude; TERMS], [start.position; TERMS]);
        let (mut spin, mut velocity, mut half_turned) = ([nothing; TERMS], [nothing; TERMS], [nothing; TERMS]);
        for k in 0..TERMS - 1 {
            spin[k] = Quaternion::from_imag(mobility.spin_in_body(up[k]));
            velocity[k] = Quaternion::from_imag(mobility.velocity_in_body(up[k]));
            let (mut up_rate, mut attitude_rate, mut lab_velocity) = (Vector3::zeros(), nothing, nothing);
            for j in 0..=k {
                up_rate += up[j].cross(&spin[k - j].imag());
                attitude_rate += attitude[j] * spin[k - j];
                half_turned[k] += attitude[j] * velocity[k - j];
            }
            for j in 0..=k {
                lab_velocity += half_turned[j] * attitude[k - j].conjugate();
            }
            let integral = unit / (k + 1) as f64;
            let tilt_rate = |axis: usize, _| if mirrors[axis] { growth(mobility, axis, up[k]) } else { up_rate[axis] };
            tilt[k + 1] = Vector3::from_fn(tilt_rate) * integral;
            up[k + 1] = up_rate * integral;
            attitude[k + 1] = attitude_rate * (0.5 * integral);
            position[k + 1] = lab_velocity.imag() * integral;
        }

        let converges_within =
            |k: usize| (TOLERANCE / up[k].amax().max(attitude[k].coords.amax())).powf(1.0 / k as f64);
        // Less than half an oscillation, so that no step hides two sign changes of e3.
        let [x, y, z] = spin[0].imag().into();
        let frequency = f64::hypot(x, y).hypot(z) * SQRT_2;
        let converging = converges_within(TERMS - 1).min(converges_within(TERMS - 2));
        let under_half_oscillation = 2.0 / (frequency * unit);
        let mut length = converging.min(under_half_oscillation).min(MOST_LENGTHENING);
        // A component too small to show in the series must not grow to matter within the step.
        let sizes = tilt.map(|term| term.abs());
        let outgrows = |length: f64| {
            let change = horner(&sizes, length);
            (0..3).any(|axis| mirrors[axis] && change[axis] > (NEGLIGIBLE - start.logs[axis]).max(0.0) + 4.0)
        };
        while outgrows(length) {
            length *= 0.7;
        }
        Self { start_time, duration: length * unit, start, mirrors, unit, tilt, attitude, position }
    }

    pub fn end_time(&self) -> f64 {
        self.start_time + self.duration
    }

    pub fn end(&self) -> State {
        self.after(self.duration)
    }

    pub fn after(&self, elapsed: f64) -> State {
        let s = elapsed / self.unit;
        let (mut up, mut logs) = (horner(&self.tilt, s), self.start.logs);
        for axis in (0..3).filter(|&axis| self.mirrors[axis]) {
            logs[axis] += up[axis];
            up[axis] = logs[axis].exp().copysign(self.start.up[axis]);
        }
        State { up, logs, attitude: horner(&self.attitude, s).normalize(), position: horner(&self.position, s) }
    }

    /// When, between two times since the step's start, a property of e changes, if it differs between them.
    pub fn time_of_change(&self, [from, to]: [f64; 2], property: impl Fn(Vector3<f64>) -> bool) -> Option<f64> {
        let holds = |elapsed: f64| property(self.after(elapsed).up);
        let at_first = holds(from);
        if holds(to) == at_first {
            return None;
        }
        let [_, after] = bisect([from, to], 60, |elapsed| holds(elapsed) == at_first);
        Some(after)
    }
}

fn horner<T: Copy + Add<Output = T> + Mul<f64, Output = T>>(series: &[T; TERMS], s: f64) -> T {
    series[..TERMS - 1].iter().rev().fold(series[TERMS - 1], |sum, &term| sum * s + term)
}
