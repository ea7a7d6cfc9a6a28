//! Following a tilt until it has gone once round a steady state, or has come to rest.

use std::f64::consts::{PI, TAU};

use nalgebra::Vector3;

use super::steady::{Stability, SteadyState};
use super::step::{State, Step, growth};
use crate::body::Mobility;

/// The parts of a step in which the angle round a steady state is counted.
const PARTS: u8 = 4;

pub(super) struct Lap {
    pub steps: Vec<Step>,
    pub time: f64,
    pub end: State,
    pub outcome: Outcome,
}

#[derive(Clone, Copy)]
pub(super) enum Outcome {
    /// Back on the meridian from this steady state through the start.
    Round(SteadyState),
    Rest(SteadyState),
    /// The steps ran out first.
    Unfinished,
}

impl Lap {
    pub fn run(mobility: &Mobility, states: &[SteadyState], start: State, most_steps: usize) -> Self {
        let one_of_each_pair = states.iter().step_by(2);
        let circled = one_of_each_pair.filter(|state| state.stability != Stability::Saddle);
        let mut windings: Vec<_> = circled.filter_map(|state| Winding::new(state, start.up)).collect();
        let mut steps = Vec::new();
        for step in Step::series(*mobility, start).take(most_steps) {
            let rest = resting_state(mobility, states, &step.start, 1e-4).map(|state| (0.0, Outcome::Rest(state)));
            let finish = rest.or_else(|| {
                let (elapsed, axis) = windings.iter_mut().find_map(|winding| winding.completed_in(&step))?;
                Some((elapsed, Outcome::Round(nearer_pole(states, axis, &steps))))
            });
            if let Some((elapsed, outcome)) = finish {
                let (time, end) = (step.start_time + elapsed, step.after(elapsed));
                steps.push(step);
                return Self { steps, time, end, outcome };
            }
            steps.push(step);
        }
        let (time, end) = steps.last().map_or((0.0, start), |last| (last.end_time(), last.end()));
        Self { steps, time, end, outcome: Outcome::Unfinished }
    }

    pub fn start(&self) -> &State {
        &self.steps[0].start
    }

    /// How much further from a steady state the lap ends than it began, in radians.
    pub fn widening(&self, centre: &SteadyState) -> f64 {
        angle_between(centre.direction(), self.end.up) - angle_between(centre.direction(), self.start().up)
    }

    /// The lap's greatest angle from a steady state. Of two laps round it, the outer has the greater.
    pub fn size(&self, centre: &SteadyState) -> f64 {
        self.tilts().map(|(_, up)| angle_between(centre.direction(), up)).fold(0.0, f64::max)
    }

    /// Whether a tilt lies between the lap and the steady state that it goes round.
    pub fn encloses(&self, centre: &SteadyState, up: Vector3<f64>) -> bool {
        let pole = centre.direction();
        let bearing = |tilt: Vector3<f64>| pole.cross(&tilt).try_normalize(0.0).unwrap_or_default();
        let alignment = |tilt: &Vector3<f64>| bearing(*tilt).dot(&bearing(up));
        let beside = self.tilts().map(|(_, tilt)| tilt).max_by(|a, b| alignment(a).total_cmp(&alignment(b)));
        beside.is_some_and(|beside| angle_between(pole, up) < angle_between(pole, beside))
    }

    /// Whether it ends where it began, to rounding.
    pub fn is_closed(&self) -> bool {
        let Outcome::Round(centre) = self.outcome else { return false };
        let logs_agree = self.end.logs.zip_map(&self.start().logs, |a, b| a == b || (a - b).abs() < 1e-7);
        self.widening(&centre).abs() < 1e-9 * self.size(&centre) + 1e-14 && logs_agree.iter().all(|&agrees| agrees)
    }

    /// The mean rate of turning about the vertical, roughly.
    pub fn mean_spin(&self, mobility: &Mobility) -> f64 {
        self.tilts().map(|(duration, up)| duration * up.dot(&mobility.spin_in_body(up))).sum::<f64>() / self.time
    }

    /// The tilt in the middle of each part of each step, with the part's duration.
    fn tilts(&self) -> impl Iterator<Item = (f64, Vector3<f64>)> {
        self.steps.iter().flat_map(|step| {
            let part = step.duration.min(self.time - step.start_time) / f64::from(PARTS);
            (0..PARTS).map(move |k| (part, step.after((f64::from(k) + 0.5) * part).up))
        })
    }
}

/// The steady state that a tilt will never leave: a stable one within `near`, or any that it has reached.
pub(super) fn resting_state(
    mobility: &Mobility,
    states: &[SteadyState],
    now: &State,
    near: f64,
) -> Option<SteadyState> {
    const REACHED: f64 = 1e-11;
    let is_escaping = |state: &SteadyState| {
        let leaves_mirror = |axis: usize| {
            mobility.is_mirror(axis)
                && state.up[axis] == 0.0
                && now.logs[axis] > f64::NEG_INFINITY
                && growth(mobility, axis, now.up) > 0.0
        };
        (0..3).any(leaves_mirror)
    };
    let holds = |state: &&SteadyState| {
        let reach = if state.stability == Stability::Stable { near.max(REACHED) } else { REACHED };
        (state.direction() - now.up).norm() < reach && !is_escaping(state)
    };
    states.iter().find(holds).copied()
}

/// Accurate for small angles too.
pub(super) fn angle_between(a: Vector3<f64>, b: Vector3<f64>) -> f64 {
    a.cross(&b).norm().atan2(a.dot(&b))
}

/// A lap round one steady state also goes round its opposite. This is the one that it keeps closer to.
fn nearer_pole(states: &[SteadyState], axis: Vector3<f64>, steps: &[Step]) -> SteadyState {
    let height: f64 = steps.iter().map(|step| step.start.up.dot(&axis)).sum();
    let nearness = |state: &&SteadyState| state.direction().dot(&axis) * height.signum();
    *states.iter().max_by(|a, b| nearness(a).total_cmp(&nearness(b))).unwrap_or(&states[0])
}

/// The angle that a tilt has gone round an axis.
struct Winding {
    axis: Vector3<f64>,
    /// Across the axis: towards the start, and at right angles to that.
    frame: [Vector3<f64>; 2],
    angle: f64,
}

impl Winding {
    fn new(state: &SteadyState, start: Vector3<f64>) -> Option<Self> {
        let axis = state.direction();
        let sideways = axis.cross(&start).try_normalize(1e-13)?;
        Some(Self { axis, frame: [sideways.cross(&axis), sideways], angle: 0.0 })
    }

    /// When in the step a whole turn is complete, and round which axis.
    fn completed_in(&mut self, step: &Step) -> Option<(f64, Vector3<f64>)> {
        for part in 0..PARTS {
            let times = [part, part + 1].map(|k| step.duration * f64::from(k) / f64::from(PARTS));
            let up = step.after(times[1]).up;
            let bearing = self.frame[1].dot(&up).atan2(self.frame[0].dot(&up));
            let shortest_turn = (bearing - self.angle + PI).rem_euclid(TAU) - PI;
            self.angle += shortest_turn;
            if self.angle.abs() >= TAU {
                let crossing = step.time_of_change(times, |up| self.frame[1].dot(&up) > 0.0);
                return Some((crossing.unwrap_or(times[1]), self.axis));
            }
        }
        None
    }
}
