//! All that its neighbours need to know of a body: a few points, and how the forces there answer the flow there.
//!
//! The body's own solver has basis functions for the force density, and their single-layer matrix S. Let X gather each
//! function on to the points. Then H = X S⁻¹ Xᵀ gives the forces that hold the body still against a flow. With P the six
//! rigid motions at the points,
//!
//! ```text
//! M = (Pᵀ H P)⁻¹,    Q = H P M,    T = H − Q Pᵀ H
//! ```
//!
//! are its mobility, the forces under each unit load, and the forces with which it resists a flow when it is free.

use faer::linalg::solvers::{Llt, Solve};
use faer::{Col, Mat, MatRef};
use nalgebra::{Matrix6, Rotation3, Vector3, Vector6};

use super::skeleton::Skeleton;
use crate::body::Body;
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::stokes::dense::{multiply, product};
use crate::stokes::symmetry::rigid_velocity;
use crate::stokes::{Quality, boundary_elements, boundary_integral};

/// A body as its own solver has it. Row 3k + i of S is component i of basis function k.
pub(in crate::stokes) struct SingleLayer {
    pub points: Vec<Vector3<f64>>,
    /// Each basis function, as a column of forces at those points.
    pub functions: Mat<f64>,
    /// Of S + E.
    pub factor: Llt<f64>,
    /// The diagonal E, which is needed if some densities move no liquid, as a uniform pressure on a solid does not.
    pub softening: Option<Vec<f64>>,
}

impl SingleLayer {
    /// X S⁻¹ Xᵀ, from Xᵀ.
    fn response(&self, gathering: &Mat<f64>) -> Mat<f64> {
        let solved = self.factor.solve(gathering);
        let Some(softening) = &self.softening else { return product(gathering.transpose(), solved.as_ref()) };
        // With Y = (S + E)⁻¹ E, this takes (1 + Y − 2Y²) (S + E)⁻¹ for the inverse. That is right to second order in E,
        // and vanishes where S does.
        let softened =
            Mat::from_fn(solved.nrows(), solved.ncols(), |row, column| softening[row] * solved[(row, column)]);
        let correction = &solved - 2.0 * self.factor.solve(&softened);
        product(gathering.transpose(), solved.as_ref()) + product(softened.transpose(), correction.as_ref())
    }
}

pub(crate) struct Summary {
    /// In body axes.
    pub(super) points: Vec<Vector3<f64>>,
    /// M, which differs from the body's best matrix by the error of this discretisation.
    pub mobility: Matrix6<f64>,
    /// Q and T. Row 3k + i is component i at point k.
    under_loads: Mat<f64>,
    against_flows: Mat<f64>,
}

impl Summary {
    fn new(layer: &SingleLayer, level: &Level) -> Result<Self> {
        let skeleton = Skeleton::of(&layer.points, level.smoothness, level.points);
        let (points, gathered) = (skeleton.among(&layer.points), skeleton.gathered(&layer.functions));
        let gathering = Mat::from_fn(3 * gathered.ncols(), 3 * points.len(), |row, column| {
            if row % 3 == column % 3 { gathered[(column / 3, row / 3)] } else { 0.0 }
        });
        let held = layer.response(&gathering);
        let motions = Mat::from_fn(3 * points.len(), 6, |row, motion| rigid_velocity(motion, points[row / 3])[row % 3]);
        let when_moved = product(held.as_ref(), motions.as_ref());
        let resistance = product(motions.transpose(), when_moved.as_ref());
        let factors = Matrix6::from_fn(|i, j| resistance[(i, j)]).cholesky();
        let too_slender =
            || Error::Failed("the body is too slender for its pull on others to be found; thicken it".into());
        let mobility = factors.ok_or_else(too_slender)?.inverse();
        let under_loads = product(when_moved.as_ref(), MatRef::from_column_major_slice(mobility.as_slice(), 6, 6));
        let against_flows = held - product(under_loads.as_ref(), when_moved.transpose());
        Ok(Self { points, mobility, under_loads, against_flows })
    }

    /// Q F, in lab axes.
    pub(super) fn forces_under(&self, load: &Vector6<f64>, lab_from_body: &Rotation3<f64>) -> Vec<Vector3<f64>> {
        in_lab(&times(self.under_loads.as_ref(), &Col::from_fn(6, |row| load[row])), lab_from_body)
    }

    /// T u, from and to lab axes.
    pub(super) fn forces_against(&self, flow: &[Vector3<f64>], lab_from_body: &Rotation3<f64>) -> Vec<Vector3<f64>> {
        in_lab(&times(self.against_flows.as_ref(), &in_body(flow, lab_from_body)), lab_from_body)
    }

    /// Qᵀ u, in body axes.
    pub(super) fn motion_in(&self, flow: &[Vector3<f64>], lab_from_body: &Rotation3<f64>) -> Vector6<f64> {
        let motion = times(self.under_loads.transpose(), &in_body(flow, lab_from_body));
        Vector6::from_fn(|row, _| motion[row])
    }
}

fn times(matrix: MatRef<f64>, column: &Col<f64>) -> Col<f64> {
    let mut result = Col::zeros(matrix.nrows());
    multiply(result.as_mat_mut(), 1.0, matrix, column.as_mat());
    result
}

fn in_body(vectors: &[Vector3<f64>], lab_from_body: &Rotation3<f64>) -> Col<f64> {
    let turned: Vec<_> = vectors.iter().map(|vector| lab_from_body.inverse_transform_vector(vector)).collect();
    Col::from_fn(3 * turned.len(), |row| turned[row / 3][row % 3])
}

fn in_lab(column: &Col<f64>, lab_from_body: &Rotation3<f64>) -> Vec<Vector3<f64>> {
    (0..column.nrows() / 3).map(|point| lab_from_body * Vector3::from_fn(|axis, _| column[3 * point + axis])).collect()
}

struct Level {
    /// It serves down to this distance from other forces.
    gap: f64,
    points: usize,
    /// See [`Skeleton`].
    smoothness: f64,
}

const LEVELS: [Level; 8] = [
    Level { gap: 10.0, points: 16, smoothness: 8.0 },
    Level { gap: 2.4, points: 24, smoothness: 5.0 },
    Level { gap: 1.2, points: 40, smoothness: 3.2 },
    Level { gap: 0.6, points: 64, smoothness: 2.0 },
    Level { gap: 0.33, points: 96, smoothness: 1.4 },
    Level { gap: 0.2, points: 144, smoothness: 1.0 },
    Level { gap: 0.16, points: 216, smoothness: 0.8 },
    Level { gap: 0.0, points: 320, smoothness: 0.6 },
];
/// A mesh may have four times the disk's area, so its gaps count as this share of what they are.
const MESH_GAP_SHARE: f64 = 0.6;
/// From this level on, a disk needs polynomials of a higher degree.
const FIRST_FINE_LEVEL: usize = 5;

/// One of the levels of detail.
#[derive(Clone, Copy)]
pub(crate) struct Closeness(usize);

impl Closeness {
    pub fn of(body: &Body, gap: f64) -> Self {
        let gap = if body.mesh().is_some() { MESH_GAP_SHARE * gap } else { gap };
        Self(LEVELS.iter().position(|level| gap >= level.gap).unwrap_or(LEVELS.len() - 1))
    }

    pub fn coarser(self) -> Self {
        Self(self.0.saturating_sub(1))
    }
}

/// A body's summaries, each made when it is first needed.
pub(crate) struct Summaries {
    pub body: Body,
    layers: [Option<SingleLayer>; 2],
    made: [Option<Summary>; LEVELS.len()],
}

impl Summaries {
    pub fn of(body: Body) -> Self {
        Self { body, layers: Default::default(), made: Default::default() }
    }

    pub fn prepare(&mut self, Closeness(level): Closeness, progress: &Progress) -> Result<()> {
        if self.made[level].is_some() {
            return Ok(());
        }
        let is_fine = level >= FIRST_FINE_LEVEL && self.body.shape().is_some();
        let layer = match (&mut self.layers[usize::from(is_fine)], &self.body) {
            (Some(layer), _) => layer,
            // This takes milliseconds, and is not cancelled, so that a slider in motion still gets its answers.
            (missing, Body::Disk(shape)) => missing.insert(boundary_integral::single_layer(
                shape,
                if is_fine { Quality::Fine } else { Quality::Standard },
            )?),
            (missing, Body::Mesh(mesh)) => missing.insert(boundary_elements::single_layer(mesh, progress)?),
        };
        self.made[level] = Some(Summary::new(layer, &LEVELS[level])?);
        Ok(())
    }

    /// If it has been prepared.
    pub fn get(&self, Closeness(level): Closeness) -> Option<&Summary> {
        self.made[level].as_ref()
    }
}
