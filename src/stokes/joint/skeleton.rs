//! A few of a surface's points, from which a smooth flow can be interpolated to all the others.
//!
//! The flow of forces at the distance d varies over the surface much as the kernel K = (1 + r²/c²)^(−1/2) does, with c
//! about 2d. Cholesky's method with pivoting, K ≈ C Cᵀ, takes in turn the point that the earlier ones predict worst. With
//! P the rows of C at those points, C P⁻¹ interpolates.

use faer::linalg::triangular_solve::solve_upper_triangular_in_place;
use faer::{Col, Mat, Par};
use nalgebra::Vector3;

use crate::stokes::dense::{multiply, product};

/// So much of a linear kernel is added that rigid motions and uniform shear are interpolated all but exactly.
const LINEAR_WEIGHT: f64 = 1e3;
/// A point that is predicted this well adds only rounding.
const LEAST_VARIANCE: f64 = 1e-10;

pub(super) struct Skeleton {
    chosen: Vec<usize>,
    /// C.
    factor: Mat<f64>,
}

impl Skeleton {
    pub fn of(points: &[Vector3<f64>], smoothness: f64, most: usize) -> Self {
        let kernel = |a: &Vector3<f64>, b: &Vector3<f64>| {
            (1.0 + (a - b).norm_squared() / smoothness.powi(2)).sqrt().recip() + LINEAR_WEIGHT * (1.0 + a.dot(b))
        };
        let mut variances: Vec<f64> = points.iter().map(|point| kernel(point, point)).collect();
        let (mut chosen, mut factor, mut known) =
            (Vec::new(), Mat::zeros(points.len(), most), Col::zeros(points.len()));
        for column in 0..most {
            let worst = (0..points.len()).max_by(|&a, &b| variances[a].total_cmp(&variances[b]));
            let Some(pivot) = worst.filter(|&pivot| variances[pivot] > LEAST_VARIANCE) else { break };
            let earlier = factor.get(.., ..column);
            multiply(known.as_mat_mut(), 1.0, earlier, earlier.row(pivot).transpose().as_mat());
            let deviation = variances[pivot].sqrt();
            for (row, point) in points.iter().enumerate() {
                let entry = (kernel(point, &points[pivot]) - known[row]) / deviation;
                factor[(row, column)] = entry;
                variances[row] -= entry * entry;
            }
            variances[pivot] = 0.0;
            chosen.push(pivot);
        }
        factor.truncate(points.len(), chosen.len());
        Self { chosen, factor }
    }

    pub fn among(&self, points: &[Vector3<f64>]) -> Vec<Vector3<f64>> {
        self.chosen.iter().map(|&index| points[index]).collect()
    }

    /// For each column of forces at all the points, the forces at the chosen ones that make the same flow far away.
    pub fn gathered(&self, forces: &Mat<f64>) -> Mat<f64> {
        let count = self.chosen.len();
        let at_chosen = Mat::from_fn(count, count, |row, column| self.factor[(self.chosen[row], column)]);
        let mut gathered = product(self.factor.transpose(), forces.as_ref());
        solve_upper_triangular_in_place(at_chosen.transpose(), gathered.as_mut(), Par::Seq);
        gathered
    }
}
