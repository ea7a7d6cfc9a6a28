//! The unit velocities on a grid near the body, for tracing streamlines.

use nalgebra::{SMatrix, Vector3, Vector6};

use super::{DiskMotion, Source, SurfaceFields, stretched, unstretched};
use crate::body::Body;
use crate::error::Result;
use crate::progress::Progress;
use crate::scene::FlowFrame;
use crate::stokes::symmetry::Symmetry;
use crate::wire::wire;

/// From the centre to the grid's edge. It fits inside the smallest tank.
const REACH: f64 = 2.95;

pub(crate) struct Volume {
    symmetry: Symmetry,
    /// From the centre to the edge.
    cells: usize,
    velocities: Vec<SMatrix<f32, 3, 6>>,
}
wire! { struct Volume { symmetry, cells, velocities } }

impl Volume {
    pub(super) fn sample(source: &Source, body: &Body, progress: &Progress) -> Result<Self> {
        let symmetry = body.shape().map_or(Symmetry::Whole, Symmetry::of);
        let mut volume = Self { symmetry, cells: source.resolution()[1], velocities: Vec::new() };
        let (sides, behind) = (volume.sides(), volume.cells_behind());
        let point = |index: usize| {
            let steps = Vector3::new(index % sides.x, index / sides.x % sides.y, index / (sides.x * sides.y));
            steps
                .zip_map(&behind, |step, behind| REACH * stretched((step as f64 - behind as f64) / volume.cells as f64))
        };
        let points: Vec<_> = (0..sides.product()).map(point).collect();
        let flows = source.flows_at(&points, progress)?;
        volume.velocities =
            flows.iter().map(|flows| flows.unwrap_or_default().fixed_rows::<3>(0).map(|value| value as f32)).collect();
        Ok(volume)
    }

    /// On the negative side of each axis. Behind a mirror plane there are none.
    fn cells_behind(&self) -> Vector3<usize> {
        Vector3::from_fn(|axis, _| if axis < self.symmetry.plane_count() { 0 } else { self.cells })
    }

    /// The points along each axis.
    fn sides(&self) -> Vector3<usize> {
        self.cells_behind().add_scalar(self.cells + 1)
    }

    /// The lab velocity in body axes; `None` beyond the grid.
    fn velocity(&self, motion: &DiskMotion, point: Vector3<f64>) -> Option<Vector3<f64>> {
        let (signs, sides) = (self.symmetry.signs_at(point), self.sides());
        let place = (point.norm() < REACH).then(|| {
            point.component_mul(&signs).map(|x| unstretched(x / REACH) * self.cells as f64) + self.cells_behind().cast()
        })?;
        let (cell, within) = (place.map(|x| x as usize), place.map(|x| x.fract() as f32));
        let corner = |k: usize| {
            let step = Vector3::new(k & 1, k >> 1 & 1, k >> 2);
            let weight = step.zip_map(&within, |step, t| if step == 1 { t } else { 1.0 - t }).product();
            self.velocities
                .get((cell + step).dot(&Vector3::new(1, sides.x, sides.x * sides.y)))
                .map(|flows| flows * weight)
        };
        let mirrored = Vector6::from_fn(|m, _| (motion.0[m] * self.symmetry.class_of(m).mirror_factor(signs)) as f32);
        Some(((0..8).filter_map(corner).sum::<SMatrix<f32, 3, 6>>() * mirrored).cast().component_mul(&signs))
    }

    /// The streamline through a point, in the direction of the flow. It ends at the grid's edge or on the body.
    pub fn streamline(
        &self,
        surface: &SurfaceFields,
        motion: &DiskMotion,
        frame: FlowFrame,
        seed: Vector3<f64>,
    ) -> Vec<Vector3<f64>> {
        const STEP: f64 = 0.08;
        let heading = |point| motion.seen_from(frame, point, self.velocity(motion, point)?).try_normalize(1e-3);
        let trace = |step: f64| {
            let next = move |&point: &Vector3<f64>| {
                Some(point + step * heading(point + 0.5 * step * heading(point)?)?)
                    .filter(|&next| !surface.blocks(point, next))
            };
            std::iter::successors(Some(seed), next).take(110).collect::<Vec<_>>()
        };
        trace(-STEP).into_iter().rev().chain(trace(STEP).into_iter().skip(1)).collect()
    }
}
