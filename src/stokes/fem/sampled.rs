//! The whole mesh with the unit flows at each cell's corners and mid-edges.

use nalgebra::Vector3;
use rayon::prelude::*;

use super::{FlowBasis, UnitFlows};
use crate::error::Result;
use crate::progress::Progress;
use crate::quadrature::Barycentric;
use crate::stokes::mesh::{Bounds, Cell, tag};

/// The corners and mid-edges in VTK's order, each as the two corners that it lies between.
const POINTS: [[usize; 2]; 10] = [[0, 0], [1, 1], [2, 2], [3, 3], [0, 1], [1, 2], [0, 2], [0, 3], [1, 3], [2, 3]];
/// That order with corners 1 and 2 exchanged, which restores the orientation after a mirroring.
const MIRRORED: [usize; 10] = [0, 2, 1, 3, 6, 5, 4, 7, 9, 8];
/// Cells that reach to infinity are cut off where w has fallen to this.
const NEAREST_W: f64 = 0.4;

pub(crate) struct SampledCell {
    pub points: [(Vector3<f64>, FlowBasis); 10],
    /// The mean weight of the singular functions.
    pub torus: f64,
}

impl UnitFlows {
    pub fn sampled_cells(&self, progress: &Progress) -> Result<Vec<SampledCell>> {
        let mesh = &self.space.mesh;
        let images = mesh.symmetry().images();
        let sample = |(index, cell): (usize, &Cell)| {
            progress.check()?;
            let points: [Barycentric; 10] =
                POINTS.map(|ends| std::array::from_fn(|i| 0.5 * ends.iter().filter(|&&end| end == i).count() as f64));
            let homogeneous = points.map(|point| mesh.position(cell, point));
            let cut_off = mesh.bounds == Bounds::Unbounded && homogeneous.iter().any(|at| at.w < 0.9);
            let positions = homogeneous
                .map(|at| at.xyz() / if cut_off { at.w.max(0.0) * (1.0 - NEAREST_W) + NEAREST_W } else { at.w });
            let mut flows = if cut_off {
                self.flows_at(&positions, progress)?.into_iter().map(Option::unwrap_or_default).collect()
            } else {
                self.flows_in(index, &points)?
            };
            // The pressure is infinite on the rim, so there it is read a little way into the cell.
            for k in (0..10).filter(|&k| POINTS[k].iter().all(|&end| mesh.corners(cell)[end].tags & tag::RIM != 0)) {
                flows[k].set_row(3, &self.flows_in(index, &[points[k].map(|l| 0.9 * l + 0.025)])?[0].row(3));
            }
            let image = |&signs: &Vector3<f64>| SampledCell {
                points: std::array::from_fn(|k| if signs.product() < 0.0 { MIRRORED[k] } else { k })
                    .map(|k| (positions[k].component_mul(&signs), self.mirrored(flows[k], signs))),
                torus: mesh.corners(cell).iter().map(|vertex| 0.25 * vertex.torus).sum(),
            };
            Ok(images.iter().map(image).collect())
        };
        let cells: Vec<Vec<SampledCell>> = mesh.cells.par_iter().enumerate().map(sample).collect::<Result<_>>()?;
        Ok(cells.into_iter().flatten().collect())
    }
}
