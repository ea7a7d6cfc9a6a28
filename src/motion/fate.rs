//! How a release ends. The tilt moves on a sphere, so it ends at a steady state or on a closed orbit.

use nalgebra::Vector3;
use serde::Serialize;

use super::lap::{Lap, Outcome, resting_state};
use super::skeleton::{LimitCycle, Skeleton};
use super::steady::{Stability, SteadyState};
use super::step::State;
use crate::body::Mobility;

/// The work that may go into following a release which could end in several ways.
const MOST_STEPS: usize = 6000;

/// How a release ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Fate {
    /// The tilt repeats.
    Periodic,
    /// At a fixed tilt, turning about the vertical.
    Helix,
    /// At a fixed tilt, moving sideways without turning.
    Glide,
    /// At a fixed tilt, straight along the vertical.
    Straight,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Ending {
    pub fate: Fate,
    /// The mean rate of turning about the vertical. Only its sign is exact for a periodic motion.
    pub spin: f64,
    /// The tilt that it ends at, if it is steady.
    pub state: Option<SteadyState>,
    /// Whether the release was followed far enough to rule out every other ending.
    pub is_sure: bool,
}

impl Ending {
    /// It claims no steady tilt and no turning. Its fate is never shown.
    pub(super) const UNKNOWN: Self = Self { fate: Fate::Periodic, spin: 0.0, state: None, is_sure: false };

    pub(super) fn periodic(spin: f64) -> Self {
        Self { fate: Fate::Periodic, spin, state: None, is_sure: true }
    }

    pub(super) fn steady(mobility: &Mobility, up: Vector3<f64>, spin: f64) -> Self {
        let velocity = mobility.velocity_in_body(up);
        let moves_sideways = velocity.cross(&up).norm() > 1e-9 * velocity.norm();
        let fate = if spin != 0.0 {
            Fate::Helix
        } else if moves_sideways {
            Fate::Glide
        } else {
            Fate::Straight
        };
        Self { fate, spin, state: None, is_sure: true }
    }

    pub(crate) fn at(mobility: &Mobility, state: &SteadyState) -> Self {
        Self { state: Some(*state), ..Self::steady(mobility, state.direction(), state.spin) }
    }

    /// Of a release whose orbit is not closed.
    pub(super) fn find(mobility: &Mobility, start: State) -> Self {
        let skeleton = Skeleton::of(mobility);
        let attractors: Vec<_> = skeleton.states.iter().filter(|state| can_reach(mobility, &start, state)).collect();
        let has_no_closed_orbit =
            skeleton.cycles.is_empty() && skeleton.states.iter().all(|state| state.stability != Stability::Neutral);
        let (mut state, mut steps_left) = (start, MOST_STEPS);
        loop {
            if let Some(rest) = resting_state(mobility, &skeleton.states, &state, 0.0) {
                return Self::at(mobility, &rest);
            }
            if let ([only], true) = (attractors.as_slice(), has_no_closed_orbit) {
                return Self::at(mobility, only);
            }
            let lap = Lap::run(mobility, &skeleton.states, state, steps_left);
            let decided = match lap.outcome {
                Outcome::Rest(rest) => Some(Self::at(mobility, &rest)),
                Outcome::Round(_) if lap.is_closed() => Some(Self::periodic(lap.mean_spin(mobility))),
                Outcome::Round(centre) => Self::from_trend(mobility, &skeleton, &lap, &centre),
                Outcome::Unfinished => None,
            };
            (state, steps_left) = (lap.end, steps_left - lap.steps.len());
            if let Some(ending) = decided {
                return ending;
            }
            if steps_left == 0 || matches!(lap.outcome, Outcome::Unfinished) {
                return Self::guessed(mobility, &attractors, &lap);
            }
        }
    }

    /// Orbits do not cross, so laps that narrow or widen go on doing so until something stops them.
    fn from_trend(mobility: &Mobility, skeleton: &Skeleton, lap: &Lap, centre: &SteadyState) -> Option<Self> {
        let (size, widens) = (lap.size(centre), lap.widening(centre) > 0.0);
        let gap = |cycle: &&LimitCycle| (cycle.size - size).abs();
        let is_ahead = |cycle: &&LimitCycle| {
            cycle.attracts && cycle.centre == centre.direction() && ((cycle.size > size) == widens || gap(cycle) < 1e-3)
        };
        if let Some(cycle) = skeleton.cycles.iter().filter(is_ahead).min_by(|a, b| gap(a).total_cmp(&gap(b))) {
            return Some(Self::periodic(cycle.mean_spin));
        }
        let is_alone = skeleton.states.iter().all(|other| other == centre || !lap.encloses(centre, other.direction()));
        (!widens && is_alone && centre.stability == Stability::Stable).then(|| Self::at(mobility, centre))
    }

    fn guessed(mobility: &Mobility, attractors: &[&SteadyState], lap: &Lap) -> Self {
        let up = lap.end.up;
        let nearest = attractors.iter().max_by(|a, b| a.direction().dot(&up).total_cmp(&b.direction().dot(&up)));
        let spin = mobility.spin_in_body(up);
        match nearest {
            // Part of a whole circle of steady tilts, which the skeleton leaves out.
            _ if spin.cross(&up).norm() <= 1e-12 * mobility.spin_matrix().amax() => {
                let is_still = spin.norm() <= 1e-12 * mobility.spin_matrix().amax();
                Self::steady(mobility, up, if is_still { 0.0 } else { spin.dot(&up) })
            }
            Some(state) => Self { is_sure: false, ..Self::at(mobility, state) },
            None => Self { is_sure: false, ..Self::periodic(lap.mean_spin(mobility)) },
        }
    }
}

/// Whether a state attracts, and lies on the tilt's side of every mirror plane.
fn can_reach(mobility: &Mobility, from: &State, state: &SteadyState) -> bool {
    let is_on_same_side = |axis: usize| {
        let is_in_plane = from.logs[axis] == f64::NEG_INFINITY;
        !mobility.is_mirror(axis)
            || state.up[axis] == 0.0
            || !is_in_plane && state.up[axis] * from.up[axis].signum() > 0.0
    };
    state.stability == Stability::Stable && (0..3).all(is_on_same_side)
}
