//! The shape functions of one cell, evaluated at a set of points.
//!
//! Cells are isoparametric in homogeneous coordinates, x = P/w. In unbounded fluid the velocity's functions
//! are multiplied by w and the pressure's by w², which is how a Stokeslet decays.

use faer::{Mat, MatRef};
use nalgebra::{Matrix3, Vector3};

use super::space::Space;
use crate::error::{Error, Result};
use crate::quadrature::{Barycentric, TetRule};
use crate::stokes::dense::{product, vectorised};
use crate::stokes::mesh::Bounds;

/// The reference tetrahedron's polynomials at a set of points.
pub(super) struct Table {
    pub count: usize,
    /// As [`super::lagrange::Lattice::tabulate`] gives them.
    pub velocity: Mat<f64>,
    pub pressure: Mat<f64>,
    weights: Option<Vec<f64>>,
}

impl Table {
    pub fn at(space: &Space, points: &[Barycentric]) -> Self {
        let pressure = space.pressure.lattice.tabulate(points).subrows(0, points.len()).to_owned();
        Self { count: points.len(), velocity: space.velocity.lattice.tabulate(points), pressure, weights: None }
    }

    /// A table for a triangle rule on the face with these corners.
    pub fn on_face(space: &Space, face: [usize; 3], rule: &[([f64; 3], f64)]) -> Self {
        let in_cell = |(point, _): &([f64; 3], f64)| {
            std::array::from_fn(|corner| face.iter().position(|&c| c == corner).map_or(0.0, |k| point[k]))
        };
        Self::at(space, &rule.iter().map(in_cell).collect::<Vec<_>>())
    }

    /// A table whose shapes come scaled by √(volume weight), so that their dot products are integrals.
    pub fn integrating(space: &Space, rule: TetRule) -> Self {
        let (points, weights): (Vec<_>, Vec<_>) = rule.into_iter().unzip();
        Self { weights: Some(weights), ..Self::at(space, &points) }
    }
}

/// Functions in columns and points in rows.
pub(super) struct Shapes {
    /// The scalar function of each column of `velocity`.
    pub scalars: Vec<u32>,
    /// Four blocks of rows: the values, then the derivatives along x1, x2 and x3.
    pub velocity: Mat<f64>,
    /// The unknown of each column of `pressure`.
    pub pressures: Vec<u32>,
    pub pressure: Mat<f64>,
    pub positions: Vec<Vector3<f64>>,
    /// ∂x/∂λ at each point.
    pub jacobians: Vec<Matrix3<f64>>,
    /// The factor that each point's row carries.
    pub scales: Vec<f64>,
}

impl Shapes {
    /// The Lagrange functions alone, with room for `extra` Hermite functions' worth of augmenting ones.
    pub fn lagrange(space: &Space, cell: usize, table: &Table, extra: usize) -> Result<Self> {
        let (nodes, count) = (space.velocity.of_cell(cell), table.count);
        let homogeneous = product(
            table.velocity.as_ref(),
            Mat::from_fn(nodes.len(), 4, |n, i| space.positions[nodes[n] as usize][i]).as_ref(),
        );
        let decays = space.mesh.bounds == Bounds::Unbounded;
        let mut shapes = Self {
            scalars: nodes.to_vec(),
            velocity: Mat::zeros(4 * count, nodes.len() + 9 * extra),
            pressures: space.pressure.of_cell(cell).to_vec(),
            pressure: Mat::zeros(count, table.pressure.ncols() + 2 * extra),
            positions: Vec::with_capacity(count),
            jacobians: Vec::with_capacity(count),
            scales: Vec::with_capacity(count),
        };
        // Column 4i + k takes the table's block k to the shapes' block i; the last column scales the pressure.
        let mut chain = Mat::zeros(count, 17);
        for q in 0..count {
            let part = |block: usize| {
                let row = homogeneous.row(block * count + q);
                (Vector3::new(row[0], row[1], row[2]), row[3])
            };
            let (numerator, w) = part(0);
            let position = numerator / w;
            let jacobian = Matrix3::from_columns(&[1, 2, 3].map(|k| (part(k).0 - position * part(k).1) / w));
            let inverse = jacobian
                .try_inverse()
                .filter(|_| jacobian.determinant() > 0.0)
                .ok_or_else(|| inverted(space, position))?;
            let scale = table.weights.as_ref().map_or(1.0, |weights| (weights[q] * jacobian.determinant()).sqrt());
            let (decay, decay_slope) = if decays {
                (w, inverse.tr_mul(&Vector3::from_fn(|k, _| part(k + 1).1)))
            } else {
                (1.0, Vector3::zeros())
            };
            chain[(q, 0)] = scale * decay;
            chain[(q, 16)] = scale * decay * decay;
            for i in 0..3 {
                chain[(q, 4 * i + 4)] = scale * decay_slope[i];
                (0..3).for_each(|k| chain[(q, 4 * i + 5 + k)] = scale * decay * inverse[(k, i)]);
            }
            shapes.positions.push(position);
            shapes.jacobians.push(jacobian);
            shapes.scales.push(scale);
        }
        vectorised(
            #[inline(always)]
            || {
                for n in 0..nodes.len() {
                    apply_chain(&chain, table.velocity.col_as_slice(n), shapes.velocity.col_as_slice_mut(n));
                }
            },
        );
        for n in 0..table.pressure.ncols() {
            add_products(shapes.pressure.col_as_slice_mut(n), chain.col_as_slice(16), table.pressure.col_as_slice(n));
        }
        Ok(shapes)
    }

    /// The face's normal at a point, by the right-hand rule, with the length of the area element.
    pub fn area_normal(&self, point: usize, face: [usize; 3]) -> Vector3<f64> {
        let [a, b, c] = face.map(|corner| self.jacobians[point] * Vector3::from_fn(|k, _| f64::from(k + 1 == corner)));
        (b - a).cross(&(c - a))
    }

    /// Block 0 is the values, and block i + 1 the derivatives along axis i.
    pub fn block(&self, block: usize) -> MatRef<'_, f64> {
        self.velocity.subrows(block * self.scales.len(), self.scales.len())
    }
}

/// From one reference polynomial's four blocks to the shape function's.
#[inline(always)]
fn apply_chain(chain: &Mat<f64>, reference: &[f64], shape: &mut [f64]) {
    let count = chain.nrows();
    let (values, slopes) = shape.split_at_mut(count);
    add_products(values, chain.col_as_slice(0), reference);
    let [r0, r1, r2, r3] = [0, 1, 2, 3].map(|k| &reference[k * count..][..count]);
    for (axis, target) in slopes.chunks_exact_mut(count).enumerate() {
        let [c0, c1, c2, c3] = [0, 1, 2, 3].map(|k| &chain.col_as_slice(4 * axis + 4 + k)[..count]);
        for q in 0..count {
            target[q] = c0[q] * r0[q] + c1[q] * r1[q] + c2[q] * r2[q] + c3[q] * r3[q];
        }
    }
}

#[inline(always)]
pub(super) fn add_products(target: &mut [f64], left: &[f64], right: &[f64]) {
    target.iter_mut().zip(left.iter().zip(right)).for_each(|(sum, (a, b))| *sum += a * b);
}

fn inverted(space: &Space, near: Vector3<f64>) -> Error {
    Error::Failed(format!(
        "the mesh for radius {} has an inverted element near ({:.2}, {:.2}, {:.2}); try another quality",
        space.mesh.shape.radius(),
        near.x,
        near.y,
        near.z
    ))
}
