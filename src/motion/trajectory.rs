//! The whole motion after a release, for any time. Nothing depends on the times at which it is read.

use std::sync::Arc;

use nalgebra::{UnitQuaternion, Vector2, Vector3};
use serde::Serialize;

use super::fate::{Ending, Fate};
use super::known_course::{KnownCourse, distance_from_centre, oscillates};
use super::lap::Lap;
use super::open_course::{OpenCourse, settling_time};
use super::step::State;
use super::track::Track;
use crate::body::{Mobility, Release, wrap_deg};

/// The most steps in which a body without the two mirror planes is watched for a first lap.
const STEPS_PER_LAP: usize = 4000;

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

    pub(super) fn moved(self, by: Vector3<f64>) -> Self {
        Self { position: self.position + by, ..self }
    }

    /// After some time at this tilt, turning about the vertical at a steady rate.
    pub(super) fn carried_on(&self, mobility: &Mobility, spin: f64, elapsed: f64) -> Self {
        let velocity = self.lab_from_body * mobility.velocity_in_body(self.up_in_body);
        let half_angle = 0.5 * spin * elapsed;
        if half_angle == 0.0 {
            return Self { position: self.position + velocity * elapsed, ..*self };
        }
        let half_turn = UnitQuaternion::from_axis_angle(&Vector3::z_axis(), half_angle);
        let chord = (half_turn * velocity).xy() * (2.0 * half_angle.sin() / spin);
        Self {
            position: self.position + chord.push(velocity.z * elapsed),
            lab_from_body: half_turn * half_turn * self.lab_from_body,
            ..*self
        }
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

impl Handedness {
    /// Of a body that turns anticlockwise, seen from above, at this rate.
    pub(crate) fn of(mobility: &Mobility, spin: f64) -> Option<Self> {
        (spin != 0.0).then_some(if (spin > 0.0) == mobility.rises() { Self::Right } else { Self::Left })
    }
}

/// The motion of a disk released at the origin at time 0.
#[derive(Clone, Debug)]
pub struct Trajectory {
    pub(crate) mobility: Mobility,
    pub(crate) release: Release,
    pub(super) course: Course,
    /// When the body meets something and stops.
    pub(crate) stop: f64,
    /// Where it is released. A course that is not recorded begins at the origin, and is moved here.
    pub(crate) start: Vector3<f64>,
}

#[derive(Clone, Debug)]
pub(super) enum Course {
    Known(KnownCourse, Ending),
    Open(Arc<OpenCourse>),
    /// Among other bodies or walls, where it has no period and no fate.
    Recorded(Arc<Track>),
}

impl Trajectory {
    /// Integrates all six degrees of freedom to rounding error.
    pub fn new(mobility: Mobility, release: Release) -> Self {
        let course = if mobility.has_two_mirrors() {
            with_two_mirrors(&mobility, &release)
        } else {
            with_fewer(mobility, &release)
        };
        Self { mobility, release, course, stop: f64::INFINITY, start: Vector3::zeros() }
    }

    /// `mobility` is the body's when it is alone. It stops where the track does.
    pub(crate) fn recorded(mobility: Mobility, release: Release, track: Track) -> Self {
        let (stop, start) = (track.end(), track.at(0.0).pose().position);
        Self { mobility, release, course: Course::Recorded(Arc::new(track)), stop, start }
    }

    pub(crate) fn is_recorded(&self) -> bool {
        matches!(self.course, Course::Recorded(_))
    }

    /// The pose at a time from 0 on.
    ///
    /// A tilt that neither repeats from the start nor settles is followed for 300,000 steps, which is thousands of
    /// cycles, and is held after that; see [`Self::given_up_before`].
    pub fn at(&self, time: f64) -> Pose {
        let time = time.max(0.0).min(self.stop);
        match &self.course {
            Course::Known(course, _) => course.at(&self.mobility, time).moved(self.start),
            Course::Open(course) => course.at(time).moved(self.start),
            Course::Recorded(track) => track.at(time).pose(),
        }
    }

    /// If the motion cannot be followed as far as `time`, how far it can be.
    pub fn given_up_before(&self, time: f64) -> Option<f64> {
        let Course::Open(course) = &self.course else { return None };
        course.given_up_before(time.min(self.stop))
    }

    fn periodic(&self) -> Option<(&KnownCourse, f64)> {
        let Course::Known(course, _) = &self.course else { return None };
        course.turn.map(|turn| (course, turn))
    }

    /// Where the vertical line that a periodic path winds round stands, unless it turns too little to tell.
    pub(crate) fn axis(&self) -> Option<Vector2<f64>> {
        Some(self.periodic()?.0.axis()? + self.start.xy())
    }

    /// The period of the inclination, if it repeats from the start. At the centre it is the limit for small oscillations.
    pub fn period(&self) -> Option<f64> {
        self.periodic().map(|(course, _)| course.end_time)
    }

    /// The net turn about the vertical in one period, anticlockwise from above, in (−180°, 180°].
    pub fn turn_per_period_deg(&self) -> Option<f64> {
        self.periodic().map(|(_, turn)| wrap_deg(turn.to_degrees()))
    }

    /// How far the disk sinks in one period.
    pub fn fall_per_period(&self) -> Option<f64> {
        self.periodic().map(|(course, _)| -course.end.position.z)
    }

    /// `None` unless the disk spirals for ever.
    pub fn handedness(&self) -> Option<Handedness> {
        Handedness::of(&self.mobility, self.ending().spin)
    }

    /// How this release ends.
    pub fn fate(&self) -> Fate {
        self.ending().fate
    }

    pub(crate) fn ending(&self) -> Ending {
        match &self.course {
            Course::Known(_, ending) => *ending,
            Course::Open(course) => course.ending(),
            Course::Recorded(_) => Ending::UNKNOWN,
        }
    }

    /// Whether the inclination stays put from the start, to the eye, while the disk turns.
    pub(crate) fn is_helix(&self) -> bool {
        if self.is_recorded() {
            return false;
        }
        if self.mobility.has_two_mirrors() {
            return distance_from_centre(&self.mobility, &self.release) < 1e-3;
        }
        let is_start = |up: Vector3<f64>| (up - self.release.up_in_body()).norm() < 1e-3;
        self.ending().state.is_some_and(|state| state.spin != 0.0 && is_start(state.direction()))
    }

    /// Whether the tilt takes more than one cycle to show all that it does.
    pub(crate) fn is_open(&self) -> bool {
        !matches!(self.course, Course::Known(..))
    }

    /// Whether the tilt goes round, at first.
    pub(crate) fn goes_round(&self) -> bool {
        match &self.course {
            Course::Known(course, _) => course.turn.is_some(),
            Course::Open(course) => course.lap_time.is_some(),
            Course::Recorded(_) => false,
        }
    }

    /// The time in which the motion shows its character: a period, a turn of the helix, or the time to settle.
    pub(crate) fn cycle(&self) -> f64 {
        const SHORTEST_FALL: f64 = 20.0;
        let shortest = SHORTEST_FALL / self.mobility.speeds().mean();
        match &self.course {
            Course::Known(course, _) if course.turn.is_some() => {
                self.mobility.helix_period().filter(|_| self.is_helix()).unwrap_or(course.end_time)
            }
            Course::Known(course, _) => settling_time(&course.steps, &course.end).max(shortest),
            Course::Open(course) => course.lap_time.unwrap_or(course.settling_time.max(shortest)),
            Course::Recorded(_) => shortest,
        }
    }

    /// The velocity and the spin in lab axes.
    pub(crate) fn motion_at(&self, time: f64) -> [Vector3<f64>; 2] {
        let Course::Recorded(track) = &self.course else {
            let pose = self.at(time);
            return [self.velocity(&pose), self.spin(&pose)];
        };
        let knot = track.at(time.max(0.0));
        [knot.velocity(), knot.spin()]
    }

    /// Of the body alone.
    pub(crate) fn velocity(&self, pose: &Pose) -> Vector3<f64> {
        pose.lab_from_body * self.mobility.velocity_in_body(pose.up_in_body)
    }

    pub(crate) fn spin(&self, pose: &Pose) -> Vector3<f64> {
        pose.lab_from_body * self.mobility.spin_in_body(pose.up_in_body)
    }
}

fn with_two_mirrors(mobility: &Mobility, release: &Release) -> Course {
    let course = KnownCourse::with_two_mirrors(mobility, release);
    let up = release.up_in_body();
    // The spin about the vertical is (a + b) e1 e2, which may underflow.
    let sense = mobility.roll_rate().signum() * up.x.signum() * up.y.signum();
    let ending = match mobility.helix_period() {
        Some(turn) if distance_from_centre(mobility, release) < 1e-6 => {
            Ending::steady(mobility, up, sense * std::f64::consts::TAU / turn)
        }
        _ if oscillates(mobility, release) => Ending::periodic(sense),
        _ => Ending::steady(mobility, course.end.up_in_body, 0.0),
    };
    Course::Known(course, ending)
}

fn with_fewer(mobility: Mobility, release: &Release) -> Course {
    let states = mobility.steady_states();
    let lap = Lap::run(&mobility, &states, State::released(release), STEPS_PER_LAP);
    if lap.is_closed() {
        let ending = Ending::periodic(lap.mean_spin(&mobility));
        return Course::Known(KnownCourse::periodic(lap.steps, lap.time, None), ending);
    }
    Course::Open(Arc::new(OpenCourse::new(mobility, states, &lap)))
}
