//! From a shape to its resistance matrix, by solving Stokes' equations around it.

pub(crate) mod boundary_elements;
pub(crate) mod boundary_integral;
mod dense;
pub(crate) mod fem;
pub(crate) mod flat_disk;
pub(crate) mod joint;
pub(crate) mod mesh;
mod problem;
mod settings;
pub(crate) mod symmetry;
#[cfg(test)]
mod tests;
pub(crate) mod validation;

use nalgebra::Vector3;
use serde::{Deserialize, Serialize};

use self::fem::VectorBasis;
use self::mesh::Mesh;
pub(crate) use self::problem::Problem;
pub use self::settings::{Amplitudes, Method, Quality, Settings};
pub(crate) use self::settings::{DiskProblem, flag_name};
use crate::body::{Resistance, Shape};
use crate::error::{Result, require};
use crate::progress::Progress;
use crate::wire::wire;

/// Raised whenever a change alters the solvers' numbers, so that cached ones are not taken for them.
pub(crate) const SOLVER_VERSION: u32 = 3;

/// A solver's result.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solution {
    /// The matrix, as the method computed it.
    pub resistance: Resistance,
    /// The method's own estimate of [`Resistance::error_against`] the exact matrix.
    pub error_estimate: f64,
}
wire! { struct Solution { resistance, error_estimate } }

/// The fluid's force on a part of a body, and its torque about the centre of mass, in each unit motion.
pub(crate) struct Patch {
    pub centre: Vector3<f64>,
    pub force: VectorBasis,
    pub torque: VectorBasis,
}

/// Computes the resistance matrix of a disk, using every core. Nothing is cached.
pub fn solve(shape: Shape, settings: Settings, progress: &Progress) -> Result<Solution> {
    DiskProblem::upright(shape, settings).solve(progress)
}

impl DiskProblem {
    /// The method that was asked for, unless the finite elements have no mesh for the shape.
    pub(crate) fn method(&self) -> Method {
        if Mesh::fits(&self.shape) { self.settings.method } else { Method::BoundaryIntegral }
    }

    pub(crate) fn solve(&self, progress: &Progress) -> Result<Solution> {
        self.settings.check()?;
        require!(
            self.settings.tank.is_none() || Mesh::fits(&self.shape),
            "the pinch leaves too narrow a gap for the mesh that a tank needs; use less pinch, a larger radius, or no tank"
        );
        match self.method() {
            Method::BoundaryIntegral => boundary_integral::solve(&self.shape, self.settings.quality, progress),
            Method::Augmented | Method::Plain => fem::solve(self, progress),
        }
    }
}
