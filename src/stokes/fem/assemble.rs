//! The matrices of the weak form: A = ∫ ∇φ·∇φ for each component, B = ∫ q div v and M = ∫ q q.

use rayon::prelude::*;

use super::augment;
use super::blocks::{Block, BlockMatrix, SymmetricBlock, SymmetricMatrix};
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
    pub stiffness: SymmetricMatrix,
    /// Bᵀ. Its rows are the velocity's slots: three for each scalar function.
    pub gradient: BlockMatrix,
    pub mass: SymmetricMatrix,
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
    let (stiffness, gradient, mass) = all.into_iter().collect();
    let (scalars, pressures) = (space.scalar_count(), space.pressure_count());
    Ok(Matrices {
        stiffness: SymmetricMatrix { blocks: stiffness, size: scalars },
        gradient: BlockMatrix { blocks: gradient, shape: [3 * scalars, pressures] },
        mass: SymmetricMatrix { blocks: mass, size: pressures },
    })
}

fn blocks(space: &Space, shapes: Shapes) -> (SymmetricBlock, Block, SymmetricBlock) {
    let (count, nodes) = (shapes.scales.len(), space.velocity.lattice.nodes.len());
    let by_axis = &[1, 2, 3].map(|block| product(shapes.block(block).transpose(), shapes.pressure.as_ref()));
    let in_use = |&(function, component): &(usize, usize)| function < nodes || (function - nodes) % 3 == component;
    let slots: Vec<_> = (0..3 * shapes.scalars.len()).map(|slot| (slot / 3, slot % 3)).filter(in_use).collect();
    let of_pressure = |pressure: usize| {
        let by_axis = by_axis.each_ref().map(|entries| entries.col_as_slice(pressure));
        slots.iter().map(move |&(function, component)| by_axis[component][function] as f32)
    };
    let gradient = Block {
        rows: slots.iter().map(|&(function, component)| 3 * shapes.scalars[function] + component as u32).collect(),
        columns: shapes.pressures.clone(),
        values: Thin::new(slots.len(), shapes.pressures.len(), of_pressure),
    };
    let stiffness =
        SymmetricBlock { unknowns: shapes.scalars, values: gram(shapes.velocity.subrows(count, 3 * count)) };
    (stiffness, gradient, SymmetricBlock { unknowns: shapes.pressures, values: gram(shapes.pressure.as_ref()) })
}
