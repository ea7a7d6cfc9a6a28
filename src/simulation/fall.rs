//! One disk's matrix and motion.

use nalgebra::Vector2;

use crate::error::Result;
use crate::motion::{Sample, Trajectory};
use crate::scene::Disk;
use crate::stokes::Problem;
use crate::store::{Matrix, Provenance, mismatch};

pub(crate) struct Fall {
    pub disk: Disk,
    pub problem: Problem,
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
}

impl Fall {
    pub fn new(disk: Disk, problem: Problem, matrix: Matrix) -> Result<Self> {
        let mobility = matrix.mobility(&disk)?;
        let trajectory = Trajectory::new(mobility, disk.release(&mobility));
        let is_given = matrix.provenance == Provenance::Given;
        let mismatch = if is_given { mismatch(&matrix.resistance, problem.shape)? } else { None };
        Ok(Self {
            mismatch,
            disk,
            problem,
            matrix,
            orbit: trajectory.outline(),
            trajectory,
            path: Vec::new(),
            centre: Vector2::zeros(),
            reach: 0.0,
        })
    }

    /// Makes the path run from one time to another.
    pub fn cover(&mut self, [from, to]: [f64; 2]) {
        if self.path.first().zip(self.path.last()).is_some_and(|(first, last)| first.time == from && last.time == to) {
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

    /// When the path begins and ends.
    pub fn times(&self) -> [f64; 2] {
        [0, self.path.len() - 1].map(|end| self.path[end].time)
    }

    /// The path up to a time, and the rest of it. Both include the sample at that time.
    pub fn split_at(&self, time: f64) -> [impl Iterator<Item = Sample>; 2] {
        let now = self.trajectory.sample(time);
        let (past, future) = self.path.split_at(self.path.partition_point(|sample| sample.time < time));
        [(None, past, Some(now)), (Some(now), future, None)]
            .map(|(first, middle, last)| first.into_iter().chain(middle.iter().copied()).chain(last))
    }

    /// What the user should know about the matrix.
    pub fn remarks(&self) -> Vec<String> {
        self.mismatch.iter().cloned().chain(self.matrix.remarks()).collect()
    }

    /// Whether no better matrix is on its way.
    pub fn is_final(&self) -> bool {
        self.matrix.provenance == Provenance::Given
            || self.matrix.solved().is_some_and(|solved| solved.problem == self.problem)
    }
}
