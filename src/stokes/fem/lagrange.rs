//! Lagrange polynomials on the tetrahedron, with equally spaced nodes.

use faer::Mat;

use crate::quadrature::Barycentric;

/// The nodes of one order, each as whole-number barycentric coordinates that add up to the order.
pub(super) struct Lattice {
    pub order: usize,
    pub nodes: Vec<[usize; 4]>,
}

impl Lattice {
    pub fn new(order: usize) -> Self {
        let mut nodes = Vec::new();
        for d in 0..=order {
            for c in 0..=order - d {
                nodes.extend((0..=order - d - c).map(|b| [order - b - c - d, b, c, d]));
            }
        }
        Self { order, nodes }
    }

    pub fn points(&self) -> Vec<Barycentric> {
        self.nodes.iter().map(|node| node.map(|count| count as f64 / self.order as f64)).collect()
    }

    /// A row for each point and a column for each node: the values, then the derivatives along λ1, λ2 and λ3.
    pub fn tabulate(&self, points: &[Barycentric]) -> Mat<f64> {
        let count = points.len();
        let mut table = Mat::zeros(4 * count, self.nodes.len());
        for (q, point) in points.iter().enumerate() {
            let factors = point.map(|lambda| self.factors(lambda));
            for (n, node) in self.nodes.iter().enumerate() {
                let with_slope_in =
                    |i: usize| (0..4).map(|j| factors[j][node[j]][usize::from(i == j)]).product::<f64>();
                table[(q, n)] = with_slope_in(4);
                let first = with_slope_in(0);
                for i in 1..4 {
                    table[(i * count + q, n)] = with_slope_in(i) - first;
                }
            }
        }
        table
    }

    /// The binomial coefficients (order·λ choose m), with their slopes, for every m.
    fn factors(&self, lambda: f64) -> Vec<[f64; 2]> {
        let order = self.order as f64;
        let mut factors = vec![[1.0, 0.0]];
        for m in 0..self.order {
            let ([value, slope], next) = (factors[m], order * lambda - m as f64);
            factors.push([value * next, slope * next + value * order].map(|term| term / (m + 1) as f64));
        }
        factors
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_basis_reproduces_a_polynomial_and_its_slope_at_random_points() {
        let mut random = fastrand::Rng::with_seed(1);
        for order in 2..=5 {
            let lattice = Lattice::new(order);
            let [b, c, d] = [(); 3].map(|()| random.f64() / 3.0);
            let table = lattice.tabulate(&[[1.0 - b - c - d, b, c, d]]);
            let row = |row: usize| {
                lattice.points().iter().enumerate().map(|(n, p)| table[(row, n)] * (1.0 + p[1] * p[3])).sum::<f64>()
            };
            for (found, expected) in (0..4).map(row).zip([1.0 + b * d, d, 0.0, b]) {
                assert!((found - expected).abs() < 1e-12);
            }
        }
    }
}
