//! Reads the six unit flows, singular parts included, at any points.

use std::collections::BTreeMap;

use faer::Mat;
use nalgebra::{Matrix3, SMatrix, Vector2, Vector3};
use rayon::prelude::*;

use super::shapes::Table;
use super::{UnitFlows, augment};
use crate::error::Result;
use crate::progress::Progress;
use crate::quadrature::Barycentric;
use crate::stokes::dense::product;
use crate::stokes::mesh::Locator;

/// (u1, u2, u3, p) in rows, and the six unit motions in columns: multiply by (U, ω) to superpose them.
pub(crate) type FlowBasis = SMatrix<f64, 4, 6>;
/// A vector for each of the six unit motions.
pub(crate) type VectorBasis = SMatrix<f64, 3, 6>;

/// The flows at one point.
#[derive(Clone, Copy, Default)]
struct Reading {
    flows: FlowBasis,
    /// The velocities' derivatives along each axis.
    slopes: [VectorBasis; 3],
}

impl UnitFlows {
    /// The flows at points in body axes; `None` outside the fluid.
    pub fn flows_at(&self, points: &[Vector3<f64>], progress: &Progress) -> Result<Vec<Option<FlowBasis>>> {
        Ok(self.read(points, None, progress)?.into_iter().map(|reading| reading.map(|reading| reading.flows)).collect())
    }

    /// With `inside`, only cells on that side of the disk are read.
    fn read(&self, points: &[Vector3<f64>], inside: Option<bool>, progress: &Progress) -> Result<Vec<Option<Reading>>> {
        let (mesh, locator) = (&self.space.mesh, Locator::new(&self.space.mesh));
        let locate_run = |run: &[Vector3<f64>]| {
            progress.check()?;
            let mut nearby = Vec::new();
            let locate = |point: &Vector3<f64>| {
                let in_mesh = point.component_mul(&mesh.symmetry().signs_at(*point));
                let found = locator
                    .locate(in_mesh, &nearby, |cell| inside.is_none_or(|inside| mesh.cells[cell].inside == inside));
                if let Some((cell, _)) = found.filter(|(cell, _)| !nearby.contains(cell)) {
                    nearby.insert(0, cell);
                    nearby.truncate(64);
                }
                found
            };
            Ok(run.iter().map(locate).collect())
        };
        let places: Vec<Vec<_>> = points.par_chunks(1024).with_max_len(1).map(locate_run).collect::<Result<_>>()?;
        let mut by_cell = BTreeMap::<usize, (Vec<usize>, Vec<Barycentric>)>::new();
        for (index, place) in places.into_iter().flatten().enumerate() {
            if let Some((cell, lambda)) = place {
                by_cell.entry(cell).or_default().extend([(index, lambda)]);
            }
        }
        let read_cell = |(&cell, (_, lambdas)): (&usize, &(Vec<usize>, Vec<Barycentric>))| {
            progress.check().and_then(|()| self.read_cell(cell, lambdas))
        };
        let found: Vec<Vec<Reading>> = by_cell.par_iter().map(read_cell).collect::<Result<_>>()?;
        let mut readings = vec![None; points.len()];
        for (&index, reading) in by_cell.values().flat_map(|(indices, _)| indices).zip(found.into_iter().flatten()) {
            readings[index] = Some(self.mirrored_reading(reading, mesh.symmetry().signs_at(points[index])));
        }
        Ok(readings)
    }

    pub(super) fn flows_in(&self, cell: usize, points: &[Barycentric]) -> Result<Vec<FlowBasis>> {
        Ok(self.read_cell(cell, points)?.into_iter().map(|reading| reading.flows).collect())
    }

    fn read_cell(&self, cell: usize, points: &[Barycentric]) -> Result<Vec<Reading>> {
        // A hair inside the cell, where its map is sure to be regular and the side of the disk is plain.
        let nudged = |point: &Barycentric| {
            let inside = point.map(|l| l.max(1e-9));
            inside.map(|l| l / inside.iter().sum::<f64>())
        };
        let shapes = augment::shapes(
            &self.space,
            cell,
            &Table::at(&self.space, &points.iter().map(nudged).collect::<Vec<_>>()),
        )?;
        let coefficients = Mat::from_fn(shapes.scalars.len(), 18, |n, slot| {
            self.flows.velocity.at(3 * shapes.scalars[n] as usize + slot / 6, slot % 6)
        });
        let velocity = product(shapes.velocity.as_ref(), coefficients.as_ref());
        let coefficients = Mat::from_fn(shapes.pressures.len(), 6, |n, motion| {
            self.flows.pressure.at(shapes.pressures[n] as usize, motion)
        });
        let pressure = product(shapes.pressure.as_ref(), coefficients.as_ref());
        let reading = |q: usize| Reading {
            flows: FlowBasis::from_fn(
                |i, motion| if i < 3 { velocity[(q, 6 * i + motion)] } else { pressure[(q, motion)] },
            ),
            slopes: [1, 2, 3]
                .map(|block| VectorBasis::from_fn(|i, motion| velocity[(block * points.len() + q, 6 * i + motion)])),
        };
        Ok((0..points.len()).map(reading).collect())
    }

    fn mirrored_reading(&self, Reading { flows, slopes }: Reading, signs: Vector3<f64>) -> Reading {
        Reading {
            flows: self.mirrored(flows, signs),
            slopes: [0, 1, 2].map(|axis| self.mirrored(slopes[axis], signs) * signs[axis]),
        }
    }

    /// Velocities, and pressures if there is a fourth row, at the mirror image of their point.
    pub(super) fn mirrored<const ROWS: usize>(
        &self,
        flows: SMatrix<f64, ROWS, 6>,
        signs: Vector3<f64>,
    ) -> SMatrix<f64, ROWS, 6> {
        SMatrix::from_fn(|i, motion| flows[(i, motion)] * self.mirror_factor(motion, signs) * signs.push(1.0)[i])
    }

    fn mirror_factor(&self, motion: usize, signs: Vector3<f64>) -> f64 {
        self.space.class_of(motion).map_or(1.0, |class| class.mirror_factor(signs))
    }

    /// The force per area that the fluid puts on both faces together, at points (s, y) inside the rim.
    pub fn tractions_at(&self, sheet: &[Vector2<f64>], progress: &Progress) -> Result<Vec<VectorBasis>> {
        let shape = &self.space.mesh.shape;
        let points: Vec<_> = sheet.iter().map(|&point| shape.point(point)).collect();
        let (inner, outer) = (self.read(&points, Some(true), progress)?, self.read(&points, Some(false), progress)?);
        let traction = |reading: Option<Reading>, normal: Vector3<f64>| {
            let Reading { flows, slopes } = reading.unwrap_or_default();
            VectorBasis::from_columns(&[0, 1, 2, 3, 4, 5].map(|motion| {
                let gradient = Matrix3::from_fn(|i, axis| slopes[axis][(i, motion)]);
                (gradient + gradient.transpose()) * normal - flows[(3, motion)] * normal
            }))
        };
        let jump = |(k, point): (usize, &Vector2<f64>)| {
            traction(inner[k], shape.normal(*point)) - traction(outer[k], shape.normal(*point))
        };
        Ok(sheet.iter().enumerate().map(jump).collect())
    }

    /// The amplitudes of the three edge flows at a place ζ on the rim.
    pub fn amplitudes_at(&self, zeta: f64) -> VectorBasis {
        let Some(hermite) = &self.space.hermite else { return VectorBasis::zeros() };
        let (sin, cos) = zeta.sin_cos();
        let signs = self.space.mesh.symmetry().signs_at(Vector3::new(cos, sin, 0.0));
        VectorBasis::from_fn(|flow, motion| {
            let term = |h: usize| {
                hermite.at(h, (sin * signs.y).atan2(cos * signs.x))[0]
                    * self.flows.velocity.at(3 * self.space.amplitude_scalar(3 * h + flow, 0), motion)
            };
            // b2 keeps its sense round the rim, which one mirroring reverses.
            let reversal = if flow == 1 { signs.product() } else { 1.0 };
            reversal * self.mirror_factor(motion, signs) * (0..hermite.count()).map(term).sum::<f64>()
        })
    }
}
