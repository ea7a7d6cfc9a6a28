//! The augmenting functions in the torus around the rim.
//!
//! Each is χ (S − I S), where S is an edge flow times a Hermite function of ζ, I S is its Lagrange
//! interpolant, and χ falls linearly from 1 to 0 across the torus's outermost cells. It vanishes at every
//! node and on the torus's surface, so the velocity is continuous there without Lagrange multipliers.
//! Rim coordinates are interpolated like the geometry, which puts the branch cut on the mesh's own disk.

use std::ops::RangeInclusive;

use faer::Mat;
use nalgebra::{Matrix3, Vector3};

use super::hermite::Hermite;
use super::shapes::{Shapes, Table};
use super::singular::{EdgeFlows, RimCoordinates};
use super::space::Space;
use crate::error::Result;
use crate::stokes::dense::{product, vectorised};

// The columns of the interpolated fields; the frame's nine entries follow the last.
const ZETA: usize = 0;
const D: usize = 1;
const N: usize = 2;
const CHI: usize = 3;
const FRAME: usize = 4;

/// All of a cell's shape functions at the table's points.
pub(super) fn shapes(space: &Space, cell: usize, table: &Table) -> Result<Shapes> {
    let Some(torus) = TorusCell::new(space, cell) else { return Shapes::lagrange(space, cell, table, 0) };
    let mut shapes = Shapes::lagrange(space, cell, table, torus.functions.clone().count())?;
    vectorised(
        #[inline(always)]
        || torus.augment(&mut shapes, table),
    );
    Ok(shapes)
}

pub(super) struct TorusCell<'a> {
    space: &'a Space,
    hermite: &'a Hermite,
    functions: RangeInclusive<usize>,
    inside: bool,
    /// The fields at the velocity nodes.
    fields: Mat<f64>,
}

impl<'a> TorusCell<'a> {
    pub fn new(space: &'a Space, index: usize) -> Option<Self> {
        let (mesh, cell) = (&space.mesh, &space.mesh.cells[index]);
        let chi = mesh.corners(cell).map(|vertex| vertex.torus);
        let hermite = space.hermite.as_ref().filter(|_| chi.iter().any(|&chi| chi > 0.0))?;
        let turn = mesh.mesh_from_body();
        let quadrant = (turn.inverse() * mesh.position(cell, [0.25; 4]).xyz()).xy();
        let nodes = space.velocity.of_cell(index);
        let mut fields = Mat::zeros(nodes.len(), FRAME + 9);
        for (row, (&node, point)) in nodes.iter().zip(space.velocity.lattice.points()).enumerate() {
            let rim =
                RimCoordinates::of(&mesh.shape, turn.inverse() * space.point(node as usize), quadrant, mesh.symmetry());
            let frame = turn * Matrix3::from_columns(&rim.frame);
            let scalars = [rim.zeta, rim.d, rim.n, (0..4).map(|i| chi[i] * point[i]).sum()];
            scalars.iter().chain(frame.iter()).enumerate().for_each(|(column, &value)| fields[(row, column)] = value);
        }
        let zeta = fields.col(ZETA);
        let functions = hermite.between(zeta.min()?, zeta.max()?);
        Some(Self { space, hermite, functions, inside: cell.inside, fields })
    }

    /// The velocity amplitudes that reach this cell.
    pub fn amplitudes(&self) -> impl Iterator<Item = usize> {
        self.functions.clone().flat_map(move |function| (0..3).map(move |flow| 3 * self.hermite.wrap(function) + flow))
    }

    /// S at the velocity nodes, with three columns for each of [`Self::amplitudes`].
    pub fn nodal_velocities(&self) -> Mat<f64> {
        let mut nodal = Mat::zeros(self.fields.nrows(), 9 * self.functions.clone().count());
        for node in 0..self.fields.nrows() {
            let field = |column: usize| self.fields[(node, column)];
            let frame = Matrix3::from_fn(|i, j| field(FRAME + 3 * j + i));
            let flows = frame * Matrix3::from_columns(&EdgeFlows::at(field(D), field(N), self.inside).velocity);
            for (h, function) in self.functions.clone().enumerate() {
                let amplitude = self.hermite.at(function, field(ZETA))[0];
                (0..9).for_each(|k| nodal[(node, 9 * h + k)] = amplitude * flows[k]);
            }
        }
        nodal
    }

    /// The singular pressures at the pressure nodes, with two columns for each Hermite function.
    fn nodal_pressures(&self) -> Mat<f64> {
        let count = self.space.pressure.lattice.nodes.len();
        let fields = product(self.space.velocity_at_pressure_nodes.subrows(0, count), self.fields.subcols(0, CHI));
        let pressures: Vec<_> =
            (0..count).map(|node| EdgeFlows::at(fields[(node, D)], fields[(node, N)], self.inside).pressure).collect();
        Mat::from_fn(count, 2 * self.functions.clone().count(), |node, column| {
            self.hermite.at(self.functions.start() + column / 2, fields[(node, ZETA)])[0] * pressures[node][column % 2]
        })
    }

    #[inline(always)]
    fn augment(&self, shapes: &mut Shapes, table: &Table) {
        let (count, nodes, pressure_nodes) = (table.count, shapes.scalars.len(), shapes.pressures.len());
        let lagrange = shapes.velocity.subcols(0, nodes);
        let fields = product(lagrange, self.fields.as_ref());
        let interpolants = product(lagrange, self.nodal_velocities().as_ref());
        let pressure_interpolants =
            product(shapes.pressure.subcols(0, pressure_nodes), self.nodal_pressures().as_ref());
        let (flows, pressures, places) = self.edge_flows(&fields, &shapes.scales);
        let field = |column: usize, block: usize| &fields.col_as_slice(column)[block * count..][..count];
        let chi = places.col_as_slice(1);
        // ∇χ without the row's scale, which the functions it multiplies already carry.
        let chi_slope = Mat::from_fn(count, 3, |q, axis| field(CHI, axis + 1)[q] / shapes.scales[q]);
        let mut remainder = vec![0.0; count];

        for (h, function) in self.functions.clone().enumerate() {
            let (amplitude, slope): (Vec<f64>, Vec<f64>) =
                places.col(0).iter().map(|&zeta| self.hermite.at(function, zeta).into()).unzip();
            let amplitude_slope =
                Mat::from_fn(count, 3, |q, axis| slope[q] * field(ZETA, axis + 1)[q] / shapes.scales[q]);
            for k in 0..9 {
                let (flow, interpolant) = (flows.col_as_slice(k), interpolants.col_as_slice(9 * h + k));
                let (values, slopes) = shapes.velocity.col_as_slice_mut(nodes + 9 * h + k).split_at_mut(count);
                for q in 0..count {
                    remainder[q] = amplitude[q] * flow[q] - interpolant[q];
                    values[q] = chi[q] * remainder[q];
                }
                for (axis, target) in slopes.chunks_exact_mut(count).enumerate() {
                    let [flow_slope, interpolant_slope] =
                        [flow, interpolant].map(|column| &column[(axis + 1) * count..][..count]);
                    let [amplitude_slope, chi_slope] =
                        [&amplitude_slope, &chi_slope].map(|slopes| slopes.col_as_slice(axis));
                    for q in 0..count {
                        let remainder_slope =
                            amplitude[q] * flow_slope[q] + amplitude_slope[q] * flow[q] - interpolant_slope[q];
                        target[q] = chi[q] * remainder_slope + chi_slope[q] * remainder[q];
                    }
                }
            }
            for k in 0..2 {
                let target = shapes.pressure.col_as_slice_mut(pressure_nodes + 2 * h + k);
                for q in 0..count {
                    target[q] = chi[q] * (amplitude[q] * pressures[(q, k)] - pressure_interpolants[(q, 2 * h + k)]);
                }
            }
        }
        for amplitude in self.amplitudes() {
            shapes.scalars.extend((0..3).map(|component| self.space.amplitude_scalar(amplitude, component) as u32));
            shapes.pressures.extend(self.space.amplitude_pressure(amplitude).map(|unknown| unknown as u32));
        }
    }

    /// At each point: the nine Cartesian velocity components in the blocks of [`Shapes::velocity`] and the
    /// two pressures, both with the row's scale, then ζ and χ without it.
    fn edge_flows(&self, fields: &Mat<f64>, scales: &[f64]) -> (Mat<f64>, Mat<f64>, Mat<f64>) {
        let count = scales.len();
        let (mut flows, mut pressures, mut places) =
            (Mat::zeros(4 * count, 9), Mat::zeros(count, 2), Mat::zeros(count, 2));
        for (q, scale) in scales.iter().enumerate() {
            let field = |block: usize, column: usize| fields[(block * count + q, column)];
            let frame = |block: usize| Matrix3::from_fn(|i, j| field(block, FRAME + 3 * j + i));
            let edge = EdgeFlows::at(field(0, D) / scale, field(0, N) / scale, self.inside);
            let columns = |vectors: &[Vector3<f64>; 3]| Matrix3::from_columns(vectors);
            let unit_frame = frame(0) / *scale;
            let (value, by_d, by_n) =
                (columns(&edge.velocity), unit_frame * columns(&edge.by_d), unit_frame * columns(&edge.by_n));
            for block in 0..4 {
                let mut cartesian = frame(block) * value;
                if block > 0 {
                    cartesian += by_d * field(block, D) + by_n * field(block, N);
                }
                (0..9).for_each(|k| flows[(block * count + q, k)] = cartesian[k]);
            }
            (0..2).for_each(|k| pressures[(q, k)] = scale * edge.pressure[k]);
            (places[(q, 0)], places[(q, 1)]) = (field(0, ZETA) / scale, field(0, CHI) / scale);
        }
        (flows, pressures, places)
    }
}
