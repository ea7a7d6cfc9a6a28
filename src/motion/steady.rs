//! The tilts that a body can keep: the real eigenvectors of B, with either sign.

use nalgebra::{Matrix3, Vector3};
use serde::Serialize;

use crate::bisection::bisect;
use crate::body::Mobility;

/// A damping this much smaller than the frequency of a wobble is rounding.
const UNRESOLVED: f64 = 1e-9;

/// What becomes of a small disturbance to a steady tilt.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Stability {
    /// It dies away.
    Stable,
    /// It grows.
    Unstable,
    /// It grows in one direction, and dies away in another.
    Saddle,
    /// It neither grows nor dies away.
    Neutral,
}

/// A tilt that the body keeps as it sinks.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SteadyState {
    /// The lab's up direction in body axes.
    pub up: [f64; 3],
    /// The rate of turning about the vertical, anticlockwise from above, in radians per unit of time.
    pub spin: f64,
    /// By linearising on the sphere of tilts.
    pub stability: Stability,
    /// How fast a disturbance grows or dies, over how fast it goes round.
    #[serde(skip)]
    pub(crate) damping: f64,
}

impl SteadyState {
    pub(crate) fn direction(&self) -> Vector3<f64> {
        self.up.into()
    }
}

impl Mobility {
    /// The isolated steady tilts, in opposite pairs. Where a whole circle of tilts is steady, as every tilt of a flat
    /// disk is, those are left out.
    pub fn steady_states(&self) -> Vec<SteadyState> {
        let scale = self.spin_matrix().amax();
        if scale == 0.0 {
            return Vec::new();
        }
        let spin = self.spin_matrix() / scale;
        let pairs = match (0..3).find(|&axis| self.is_mirror(axis)) {
            Some(axis) => eigenpairs_with_mirror(&spin, axis),
            None => eigenpairs(&spin),
        };
        let both_signs = pairs.into_iter().flat_map(|(value, up)| [(value, up), (value, -up)]);
        let state = |(value, up): (f64, Vector3<f64>)| {
            let (stability, damping) = stability(&spin, value, up);
            SteadyState { up: up.map(|e| e + 0.0).into(), spin: value * scale, stability, damping }
        };
        both_signs.map(state).collect()
    }
}

fn unit(vector: Vector3<f64>) -> Option<Vector3<f64>> {
    (vector.amax() > 0.0).then(|| (vector / vector.amax()).normalize())
}

/// B has only one row and one column, so there is a glide in the mirror plane, and perhaps a helix on either side.
fn eigenpairs_with_mirror(spin: &Matrix3<f64>, axis: usize) -> Vec<(f64, Vector3<f64>)> {
    let (row, column) = (spin.row(axis).transpose(), spin.column(axis).into_owned());
    let mut pairs = Vec::from_iter(unit(Vector3::ith(axis, 1.0).cross(&row)).map(|up| (0.0, up)));
    let square = row.dot(&column);
    if square > 0.0 {
        let helix = |value: f64| unit(column + Vector3::ith(axis, value)).map(|up| (value, up));
        pairs.extend([square.sqrt(), -square.sqrt()].into_iter().filter_map(helix));
    }
    pairs
}

fn eigenpairs(spin: &Matrix3<f64>) -> Vec<(f64, Vector3<f64>)> {
    let eigenvector = |value: f64| {
        let shifted = (spin - Matrix3::identity() * value).transpose();
        let normals = [0, 1, 2].map(|k| shifted.column(k).cross(&shifted.column((k + 1) % 3)));
        let longest = normals.into_iter().max_by(|a, b| a.amax().total_cmp(&b.amax()))?;
        // Parallel rows mean a whole plane of eigenvectors.
        let up = unit(longest).filter(|_| longest.amax() > 1e-14)?;
        let is_rounding = value.abs() < 1e-12;
        Some((if is_rounding { 0.0 } else { value }, up))
    };
    real_eigenvalues(spin).into_iter().filter_map(eigenvector).collect()
}

/// The simple roots of the characteristic cubic, by bisection between its turning points. No entry is above 1.
fn real_eigenvalues(matrix: &Matrix3<f64>) -> Vec<f64> {
    let (trace, minors, determinant) = (matrix.trace(), principal_minors(matrix), matrix.determinant());
    let is_positive = |x: f64| ((x - trace) * x + minors) * x > determinant;
    let spread = (trace * trace - 3.0 * minors).max(0.0).sqrt();
    let root = |ends: &[f64]| {
        let (low, high) = (ends[0], ends[1]);
        let has_sign_of_low = |x: f64| is_positive(x) == is_positive(low);
        if has_sign_of_low(high) {
            return None;
        }
        let [root, _] = bisect([low, high], 100, has_sign_of_low);
        Some(root)
    };
    let roots: Vec<f64> =
        [-4.0, (trace - spread) / 3.0, (trace + spread) / 3.0, 4.0].windows(2).filter_map(root).collect();
    // Rounding splits a double root by about 1e-8.
    let is_simple = |root: &f64| roots.iter().filter(|other| (*other - root).abs() < 1e-7).count() == 1;
    let simple: Vec<f64> = roots.iter().copied().filter(is_simple).collect();
    if simple.is_empty() { roots[..1].to_vec() } else { simple }
}

fn principal_minors(matrix: &Matrix3<f64>) -> f64 {
    [(0, 1), (1, 2), (0, 2)]
        .iter()
        .map(|&(i, j)| matrix[(i, i)] * matrix[(j, j)] - matrix[(i, j)] * matrix[(j, i)])
        .sum()
}

/// A disturbance obeys δ' = e × (B − λ) δ, whose two rates have this sum and product.
fn stability(spin: &Matrix3<f64>, value: f64, up: Vector3<f64>) -> (Stability, f64) {
    let slope = up.cross_matrix() * (spin - Matrix3::identity() * value);
    let (sum, product) = (slope.trace(), principal_minors(&slope));
    let damping = if product > 0.0 { 0.5 * sum.abs() / product.sqrt() } else { 1.0 };
    let stability = if product < 0.0 {
        Stability::Saddle
    } else if product == 0.0 || damping < UNRESOLVED {
        Stability::Neutral
    } else if sum < 0.0 {
        Stability::Stable
    } else {
        Stability::Unstable
    };
    (stability, damping)
}
