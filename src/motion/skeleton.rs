//! What organises a body's orbits: its steady states and its limit cycles.

use std::f64::consts::PI;
use std::sync::{Arc, Mutex, PoisonError};

use nalgebra::Vector3;
use rayon::prelude::*;

use super::lap::{Lap, Outcome};
use super::steady::{Stability, SteadyState};
use super::step::State;
use crate::bisection::bisect;
use crate::body::{Mobility, Release};

/// The places along a meridian from which laps are tried, and the steps that each may take.
const TRIALS: u8 = 24;
const STEPS_PER_TRIAL: usize = 400;
/// A lap that ends this near its start, in radians, is a cycle.
const LARGEST_GAP: f64 = 1e-7;

#[derive(Debug)]
pub(crate) struct Skeleton {
    pub states: Vec<SteadyState>,
    pub cycles: Vec<LimitCycle>,
}

/// A closed orbit that its neighbours approach or leave.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LimitCycle {
    /// A tilt on it, and a steady state that it goes round.
    pub through: Vector3<f64>,
    pub(super) centre: Vector3<f64>,
    /// See [`Lap::size`].
    pub(super) size: f64,
    pub(super) mean_spin: f64,
    pub period: f64,
    pub attracts: bool,
}

impl Skeleton {
    /// The last body's is kept, since dragging a release changes nothing here.
    pub fn of(mobility: &Mobility) -> Arc<Self> {
        static LAST: Mutex<Option<(Mobility, Arc<Skeleton>)>> = Mutex::new(None);
        let last = || LAST.lock().unwrap_or_else(PoisonError::into_inner);
        let known = last().clone().filter(|(body, _)| body == mobility);
        let skeleton = known.map_or_else(|| Arc::new(Self::find(mobility)), |(_, skeleton)| skeleton);
        *last() = Some((*mobility, skeleton.clone()));
        skeleton
    }

    fn find(mobility: &Mobility) -> Self {
        let states = mobility.steady_states();
        // Beside a mirror plane, Dulac's criterion rules limit cycles out.
        if (0..3).any(|axis| mobility.is_mirror(axis)) {
            return Self { states, cycles: Vec::new() };
        }
        let circled = states.iter().filter(|state| matches!(state.stability, Stability::Stable | Stability::Unstable));
        let cycles = circled.flat_map(|centre| cycles_round(mobility, &states, centre)).collect();
        Self { states, cycles }
    }
}

/// A limit cycle lies wherever laps change from widening to narrowing, or back, along a meridian.
fn cycles_round(mobility: &Mobility, states: &[SteadyState], centre: &SteadyState) -> Vec<LimitCycle> {
    let pole = centre.direction();
    let outwards = pole.cross(&Vector3::ith(pole.iamin(), 1.0)).normalize();
    let lap_from = |angle: f64| {
        let start = State::released(&Release::with_up(pole * angle.cos() + outwards * angle.sin()));
        let lap = Lap::run(mobility, states, start, STEPS_PER_TRIAL);
        matches!(lap.outcome, Outcome::Round(circled) if circled.direction().dot(&pole).abs() > 1.0 - 1e-12)
            .then_some(lap)
    };
    let widens = |angle: f64| lap_from(angle).map(|lap| lap.widening(centre) > 0.0);
    // Crowded towards the centre, where a cycle is born.
    let angles: Vec<f64> = (1..=TRIALS).map(|k| 0.6 * PI * (f64::from(k) / f64::from(TRIALS)).powi(2)).collect();
    let trials: Vec<_> = angles.par_iter().map(|&angle| widens(angle)).collect();
    let cycle_after = |index: usize| {
        let inner_widens = trials[index].filter(|&inner| trials[index + 1] == Some(!inner))?;
        let is_inside = |angle: f64| widens(angle) == Some(inner_widens);
        let [inner, outer] = bisect([angles[index], angles[index + 1]], 32, is_inside);
        // The change may instead be to tilts that make no lap at all.
        widens(outer)?;
        let lap = lap_from(inner).filter(|lap| lap.widening(centre).abs() < LARGEST_GAP)?;
        // A cycle that is nearer the opposite pole is found from there.
        matches!(lap.outcome, Outcome::Round(circled) if circled == *centre).then(|| LimitCycle {
            through: lap.start().up,
            centre: pole,
            size: lap.size(centre),
            mean_spin: lap.mean_spin(mobility),
            period: lap.time,
            attracts: inner_widens,
        })
    };
    (0..angles.len() - 1).filter_map(cycle_after).collect()
}
