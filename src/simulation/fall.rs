//! One disk's matrix and motion.

use nalgebra::Vector2;

use super::Company;
use super::container::{Contact, Container};
use crate::body::{Body, MeshBody};
use crate::error::{Result, require};
use crate::motion::{PhasePoint, Sample, Trajectory};
use crate::scene::ReleasedBody;
use crate::stokes::Problem;
use crate::store::{Matrix, Provenance, mismatch};

pub(crate) struct Fall {
    pub disk: ReleasedBody,
    pub body: Body,
    pub problem: Problem,
    /// The net weight, which is negative for a body that rises.
    pub weight: f64,
    pub matrix: Matrix,
    pub trajectory: Trajectory,
    /// One period, or the motion until it is steady.
    pub orbit: Vec<Sample>,
    /// The motion over the timeline. Never empty once the simulation is updated.
    pub path: Vec<Sample>,
    /// The middle of the path seen from above, and its greatest distance from there.
    pub centre: Vector2<f64>,
    pub reach: f64,
    /// Why a matrix from a file may not be this body's.
    pub mismatch: Option<String>,
    /// The vessel, and where the run ends in it.
    pub vessel: Option<Container>,
    pub contact: Option<Contact>,
    /// When the disk first touches the solver's tank. The path carries on.
    pub leaves_tank: Option<f64>,
    /// If it feels other bodies or a boundary. `trajectory` and `path` are then that motion, and `orbit` is its own.
    pub company: Option<Company>,
    /// The times that the path was asked to cover.
    covered: [f64; 2],
}

impl Fall {
    pub fn released_in(
        vessel: Option<Container>,
        weight: f64,
        disk: ReleasedBody,
        problem: Problem,
        matrix: Matrix,
    ) -> Result<Self> {
        let (body, sinking) = (problem.body(), matrix.mobility(&disk)?.heavier(weight.abs()));
        let mut trajectory =
            Trajectory::new(if weight < 0.0 { sinking.reversed() } else { sinking }, disk.release(&sinking));
        trajectory.start = disk.position.into();
        let [contact, with_tank] = [vessel, problem.tank().map(Container::of_tank)]
            .map(|container| container.map(|container| container.first_contact(&trajectory, &body)));
        require!(
            contact.is_none_or(|contact| contact.time > 0.0),
            "at its position, the {} is not inside the vessel; move it inwards, or use a larger vessel",
            body.noun()
        );
        let orbit = trajectory.outline();
        trajectory.stop = contact.map_or(f64::INFINITY, |contact| contact.time);
        let is_given = matrix.provenance == Provenance::Given;
        let mismatch = if is_given { mismatch(&matrix.resistance, &body)? } else { None };
        Ok(Self {
            mismatch,
            disk,
            body,
            weight,
            problem,
            matrix,
            vessel,
            contact,
            leaves_tank: with_tank.map(|contact| contact.time),
            company: None,
            covered: [0.0; 2],
            orbit,
            trajectory,
            path: Vec::new(),
            centre: Vector2::zeros(),
            reach: 0.0,
        })
    }

    /// Makes the path run from one time to another.
    pub fn cover(&mut self, times: [f64; 2]) {
        let [from, to] = if self.contact.is_some() { [0.0, self.trajectory.stop] } else { times };
        if std::mem::replace(&mut self.covered, [from, to]) == [from, to] && !self.path.is_empty() {
            return;
        }
        self.path = self.trajectory.samples_between(&self.orbit, from, to);
        let from_above = || self.path.iter().map(|sample| sample.pose.position.xy());
        let middle = from_above()
            .reduce(|a, b| a.inf(&b))
            .zip(from_above().reduce(|a, b| a.sup(&b)))
            .map(|(low, high)| 0.5 * (low + high));
        self.centre = self.trajectory.axis().or(middle).unwrap_or_default();
        self.reach = from_above().map(|point| (point - self.centre).norm()).fold(0.0, f64::max);
    }

    /// What the user should know about the matrix and the motion.
    pub fn remarks(&self) -> Vec<String> {
        let of_file = self.body.mesh().map(MeshBody::remarks).unwrap_or_default();
        of_file.into_iter().chain(self.mismatch.clone()).chain(self.matrix.remarks()).chain(self.doubts()).collect()
    }

    /// Whether no better matrix is on its way.
    pub fn is_final(&self) -> bool {
        self.matrix.provenance == Provenance::Given
            || self.matrix.solved().is_some_and(|solved| solved.problem == self.problem)
    }

    /// Sinking, with no vessel.
    pub fn new(disk: ReleasedBody, problem: Problem, matrix: Matrix) -> Result<Self> {
        Self::released_in(None, 1.0, disk, problem, matrix)
    }

    /// The tilts to draw in the phase plane: the orbit, or as much of an endless one as the timeline covers.
    pub fn tilts(&self) -> &[Sample] {
        if self.trajectory.is_open() || self.contact.is_some() { &self.path } else { &self.orbit }
    }

    /// The tilts that stay as they are, apart from those on the edges of the disk's own square, with whether each turns.
    pub fn steady_tilts(&self) -> Vec<(PhasePoint, bool)> {
        let Trajectory { mobility, release, .. } = &self.trajectory;
        if mobility.has_two_mirrors() {
            let pitches = mobility.centre_pitch_deg().into_iter().flat_map(|pitch| [pitch, 180.0 - pitch]);
            return pitches.map(|pitch| (PhasePoint::new(pitch, 90.0), true)).collect();
        }
        mobility.steady_states().iter().map(|state| (release.unfolded(state.direction()), state.spin != 0.0)).collect()
    }

    /// The tilts from which it sinks along a perfect helix.
    pub fn helix_tilts(&self) -> Vec<PhasePoint> {
        self.steady_tilts().into_iter().filter_map(|(tilt, turns)| turns.then_some(tilt)).collect()
    }

    /// When the path begins and ends, or will once all of it has arrived.
    pub fn times(&self) -> [f64; 2] {
        self.covered
    }

    /// The path up to a time, and the rest of it. Both include the sample at that time.
    pub fn split_at(&self, time: f64) -> [impl Iterator<Item = Sample>; 2] {
        let now = self.trajectory.sample(time);
        let (past, future) = self.path.split_at(self.path.partition_point(|sample| sample.time < time));
        [(None, past, Some(now)), (Some(now), future, None)]
            .map(|(first, middle, last)| first.into_iter().chain(middle.iter().copied()).chain(last))
    }
}
