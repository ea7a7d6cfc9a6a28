//! Gauss rules on the unit interval, and their collapsed products on triangles and tetrahedra.

use nalgebra::DMatrix;

/// Barycentric coordinates in a tetrahedron.
pub(crate) type Barycentric = [f64; 4];
/// Points and weights; the weights add up to the reference tetrahedron's volume, 1/6.
pub(crate) type TetRule = Vec<(Barycentric, f64)>;

/// Gauss–Legendre points and weights on [0, 1].
pub(crate) fn gauss(count: usize) -> Vec<(f64, f64)> {
    gauss_jacobi(count, 0)
}

/// The Gauss rule on [0, 1] for the weight t^`power`, by Golub and Welsch's method.
fn gauss_jacobi(count: usize, power: u8) -> Vec<(f64, f64)> {
    let beta = f64::from(power);
    let recurrence = DMatrix::from_fn(count, count, |i, j| {
        let n = i.max(j) as f64;
        let m = 2.0 * n + beta;
        match i.abs_diff(j) {
            0 if power > 0 => beta * beta / (m * (m + 2.0)),
            1 => 2.0 * n * (n + beta) / (m * (m * m - 1.0).sqrt()),
            _ => 0.0,
        }
    });
    let eigen = recurrence.symmetric_eigen();
    let node = |k: usize| (0.5 + 0.5 * eigen.eigenvalues[k], eigen.eigenvectors[(0, k)].powi(2) / (beta + 1.0));
    let mut rule: Vec<_> = (0..count).map(node).collect();
    rule.sort_by(|a, b| a.0.total_cmp(&b.0));
    rule
}

/// Barycentric points on a triangle, exact to degree 2 `count` − 1; the weights add up to 1/2.
pub(crate) fn triangle(count: usize) -> Vec<([f64; 3], f64)> {
    let across = gauss(count);
    let ray = |(t, wt): (f64, f64)| across.iter().map(move |&(u, wu)| ([1.0 - t, t * u, t * (1.0 - u)], wt * wu));
    gauss_jacobi(count, 1).into_iter().flat_map(ray).collect()
}

/// Exact to degree 2 `count` − 1.
pub(crate) fn tetrahedron(count: usize) -> TetRule {
    cone(&gauss_jacobi(count, 2), count)
}

/// For integrands that go as half-integer powers of the distance from corner 0.
pub(crate) fn singular_at_corner(radial: usize, angular: usize) -> TetRule {
    // With t = τ² those powers become polynomials in τ.
    let rays: Vec<_> = gauss_jacobi(radial, 3).into_iter().map(|(tau, w)| (tau * tau, 2.0 * w * tau * tau)).collect();
    cone(&rays, angular)
}

/// For integrands that go as half-integer powers, from −1 up, of the distance from the edge 0–1.
pub(crate) fn singular_at_edge(radial: usize, angular: usize, along: usize) -> TetRule {
    let (around, along) = (gauss(angular), gauss(along));
    let mut rule = Vec::new();
    for (tau, w_tau) in gauss_jacobi(radial, 1) {
        let t = tau * tau;
        for &(v, w_v) in &around {
            rule.extend(along.iter().map(|&(u, w_u)| {
                let point = [(1.0 - t) * u, (1.0 - t) * (1.0 - u), t * v, t * (1.0 - v)];
                (point, 2.0 * t * (1.0 - t) * w_tau * w_v * w_u)
            }));
        }
    }
    rule
}

fn cone(rays: &[(f64, f64)], angular: usize) -> TetRule {
    let base = triangle(angular);
    let slice =
        |&(t, wt): &(f64, f64)| base.iter().map(move |&([a, b, c], w)| ([1.0 - t, t * a, t * b, t * c], wt * w));
    rays.iter().flat_map(slice).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn integrate(rule: &TetRule, f: impl Fn(Barycentric) -> f64) -> f64 {
        rule.iter().map(|&(point, weight)| weight * f(point)).sum()
    }

    #[test]
    fn every_rule_integrates_a_polynomial_exactly() {
        for rule in [tetrahedron(3), singular_at_corner(6, 3), singular_at_edge(7, 3, 3)] {
            let found = integrate(&rule, |[a, b, c, _]| a * a * b * c);
            assert!((found - 2.0 / 5040.0).abs() < 1e-15, "{found}");
        }
    }

    #[test]
    fn the_edge_rule_absorbs_the_rim_singularity() {
        let rule = singular_at_edge(4, 2, 2);
        assert!((integrate(&rule, |[_, _, c, d]| (c + d).recip()) - 0.5).abs() < 1e-14);
        assert!((integrate(&rule, |[_, _, c, d]| (c + d).sqrt().recip()) - 4.0 / 15.0).abs() < 1e-14);
    }
}
