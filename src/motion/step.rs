//! One Taylor-series step of the motion.
//!
//! With τ' = e3, the up direction in body axes obeys e1 = e1(0) exp(−bτ), e2 = e2(0) exp(aτ) and
//! e3' = b e1² − a e2². Orbits pass within 1e-61 of e1 = 0, so e1 and e2 are carried as logarithms.
//! The attitude q' = q ω/2 and the position x' = q U q* are driven by e and do not feed back.

use std::ops::{Add, Mul};

use nalgebra::{Quaternion, UnitQuaternion, Vector3};

use super::Pose;
use crate::body::{Mobility, Release};

const TERMS: usize = 19;
const TOLERANCE: f64 = 1e-15;
/// The logarithm below which e1 or e2 has no effect on anything else.
const NEGLIGIBLE: f64 = -40.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct State {
    /// ln |e1| and ln |e2|.
    logs: [f64; 2],
    signs: [f64; 2],
    pub e3: f64,
    attitude: Quaternion<f64>,
    position: Vector3<f64>,
}

impl State {
    pub fn released(release: &Release) -> Self {
        let up = release.up_in_body();
        Self {
            logs: [up.x, up.y].map(|e| e.abs().ln()),
            signs: [up.x, up.y].map(|e| if e < 0.0 { -1.0 } else { 1.0 }),
            e3: up.z,
            attitude: *release.lab_from_body(),
            position: Vector3::zeros(),
        }
    }

    pub fn pose(&self) -> Pose {
        let [e1, e2] = [0, 1].map(|i| self.signs[i] * self.logs[i].exp());
        Pose {
            position: self.position,
            lab_from_body: UnitQuaternion::new_normalize(self.attitude),
            up_in_body: Vector3::new(e1, e2, self.e3),
        }
    }

    /// Whether the body has stopped turning for good.
    pub fn is_steady(&self, mobility: &Mobility) -> bool {
        let growth = growth_rates(mobility);
        (0..2).all(|i| {
            // Where the other rate is zero, a tiny component can sit at e3 = 0 for longer than a double can count.
            let pace = growth[i].abs() * self.logs[i].exp().hypot(self.e3);
            pace < Mobility::SLOWEST_RATE * NEGLIGIBLE.exp()
                || self.logs[i] == f64::NEG_INFINITY
                || (self.logs[i] < NEGLIGIBLE && growth[i] * self.e3 < 0.0)
        })
    }
}

/// d ln|e1| / dτ and d ln|e2| / dτ.
fn growth_rates(mobility: &Mobility) -> [f64; 2] {
    [-mobility.roll_rate, mobility.pitch_rate]
}

#[derive(Clone, Debug)]
pub(super) struct Step {
    pub start_time: f64,
    pub duration: f64,
    start: State,
    growth: [f64; 2],
    /// The series are in (t − start) / `unit`, which keeps their terms near 1 on any time scale.
    unit: f64,
    tau: [f64; TERMS],
    e3: [f64; TERMS],
    attitude: [Quaternion<f64>; TERMS],
    position: [Vector3<f64>; TERMS],
}

impl Step {
    /// `unit` is a guess at the duration, such as the last step's.
    pub fn new(mobility: &Mobility, start: State, start_time: f64, unit: f64) -> Self {
        let (growth, nothing) = (growth_rates(mobility), Quaternion::new(0.0, 0.0, 0.0, 0.0));
        let mut up = [start.pose().up_in_body; TERMS];
        let (mut attitude, mut position, mut tau) = ([start.attitude; TERMS], [start.position; TERMS], [0.0; TERMS]);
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
            (up[k + 1], attitude[k + 1]) = (up_rate * integral, attitude_rate * (0.5 * integral));
            (tau[k + 1], position[k + 1]) = (up[k].z * integral, lab_velocity.imag() * integral);
        }

        let converges_within =
            |k: usize| (TOLERANCE / up[k].amax().max(attitude[k].coords.amax())).powf(1.0 / k as f64);
        // Less than half an oscillation, so that no step hides two sign changes of e3.
        let frequency = (growth[0] * up[0].x).hypot(growth[1] * up[0].y) * std::f64::consts::SQRT_2;
        let mut length =
            converges_within(TERMS - 1).min(converges_within(TERMS - 2)).min(2.0 / (frequency * unit)).min(8.0);
        // A component too small to show in the series must not grow to matter within the step.
        let outgrows = |length: f64| {
            (0..2).any(|i| {
                growth[i].abs() * horner(&tau.map(f64::abs), length) > (NEGLIGIBLE - start.logs[i]).max(0.0) + 4.0
            })
        };
        while outgrows(length) {
            length *= 0.7;
        }
        Self { start_time, duration: length * unit, start, growth, unit, tau, e3: up.map(|e| e.z), attitude, position }
    }

    pub fn after(&self, elapsed: f64) -> State {
        let s = elapsed / self.unit;
        let tau = horner(&self.tau, s);
        State {
            logs: [0, 1].map(|i| self.start.logs[i] + self.growth[i] * tau),
            signs: self.start.signs,
            e3: horner(&self.e3, s),
            attitude: horner(&self.attitude, s).normalize(),
            position: horner(&self.position, s),
        }
    }

    /// How long after the step's start e3 changes sign, if it does.
    pub fn time_to_turning(&self) -> Option<f64> {
        let positive = |elapsed: f64| horner(&self.e3, elapsed / self.unit) > 0.0;
        let (mut before, mut after) = (0.0, self.duration);
        if positive(before) == positive(after) {
            return None;
        }
        for _ in 0..60 {
            let middle = 0.5 * (before + after);
            *(if positive(middle) == positive(0.0) { &mut before } else { &mut after }) = middle;
        }
        Some(after)
    }
}

fn horner<T: Copy + Add<Output = T> + Mul<f64, Output = T>>(series: &[T; TERMS], s: f64) -> T {
    series[..TERMS - 1].iter().rev().fold(series[TERMS - 1], |sum, &term| sum * s + term)
}
