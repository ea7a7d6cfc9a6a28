//! A second solver that shares no discretisation with the finite elements.
//!
//! The disk's velocity is the single layer u(x) = ∫ G(x − y) f(y) dS of the force density f, with the
//! Stokeslet G(r) = (I/|r| + r r/|r|³)/8π. Writing f = Σ c_n P_n / √(1 − r²) holds the rim singularity
//! exactly. Galerkin's method gives S c = b for each rigid motion, and R = bᵀ S⁻¹ b.

mod basis;
mod sheet_forces;
mod single_layer;

use std::f64::consts::{FRAC_PI_2, PI};

use faer::linalg::solvers::Solve;
use faer::{Mat, Side};
use nalgebra::{Matrix6, Vector2, Vector3};
use rayon::prelude::*;

use self::basis::Basis;
pub(crate) use self::sheet_forces::SheetForces;
pub(super) use self::single_layer::single_layer;
use super::dense::product;
use super::symmetry::{Class, Symmetry, rigid_velocity};
use super::{Quality, Solution};
use crate::body::{Resistance, Shape};
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::quadrature::gauss;

/// The column of each Stokeslet component among the six distinct ones.
const COMPONENT: [[usize; 3]; 3] = [[0, 1, 2], [1, 3, 4], [2, 4, 5]];
/// Rounding would swamp the couplings that vanish with the curvature or the pinch, so below this they follow their
/// power laws.
const SMALLEST_RESOLVED: f64 = 1e-4;
const SINGULAR: &str = "the boundary integral's system is singular; try another quality";

pub(crate) fn solve(shape: &Shape, quality: Quality, progress: &Progress) -> Result<Solution> {
    let rule = Rule::new(shape, quality);
    let galerkin = Galerkin::assemble(shape, &rule, progress)?;
    let resistance = galerkin.resistance(rule.degree)?;
    let error_estimate = galerkin.resistance(rule.degree - 2)?.error_against(&resistance).max(1e-8);
    Ok(Solution { resistance: with_small_couplings(resistance, shape, quality, progress)?, error_estimate })
}

fn with_small_couplings(
    resistance: Resistance,
    shape: &Shape,
    quality: Quality,
    progress: &Progress,
) -> Result<Resistance> {
    let (curvature, pinch) = (shape.curvature(), shape.pinch());
    if curvature == 0.0 {
        return Ok(resistance.with_couplings([0.0; 2]));
    }
    let is_swamped = |value: f64| 0.0 < value && value < 0.5 * SMALLEST_RESOLVED;
    let raised = |value: f64| if is_swamped(value) { SMALLEST_RESOLVED } else { value };
    if !(is_swamped(pinch) || is_swamped(curvature) && (shape.aspect() == 1.0 || shape.is_pinched())) {
        return Ok(resistance);
    }
    let radius = if is_swamped(curvature) { SMALLEST_RESOLVED.recip() } else { shape.radius() };
    let resolved = solve(&Shape::pinched(radius, shape.aspect(), raised(pinch))?, quality, progress)?.resistance;
    let by_curvature = curvature / raised(curvature);
    let by_pinch = if shape.is_pinched() { pinch / raised(pinch) } else { 0.0 };
    // The round cylinder's C12 goes as κ³, to which a pinch adds κ p².
    let is_cubic = shape.aspect() == 1.0 && pinch < SMALLEST_RESOLVED;
    let mut matrix = *resistance.matrix();
    let mut scale = |(i, j): (usize, usize), factor: f64| {
        matrix[(i, j)] = factor * resolved.matrix()[(i, j)];
        matrix[(j, i)] = matrix[(i, j)];
    };
    if is_swamped(curvature) {
        scale((3, 1), if is_cubic { by_curvature.powi(3) } else { by_curvature });
    }
    for (place, power) in [((2, 1), 1), ((5, 4), 1), ((3, 2), 2), ((5, 0), 2)] {
        scale(place, by_pinch * by_curvature.powi(power));
    }
    Resistance::from_solver(matrix)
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
        let closeness = shape.wrap().powi(6) + 0.5 * (shape.pinch() * shape.half_axes().y).powi(2);
        let closeness = closeness.min(1.0);
        let oblong = shape.aspect().log2().abs();
        let count = |base: f64, tight: f64, long: f64| (base + tight * closeness + long * oblong).round() as usize;
        match quality {
            Quality::Draft => Self {
                degree: count(6.0 + 3.0 * shape.pinch(), 2.0, 0.0),
                directions: count(10.0 + 8.0 * shape.pinch(), 10.0, 4.0),
                chord_points: count(8.0 + 5.0 * shape.pinch(), 6.0, 0.0),
            },
            Quality::Standard => Self {
                degree: count(10.0 + 4.0 * shape.pinch(), 8.0, 2.0),
                directions: count(20.0, 52.0, 14.0),
                chord_points: count(14.0, 26.0, 2.0),
            },
            Quality::Fine => Self {
                degree: count(14.0 + 4.0 * shape.pinch(), 8.0, 2.0),
                directions: count(32.0, 72.0, 20.0),
                chord_points: count(22.0, 36.0, 2.0),
            },
        }
    }

    /// Points of a quarter or a half of the unit disk, with weights for ∫ dS/√(1 − r²) over the whole of it.
    fn targets(&self, symmetry: Symmetry) -> Vec<(Vector2<f64>, f64)> {
        let count = self.degree / 2 + 3;
        let (quarters, first_angle) = if symmetry == Symmetry::Half { (2, -FRAC_PI_2) } else { (1, 0.0) };
        // Integrands are even in √(1 − r²), so the upper half of a rule on [−1, 1] serves.
        let rings = gauss(2 * count).split_off(count);
        let ring = |(t, weight): (f64, f64)| {
            let radius = (1.0 - (2.0 * t - 1.0).powi(2)).sqrt();
            (0..quarters * count).map(move |k| {
                let angle = first_angle + (k as f64 + 0.5) * FRAC_PI_2 / count as f64;
                (radius * Vector2::new(angle.cos(), angle.sin()), 4.0 * PI * weight / (quarters * count) as f64)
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
    let chord_over_length = chords_from(shape, target.component_mul(&axes));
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
            let r = chord_over_length(along.component_mul(&axes), distance);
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

/// The straight line from a point of the sheet to the one `distance` steps along it, over `distance`.
fn chords_from(shape: &Shape, start: Vector2<f64>) -> impl Fn(Vector2<f64>, f64) -> Vector3<f64> {
    let ([around, along], normal) = (shape.tangents(start), shape.normal(start));
    let origin = shape.point_from_bottom(start);
    move |step, distance| {
        if !shape.is_pinched() {
            // A cylinder looks the same from each of its points, so no difference need be taken.
            let local = shape.point_from_bottom(distance * step) / distance;
            local.x * around + local.y * along + local.z * normal
        } else if distance.abs() < 1e-7 {
            step.x * around + step.y * along
        } else {
            (shape.point_from_bottom(start + distance * step) - origin) / distance
        }
    }
}

/// S and b before the mirror classes pick their rows.
struct Galerkin {
    symmetry: Symmetry,
    basis: Basis,
    /// One matrix over the polynomials for each component of G.
    layers: Vec<Mat<f64>>,
    /// Column 3m + i tests component i of rigid motion m.
    loads: Mat<f64>,
}

impl Galerkin {
    fn assemble(shape: &Shape, rule: &Rule, progress: &Progress) -> Result<Self> {
        let basis = Basis::new(rule.degree);
        let targets = rule.targets(Symmetry::of(shape));
        let layers = targets
            .par_iter()
            .map_init(
                || Mat::zeros(rule.directions * rule.chord_points, basis.indices.len()),
                |scratch, &(target, _)| progress.check().map(|()| single_layers(shape, rule, &basis, target, scratch)),
            )
            .collect::<Result<Vec<_>>>()?;
        Ok(Self::new(shape, basis, &targets, &layers))
    }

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
        Self {
            symmetry: Symmetry::of(shape),
            layers: (0..6).map(component).collect(),
            loads: product(tests.as_ref(), motions.as_ref()),
            basis,
        }
    }

    fn resistance(&self, degree: usize) -> Result<Resistance> {
        let mut matrix = Matrix6::zeros();
        for class in self.symmetry.classes() {
            let solved = self.solve_class(class, degree)?;
            let block = product(solved.loads.transpose(), solved.coefficients.as_ref());
            for (a, &i) in solved.motions.iter().enumerate() {
                for (b, &j) in solved.motions.iter().enumerate() {
                    matrix[(i, j)] = block[(a, b)];
                }
            }
        }
        Resistance::from_solver(matrix)
    }

    fn solve_class(&self, class: Class, degree: usize) -> Result<ClassSolution> {
        let mut unknowns = Vec::new();
        for (n, &(j, k)) in self.basis.indices.iter().enumerate().filter(|(_, (j, k))| j + k <= degree) {
            let fits = |&i: &usize| {
                (0..self.symmetry.plane_count()).all(|plane| class.is_odd(i, plane) == ([j, k][plane] % 2 == 1))
            };
            unknowns.extend((0..3).filter(fits).map(|i| (n, i)));
        }
        let system = Mat::from_fn(unknowns.len(), unknowns.len(), |row, column| {
            let ((m, i), (n, j)) = (unknowns[row], unknowns[column]);
            let layer = &self.layers[COMPONENT[i][j]];
            0.5 * (layer[(m, n)] + layer[(n, m)])
        });
        let motions: Vec<usize> = (0..6).filter(|&motion| self.symmetry.class_of(motion) == class).collect();
        let loads = Mat::from_fn(unknowns.len(), motions.len(), |row, m| {
            self.loads[(unknowns[row].0, 3 * motions[m] + unknowns[row].1)]
        });
        let factor = system.llt(Side::Lower).map_err(|_| Error::Failed(SINGULAR.into()))?;
        Ok(ClassSolution { coefficients: factor.solve(&loads), unknowns, motions, loads })
    }
}

/// b and c, with a row for each unknown and a column for each of the class's motions.
struct ClassSolution {
    /// Each is a polynomial and a component.
    unknowns: Vec<(usize, usize)>,
    motions: Vec<usize>,
    loads: Mat<f64>,
    coefficients: Mat<f64>,
}
