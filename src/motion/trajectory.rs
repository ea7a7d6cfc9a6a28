//! The whole motion after a release, for any time.
//!
//! A flutterer repeats its inclination, so one period is integrated and every later one is the same
//! motion turned about the vertical. Any other motion is integrated until it is steady. Nothing depends on
//! the times at which the trajectory is read.

use std::f64::consts::{SQRT_2, TAU};

use nalgebra::{UnitQuaternion, Vector2, Vector3};
use serde::Serialize;

use super::step::{State, Step};
use crate::body::{Kind, Mobility, Release, wrap_deg};

/// No orbit needs a tenth of this; it bounds the work whatever the numbers are.
const MOST_STEPS: usize = 50_000;

/// Where the disk is and how it is turned.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pose {
    pub(crate) position: Vector3<f64>,
    pub(crate) lab_from_body: UnitQuaternion<f64>,
    /// Accurate in every component, however small, which the quaternion is not.
    pub(crate) up_in_body: Vector3<f64>,
}

impl Pose {
    /// The centre of mass, in radii from the release point. Gravity is along −x3.
    pub fn position(&self) -> [f64; 3] {
        self.position.into()
    }

    /// The lab-from-body quaternion as (w, x, y, z).
    pub fn quaternion(&self) -> [f64; 4] {
        let q = self.lab_from_body;
        [q.w, q.i, q.j, q.k]
    }
}

/// The sense of the spiral, as of a screw.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Handedness {
    /// Turns clockwise, seen from above, as it sinks.
    Right,
    /// Turns anticlockwise, seen from above, as it sinks.
    Left,
}

/// The motion of a disk released at the origin at time 0.
#[derive(Clone, Debug)]
pub struct Trajectory {
    pub(crate) mobility: Mobility,
    pub(crate) release: Release,
    steps: Vec<Step>,
    /// When the integrated part ends, and the pose then.
    end_time: f64,
    end: Pose,
    /// For a periodic motion, the turn about the vertical over `end_time`, in radians.
    turn: Option<f64>,
}

impl Trajectory {
    /// Integrates all six degrees of freedom to rounding error.
    pub fn new(mobility: Mobility, release: Release) -> Self {
        let (mut state, mut time, mut steps) = (State::released(&release), 0.0, Vec::<Step>::new());
        let oscillates = handedness(&mobility, &release).is_some();
        // So near the centre, rounding would decide when e3 changes sign.
        let mut period = mobility
            .helix_period()
            .filter(|_| distance_from_centre(&mobility, &release) < 1e-6)
            .map(|turn| turn / SQRT_2);
        let (mut first_turning, mut half_turn) = (None, None);
        while steps.len() < MOST_STEPS
            && time < 1e300
            && period.is_none_or(|period| time < period)
            && (oscillates || !state.is_steady(&mobility))
        {
            let unit = steps
                .last()
                .map_or(mobility.pitch_rate.abs().max(mobility.roll_rate.abs()).recip(), |last| last.duration);
            let step = Step::new(&mobility, state, time, unit);
            if let Some(elapsed) = step.time_to_turning().filter(|_| oscillates && period.is_none()) {
                // Two sign changes of e3 are half a period apart, and at each the body's x3 is a compass needle.
                // The pose after a whole period would not do: a nearly flat disk rolls within that time's rounding.
                let needle = (step.after(elapsed).pose().lab_from_body * Vector3::z()).xy();
                if let Some((first_time, first_needle)) = first_turning.replace((time + elapsed, needle)) {
                    period = Some(2.0 * (time + elapsed - first_time));
                    half_turn = Some(first_needle.perp(&needle).atan2(first_needle.dot(&needle)));
                }
            }
            (state, time) = (step.after(step.duration), time + step.duration);
            steps.push(step);
        }
        let mut trajectory = Self { mobility, release, steps, end_time: time, end: state.pose(), turn: None };
        if let Some(period) = period {
            trajectory.end = trajectory.integrated(period);
            let about_vertical = trajectory.end.lab_from_body * release.lab_from_body().inverse();
            let half_turn = half_turn.unwrap_or_else(|| about_vertical.k.atan2(about_vertical.w));
            (trajectory.end_time, trajectory.turn) = (period, Some(2.0 * half_turn));
        }
        trajectory
    }

    /// The pose at a time from 0 on.
    pub fn at(&self, time: f64) -> Pose {
        let time = time.max(0.0);
        if self.turn.is_some() {
            let within = time % self.end_time;
            self.screw(((time - within) / self.end_time).round())(self.integrated(within))
        } else if time < self.end_time {
            self.integrated(time)
        } else {
            Pose { position: self.end.position + self.velocity(&self.end) * (time - self.end_time), ..self.end }
        }
    }

    /// Carries a pose a whole number of periods on: down, and round the spiral's axis.
    pub(super) fn screw(&self, periods: f64) -> impl Fn(Pose) -> Pose {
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
    pub(crate) fn axis(&self) -> Option<Vector2<f64>> {
        // One period's sideways step is a chord of a circle about it.
        let chord = self.end.position.xy();
        let slope = self.turn.map(|turn| (0.5 * turn).tan()).filter(|slope| slope.abs() > 1e-9)?;
        Some(0.5 * (chord + Vector2::new(-chord.y, chord.x) / slope))
    }

    fn integrated(&self, time: f64) -> Pose {
        let step = self.steps[..self.steps.partition_point(|step| step.start_time <= time)].last();
        step.map_or(self.end, |step| step.after((time - step.start_time).min(step.duration)).pose())
    }

    /// The period of the inclination, if it repeats. At the centre it is the limit for small oscillations.
    pub fn period(&self) -> Option<f64> {
        self.turn.map(|_| self.end_time)
    }

    /// The net turn about the vertical in one period, anticlockwise from above, in (−180°, 180°].
    pub fn turn_per_period_deg(&self) -> Option<f64> {
        self.turn.map(|turn| wrap_deg(turn.to_degrees()))
    }

    /// How far the disk sinks in one period.
    pub fn fall_per_period(&self) -> Option<f64> {
        self.turn.map(|_| -self.end.position.z)
    }

    /// `None` unless the disk spirals for ever.
    pub fn handedness(&self) -> Option<Handedness> {
        handedness(&self.mobility, &self.release)
    }

    /// Whether the inclination stays put, to the eye, while the disk turns.
    pub(crate) fn is_helix(&self) -> bool {
        distance_from_centre(&self.mobility, &self.release) < 1e-3
    }

    pub(crate) fn velocity(&self, pose: &Pose) -> Vector3<f64> {
        pose.lab_from_body * self.mobility.velocity_in_body(pose.up_in_body)
    }

    pub(crate) fn spin(&self, pose: &Pose) -> Vector3<f64> {
        pose.lab_from_body * self.mobility.spin_in_body(pose.up_in_body)
    }

    /// The start of each integration step and the end of the last: close together where the motion is quick.
    pub(super) fn step_times(&self) -> impl Iterator<Item = f64> {
        self.steps.iter().map(|step| step.start_time).filter(|&time| time < self.end_time).chain([self.end_time])
    }

    /// The time in which the motion shows its character: a period, a turn of the helix, or the time to settle.
    pub(crate) fn cycle(&self) -> f64 {
        const SHORTEST_FALL: f64 = 20.0;
        match (self.mobility.helix_period(), self.period()) {
            (Some(turn), _) if self.is_helix() => turn,
            (_, Some(period)) => period,
            _ => {
                let unsettled = |step: &&Step| (step.after(0.0).pose().up_in_body - self.end.up_in_body).norm() > 0.02;
                let settled = self.steps.iter().rfind(unsettled).map_or(0.0, |step| step.start_time + step.duration);
                settled.max(SHORTEST_FALL / self.mobility.speeds.mean().abs())
            }
        }
    }
}

fn handedness(mobility: &Mobility, release: &Release) -> Option<Handedness> {
    let up = release.up_in_body();
    // The spin about the vertical is (a + b) e1 e2.
    let clockwise = mobility.roll_rate.signum() * up.x.signum() * up.y.signum() < 0.0;
    (mobility.kind() == Kind::Flutterer && up.x != 0.0 && up.y != 0.0).then_some(if clockwise {
        Handedness::Right
    } else {
        Handedness::Left
    })
}

/// How far the release is from a centre, relative to that centre's distance from the saddles' lines.
fn distance_from_centre(mobility: &Mobility, release: &Release) -> f64 {
    if handedness(mobility, release).is_none() {
        return f64::INFINITY;
    }
    let (up, ratio) = (release.up_in_body(), (mobility.pitch_rate / mobility.roll_rate).sqrt());
    (up.x / (ratio * up.y)).abs().ln().hypot(up.z / ratio.min(ratio.recip()))
}
