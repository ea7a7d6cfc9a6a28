//! Boundary elements for any surface of triangles.
//!
//! The fluid's velocity is a single layer, u(x) = ∫ G(x − y) f(y) dS with the Stokeslet G. The resistance to a rigid
//! motion b is the greatest value of 2 ∫ b·f − ∫ f·G f, and Galerkin's method finds that among the f that are uniform on
//! each panel. The triangles are only geometry: panels hold many of them where f is smooth, and thin strips of them along
//! sharp edges. Each round solves, measures what every possible cut would gain, and makes the best ones.

mod assemble;
mod cholesky;
mod cluster;
mod cut;
mod kernel;
mod layer;
mod panel;
mod piece;
mod refine;
mod single_layer;
mod surface_forces;
mod symmetry;
#[cfg(test)]
mod tests;
mod wall;

use nalgebra::{Matrix3, Matrix6};

use self::layer::Layer;
use self::piece::Piece;
use self::refine::{Prospects, first_panels, transferred};
pub(super) use self::single_layer::single_layer;
pub(crate) use self::surface_forces::{LoadedPanel, SurfaceForces};
pub(crate) use self::symmetry::symmetrised;
pub(super) use self::wall::Reflection;
pub(crate) use self::wall::Wall;
use super::{Quality, Solution};
use crate::body::{MeshBody, Resistance};
use crate::error::{Error, Result};
use crate::progress::Progress;

const FIRST_PANELS: usize = 60;
const FIRST_TRIANGLES: usize = 400;
/// What is still missing from the resistance, over the gain of one more cut each way in every panel.
const MISSING_PER_GAIN: f64 = 1.3;
/// The share of that which is added to the result. The rest is a margin.
const ADDED_SHARE: f64 = 0.65;
/// The solver stops at a share of the promised error, because its estimate is no bound. With many panels the estimate
/// is on the safe side, and a wide margin would be dear.
const AIM_SHARES: [f64; 2] = [0.7, 0.95];
const MANY_PANELS: usize = 1000;
/// The share of the error that simplified triangles may take.
const TRIANGLES_SHARE: f64 = 0.6;
const MOST_ROUNDS: usize = 18;
/// The error from simplified triangles, over the integral of their roughness times the squared shear.
const ERROR_PER_ROUGHNESS: f64 = 1.8;
/// The error that the rules of integration may leave.
const INTEGRATION_ERROR: f64 = 1e-4;

/// The error to reach, and what may be spent on it.
#[derive(Clone, Copy)]
pub(crate) struct Budget {
    pub error: f64,
    panels: usize,
    triangles: usize,
}

impl Budget {
    /// For a first answer while the window waits.
    pub const GLANCE: Self = Self { error: 0.05, panels: FIRST_PANELS, triangles: FIRST_TRIANGLES };

    pub fn of(quality: Quality) -> Self {
        match quality {
            Quality::Draft => Self { error: 2e-2, panels: 900, triangles: 3000 },
            Quality::Standard => Self { error: 3e-3, panels: 3800, triangles: 14_000 },
            Quality::Fine => Self { error: 1e-3, panels: 6000, triangles: usize::MAX },
        }
    }
}

/// The matrix before any symmetry is imposed on it; see [`symmetrised`].
pub(crate) fn solve(body: &MeshBody, budget: Budget, progress: &Progress) -> Result<Solution> {
    converge(body, budget, progress).map(|(_, solution)| solution)
}

/// Takes as many triangles, and then as many panels, as the error needs.
fn converge(body: &MeshBody, budget: Budget, progress: &Progress) -> Result<(Layer, Solution)> {
    let most_triangles = budget.triangles.min(body.surface().triangles.len());
    let mut triangles = FIRST_TRIANGLES;
    let pieces = |triangles: usize| Piece::all_of(&body.surface().simplified(triangles));
    let mut panels = first_panels(pieces(triangles), FIRST_PANELS);
    let mut rounds = 0;
    loop {
        // The work grows as the square of the panels or faster, and the last round is not known beforehand.
        let share = |count: usize| (count as f32 / budget.panels as f32).min(1.0);
        let count = panels.len();
        let layer = Layer::solve(panels, &progress.part(0.5 * share(count), share(count)))?;
        let prospects = Prospects::of(&layer, progress)?;
        let measure = Measure::of(&layer.resistance)?;
        let missing = MISSING_PER_GAIN * prospects.total_gain();
        let of_panels = measure.largest(&missing);
        let [of_triangles, of_body] = roughness_errors(&layer, body).map(|error| measure.largest(&error));
        let aim = budget.error * AIM_SHARES[usize::from(count > MANY_PANELS)];
        let is_coarse = of_triangles > TRIANGLES_SHARE * aim && triangles < most_triangles;
        let of_geometry = of_triangles + of_body + INTEGRATION_ERROR;
        // The two errors are independent, and more often of opposite signs than not.
        let error_estimate = of_panels.hypot(of_geometry);
        let expected = if is_coarse { TRIANGLES_SHARE * aim + of_body } else { of_geometry };
        // Where the triangles alone miss the aim, more panels would gain little.
        let allowed = (aim * aim - expected * expected).max(0.25 * expected * expected).sqrt();
        rounds += 1;
        let has_enough = of_panels <= allowed && rounds > 1 || 10 * count > 9 * budget.panels;
        let is_accurate = rounds > 1 && error_estimate <= aim;
        if is_accurate || has_enough && !is_coarse || rounds == MOST_ROUNDS {
            let resistance = Resistance::from_solver(layer.resistance + missing * ADDED_SHARE)?;
            progress.report(1.0)?;
            return Ok((layer, Solution { resistance, error_estimate }));
        }
        let growth = if has_enough { 1.0 } else { panel_growth(of_panels / allowed) };
        let next = ((count as f64 * growth) as usize).min(budget.panels);
        panels = prospects.refined(layer.panels, next, measure.worth(&missing));
        // Finer triangles are dear, so they come only as the panels begin to notice them.
        let wanted = (TRIANGLES_SHARE * aim).max(if has_enough { 0.0 } else { 0.15 * of_panels });
        if is_coarse && of_triangles > wanted {
            triangles = ((triangles as f64 * triangle_growth(of_triangles / wanted)) as usize).min(most_triangles);
            panels = transferred(&panels, pieces(triangles));
        }
    }
}

/// The factor on the panels for an error that is `excess` times too large. It falls as their number to the power 5/3.
fn panel_growth(excess: f64) -> f64 {
    const MARGIN: f64 = 1.1;
    const LEAST: f64 = 1.3;
    const MOST: f64 = 2.2;
    (MARGIN * excess.powf(3.0 / 5.0)).clamp(LEAST, MOST)
}

/// The same for the triangles, whose error falls as their number to the power 3/2.
fn triangle_growth(excess: f64) -> f64 {
    const MARGIN: f64 = 1.2;
    const LEAST: f64 = 1.6;
    const MOST: f64 = 16.0;
    (MARGIN * excess.powf(2.0 / 3.0)).clamp(LEAST, MOST)
}

/// From the triangles that this solve left out, and from those left out when the body was read.
fn roughness_errors(layer: &Layer, body: &MeshBody) -> [Matrix6<f64>; 2] {
    let mut errors = [Matrix6::zeros(); 2];
    for (panel, force) in layer.panels.iter().zip(&layer.forces) {
        let mut weights = [Matrix3::zeros(); 2];
        for piece in &panel.pieces {
            let tangential = piece.area * (Matrix3::identity() - piece.normal * piece.normal.transpose());
            weights[0] += piece.roughness * tangential;
            weights[1] += body.roughness() * tangential;
        }
        let density = force / panel.whole.area;
        for (error, weight) in errors.iter_mut().zip(weights) {
            *error += ERROR_PER_ROUGHNESS * density.transpose() * weight * density;
        }
    }
    errors
}

/// Measures changes to a resistance against the resistance itself, in whichever axes make them look worst.
struct Measure {
    /// The inverse of its Cholesky factor.
    whitening: Matrix6<f64>,
}

impl Measure {
    fn of(resistance: &Matrix6<f64>) -> Result<Self> {
        // Less than this is lost in rounding beside the other entries.
        const LEAST_DIAGONAL: f64 = 1e-11;
        let factors = resistance.cholesky().filter(|_| resistance.diagonal().min() > LEAST_DIAGONAL);
        let whitening = factors.and_then(|factors| factors.l().try_inverse());
        let too_slender =
            || Error::Input("the body is too slender to resist turning about its length; thicken it".into());
        Ok(Self { whitening: whitening.ok_or_else(too_slender)? })
    }

    fn relative(&self, change: &Matrix6<f64>) -> Matrix6<f64> {
        self.whitening * change * self.whitening.transpose()
    }

    fn largest(&self, change: &Matrix6<f64>) -> f64 {
        self.relative(change).symmetric_eigenvalues().amax()
    }

    /// Values a gain by how much it helps the motions in which most is missing.
    fn worth(&self, missing: &Matrix6<f64>) -> impl Fn(&Matrix6<f64>) -> f64 + use<> {
        let weights = self.whitening.transpose() * self.relative(missing) * self.whitening;
        move |gain| weights.dot(gain)
    }
}
