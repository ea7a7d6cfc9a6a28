//! The Stokeslet integrated exactly over a flat polygon, at sixteen points at once.
//!
//! For a point at height h over a polygon with normal n, let each side have the direction t, the outward normal m in the
//! plane, the distance d from the point's foot, and ends at distances r_a and r_b. With L = ∫ ds/r along a side and Ω the
//! signed solid angle,
//!
//! ```text
//! I = ∫ dS/r     = Σ d L − h Ω
//! V = ∫ (x − y) dS/r³ = Σ m L + n Ω
//! 8π G = (2 − n n) I − Σ [d L m m + (r_b − r_a) m t] + h (n V + V n − n n Ω)
//! ```
//!
//! A force density f then makes the velocity G f and the pressure V·f/4π. The loops over the lanes have no branches or
//! calls, so that the compiler makes vector instructions of them.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, LN_2, PI};

use nalgebra::{Matrix3, Vector3};

pub(super) const LANES: usize = 16;
pub(super) type Lanes = [f64; LANES];
/// The entries 11, 22, 33, 12, 13 and 23 of a symmetric tensor.
pub(super) type Symmetric = [f64; 6];
const ENTRIES: [(usize, usize); 6] = [(0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)];
/// Where each row and column stands among them.
pub(super) const PLACES: [[usize; 3]; 3] = [[0, 3, 4], [3, 1, 5], [4, 5, 2]];

#[derive(Clone, Copy)]
pub(super) struct Points(pub [Lanes; 3]);

impl Points {
    /// Spare lanes repeat the last point.
    pub fn of(points: &[Vector3<f64>]) -> Self {
        Self([0, 1, 2].map(|axis| std::array::from_fn(|lane| points[lane.min(points.len() - 1)][axis])))
    }

    #[inline(always)]
    pub fn are_beyond(&self, centre: Vector3<f64>, distance: f64) -> bool {
        let mut near = 0_u64;
        for lane in 0..LANES {
            let offset = self.offset(lane, &centre.data.0[0]);
            near += u64::from(dot(&offset, &offset) <= distance * distance);
        }
        near == 0
    }

    /// From `origin` to the point in one lane.
    #[inline(always)]
    pub fn offset(&self, lane: usize, origin: &[f64; 3]) -> [f64; 3] {
        [self.0[0][lane] - origin[0], self.0[1][lane] - origin[1], self.0[2][lane] - origin[2]]
    }
}

/// 8π G and V at each point, summed over sources.
#[derive(Default)]
pub(super) struct Field {
    pub velocity: [Lanes; 6],
    pub pressure: [Lanes; 3],
}

/// A polygon, with all that does not depend on the point worked out.
#[derive(Clone)]
pub(super) struct Source {
    normal: [f64; 3],
    sides: Vec<Side>,
    /// 2 − n n, and n n.
    spread: Symmetric,
    normal_normal: Symmetric,
}

#[derive(Clone)]
struct Side {
    end: [f64; 3],
    length: f64,
    outward: [f64; 3],
    outward_outward: Symmetric,
    outward_along: Symmetric,
}

fn symmetric(tensor: Matrix3<f64>) -> Symmetric {
    ENTRIES.map(|(i, j)| 0.5 * (tensor[(i, j)] + tensor[(j, i)]))
}

impl Source {
    /// The corners run anticlockwise about the normal.
    pub fn new(corners: &[Vector3<f64>], normal: Vector3<f64>) -> Self {
        let side = |(start, end): (&Vector3<f64>, &Vector3<f64>)| {
            let along = (end - start).try_normalize(1e-14)?;
            let outward = along.cross(&normal);
            Some(Side {
                end: (*end).into(),
                length: (end - start).norm(),
                outward: outward.into(),
                outward_outward: symmetric(outward * outward.transpose()),
                outward_along: symmetric(outward * along.transpose()),
            })
        };
        Self {
            normal: normal.into(),
            sides: corners.iter().zip(corners.iter().cycle().skip(1)).filter_map(side).collect(),
            spread: symmetric(2.0 * Matrix3::identity() - normal * normal.transpose()),
            normal_normal: symmetric(normal * normal.transpose()),
        }
    }

    #[inline(always)]
    pub fn add_to(&self, points: &Points, field: &mut Field) {
        let Some(last) = self.sides.last() else { return };
        let (mut heights, mut distances) = ([0.0; LANES], [0.0; LANES]);
        for lane in 0..LANES {
            let offset = points.offset(lane, &last.end);
            heights[lane] = dot(&offset, &self.normal);
            distances[lane] = dot(&offset, &offset).sqrt();
        }
        let mut sum_of_d_l = [0.0; LANES];
        let mut sum_of_m_l = [[0.0; LANES]; 3];
        // The argument of this complex product is half the solid angle.
        let (mut real, mut imaginary) = ([1.0; LANES], [0.0; LANES]);
        for side in &self.sides {
            for lane in 0..LANES {
                let offset = points.offset(lane, &side.end);
                let (from, to) = (distances[lane], dot(&offset, &offset).sqrt());
                distances[lane] = to;
                let d = -dot(&offset, &side.outward);
                let (above, below) = (from + to + side.length, larger(from + to - side.length, 1e-16 * side.length));
                let l = log_of_ratio(above, below);
                sum_of_d_l[lane] += d * l;
                for (sums, outward) in sum_of_m_l.iter_mut().zip(&side.outward) {
                    sums[lane] += outward * l;
                }
                for entry in 0..6 {
                    field.velocity[entry][lane] -=
                        d * l * side.outward_outward[entry] + (to - from) * side.outward_along[entry];
                }
                let (x, y) = (0.5 * above * below + heights[lane].abs() * (from + to), d * side.length);
                (real[lane], imaginary[lane]) =
                    (real[lane] * x - imaginary[lane] * y, real[lane] * y + imaginary[lane] * x);
            }
        }
        for lane in 0..LANES {
            let h = heights[lane];
            let solid_angle = (2.0 * argument(real[lane], imaginary[lane].abs())).copysign(h);
            let potential = sum_of_d_l[lane] - h * solid_angle;
            let mut v = [0.0; 3];
            for axis in 0..3 {
                v[axis] = sum_of_m_l[axis][lane] + self.normal[axis] * solid_angle;
                field.pressure[axis][lane] += v[axis];
            }
            let [n1, n2, n3] = self.normal;
            let both_ways = [
                2.0 * n1 * v[0],
                2.0 * n2 * v[1],
                2.0 * n3 * v[2],
                n1 * v[1] + n2 * v[0],
                n1 * v[2] + n3 * v[0],
                n2 * v[2] + n3 * v[1],
            ];
            for (entry, both_ways) in both_ways.iter().enumerate() {
                field.velocity[entry][lane] +=
                    self.spread[entry] * potential + h * (both_ways - self.normal_normal[entry] * solid_angle);
            }
        }
    }
}

/// Adds the field of point forces that share the weight `total` equally.
#[inline(always)]
pub(super) fn add_point_forces(sources: &[Vector3<f64>], total: f64, points: &Points, field: &mut Field) {
    let weight = total / sources.len() as f64;
    for source in sources {
        let origin = [source.x, source.y, source.z];
        for lane in 0..LANES {
            let [x, y, z] = points.offset(lane, &origin);
            let inverse = 1.0 / (x * x + y * y + z * z).sqrt();
            let (plain, cubed) = (weight * inverse, weight * inverse * inverse * inverse);
            let pressure = [x * cubed, y * cubed, z * cubed];
            field.velocity[0][lane] += plain + x * pressure[0];
            field.velocity[1][lane] += plain + y * pressure[1];
            field.velocity[2][lane] += plain + z * pressure[2];
            field.velocity[3][lane] += x * pressure[1];
            field.velocity[4][lane] += x * pressure[2];
            field.velocity[5][lane] += y * pressure[2];
            for (sums, pressure) in field.pressure.iter_mut().zip(&pressure) {
                sums[lane] += pressure;
            }
        }
    }
}

#[inline(always)]
fn dot(a: &[f64; 3], b: &[f64; 3]) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// One instruction, which `f64::max` with its care for NaN is not.
#[inline(always)]
fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// ln(a/b) for a ≥ b > 0, to 1e-12.
#[inline(always)]
fn log_of_ratio(a: f64, b: f64) -> f64 {
    const MANTISSA_BITS: u32 = 52;
    // Whole numbers added to this stand in the lowest bits of the sum.
    const COUNTER: f64 = (1_u64 << MANTISSA_BITS) as f64;
    // A float's bits are nearly its logarithm, so their difference says how often to double b.
    let doublings = a.to_bits().wrapping_sub(b.to_bits()).wrapping_add(1 << (MANTISSA_BITS - 1)) >> MANTISSA_BITS;
    let doubled = f64::from_bits(b.to_bits().wrapping_add(doublings << MANTISSA_BITS));
    let z = (a - doubled) / (a + doubled);
    let w = z * z;
    let tail = 1.0 / 9.0 + w * (1.0 / 11.0 + w * (1.0 / 13.0 + w * (1.0 / 15.0)));
    let atanh = z * (1.0 + w * (1.0 / 3.0 + w * (1.0 / 5.0 + w * (1.0 / 7.0 + w * tail))));
    2.0 * atanh + LN_2 * (f64::from_bits(COUNTER.to_bits() | doublings) - COUNTER)
}

/// The angle of x + iy for y ≥ 0, to 1e-10.
#[inline(always)]
fn argument(x: f64, y: f64) -> f64 {
    const TAN_PI_8: f64 = 0.414_213_562_373_095;
    let is_steep = y > x.abs();
    let (rise, run) = if is_steep { (x.abs(), y) } else { (y, x.abs()) };
    let is_wide = rise > TAN_PI_8 * run;
    let (rise, run, start) = if is_wide { (rise - run, rise + run, FRAC_PI_4) } else { (rise, run, 0.0) };
    let z = rise / larger(run, f64::MIN_POSITIVE);
    let w = -z * z;
    let tail = 1.0 / 13.0 + w * (1.0 / 15.0 + w * (1.0 / 17.0 + w * (1.0 / 19.0 + w * (1.0 / 21.0))));
    let middle = 1.0 / 7.0 + w * (1.0 / 9.0 + w * (1.0 / 11.0 + w * tail));
    let in_octant = start + z * (1.0 + w * (1.0 / 3.0 + w * (1.0 / 5.0 + w * middle)));
    let in_quadrant = if is_steep { FRAC_PI_2 - in_octant } else { in_octant };
    if x < 0.0 { PI - in_quadrant } else { in_quadrant }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::quadrature::triangle;

    #[test]
    fn the_branchless_functions_match_the_librarys() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..10_000 {
            let (b, ratio, angle) =
                (1e-9_f64.powf(random.f64()), 1e9_f64.powf(random.f64().powi(4)), PI * random.f64());
            assert!((log_of_ratio(b * ratio, b) - ratio.ln()).abs() < 1e-12);
            assert!((argument(b * angle.cos(), b * angle.sin()) - angle).abs() < 1e-10);
        }
    }

    #[test]
    fn the_exact_integral_is_the_sum_of_point_forces() {
        let mut random = fastrand::Rng::with_seed(2);
        let mut point = || Vector3::from_fn(|_, _| random.f64() - 0.5);
        let corners = [point(), point(), point()];
        let area = crate::surface::area_vector(&corners);
        let off_plane = |lane: usize| point() + area.normalize() * if lane.is_multiple_of(2) { 1.0 } else { -1.0 };
        let points = Points::of(&(0..LANES).map(off_plane).collect::<Vec<_>>());
        let mut exact = Field::default();
        Source::new(&corners, area.normalize()).add_to(&points, &mut exact);
        for ([a, b, c], weight) in triangle(24) {
            let at = a * corners[0] + b * corners[1] + c * corners[2];
            add_point_forces(&[at], -2.0 * weight * area.norm(), &points, &mut exact);
        }
        let gaps = [exact.velocity.as_flattened(), exact.pressure.as_flattened()].concat();
        assert!(gaps.iter().all(|gap| gap.abs() < 1e-9), "{gaps:?}");
    }
}
