//! The unit velocities on a grid over a quarter of the space near the disk, for tracing streamlines.

use nalgebra::{SMatrix, Vector3, Vector6};

use super::{DiskMotion, stretched, unstretched};
use crate::body::Shape;
use crate::error::Result;
use crate::progress::Progress;
use crate::scene::FlowFrame;
use crate::stokes::fem::UnitFlows;
use crate::stokes::symmetry::Class;

/// Cells from the centre to the edge, and that distance. It fits inside the smallest tank.
const CELLS: usize = 36;
const REACH: f64 = 2.95;
const SIDE: usize = CELLS + 1;

pub(crate) struct Volume(Vec<SMatrix<f32, 3, 6>>);

impl Volume {
    pub(super) fn sample(flows: &UnitFlows, progress: &Progress) -> Result<Self> {
        let coordinate = |step: usize, offset: f64| REACH * stretched(step as f64 / CELLS as f64 - offset);
        let point = |index: usize| {
            Vector3::new(
                coordinate(index % SIDE, 0.0),
                coordinate(index / SIDE % SIDE, 0.0),
                coordinate(index / (SIDE * SIDE), 1.0),
            )
        };
        let points: Vec<_> = (0..SIDE * SIDE * (2 * CELLS + 1)).map(point).collect();
        Ok(Self(
            flows
                .flows_at(&points, progress)?
                .into_iter()
                .map(|flows| flows.unwrap_or_default().fixed_rows::<3>(0).map(|value| value as f32))
                .collect(),
        ))
    }

    /// The lab velocity in body axes; `None` beyond the grid.
    fn velocity(&self, motion: &DiskMotion, point: Vector3<f64>) -> Option<Vector3<f64>> {
        let signs = point.xy().map(f64::signum).push(1.0);
        let place = (point.norm() < REACH).then(|| {
            point.component_mul(&signs).map(|x| unstretched(x / REACH) * CELLS as f64) + Vector3::z() * CELLS as f64
        })?;
        let (cell, within) = (place.map(|x| x as usize), place.map(|x| x.fract() as f32));
        let corner = |k: usize| {
            let step = Vector3::new(k & 1, k >> 1 & 1, k >> 2);
            let weight = step.zip_map(&within, |step, t| if step == 1 { t } else { 1.0 - t }).product();
            self.0.get((cell + step).dot(&Vector3::new(1, SIDE, SIDE * SIDE))).map(|flows| flows * weight)
        };
        let mirrored = Vector6::from_fn(|m, _| (motion.0[m] * Class::of_motion(m).mirror_factor(signs)) as f32);
        Some(((0..8).filter_map(corner).sum::<SMatrix<f32, 3, 6>>() * mirrored).cast().component_mul(&signs))
    }

    /// The streamline through a point, in the direction of the flow. It ends at the grid's edge or on the disk.
    pub fn streamline(
        &self,
        shape: &Shape,
        motion: &DiskMotion,
        frame: FlowFrame,
        seed: Vector3<f64>,
    ) -> Vec<Vector3<f64>> {
        const STEP: f64 = 0.08;
        let heading = |point| motion.seen_from(frame, point, self.velocity(motion, point)?).try_normalize(1e-3);
        let crosses_disk = |from, to| {
            let ((sheet, before), (_, after)) = (shape.unroll(from), shape.unroll(to));
            before * after < 0.0 && shape.rim_fraction(sheet) < 1.0
        };
        let trace = |step: f64| {
            let next = move |&point: &Vector3<f64>| {
                Some(point + step * heading(point + 0.5 * step * heading(point)?)?)
                    .filter(|&next| !crosses_disk(point, next))
            };
            std::iter::successors(Some(seed), next).take(110).collect::<Vec<_>>()
        };
        trace(-STEP).into_iter().rev().chain(trace(STEP).into_iter().skip(1)).collect()
    }
}
