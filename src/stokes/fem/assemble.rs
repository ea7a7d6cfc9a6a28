//! The matrices of the weak form: A = ∫ ∇φ·∇φ for each component, B = ∫ q div v and M = ∫ q q.

use faer::Mat;
use rayon::prelude::*;

use super::augment;
use super::blocks::{Block, BlockMatrix};
use super::shapes::{Shapes, Table};
use super::space::Space;
use super::thin::Thin;
use crate::error::Result;
use crate::progress::Progress;
use crate::quadrature;
use crate::stokes::dense::{gram, product};
use crate::stokes::mesh::tag;

pub(super) struct Matrices {
    /// Acts on scalar functions.
    pub stiffness: BlockMatrix,
    /// Acts on velocity slots: three for each scalar function.
    pub divergence: BlockMatrix,
    pub mass: BlockMatrix,
}

/// See [`super::Resolution::extra_points`].
pub(super) fn assemble(space: &Space, extra_points: usize, progress: &Progress) -> Result<Matrices> {
    // The singular functions need as many points at order 2 as at order 3.
    let (order, rim_order) = (space.order(), space.order().max(3));
    let [smooth, in_torus, at_corner, at_edge] = [
        quadrature::tetrahedron(order + 1),
        quadrature::tetrahedron(order + 1 + extra_points),
        quadrature::singular_at_corner(2 * rim_order - 1, rim_order + 1 + extra_points),
        quadrature::singular_at_edge(2 * rim_order, rim_order + 2, order + 1),
    ]
    .map(|rule| Table::integrating(space, rule));
    let cell_blocks = |(index, cell)| {
        progress.check()?;
        let corners = space.mesh.corners(cell);
        let table = match corners.iter().filter(|vertex| vertex.tags & tag::RIM != 0).count() {
            _ if space.hermite.is_none() => &smooth,
            0 if corners.iter().any(|vertex| vertex.torus > 0.0) => &in_torus,
            0 => &smooth,
            1 => &at_corner,
            _ => &at_edge,
        };
        Ok(blocks(space, augment::shapes(space, index, table)?))
    };
    let all: Vec<_> =
        space.mesh.cells.par_iter().enumerate().with_max_len(16).map(cell_blocks).collect::<Result<_>>()?;
    let (stiffness, divergence, mass) = all.into_iter().collect();
    let (scalars, pressures) = (space.scalar_count(), space.pressure_count());
    Ok(Matrices {
        stiffness: BlockMatrix { blocks: stiffness, shape: [scalars; 2] },
        divergence: BlockMatrix { blocks: divergence, shape: [pressures, 3 * scalars] },
        mass: BlockMatrix { blocks: mass, shape: [pressures; 2] },
    })
}

fn blocks(space: &Space, shapes: Shapes) -> (Block, Block, Block) {
    let (count, nodes) = (shapes.scales.len(), space.velocity.lattice.nodes.len());
    let by_axis = [1, 2, 3].map(|block| product(shapes.pressure.transpose(), shapes.block(block)));
    let in_use = |&(function, component): &(usize, usize)| function < nodes || (function - nodes) % 3 == component;
    let slots: Vec<_> = (0..3 * shapes.scalars.len()).map(|slot| (slot / 3, slot % 3)).filter(in_use).collect();
    let exact = |values: Mat<f64>| Thin::new(&values, |entry| entry);
    let divergence = Block {
        rows: shapes.pressures.clone(),
        columns: slots.iter().map(|&(function, component)| 3 * shapes.scalars[function] + component as u32).collect(),
        values: exact(Mat::from_fn(shapes.pressures.len(), slots.len(), |row, slot| {
            by_axis[slots[slot].1][(row, slots[slot].0)]
        })),
    };
    let square =
        |unknowns: Vec<u32>, values| Block { rows: unknowns.clone(), columns: unknowns, values: exact(values) };
    let stiffness = square(shapes.scalars, gram(shapes.velocity.subrows(count, 3 * count)));
    (stiffness, divergence, square(shapes.pressures, gram(shapes.pressure.as_ref())))
}
