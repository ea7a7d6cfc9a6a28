//! A motion that is known for all time once a short stretch has been integrated.
//!
//! If the tilt repeats, one period is integrated, and every later one is the same motion turned about the vertical.
//! Any other motion of a body with two mirror planes is integrated until it is steady.

use std::f64::consts::{SQRT_2, TAU};

use nalgebra::{UnitQuaternion, Vector2, Vector3};

use super::Pose;
use super::step::{NEGLIGIBLE, State, Step, growth};
use crate::body::{Kind, Mobility, Release};

/// No orbit needs a tenth of this; it bounds the work whatever the numbers are.
const MOST_STEPS: usize = 50_000;

#[derive(Clone, Debug)]
pub(super) struct KnownCourse {
    pub steps: Vec<Step>,
    /// When the integrated part ends, and the pose then.
    pub end_time: f64,
    pub end: Pose,
    /// For a periodic motion, the turn about the vertical over `end_time`, in radians.
    pub turn: Option<f64>,
}

impl KnownCourse {
    pub fn with_two_mirrors(mobility: &Mobility, release: &Release) -> Self {
        let start = State::released(release);
        let oscillates = oscillates(mobility, release);
        // So near the centre, rounding would decide when e3 changes sign.
        let mut period = mobility
            .helix_period()
            .filter(|_| distance_from_centre(mobility, release) < 1e-6)
            .map(|turn| turn / SQRT_2);
        let (mut steps, mut first_turning, mut half_turn) = (Vec::new(), None, None);
        for step in Step::series(*mobility, start).take(MOST_STEPS) {
            let is_period_covered = period.is_some_and(|period| step.start_time >= period);
            let has_settled = !oscillates && is_steady(mobility, &step.start);
            if is_period_covered || has_settled {
                break;
            }
            if oscillates
                && period.is_none()
                && let Some(elapsed) = step.time_of_change([0.0, step.duration], |up| up.z > 0.0)
            {
                // Two sign changes of e3 are half a period apart, and at each the body's x3 is a compass needle.
                // The pose after a whole period would not do: a nearly flat disk rolls within that time's rounding.
                let (time, needle) =
                    (step.start_time + elapsed, step.after(elapsed).pose().lab_from_body * Vector3::z());
                if let Some((first_time, first_needle)) = first_turning.replace((time, needle.xy())) {
                    period = Some(2.0 * (time - first_time));
                    half_turn = Some(first_needle.perp(&needle.xy()).atan2(first_needle.dot(&needle.xy())));
                }
            }
            steps.push(step);
        }
        match period {
            Some(period) => Self::periodic(steps, period, half_turn),
            None => {
                let (end_time, end) = steps.last().map_or((0.0, start), |last| (last.end_time(), last.end()));
                Self { steps, end_time, end: end.pose(), turn: None }
            }
        }
    }

    /// From steps that cover a period. Half of the turn in it is worked out, unless it is known better.
    pub fn periodic(steps: Vec<Step>, period: f64, half_turn: Option<f64>) -> Self {
        let start = steps[0].start.pose();
        let mut course = Self { steps, end_time: period, end: start, turn: None };
        course.end = course.integrated(period);
        let about_vertical = course.end.lab_from_body * start.lab_from_body.inverse();
        course.turn = Some(2.0 * half_turn.unwrap_or_else(|| about_vertical.k.atan2(about_vertical.w)));
        course
    }

    pub fn at(&self, mobility: &Mobility, time: f64) -> Pose {
        if self.turn.is_some() {
            let within = time % self.end_time;
            let whole_periods = ((time - within) / self.end_time).round();
            let carry = self.screw(whole_periods);
            carry(self.integrated(within))
        } else if time < self.end_time {
            self.integrated(time)
        } else {
            self.end.carried_on(mobility, 0.0, time - self.end_time)
        }
    }

    /// Carries a pose a whole number of periods on: down, and round the spiral's axis.
    pub fn screw(&self, periods: f64) -> impl Fn(Pose) -> Pose {
        let about_vertical = |angle: f64| UnitQuaternion::from_axis_angle(&Vector3::z_axis(), angle);
        let (angle, step) = (self.turn.unwrap_or(0.0), self.end.position);
        // The sum of the periods' sideways steps, each turned from the last. It holds as the turn vanishes.
        let half = 0.5 * (angle - TAU * (angle / TAU).round());
        let chords = if half == 0.0 { periods } else { (periods * half).sin() / half.sin() };
        let shift = (about_vertical((periods - 1.0) * half) * step * chords).xy().push(periods * step.z);
        let turn = about_vertical(periods * angle);
        move |pose| Pose { position: shift + turn * pose.position, lab_from_body: turn * pose.lab_from_body, ..pose }
    }

    /// Where the vertical line that a periodic path winds round stands, unless it turns too little to tell.
    pub fn axis(&self) -> Option<Vector2<f64>> {
        // One period's sideways step is a chord of a circle about it.
        let chord = self.end.position.xy();
        let slope = self.turn.map(|turn| (0.5 * turn).tan()).filter(|slope| slope.abs() > 1e-9)?;
        Some(0.5 * (chord + Vector2::new(-chord.y, chord.x) / slope))
    }

    fn integrated(&self, time: f64) -> Pose {
        let step = self.steps[..self.steps.partition_point(|step| step.start_time <= time)].last();
        step.map_or(self.end, |step| step.after((time - step.start_time).min(step.duration)).pose())
    }

    /// The start of each integration step and the end of the last: close together where the motion is quick.
    pub fn step_times(&self) -> impl Iterator<Item = f64> {
        self.steps.iter().map(|step| step.start_time).filter(|&time| time < self.end_time).chain([self.end_time])
    }
}

/// Whether a body with two mirror planes has stopped turning for good.
fn is_steady(mobility: &Mobility, State { up, logs, .. }: &State) -> bool {
    (0..2).all(|axis| {
        let rate = growth(mobility, axis, Vector3::z());
        // Where the other rate is zero, a tiny component can sit at e3 = 0 for longer than a double can count.
        let pace = rate.abs() * up[axis].hypot(up.z);
        pace < Mobility::SLOWEST_RATE * NEGLIGIBLE.exp()
            || logs[axis] == f64::NEG_INFINITY
            || (logs[axis] < NEGLIGIBLE && rate * up.z < 0.0)
    })
}

/// Whether this release of a body with two mirror planes pitches and rolls for ever.
pub(super) fn oscillates(mobility: &Mobility, release: &Release) -> bool {
    let up = release.up_in_body();
    mobility.kind() == Kind::Flutterer && up.x != 0.0 && up.y != 0.0
}

/// How far the release is from a centre, relative to that centre's distance from the saddles' lines.
pub(super) fn distance_from_centre(mobility: &Mobility, release: &Release) -> f64 {
    if !oscillates(mobility, release) {
        return f64::INFINITY;
    }
    let (up, ratio) = (release.up_in_body(), (mobility.pitch_rate() / mobility.roll_rate()).sqrt());
    (up.x / (ratio * up.y)).abs().ln().hypot(up.z / ratio.min(ratio.recip()))
}
