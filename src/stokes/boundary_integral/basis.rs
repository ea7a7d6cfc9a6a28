//! Polynomials on the unit disk, orthogonal under the weight 1/√(1 − x² − y²).
//!
//! They are the spherical harmonics about the x axis that are even in z:
//! P_jk = C_j^(k+½)(x) · (1 − x²)^(k/2) T_k(y/√(1 − x²)), of degree j + k, with the parity of j in x and of k in y.

use faer::Mat;

pub(super) struct Basis {
    /// (j, k) of each polynomial.
    pub indices: Vec<(usize, usize)>,
    degree: usize,
}

impl Basis {
    pub fn new(degree: usize) -> Self {
        Self { indices: (0..=degree).flat_map(|k| (0..=degree - k).map(move |j| (j, k))).collect(), degree }
    }

    /// Fills `values` with a row for each point and a column for each polynomial.
    pub fn evaluate(&self, x: &[f64], y: &[f64], values: &mut Mat<f64>) {
        let first_of = |k: usize| k * (2 * self.degree + 3 - k) / 2;
        for (column, &(j, k)) in self.indices.iter().enumerate() {
            let (done, rest) = values.as_mut().split_at_col_mut(column);
            let known = |index: usize| done.as_ref().col(index).try_as_col_major().map_or(&[][..], |c| c.as_slice());
            let Some(target) = rest.col_mut(0).try_as_col_major_mut() else { return };
            let target = target.as_slice_mut();
            match (j, k) {
                (0, 0) => target.fill(1.0),
                (0, 1) => target.copy_from_slice(y),
                (0, _) => {
                    let terms = known(first_of(k - 1)).iter().zip(known(first_of(k - 2))).zip(x.iter().zip(y));
                    for (value, ((last, before), (x, y))) in target.iter_mut().zip(terms) {
                        *value = 2.0 * y * last - (1.0 - x * x) * before;
                    }
                }
                _ => {
                    let (n, m) = (j as f64, k as f64);
                    let rise = (2.0 * (n + m) - 1.0) / n;
                    let fall = if j > 1 { (n + 2.0 * m - 1.0) / n } else { 0.0 };
                    let terms = known(column - 1).iter().zip(known(column - j.min(2))).zip(x);
                    for (value, ((last, before), x)) in target.iter_mut().zip(terms) {
                        *value = rise * x * last - fall * before;
                    }
                }
            }
        }
    }
}
