//! The paper's way of fixing the amplitudes: make the finite-element part as smooth as possible.
//!
//! In the torus the flow is u_FE + Σ C_e S_e. The solution is linear in the amplitudes C, so each gets one
//! solve, and C minimises ∫ |[σ(u_FE) n]|² over the faces between the torus's cells. The pressure is
//! continuous there, so only the viscous stress jumps.

use std::collections::HashMap;

use faer::Mat;
use faer::linalg::solvers::{Qr, SolveLstsq};
use nalgebra::Vector3;
use rayon::prelude::*;

use super::augment::TorusCell;
use super::blocks::{Block, BlockMatrix};
use super::columns::{Columns, WIDTH};
use super::shapes::{Shapes, Table};
use super::space::Space;
use super::system::{Flows, System};
use super::thin::Thin;
use crate::error::Result;
use crate::progress::Progress;
use crate::quadrature;
use crate::stokes::dense::product;
use crate::stokes::mesh::tag;
use crate::stokes::symmetry::Class;

pub(super) struct JumpFit {
    /// From the velocity to the weighted traction jumps at the faces' quadrature points.
    jumps: BlockMatrix,
    /// For each class, its amplitudes and the factorised jumps that a unit of each causes.
    responses: Vec<(Option<Class>, Vec<usize>, Qr<f64>)>,
}

impl JumpFit {
    pub fn new(system: &System, progress: &Progress) -> Result<Self> {
        let (space, classes) = (system.space, system.space.classes());
        let jumps = jump_matrix(space, progress)?;
        let mut responses = Vec::new();
        for (index, &class) in classes.iter().enumerate() {
            let amplitudes = space.amplitudes_of(class);
            let mut caused = Mat::zeros(jumps.shape[0], amplitudes.len());
            for (step, batch) in amplitudes.chunks(WIDTH).enumerate() {
                let mut flows = Flows::zeros(space, vec![class; batch.len()]);
                batch
                    .iter()
                    .enumerate()
                    .for_each(|(column, &amplitude)| add_amplitude(space, &mut flows, amplitude, column, 1.0));
                system.solve(
                    &mut flows,
                    None,
                    &progress.step(index, classes.len()).step(step, amplitudes.len().div_ceil(WIDTH)),
                )?;
                let of_batch = jumps.times(&flows.velocity).to_matrix();
                caused.subcols_mut(step * WIDTH, batch.len()).copy_from(of_batch.subcols(0, batch.len()));
            }
            responses.push((class, amplitudes, caused.qr()));
        }
        Ok(Self { jumps, responses })
    }

    /// Solves for the flows with the amplitudes that make their jumps least.
    pub fn solve(&self, system: &System, flows: &mut Flows, load: Option<&Columns>, progress: &Progress) -> Result<()> {
        system.solve(flows, load, &progress.step(0, 2))?;
        let jumps = self.jumps.times(&flows.velocity).to_matrix();
        for (column, class) in flows.classes.clone().into_iter().enumerate() {
            for (_, amplitudes, caused) in self.responses.iter().filter(|response| response.0 == class) {
                let excess = caused.solve_lstsq(jumps.subcols(column, 1));
                amplitudes
                    .iter()
                    .enumerate()
                    .for_each(|(k, &amplitude)| add_amplitude(system.space, flows, amplitude, column, -excess[(k, 0)]));
            }
        }
        system.solve(flows, load, &progress.step(1, 2))
    }
}

/// Here one amplitude scales a singular function's velocity and its pressure together.
fn add_amplitude(space: &Space, flows: &mut Flows, amplitude: usize, column: usize, amount: f64) {
    (0..3).for_each(|i| flows.velocity.add_at(3 * space.amplitude_scalar(amplitude, i) + i, column, amount));
    space.amplitude_pressure(amplitude).into_iter().for_each(|unknown| flows.pressure.add_at(unknown, column, amount));
}

fn jump_matrix(space: &Space, progress: &Progress) -> Result<BlockMatrix> {
    let (mesh, rule) = (&space.mesh, quadrature::triangle(space.order()));
    let (mut waiting, mut sides) = (HashMap::new(), Vec::new());
    for (index, cell) in
        mesh.cells.iter().enumerate().filter(|(_, cell)| mesh.corners(cell).iter().all(|vertex| vertex.torus == 1.0))
    {
        for opposite in 0..4 {
            let mut face = [1, 2, 3].map(|k| (opposite + k) % 4);
            face.sort_by_key(|&corner| cell.corners[corner]);
            let vertices = face.map(|corner| cell.corners[corner]);
            let on_disk = vertices.iter().all(|&vertex| mesh.vertices[vertex].tags & tag::DISK != 0);
            if let Some(other) = waiting.insert(vertices, (index, face)).filter(|_| !on_disk) {
                sides.extend([other, (index, face)]);
            }
        }
    }
    let rows = 3 * rule.len();
    let block = |(side, &(cell, face)): (usize, &(usize, [usize; 3]))| {
        progress.check()?;
        let (columns, tractions) = smooth_tractions(space, cell, face, &rule)?;
        let first = (side / 2 * rows) as u32;
        let sign = if side % 2 == 0 { 1.0 } else { -1.0 };
        let values = Thin::new(rows, columns.len(), |slot| {
            tractions.col_as_slice(slot).iter().map(|&entry| sign * entry as f32)
        });
        Ok(Block { rows: (first..first + rows as u32).collect(), columns, values })
    };
    let blocks = sides.par_iter().enumerate().map(block).collect::<Result<_>>()?;
    Ok(BlockMatrix { blocks, shape: [sides.len() / 2 * rows, 3 * space.scalar_count()] })
}

/// The viscous traction of u_FE on one side of a face, times √(area weight), from each velocity slot.
fn smooth_tractions(
    space: &Space,
    cell: usize,
    face: [usize; 3],
    rule: &[([f64; 3], f64)],
) -> Result<(Vec<u32>, Mat<f64>)> {
    let (table, areas) = (Table::on_face(space, face, rule), rule.iter().map(|&(_, weight)| weight));
    let shapes = Shapes::lagrange(space, cell, &table, 0)?;
    let normals: Vec<Vector3<f64>> = areas
        .enumerate()
        .map(|(q, weight)| {
            let area = weight * shapes.area_normal(q, face);
            area / area.norm().sqrt()
        })
        .collect();
    let nodes = shapes.scalars.len();
    let from_nodes = Mat::from_fn(3 * rule.len(), 3 * nodes, |row, slot| {
        let ((q, i), (node, j)) = ((row / 3, row % 3), (slot / 3, slot % 3));
        let slope = Vector3::from_fn(|axis, _| shapes.block(axis + 1)[(q, node)]);
        slope[i] * normals[q][j] + if i == j { slope.dot(&normals[q]) } else { 0.0 }
    });
    let mut slots: Vec<u32> = shapes.scalars.iter().flat_map(|node| (0..3).map(move |i| 3 * node + i)).collect();
    let Some(torus) = TorusCell::new(space, cell) else { return Ok((slots, from_nodes)) };
    // The nodal values are those of the whole flow, so the singular part's are taken off.
    let nodal = torus.nodal_velocities();
    let singular =
        Mat::from_fn(3 * nodes, nodal.ncols() / 3, |slot, amplitude| -nodal[(slot / 3, 3 * amplitude + slot % 3)]);
    slots.extend(torus.amplitudes().map(|amplitude| 3 * space.amplitude_scalar(amplitude, 0) as u32));
    Ok((slots, faer::concat![[from_nodes, product(from_nodes.as_ref(), singular.as_ref())]]))
}
