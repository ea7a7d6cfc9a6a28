//! The force density that the draft boundary integral finds, and the flow that it makes: a first picture in moments.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use faer::Mat;
use nalgebra::{Vector2, Vector3};
use rayon::prelude::*;

use super::basis::Basis;
use super::{Galerkin, Rule};
use crate::body::Shape;
use crate::error::Result;
use crate::progress::Progress;
use crate::quadrature::gauss;
use crate::stokes::dense::product;
use crate::stokes::fem::{FlowBasis, VectorBasis};
use crate::stokes::symmetry::rigid_velocity;
use crate::stokes::{Patch, Quality};

/// Nearer the sheet than this, point forces would show one by one, so the flow is blended into the sheet's own motion.
const SKIN: f64 = 0.09;

pub(crate) struct SheetForces {
    pub shape: Shape,
    basis: Basis,
    /// A row for each polynomial, and column 3m + i for component i in motion m.
    coefficients: Mat<f64>,
}

/// A point of the sheet with its force on the fluid.
type Stokeslet = (Vector3<f64>, VectorBasis);

impl SheetForces {
    pub fn solve(shape: &Shape, progress: &Progress) -> Result<Self> {
        let rule = Rule::new(shape, Quality::Draft);
        let galerkin = Galerkin::assemble(shape, &rule, progress)?;
        let mut coefficients = Mat::zeros(galerkin.basis.indices.len(), 18);
        for class in galerkin.symmetry.classes() {
            let solved = galerkin.solve_class(class, rule.degree)?;
            for (row, &(polynomial, component)) in solved.unknowns.iter().enumerate() {
                for (column, motion) in solved.motions.iter().enumerate() {
                    coefficients[(polynomial, 3 * motion + component)] = solved.coefficients[(row, column)];
                }
            }
        }
        Ok(Self { shape: *shape, basis: galerkin.basis, coefficients })
    }

    /// The density times √(1 − r²), at points of the unit disk.
    fn smooth_parts(&self, points: &[Vector2<f64>]) -> Vec<VectorBasis> {
        let (xs, ys): (Vec<f64>, Vec<f64>) = points.iter().map(|point| (point.x, point.y)).unzip();
        let mut values = Mat::zeros(points.len(), self.basis.indices.len());
        self.basis.evaluate(&xs, &ys, &mut values);
        let sums = product(values.as_ref(), self.coefficients.as_ref());
        (0..points.len()).map(|row| VectorBasis::from_fn(|i, motion| sums[(row, 3 * motion + i)])).collect()
    }

    /// The force per area that the fluid puts on both faces together, at points (s, y) inside the rim.
    pub fn tractions_at(&self, sheet: &[Vector2<f64>]) -> Vec<VectorBasis> {
        let points: Vec<_> = sheet.iter().map(|point| point.component_div(&self.shape.half_axes())).collect();
        let smooth = self.smooth_parts(&points);
        points.iter().zip(smooth).map(|(point, smooth)| -smooth / (1.0 - point.norm_squared()).sqrt()).collect()
    }

    /// Each node is (φ, ζ, weight) with r = sin φ, which turns dS/√(1 − r²) into sin φ dφ dζ.
    fn stokeslets(&self, nodes: &[(f64, f64, f64)]) -> Vec<Stokeslet> {
        let points: Vec<_> =
            nodes.iter().map(|&(phi, zeta, _)| phi.sin() * Vector2::new(zeta.cos(), zeta.sin())).collect();
        let place = |point: &Vector2<f64>| self.shape.point(point.component_mul(&self.shape.half_axes()));
        let weights = nodes.iter().map(|&(phi, _, weight)| weight * phi.sin());
        let forces = self.smooth_parts(&points).into_iter().zip(weights).map(|(smooth, weight)| smooth * weight);
        points.iter().map(place).zip(forces).collect()
    }

    /// About 3 `rings`² point forces that stand for the whole sheet.
    fn spread_stokeslets(&self, rings: usize) -> Vec<Stokeslet> {
        let mut nodes = Vec::new();
        for (share, weight) in gauss(rings) {
            let phi = FRAC_PI_2 * share;
            let count = 4 * (rings as f64 * phi.sin()).ceil().max(2.0) as usize;
            let step = TAU / count as f64;
            nodes.extend((0..count).map(|k| (phi, (k as f64 + 0.5) * step, FRAC_PI_2 * weight * step)));
        }
        self.stokeslets(&nodes)
    }

    /// Three dozen patches that cover the sheet.
    pub fn patches(&self) -> Vec<Patch> {
        // Each ring's inner and outer radius, where its arrows stand, and its number of patches.
        const RINGS: [([f64; 2], f64, u8); 3] = [([0.0, 0.4], 0.25, 4), ([0.4, 0.8], 0.62, 12), ([0.8, 1.0], 0.97, 20)];
        let rule = gauss(4);
        let mut patches = Vec::new();
        for (radii, middle, count) in RINGS {
            let ([inner, outer], width) = (radii.map(f64::asin), TAU / f64::from(count));
            for sector in (0..count).map(f64::from) {
                let node = |(out, out_weight): (f64, f64), (round, round_weight): (f64, f64)| {
                    (
                        inner + out * (outer - inner),
                        (sector + round) * width,
                        out_weight * round_weight * (outer - inner) * width,
                    )
                };
                let nodes: Vec<_> =
                    rule.iter().flat_map(|&out| rule.iter().map(move |&round| node(out, round))).collect();
                let stokeslets = self.stokeslets(&nodes);
                patches.push(Patch {
                    centre: self.shape.point(middle * self.shape.rim((sector + 0.5) * width)),
                    force: -stokeslets.iter().map(|(_, force)| force).sum::<VectorBasis>(),
                    torque: -stokeslets.iter().map(|(at, force)| at.cross_matrix() * force).sum::<VectorBasis>(),
                });
            }
        }
        patches
    }

    /// The six unit flows at points in body axes, to a few per cent.
    pub fn flows_at(&self, points: &[Vector3<f64>], progress: &Progress) -> Result<Vec<FlowBasis>> {
        let [near, middle, far] = [13, 7, 4].map(|rings| self.spread_stokeslets(rings));
        let flow_at = |point: &Vector3<f64>| {
            let (sheet, _) = self.shape.unroll(*point);
            let beyond_rim = self.shape.rim_fraction(sheet).max(1.0);
            let foot = self.shape.point(sheet / beyond_rim);
            let distance = (point - foot).norm();
            if distance >= SKIN {
                return summed(
                    if distance < 0.22 {
                        &near
                    } else if distance < 0.55 {
                        &middle
                    } else {
                        &far
                    },
                    *point,
                );
            }
            let outwards = (point - foot).try_normalize(1e-12).unwrap_or_else(|| self.shape.normal(sheet / beyond_rim));
            let on_skin = foot + SKIN * outwards;
            let mut flows = summed(&near, on_skin);
            // The slip grows as the distance from a face, and as its root from the rim.
            let from_rim = (1.0 - self.shape.rim_fraction(sheet)).max(0.0);
            let growth = |height: f64| (from_rim.hypot(height) - from_rim).sqrt();
            for motion in 0..6 {
                let slip = flows.fixed_view::<3, 1>(0, motion) - rigid_velocity(motion, on_skin);
                let velocity = rigid_velocity(motion, *point) + slip * growth(distance) / growth(SKIN);
                flows.fixed_view_mut::<3, 1>(0, motion).copy_from(&velocity);
            }
            flows
        };
        let runs = points.par_chunks(256).map(|run| progress.check().map(|()| run.iter().map(flow_at).collect()));
        Ok(runs.collect::<Result<Vec<Vec<_>>>>()?.concat())
    }
}

/// u = (f/r + (f·x) x/r³)/8π and p = f·x/4πr³, summed over the forces.
fn summed(stokeslets: &[Stokeslet], point: Vector3<f64>) -> FlowBasis {
    let mut sums = [[0.0; 4]; 6];
    for (at, force) in stokeslets {
        let [x, y, z]: [f64; 3] = (point - at).into();
        let inverse = (x * x + y * y + z * z).sqrt().recip();
        let inverse_cube = inverse * inverse * inverse;
        for (sum, &[f1, f2, f3]) in sums.iter_mut().zip(&force.data.0) {
            let radial = (f1 * x + f2 * y + f3 * z) * inverse_cube;
            sum[0] += f1 * inverse + radial * x;
            sum[1] += f2 * inverse + radial * y;
            sum[2] += f3 * inverse + radial * z;
            sum[3] += 2.0 * radial;
        }
    }
    FlowBasis::from(sums) / (8.0 * PI)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stokes::fem::{Resolution, UnitFlows};
    use crate::stokes::{DiskProblem, Settings};

    #[test]
    fn the_patches_sum_to_the_resistance_matrix() {
        for (shape, reference) in crate::reference::pinched_resistances() {
            let patches = SheetForces::solve(&shape, &Progress::default()).unwrap().patches();
            let force: VectorBasis = patches.iter().map(|patch| patch.force).sum();
            let torque: VectorBasis = patches.iter().map(|patch| patch.torque).sum();
            let gaps = [force + reference.matrix().fixed_rows::<3>(0), torque + reference.matrix().fixed_rows::<3>(3)];
            assert!(gaps.iter().all(|gap| gap.amax() < 0.01), "{shape:?}: {gaps:?}");
        }
    }

    #[test]
    fn the_quick_flow_is_the_finite_elements_flow() {
        let (mut random, progress) = (fastrand::Rng::with_seed(4), Progress::default());
        let points: Vec<_> = (0..300).map(|_| Vector3::from_fn(|_, _| 2.6 * random.f64() - 1.3)).collect();
        for pinch in [0.0, 0.4] {
            let shape = Shape::pinched(0.6, 1.0, pinch).unwrap();
            let quick = SheetForces::solve(&shape, &progress).unwrap().flows_at(&points, &progress).unwrap();
            let problem = DiskProblem::upright(shape, Settings::default());
            let elements = UnitFlows::solve(&problem, Resolution::of(Quality::Draft), &progress).unwrap();
            for (quick, exact) in quick.iter().zip(elements.flows_at(&points, &progress).unwrap()) {
                let gap = (quick - exact.unwrap()).fixed_rows::<3>(0).amax();
                assert!(gap < 0.06, "{pinch}: {gap}");
            }
        }
    }
}
