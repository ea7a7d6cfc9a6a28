//! Giving a computed matrix the symmetry that its body has.
//!
//! Closed orbits do not survive noise: 1e-4 in a forbidden entry makes a sphere spin and a flutterer settle. So the matrix
//! is averaged over the largest group of reflections and turns that changes it by less than its error, and that the shape
//! accounts for.
//!
//! The shape accounts for a group if its own symmetries force every matrix to have that group's. They need not be the same:
//! a tetrahedron's matrix is a sphere's. A slighter asymmetry shows in a witness, the drag that each bit of surface would feel
//! alone, ∫ bᵀ (1 + n n) b dS, which is exact and transforms as the resistance does. It is blind to handedness.

use nalgebra::{Matrix3, Matrix6, Rotation3, Vector3};

use super::layer::rigid_velocities;
use crate::body::{MeshBody, Resistance};
use crate::error::Result;
use crate::stokes::Solution;
use crate::surface::{Likeness, area_vector};

/// How far a symmetry may move the surface off itself, as a share of its girth, without a remark and with one.
const SAME_SHAPE: f64 = 5e-3;
const SIMILAR_SHAPE: f64 = 3e-2;
/// How far uneven triangles may take the witness from a symmetry, and how far without a remark.
const WITNESS_TOLERANCE: f64 = 2e-3;
const UNREMARKABLE: f64 = 1e-4;
/// A coupling that the geometry allows is never taken for noise if it is larger than this.
const LARGEST_NOISE: f64 = 3e-3;

const DROPPED: &str = "The body is nearly symmetric. Couplings below the solver's error were taken as zero, so in truth it may \
                       slowly turn or settle. A higher quality may resolve them.";
const WEAK: &str = "A coupling that decides how the body turns is no larger than the solver's error, so even the kind of \
                    motion may be wrong. A higher quality may resolve it.";

/// The signed permutations of a frame's axes.
type Operation = Matrix3<i8>;

struct Group {
    body_from_frame: Matrix3<f64>,
    operations: Vec<Operation>,
}

/// With a remark if the body's fate hangs on something that is not resolved.
pub(crate) fn symmetrised(body: &MeshBody, solution: Solution) -> Result<(Solution, Option<&'static str>)> {
    let (matrix, error) = (*solution.resistance.matrix(), solution.error_estimate);
    let witness = witness(body);
    let is_witnessed = |group: &Group| group.change(&witness) < WITNESS_TOLERANCE;
    let (frames, likeness) = (frames(&witness, &matrix), Likeness::of(body.surface()));
    let of_same_shape = Possible::any().narrowed(&likeness, &frames, SAME_SHAPE);
    let of_similar_shape = of_same_shape.clone().narrowed(&likeness, &frames, SIMILAR_SHAPE);
    let is_allowed = |group: &Group| {
        let change = group.change(&matrix);
        (change < error.min(LARGEST_NOISE) || change < error && is_witnessed(group)) && of_similar_shape.all_have(group)
    };
    let groups = frames.map(|frame| Group::largest(frame, is_allowed));
    // The first of the largest, since the file's own axes give zeros that are exact.
    let group = groups
        .into_iter()
        .reduce(|best, other| if other.operations.len() > best.operations.len() { other } else { best });
    let group = group.unwrap_or_else(|| Group::largest(Matrix3::identity(), |_| false));
    let in_frame = group.average_in_frame(&matrix);
    let coupling = |(i, j): (usize, usize)| in_frame[(i, j)].abs() / (in_frame[(i, i)] * in_frame[(j, j)]).sqrt();
    let places = (3..6).flat_map(|torque| (0..3).map(move |velocity| (torque, velocity)));
    let couplings: Vec<f64> = places.map(coupling).filter(|&coupling| coupling > 0.0).collect();
    let weak = couplings.iter().filter(|&&coupling| coupling < error).count();
    let resistance = Resistance::from_solver(turned(&in_frame, &group.body_from_frame))?;
    let is_delicate = weak > 0 && (group.operations.len() > 2 || weak == couplings.len());
    let is_exact = group.change(&witness) < UNREMARKABLE && of_same_shape.all_have(&group);
    let doubt = if is_exact { is_delicate.then_some(WEAK) } else { Some(DROPPED) };
    Ok((Solution { resistance, ..solution }, doubt))
}

/// Matrices that span those which a shape's symmetries allow.
#[derive(Clone)]
struct Possible(Vec<Matrix6<f64>>);

impl Possible {
    /// The size of the entry that each matrix begins with, and how much of that is no more than a slightly wrong axis leaves.
    const ENTRY: f64 = 0.5;
    const NEGLIGIBLE: f64 = 0.04;
    const SWEEPS: usize = 30;

    fn any() -> Self {
        let with_entry = |(row, column): (usize, usize)| {
            let mut entry = Matrix6::zeros();
            (entry[(row, column)], entry[(column, row)]) = (Self::ENTRY, Self::ENTRY);
            Matrix6::identity() + entry
        };
        Self((0..6).flat_map(|row| (0..=row).map(move |column| (row, column))).map(with_entry).collect())
    }

    /// Averages over the symmetries that the shape is found to have, along the frames' axes or between its vertices.
    fn narrowed(mut self, likeness: &Likeness, frames: &[Matrix3<f64>], tolerance: f64) -> Self {
        let operations = Group::largest(Matrix3::identity(), |_| true).operations;
        let in_frames =
            frames.iter().flat_map(|frame| operations.iter().map(move |each| frame * each.cast() * frame.transpose()));
        let mut symmetries = Vec::new();
        for map in in_frames.chain(likeness.likely_maps(tolerance)) {
            let is_new = self.0.iter().any(|matrix| (turned(matrix, &map) - matrix).amax() > Self::NEGLIGIBLE);
            if is_new && likeness.is_kept_by(&map, tolerance) {
                symmetries.push(map);
                for map in symmetries.iter().cycle().take(Self::SWEEPS * symmetries.len()) {
                    self.0.iter_mut().for_each(|matrix| *matrix = 0.5 * (*matrix + turned(matrix, map)));
                }
            }
        }
        self
    }

    fn all_have(&self, group: &Group) -> bool {
        self.0.iter().all(|matrix| group.change(matrix) < Self::NEGLIGIBLE)
    }
}

fn witness(body: &MeshBody) -> Matrix6<f64> {
    let mut sum = Matrix6::zeros();
    for corners in body.surface().all_corners() {
        let area = area_vector(&corners);
        let Some(normal) = area.try_normalize(0.0) else { continue };
        let drag = area.norm() / 3.0 * (Matrix3::identity() + normal * normal.transpose());
        // The middles of the sides integrate a quadratic exactly.
        for side in 0..3 {
            let velocities = rigid_velocities(0.5 * (corners[side] + corners[(side + 1) % 3]));
            sum += velocities.transpose() * drag * velocities;
        }
    }
    sum
}

/// Axes along which mirrors and turns are likely to lie.
fn frames(witness: &Matrix6<f64>, matrix: &Matrix6<f64>) -> [Matrix3<f64>; 5] {
    let block = |matrix: &Matrix6<f64>, row: usize, column: usize| matrix.fixed_view::<3, 3>(row, column).into_owned();
    let axes = |tensor: Matrix3<f64>| {
        let eigen = tensor.symmetric_part().symmetric_eigen();
        let mut order = [0, 1, 2];
        order.sort_by(|&a, &b| eigen.eigenvalues[a].total_cmp(&eigen.eigenvalues[b]));
        Matrix3::from_columns(&order.map(|k| eigen.eigenvectors.column(k)))
    };
    // Two mirrors lie halfway between the extreme axes of the coupling.
    let halfway = Rotation3::from_axis_angle(&Vector3::y_axis(), std::f64::consts::FRAC_PI_4);
    [
        Matrix3::identity(),
        axes(block(witness, 3, 3)),
        axes(block(witness, 0, 0)),
        axes(block(matrix, 3, 3)),
        axes(block(matrix, 3, 0)) * halfway,
    ]
}

/// The matrix of the body's image under an orthogonal map. A reflection reverses spins and torques.
fn turned(matrix: &Matrix6<f64>, map: &Matrix3<f64>) -> Matrix6<f64> {
    let mut both = Matrix6::zeros();
    both.fixed_view_mut::<3, 3>(0, 0).copy_from(map);
    both.fixed_view_mut::<3, 3>(3, 3).copy_from(&(map * map.determinant().signum()));
    both * matrix * both.transpose()
}

impl Group {
    fn largest(body_from_frame: Matrix3<f64>, is_allowed: impl Fn(&Self) -> bool) -> Self {
        let mirrors =
            [0, 1, 2].map(|axis| Operation::from_diagonal(&Vector3::from_fn(|k, _| if k == axis { -1 } else { 1 })));
        let axes = [0, 1, 2].map(|axis| Vector3::<i8>::ith(axis, 1));
        let quarter_turns =
            axes.map(|axis| Operation::from_columns(&axes.map(|other| axis.cross(&other))) + axis * axis.transpose());
        let half_turns = mirrors.map(|mirror| -mirror);
        let mut group = Self { body_from_frame, operations: vec![Operation::identity()] };
        for generator in [-Operation::identity()].into_iter().chain(mirrors).chain(half_turns).chain(quarter_turns) {
            let larger = group.with(generator);
            if is_allowed(&larger) {
                group = larger;
            }
        }
        group
    }

    fn with(&self, generator: Operation) -> Self {
        let factors = [&self.operations[..], &[generator]].concat();
        let mut operations = vec![Operation::identity()];
        let mut next = 0;
        while let Some(&known) = operations.get(next) {
            for product in factors.iter().map(|factor| known * factor) {
                if !operations.contains(&product) {
                    operations.push(product);
                }
            }
            next += 1;
        }
        Self { operations, ..*self }
    }

    fn average_in_frame(&self, matrix: &Matrix6<f64>) -> Matrix6<f64> {
        let in_frame = turned(matrix, &self.body_from_frame.transpose());
        let sum: Matrix6<f64> = self.operations.iter().map(|operation| turned(&in_frame, &operation.cast())).sum();
        let mean = sum / self.operations.len() as f64;
        // What cancels in the sum leaves rounding behind.
        mean.zip_map(&scales(&mean), |entry, scale| if entry.abs() < 1e-13 * scale { 0.0 } else { entry })
    }

    /// How far averaging moves a matrix, as an error.
    fn change(&self, matrix: &Matrix6<f64>) -> f64 {
        let mean = self.average_in_frame(matrix);
        (mean - turned(matrix, &self.body_from_frame.transpose())).component_div(&scales(&mean)).amax()
    }
}

/// √(R_ii R_jj).
fn scales(matrix: &Matrix6<f64>) -> Matrix6<f64> {
    let roots = matrix.diagonal().map(f64::sqrt);
    roots * roots.transpose()
}
