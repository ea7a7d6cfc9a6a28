//! Taylor–Hood finite elements, augmented around the rim by the flows past a straight edge.

mod assemble;
mod augment;
mod blocks;
mod columns;
mod frontal;
mod hermite;
mod jumps;
mod lagrange;
mod laplace;
mod nodes;
mod open_box;
mod probe;
mod sampled;
mod shapes;
mod singular;
mod space;
mod system;
mod thin;

use std::sync::Arc;

use nalgebra::Matrix6;

use self::assemble::{Matrices, assemble};
use self::columns::Columns;
use self::jumps::JumpFit;
pub(crate) use self::open_box::force_and_torque;
pub(crate) use self::probe::{FlowBasis, VectorBasis};
pub(crate) use self::sampled::SampledCell;
use self::space::Space;
use self::system::{Flows, System};
use super::mesh::Mesh;
use super::{Amplitudes, DiskProblem, Method, Quality, Solution, boundary_integral};
use crate::body::{Release, Resistance};
use crate::error::Result;
use crate::progress::Progress;

/// How finely to discretise.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Resolution {
    /// The velocity's polynomial degree.
    pub order: usize,
    /// Scales the number of cells in each direction.
    pub density: f64,
    /// See [`System::tolerance`].
    pub tolerance: f64,
    /// Added quadrature points each way in the torus. With none, the error stops falling near 1e-5.
    pub extra_points: usize,
}

impl Resolution {
    pub fn of(quality: Quality) -> Self {
        let (order, density, tolerance, extra_points) = match quality {
            Quality::Draft => (3, 0.85, 6e-5, 0),
            Quality::Standard => (4, 1.0, 2e-6, 0),
            Quality::Fine => (5, 1.0, 1e-7, 2),
        };
        Self { order, density, tolerance, extra_points }
    }
}

/// The six unit flows around the disk, and the resistance that they give.
pub(crate) struct UnitFlows {
    pub space: Space,
    flows: Flows,
    pub resistance: Resistance,
}

pub(crate) fn solve(problem: &DiskProblem, progress: &Progress) -> Result<Solution> {
    if problem.settings.tank.is_some() { solve_twice(problem, progress) } else { solve_and_check(problem, progress) }
}

/// In unbounded fluid the boundary integral is far more accurate, so it gives the error itself.
fn solve_and_check(problem: &DiskProblem, progress: &Progress) -> Result<Solution> {
    let quality = problem.settings.quality;
    let check = boundary_integral::solve(&problem.shape, quality.max(Quality::Standard), progress)?;
    let resistance = UnitFlows::solve(problem, Resolution::of(quality), progress)?.resistance;
    Ok(Solution { resistance, error_estimate: resistance.error_against(&check.resistance) + check.error_estimate })
}

/// Solves at the quality's order and at one order lower; the difference estimates the error.
fn solve_twice(problem: &DiskProblem, progress: &Progress) -> Result<Solution> {
    let resolution = Resolution::of(problem.settings.quality);
    let lower = Resolution { order: resolution.order - 1, tolerance: 10.0 * resolution.tolerance, ..resolution };
    let resistance_at =
        |resolution, progress: &Progress| UnitFlows::solve(problem, resolution, progress).map(|flows| flows.resistance);
    // One after the other, so that their memory does not add up.
    let rough = resistance_at(lower, &progress.part(0.0, 0.25))?;
    let resistance = resistance_at(resolution, &progress.part(0.25, 1.0))?;
    // The error left, over the change. Augmented elements gain at least threefold an order; plain ones go as order⁻².
    let left = if problem.settings.method == Method::Plain {
        (lower.order.pow(2) as f64) / (2 * lower.order + 1) as f64
    } else {
        0.5
    };
    Ok(Solution { resistance, error_estimate: left * rough.error_against(&resistance) })
}

impl UnitFlows {
    pub fn solve(problem: &DiskProblem, resolution: Resolution, progress: &Progress) -> Result<Self> {
        let DiskProblem { shape, settings, tilt_deg } = problem;
        let tilt = tilt_deg
            .map(|[yaw_deg, pitch_deg, roll_deg]| Release { yaw_deg, pitch_deg, roll_deg }.lab_from_body().into());
        let mesh = Mesh::new(shape, resolution.density, settings.tank, tilt);
        let amplitudes = (settings.method == Method::Augmented).then_some(settings.amplitudes);
        let space = Space::new(Arc::new(mesh), resolution.order, amplitudes.is_some());
        let matrices = assemble(&space, resolution.extra_points, progress)?;
        progress.report(0.2)?;
        let solver = Solver::new(&space, &matrices, amplitudes, resolution.tolerance, &progress.part(0.2, 0.5))?;
        let mut flows = Flows::unit_motions(&space);
        solver.solve(&mut flows, None, &progress.part(0.5, 1.0))?;
        let work = solver.system.work(&flows, &flows);
        let resistance = Resistance::from_solver(Matrix6::from_fn(|i, j| work[i][j]))?;
        Ok(Self { space, flows, resistance })
    }
}

/// The factorised equations, with either way of finding the amplitudes.
struct Solver<'a> {
    system: System<'a>,
    fit: Option<JumpFit>,
}

impl<'a> Solver<'a> {
    fn new(
        space: &'a Space,
        matrices: &'a Matrices,
        amplitudes: Option<Amplitudes>,
        tolerance: f64,
        progress: &Progress,
    ) -> Result<Self> {
        let system = System::new(space, matrices, amplitudes == Some(Amplitudes::Energy), tolerance, progress)?;
        let fit = (amplitudes == Some(Amplitudes::Jumps)).then(|| JumpFit::new(&system, progress)).transpose()?;
        Ok(Self { system, fit })
    }

    fn solve(&self, flows: &mut Flows, load: Option<&Columns>, progress: &Progress) -> Result<()> {
        match &self.fit {
            Some(fit) => fit.solve(&self.system, flows, load, progress),
            None => self.system.solve(flows, load, progress),
        }
    }
}
