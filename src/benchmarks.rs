//! The internals that `benches/` times.

use crate::stokes::DiskProblem;
use crate::stokes::fem::{Resolution, UnitFlows};
pub use crate::viewer::benchmarks::{Offscreen, Window, first_flow_picture};
use crate::{Progress, Quality, Resistance, Result, Settings, Shape};

/// Solves once at standard order, with `density` times the cells each way. Gives the cells and the unknowns too.
pub fn solve_on_denser_mesh(shape: Shape, density: f64) -> Result<(Resistance, usize, usize)> {
    let resolution = Resolution { density, tolerance: 1e-8, extra_points: 3, ..Resolution::of(Quality::Standard) };
    let flows = UnitFlows::solve(&DiskProblem::upright(shape, Settings::default()), resolution, &Progress::default())?;
    Ok((flows.resistance, flows.space.mesh.cells.len(), flows.space.unknown_count()))
}
