//! A second solver that shares no discretisation with the finite elements.
//!
//! The disk's velocity is the single layer u(x) = ∫ G(x − y) f(y) dS of the force density f, with the
//! Stokeslet G(r) = (I/|r| + r r/|r|³)/8π. Writing f = Σ c_n P_n / √(1 − r²) holds the rim singularity
//! exactly. Galerkin's method gives S c = b for each rigid motion, and R = bᵀ S⁻¹ b.

mod basis;

use std::f64::consts::{FRAC_PI_2, PI};

use faer::linalg::solvers::Solve;
use faer::{Mat, Side};
use nalgebra::{Matrix6, Vector2, Vector3};
use rayon::prelude::*;

use self::basis::Basis;
use super::dense::product;
use super::quadrature::gauss;
use super::symmetry::{Class, rigid_velocity};
use super::{Quality, Solution};
use crate::body::{Resistance, Shape};
use crate::error::{Error, Result};
use crate::progress::Progress;

/// The column of each Stokeslet component among the six distinct ones.
const COMPONENT: [[usize; 3]; 3] = [[0, 1, 2], [1, 3, 4], [2, 4, 5]];
/// Below this curvature rounding would swamp the round disk's C12, so it follows its limit, κ³.
const CUBIC_BELOW: f64 = 1e-4;

pub(crate) fn solve(shape: &Shape, quality: Quality, progress: &Progress) -> Result<Solution> {
    let rule = Rule::new(shape, quality);
    let basis = Basis::new(rule.degree);
    let targets = rule.targets();
    let layers = targets
        .par_iter()
        .map_init(
            || Mat::zeros(rule.directions * rule.chord_points, basis.indices.len()),
            |scratch, &(target, _)| progress.check().map(|()| single_layers(shape, &rule, &basis, target, scratch)),
        )
        .collect::<Result<Vec<_>>>()?;
    let galerkin = Galerkin::new(shape, basis, &targets, &layers);
    let mut resistance = galerkin.resistance(rule.degree)?;
    let error_estimate = galerkin.resistance(rule.degree - 2)?.error_against(&resistance).max(1e-8);

    let kappa = shape.curvature();
    if kappa == 0.0 {
        resistance = resistance.with_couplings([0.0; 2]);
    } else if kappa < 0.5 * CUBIC_BELOW && shape.aspect() == 1.0 {
        let resolved = solve(&Shape::round(CUBIC_BELOW.recip())?, quality, progress)?.resistance.couplings()[0];
        resistance = resistance.with_couplings([resolved * (kappa / CUBIC_BELOW).powi(3), resistance.couplings()[1]]);
    }
    Ok(Solution { resistance, error_estimate })
}

/// The polynomial degree and the numbers of quadrature points.
struct Rule {
    degree: usize,
    directions: usize,
    chord_points: usize,
}

impl Rule {
    fn new(shape: &Shape, quality: Quality) -> Self {
        // As the edges near each other the kernel peaks across the gap; an ellipse's peaks in direction.
        let closeness = (shape.curvature() * shape.half_axes().x * Shape::TIGHTEST_RADIUS).powi(6);
        let oblong = shape.aspect().log2().abs();
        let count = |base: f64, tight: f64, long: f64| (base + tight * closeness + long * oblong).round() as usize;
        match quality {
            Quality::Draft => Self {
                degree: count(6.0, 2.0, 0.0),
                directions: count(10.0, 10.0, 4.0),
                chord_points: count(8.0, 6.0, 0.0),
            },
            Quality::Standard => Self {
                degree: count(10.0, 8.0, 2.0),
                directions: count(20.0, 52.0, 14.0),
                chord_points: count(14.0, 26.0, 2.0),
            },
            Quality::Fine => Self {
                degree: count(14.0, 8.0, 2.0),
                directions: count(32.0, 72.0, 20.0),
                chord_points: count(22.0, 36.0, 2.0),
            },
        }
    }

    /// Points of the unit disk's first quarter with weights for ∫ dS/√(1 − r²) over the whole of it.
    fn targets(&self) -> Vec<(Vector2<f64>, f64)> {
        let count = self.degree / 2 + 3;
        // Integrands are even in √(1 − r²), so the upper half of a rule on [−1, 1] serves.
        let rings = gauss(2 * count).split_off(count);
        let ring = |(t, weight): (f64, f64)| {
            let radius = (1.0 - (2.0 * t - 1.0).powi(2)).sqrt();
            (0..count).map(move |k| {
                let angle = (k as f64 + 0.5) * FRAC_PI_2 / count as f64;
                (radius * Vector2::new(angle.cos(), angle.sin()), 4.0 * PI * weight / count as f64)
            })
        };
        rings.into_iter().flat_map(ring).collect()
    }
}

/// ∫ G P_n dS/√(1 − r²) at one target: a row for each polynomial, a column for each component of G.
///
/// In polar coordinates about the target, distance times G is smooth along whole chords, and the
/// weight is Chebyshev's on each of them.
fn single_layers(shape: &Shape, rule: &Rule, basis: &Basis, target: Vector2<f64>, scratch: &mut Mat<f64>) -> Mat<f64> {
    let axes = shape.half_axes();
    let s = target.x * axes.x;
    let (tangent, normal) = (shape.tangent(s), shape.normal(s));
    let nodes: Vec<f64> =
        (0..rule.chord_points).map(|k| ((k as f64 + 0.5) * PI / rule.chord_points as f64).cos()).collect();
    let weight = PI / (8 * rule.directions * rule.chord_points) as f64;
    let (mut xs, mut ys) = (Vec::new(), Vec::new());
    let mut kernel = Mat::zeros(scratch.nrows(), 6);
    for direction in 0..rule.directions {
        let (sin, cos) = ((direction as f64 + 0.5) * PI / rule.directions as f64).sin_cos();
        let along = Vector2::new(cos, sin);
        let middle = -target.dot(&along);
        let half_length = (middle * middle + 1.0 - target.norm_squared()).sqrt();
        for node in &nodes {
            let distance = Some(middle + half_length * node).filter(|d| d.abs() > 1e-30).unwrap_or(1e-30);
            let local = shape.point_from_bottom(distance * along.component_mul(&axes)) / distance;
            let r = local.x * tangent + local.y * Vector3::y() + local.z * normal;
            let inverse_square = r.norm_squared().recip();
            let scale = weight * inverse_square.sqrt();
            for i in 0..3 {
                for j in i..3 {
                    kernel[(xs.len(), COMPONENT[i][j])] = scale * (f64::from(i == j) + r[i] * r[j] * inverse_square);
                }
            }
            xs.push(target.x + distance * cos);
            ys.push(target.y + distance * sin);
        }
    }
    basis.evaluate(&xs, &ys, scratch);
    product(scratch.transpose(), kernel.as_ref())
}

/// S and b before the mirror classes pick their rows.
struct Galerkin {
    basis: Basis,
    /// One matrix over the polynomials for each component of G.
    layers: Vec<Mat<f64>>,
    /// Column 3m + i tests component i of rigid motion m.
    loads: Mat<f64>,
}

impl Galerkin {
    fn new(shape: &Shape, basis: Basis, targets: &[(Vector2<f64>, f64)], layers: &[Mat<f64>]) -> Self {
        let (xs, ys): (Vec<f64>, Vec<f64>) = targets.iter().map(|(point, _)| (point.x, point.y)).unzip();
        let (rows, size) = (targets.len(), basis.indices.len());
        let mut values = Mat::zeros(rows, size);
        basis.evaluate(&xs, &ys, &mut values);
        let tests = Mat::from_fn(size, rows, |n, q| values[(q, n)] * targets[q].1);
        let points: Vec<_> =
            targets.iter().map(|(point, _)| shape.point(point.component_mul(&shape.half_axes()))).collect();
        let motions = Mat::from_fn(rows, 18, |q, column| rigid_velocity(column / 3, points[q])[column % 3]);
        let component = |c: usize| product(tests.as_ref(), Mat::from_fn(rows, size, |q, n| layers[q][(n, c)]).as_ref());
        Self { layers: (0..6).map(component).collect(), loads: product(tests.as_ref(), motions.as_ref()), basis }
    }

    fn resistance(&self, degree: usize) -> Result<Resistance> {
        let mut matrix = Matrix6::zeros();
        for class in Class::ALL {
            let mut unknowns = Vec::new();
            for (n, &(j, k)) in self.basis.indices.iter().enumerate().filter(|(_, (j, k))| j + k <= degree) {
                let fits = |&i: &usize| class.is_odd(i, 0) == (j % 2 == 1) && class.is_odd(i, 1) == (k % 2 == 1);
                unknowns.extend((0..3).filter(fits).map(|i| (n, i)));
            }
            let system = Mat::from_fn(unknowns.len(), unknowns.len(), |row, column| {
                let ((m, i), (n, j)) = (unknowns[row], unknowns[column]);
                let layer = &self.layers[COMPONENT[i][j]];
                0.5 * (layer[(m, n)] + layer[(n, m)])
            });
            let motions = class.motions();
            let loads = Mat::from_fn(unknowns.len(), motions.len(), |row, m| {
                self.loads[(unknowns[row].0, 3 * motions[m] + unknowns[row].1)]
            });
            let factor = system
                .llt(Side::Lower)
                .map_err(|_| Error::Failed("the boundary integral's system is singular; try another quality".into()))?;
            let block = product(loads.transpose(), factor.solve(&loads).as_ref());
            for (a, &i) in motions.iter().enumerate() {
                for (b, &j) in motions.iter().enumerate() {
                    matrix[(i, j)] = block[(a, b)];
                }
            }
        }
        Resistance::from_solver(matrix)
    }
}
