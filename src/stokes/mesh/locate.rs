//! Finds the cell that holds a point.

use nalgebra::{Matrix3, Matrix4, Vector3, Vector4};

use super::Mesh;
use crate::quadrature::Barycentric;

/// A cell, and a point of it.
type Place = (usize, Barycentric);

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

    /// The best cell among those allowed, or `None` outside the mesh. `nearby` are cells to try first.
    pub fn locate(&self, point: Vector3<f64>, nearby: &[usize], allowed: impl Fn(usize) -> bool) -> Option<Place> {
        let is_inside = |(_, lambda): &Place| lambda.iter().all(|&l| l >= -1e-9);
        let depth = |(_, lambda): &Place| lambda.iter().copied().fold(1.0, f64::min);
        let search = |cells: &mut dyn Iterator<Item = usize>, farthest: f64| {
            let guesses = cells.filter(|&cell| allowed(cell)).map(|cell| (self.guess(cell, point).min(), cell));
            let mut likely: Vec<_> = guesses.filter(|&(depth, _)| depth > -farthest).collect();
            likely.sort_by(|a, b| b.0.total_cmp(&a.0));
            likely.into_iter().filter_map(|(_, cell)| Some((cell, self.refine(cell, point)?.into())))
        };
        let everywhere = |farthest| search(&mut (0..self.straight.len()), farthest);
        let inside =
            search(&mut nearby.iter().copied(), 0.3).find(is_inside).or_else(|| everywhere(0.3).find(is_inside));
        // A thin, curved cell can lie far from its straight twin, and a point on the disk just outside any cell.
        inside.or_else(|| {
            everywhere(3.0).max_by(|a, b| depth(a).total_cmp(&depth(b))).filter(|place| depth(place) > -0.05)
        })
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
