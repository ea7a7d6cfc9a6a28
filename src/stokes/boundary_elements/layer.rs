//! The forces on a set of panels in the six unit motions, and the flow that they make.

use std::f64::consts::PI;

use faer::Mat;
use nalgebra::{Matrix6, Vector3};

use super::assemble;
use super::cluster::Cluster;
use super::kernel::{Field, LANES, Lanes, PLACES, Points, add_point_forces};
use super::panel::Panel;
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::stokes::dense::vectorised;
use crate::stokes::fem::{FlowBasis, VectorBasis};
use crate::stokes::symmetry::rigid_velocity;

/// A uniform pressure on a closed part moves nothing, and opposite forces on the faces of a thin one next to nothing.
/// So the diagonal is enlarged, by the first of these shares that outweighs the errors of integration.
const SHIFTS: [f64; 4] = [1e-3, 5e-3, 3e-2, 0.3];
/// Beyond this many of its radii, one point stands for a panel in the flow.
const DISTANT: f64 = 7.0;
pub(super) const NOT_DEFINITE: &str = "the boundary elements' matrix is not positive definite; simplify the mesh";

pub(super) struct Layer {
    pub panels: Vec<Panel>,
    /// Each panel's whole force on the fluid.
    pub forces: Vec<VectorBasis>,
    /// A lower bound on the resistance, up to the errors of integration.
    pub resistance: Matrix6<f64>,
}

pub(super) fn rigid_velocities(point: Vector3<f64>) -> VectorBasis {
    VectorBasis::from_columns(&[0, 1, 2, 3, 4, 5].map(|motion| rigid_velocity(motion, point)))
}

impl Layer {
    pub fn solve(mut panels: Vec<Panel>, progress: &Progress) -> Result<Self> {
        panels.sort_by(|a, b| b.whole.radius.total_cmp(&a.whole.radius));
        let velocities: Vec<_> = panels.iter().map(|panel| rigid_velocities(panel.whole.centre)).collect();
        for shift in SHIFTS {
            let mut matrix = assemble::matrix(&panels, &progress.part(0.0, 0.5))?;
            let added = matrix.shift(shift);
            let loads = Mat::from_fn(3 * panels.len(), 6, |row, motion| velocities[row / 3][(row % 3, motion)]);
            let Some(solved) = matrix.solve(loads, &progress.part(0.5, 1.0))? else { continue };
            let force = |panel: usize| VectorBasis::from_fn(|axis, motion| solved[(3 * panel + axis, motion)]);
            let forces: Vec<_> = (0..panels.len()).map(force).collect();
            // 2 b·f − f·A f with the unshifted A, which is stationary, so the shift costs only its square.
            let mut resistance = Matrix6::zeros();
            for ((force, velocity), added) in forces.iter().zip(&velocities).zip(added.as_chunks::<3>().0) {
                let slip = VectorBasis::from_fn(|axis, motion| added[axis] * force[(axis, motion)]);
                resistance += force.transpose() * (velocity + slip);
            }
            return Ok(Self { panels, forces, resistance: resistance.symmetric_part() });
        }
        Err(Error::Failed(NOT_DEFINITE.into()))
    }

    /// The six unit flows. Points that follow each other should be neighbours.
    pub fn flows_at(&self, points: &[Vector3<f64>]) -> Vec<FlowBasis> {
        let mut flows = Vec::with_capacity(points.len());
        for group in points.chunks(LANES) {
            let sums = self.flows_at_group(group);
            flows.extend(
                (0..group.len()).map(|lane| FlowBasis::from_fn(|row, motion| sums[motion][row][lane] / (8.0 * PI))),
            );
        }
        flows
    }

    /// 8π times (u1, u2, u3, p) for each motion.
    fn flows_at_group(&self, group: &[Vector3<f64>]) -> [[Lanes; 4]; 6] {
        let points = Points::of(group);
        let middle = group.iter().sum::<Vector3<f64>>() / group.len() as f64;
        let spread = group.iter().map(|point| (point - middle).norm()).fold(0.0, f64::max);
        vectorised(
            #[inline(always)]
            || {
                let mut sums = [[[0.0; LANES]; 4]; 6];
                for (panel, force) in self.panels.iter().zip(&self.forces) {
                    let Cluster { centre, radius, area, .. } = panel.whole;
                    let field = if (centre - middle).norm() - spread > DISTANT * radius {
                        let mut field = Field::default();
                        add_point_forces(&[centre], area, &points, &mut field);
                        field
                    } else {
                        panel.tree.field_at(&points)
                    };
                    add_flows(&field, &force.data.0, area.recip(), &mut sums);
                }
                sums
            },
        )
    }
}

#[inline(always)]
fn add_flows(field: &Field, forces: &[[f64; 3]; 6], per_area: f64, sums: &mut [[Lanes; 4]; 6]) {
    for (force, sums) in forces.iter().zip(sums) {
        let [f1, f2, f3] = [force[0] * per_area, force[1] * per_area, force[2] * per_area];
        for (sums, [a, b, c]) in sums.iter_mut().zip(PLACES) {
            let (a, b, c) = (&field.velocity[a], &field.velocity[b], &field.velocity[c]);
            for lane in 0..LANES {
                sums[lane] += a[lane] * f1 + b[lane] * f2 + c[lane] * f3;
            }
        }
        let [a, b, c] = &field.pressure;
        for lane in 0..LANES {
            sums[3][lane] += 2.0 * (a[lane] * f1 + b[lane] * f2 + c[lane] * f3);
        }
    }
}
