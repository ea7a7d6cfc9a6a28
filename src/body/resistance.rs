//! The resistance matrix R: (F, T) = R (U, ω) in body axes, with torques about the centre of mass.

use nalgebra::Matrix6;
use serde::{Deserialize, Serialize};

use crate::error::{Error, Result, require};
use crate::wire::wire;

/// A symmetric, positive-definite resistance matrix for viscosity 1.
///
/// Rows are (F1 F2 F3 T1 T2 T3) and columns (U1 U2 U3 ω1 ω2 ω3).
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "[[f64; 6]; 6]", into = "[[f64; 6]; 6]")]
pub struct Resistance(Matrix6<f64>);
wire! { struct Resistance(entries) }

/// Where C12 and C21 stand in the matrix.
const COUPLINGS: [(usize, usize); 2] = [(3, 1), (4, 0)];
/// How far a matrix may stray from symmetry and from its zeros, relative to the diagonal: enough for rounded tables.
const TOLERANCE: f64 = 1e-4;

impl Resistance {
    pub(crate) const ROW_NAMES: [&str; 6] = ["F1", "F2", "F3", "T1", "T2", "T3"];
    pub(crate) const COLUMN_NAMES: [&str; 6] = ["U1", "U2", "U3", "ω1", "ω2", "ω3"];

    /// Checks that the rows make a symmetric, positive-definite matrix.
    pub fn from_rows(rows: [[f64; 6]; 6]) -> Result<Self> {
        let matrix = Matrix6::from_fn(|i, j| rows[i][j]);
        require!(
            matrix.iter().all(|entry| entry.abs() <= 1e12),
            "the matrix has an entry that is not a finite number below 1e12; give it in disk radii, for viscosity 1"
        );
        let not_definite = "the matrix is not positive definite, so some motion would release energy; \
                            check the signs, and that the couplings are small beside the diagonal";
        require!(matrix.diagonal().min() > 0.0, "{not_definite}");
        require!(
            matrix.diagonal().min() >= 1e-12,
            "the matrix has a diagonal entry below 1e-12, as in SI units; give it in disk radii, for viscosity 1"
        );
        let candidate = Self(matrix);
        for (i, j) in lower_triangle() {
            require!(
                (matrix[(i, j)] - matrix[(j, i)]).abs() <= TOLERANCE * candidate.scale(i, j),
                "the matrix is not symmetric: row {0}, column {1} is {2} but row {1}, column {0} is {3}; make them equal",
                i + 1,
                j + 1,
                matrix[(i, j)],
                matrix[(j, i)]
            );
        }
        let symmetric = (matrix + matrix.transpose()) / 2.0;
        require!(symmetric.cholesky().is_some(), "{not_definite}");
        Ok(Self(symmetric))
    }

    /// A solver's result, where a bad matrix is no fault of the input.
    pub(crate) fn from_solver(matrix: Matrix6<f64>) -> Result<Self> {
        Self::from_rows(Self(matrix).rows()).map_err(|error| Error::Failed(format!("the solve failed: {error}")))
    }

    /// The six rows.
    pub fn rows(&self) -> [[f64; 6]; 6] {
        self.0.transpose().into()
    }

    pub(crate) fn matrix(&self) -> &Matrix6<f64> {
        &self.0
    }

    /// C12, the pitching torque T1 from U2, and C21, the rolling torque T2 from U1.
    pub fn couplings(&self) -> [f64; 2] {
        COUPLINGS.map(|place| self.0[place])
    }

    /// The size against which the errors of C12 and C21 are measured.
    pub(crate) fn coupling_scales(&self) -> [f64; 2] {
        COUPLINGS.map(|(i, j)| self.scale(i, j))
    }

    pub(crate) fn with_couplings(&self, couplings: [f64; 2]) -> Self {
        let mut matrix = self.0;
        for ((i, j), coupling) in COUPLINGS.into_iter().zip(couplings) {
            (matrix[(i, j)], matrix[(j, i)]) = (coupling, coupling);
        }
        Self(matrix)
    }

    /// Every entry below the diagonal, row by row.
    pub(crate) fn all_couplings(&self) -> impl Iterator<Item = f64> {
        lower_triangle().filter(|(i, j)| i != j).map(|place| self.0[place])
    }

    pub(crate) fn with_couplings_of(&self, lender: &Self) -> Self {
        let mut matrix = lender.0;
        matrix.set_diagonal(&self.0.diagonal());
        Self(matrix)
    }

    /// The largest |ΔR_ij| / √(R_ii R_jj) against `reference`: what this crate calls the error.
    pub fn error_against(&self, reference: &Self) -> f64 {
        let relative = |(i, j)| (self.0[(i, j)] - reference.0[(i, j)]).abs() / reference.scale(i, j);
        lower_triangle().map(relative).fold(0.0, f64::max)
    }

    /// With zeros for what the mirror planes x1 = 0 and x2 = 0 forbid, for each plane that it has to within rounding.
    pub(crate) fn with_near_mirrors_exact(&self) -> Self {
        let mut matrix = self.0;
        for axis in 0..2 {
            // The mirror reverses the velocity across it, and the two spins along it.
            let is_reversed = |motion: usize| (motion % 3 == axis) == (motion < 3);
            let forbidden = || lower_triangle().filter(|&(i, j)| is_reversed(i) != is_reversed(j));
            if forbidden().all(|(i, j)| self.0[(i, j)].abs() <= TOLERANCE * self.scale(i, j)) {
                forbidden().for_each(|(i, j)| (matrix[(i, j)], matrix[(j, i)]) = (0.0, 0.0));
            }
        }
        Self(matrix)
    }

    fn scale(&self, i: usize, j: usize) -> f64 {
        (self.0[(i, i)] * self.0[(j, j)]).sqrt()
    }
}

fn lower_triangle() -> impl Iterator<Item = (usize, usize)> {
    (0..6).flat_map(|i| (0..=i).map(move |j| (i, j)))
}

impl TryFrom<[[f64; 6]; 6]> for Resistance {
    type Error = Error;

    fn try_from(rows: [[f64; 6]; 6]) -> Result<Self> {
        Self::from_rows(rows)
    }
}

impl From<Resistance> for [[f64; 6]; 6] {
    fn from(resistance: Resistance) -> Self {
        resistance.rows()
    }
}
