//! A motion whose tilt does not repeat, and which may take thousands of cycles to settle.
//!
//! It is integrated as far as it is asked for. The steps are the same whatever is asked, so playback cannot change it.

use std::f64::consts::TAU;
use std::sync::{Mutex, OnceLock, PoisonError};

use super::Pose;
use super::fate::Ending;
use super::lap::{Lap, Outcome, resting_state};
use super::steady::SteadyState;
use super::step::{LATEST, State, Step};
use crate::body::Mobility;

/// About two seconds' work and 40 MB. Beyond it the tilt is held as it is.
const MOST_STEPS: usize = 300_000;

#[derive(Debug)]
pub(super) struct OpenCourse {
    mobility: Mobility,
    states: Vec<SteadyState>,
    start: State,
    /// The time of the first lap, if it makes one.
    pub lap_time: Option<f64>,
    /// Otherwise, the time to settle, or to go once round the helix that it settles on.
    pub settling_time: f64,
    ending: OnceLock<Ending>,
    integrated: Mutex<Integrated>,
}

#[derive(Debug)]
struct Integrated {
    marks: Vec<Mark>,
    last_used: Step,
    /// Once the last mark is final.
    tail: Option<Tail>,
}

/// What a step is made from. Its series take ten times the room, and are worked out again when they are wanted.
#[derive(Clone, Copy, Debug)]
struct Mark {
    start_time: f64,
    state: State,
    previous_duration: f64,
}

/// The motion beyond the last mark.
#[derive(Clone, Copy, Debug)]
struct Tail {
    spin: f64,
    is_settled: bool,
}

impl OpenCourse {
    pub fn new(mobility: Mobility, states: Vec<SteadyState>, first_lap: &Lap) -> Self {
        let (start, first_step) = (*first_lap.start(), first_lap.steps[0].clone());
        let turn_time = match first_lap.outcome {
            Outcome::Rest(state) if state.spin != 0.0 => TAU / state.spin.abs(),
            _ => 0.0,
        };
        let visibly_settled = settling_time(&first_lap.steps, &first_lap.end.pose());
        let marks = vec![Mark { start_time: 0.0, state: start, previous_duration: Step::first_unit(&mobility) }];
        Self {
            mobility,
            states,
            start,
            lap_time: matches!(first_lap.outcome, Outcome::Round(_)).then_some(first_lap.time),
            settling_time: if visibly_settled > 0.0 { visibly_settled } else { turn_time },
            ending: OnceLock::new(),
            integrated: Mutex::new(Integrated { marks, last_used: first_step, tail: None }),
        }
    }

    pub fn ending(&self) -> Ending {
        *self.ending.get_or_init(|| Ending::find(&self.mobility, self.start))
    }

    pub fn at(&self, time: f64) -> Pose {
        let mut integrated = self.integrated.lock().unwrap_or_else(PoisonError::into_inner);
        self.extend(&mut integrated, time);
        let index = integrated.marks.partition_point(|mark| mark.start_time <= time).max(1) - 1;
        let Mark { start_time, state, .. } = integrated.marks[index];
        match integrated.tail.filter(|_| index + 1 == integrated.marks.len()) {
            Some(Tail { spin, .. }) => state.pose().carried_on(&self.mobility, spin, time - start_time),
            None => self.step(&mut integrated, index).after(time - start_time).pose(),
        }
    }

    /// If the work runs out before `time` with the tilt still changing, when it does.
    pub fn given_up_before(&self, time: f64) -> Option<f64> {
        let mut integrated = self.integrated.lock().unwrap_or_else(PoisonError::into_inner);
        self.extend(&mut integrated, time);
        let last_time = integrated.marks[integrated.marks.len() - 1].start_time;
        integrated.tail.is_some_and(|tail| !tail.is_settled && last_time < time).then_some(last_time)
    }

    fn extend(&self, integrated: &mut Integrated, time: f64) {
        while integrated.tail.is_none() {
            let last = integrated.marks.len() - 1;
            let Mark { start_time, state, .. } = integrated.marks[last];
            if start_time > time {
                return;
            }
            let rest = resting_state(&self.mobility, &self.states, &state, 0.0);
            if rest.is_some() || last == MOST_STEPS || start_time >= LATEST {
                let spin = rest.map_or(state.up.dot(&self.mobility.spin_in_body(state.up)), |rest| rest.spin);
                integrated.tail = Some(Tail { spin, is_settled: last < MOST_STEPS });
            } else {
                let step = self.step(integrated, last);
                let mark = Mark { start_time: step.end_time(), state: step.end(), previous_duration: step.duration };
                integrated.marks.push(mark);
            }
        }
    }

    fn step<'a>(&self, integrated: &'a mut Integrated, index: usize) -> &'a Step {
        let Mark { start_time, state, previous_duration } = integrated.marks[index];
        if integrated.last_used.start_time != start_time {
            integrated.last_used = Step::new(&self.mobility, state, start_time, previous_duration);
        }
        &integrated.last_used
    }
}

/// When the tilt last differs from its final one by as much as the eye can see.
pub(super) fn settling_time(steps: &[Step], end: &Pose) -> f64 {
    let is_unsettled = |step: &&Step| (step.start.up - end.up_in_body).norm() > 0.02;
    steps.iter().rfind(is_unsettled).map_or(0.0, Step::end_time)
}
