//! Finds the cell that holds a point.

use nalgebra::{Matrix3, Matrix4, Vector3, Vector4};

use super::Mesh;
use crate::stokes::quadrature::Barycentric;

pub(crate) struct Locator<'a> {
    mesh: &'a Mesh,
    /// For each cell, from a homogeneous point to its barycentric coordinates were the cell straight.
    straight: Vec<Matrix4<f64>>,
}

impl<'a> Locator<'a> {
    pub fn new(mesh: &'a Mesh) -> Self {
        let inverse =
            |cell| Matrix4::from_columns(&mesh.corners(cell).map(|vertex| vertex.at)).try_inverse().unwrap_or_default();
        Self { mesh, straight: mesh.cells.iter().map(inverse).collect() }
    }

    /// The best cell among those allowed, or `None` outside the mesh. `hint` is a cell to try first.
    pub fn locate(
        &self,
        point: Vector3<f64>,
        hint: Option<usize>,
        allowed: impl Fn(usize) -> bool,
    ) -> Option<(usize, Barycentric)> {
        const INSIDE: f64 = -1e-9;
        let refined = |cell: usize| self.refine(cell, point).map(|lambda| (cell, lambda));
        let mut best = hint.filter(|&cell| allowed(cell)).and_then(refined);
        let mut candidates = Vec::new();
        if best.is_none_or(|(_, lambda)| lambda.min() < INSIDE) {
            candidates.extend(
                (0..self.straight.len())
                    .map(|cell| (self.guess(cell, point).min(), cell))
                    .filter(|&(depth, cell)| depth > -3.0 && allowed(cell)),
            );
            candidates.sort_by(|a, b| b.0.total_cmp(&a.0));
        }
        for found in candidates.into_iter().filter_map(|(_, cell)| refined(cell)) {
            best = best.filter(|best| best.1.min() > found.1.min()).or(Some(found));
            if found.1.min() >= INSIDE {
                break;
            }
        }
        best.filter(|(_, lambda)| lambda.min() > -0.05).map(|(cell, lambda)| (cell, lambda.into()))
    }

    fn guess(&self, cell: usize, point: Vector3<f64>) -> Vector4<f64> {
        let weights = self.straight[cell] * point.push(1.0);
        weights / weights.sum().abs().max(1e-12)
    }

    /// Newton's method on P − x w = 0.
    fn refine(&self, cell: usize, point: Vector3<f64>) -> Option<Vector4<f64>> {
        const STEP: f64 = 1e-6;
        let miss = |lambda: Vector4<f64>| {
            let at = self.mesh.position(&self.mesh.cells[cell], lambda.into());
            at.xyz() - point * at.w
        };
        let along = |step: Vector3<f64>| Vector4::new(-step.sum(), step.x, step.y, step.z);
        let start = self.guess(cell, point).map(|l| l.max(0.02));
        let mut lambda = start / start.sum();
        for _ in 0..10 {
            let here = miss(lambda);
            if here.norm() < 1e-10 {
                return Some(lambda);
            }
            let jacobian =
                Matrix3::from_columns(&[0, 1, 2].map(|k| (miss(lambda + along(Vector3::ith(k, STEP))) - here) / STEP));
            lambda -= along(jacobian.try_inverse()? * here);
            if lambda.min() < -0.6 {
                break;
            }
        }
        None
    }
}
