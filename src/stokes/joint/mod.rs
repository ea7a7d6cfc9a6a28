//! Several bodies in one liquid, which may have a floor or fill a vessel.
//!
//! Each body is a few points that push on the liquid with the forces f. In the flow u that the other bodies and the
//! boundaries make at those points, a body under the load F has
//!
//! ```text
//! f = Q F − T u,    u = G f,    (U, ω) = M F + Qᵀ u
//! ```
//!
//! where M is its mobility alone, and Q and T are its [`Summary`]. G holds the Stokeslet between the points of different
//! bodies, and what the boundaries reflect. Conjugate gradients solve (T⁻¹ + G) (f − Q F) = −G Q F, preconditioned by T.
//! G and T are symmetric, and so the joint mobility is.

mod kernels;
mod skeleton;
mod summary;
mod vessel;

use nalgebra::{Rotation3, Vector3, Vector6};

use self::kernels::{Image, Stokeslets};
pub(super) use self::summary::SingleLayer;
pub(crate) use self::summary::{Closeness, Summaries, Summary};
pub(crate) use self::vessel::{Tiling, Vessel};
pub(crate) use super::boundary_elements::Wall;

/// Only surfaces that all but touch need more.
const MOST_ITERATIONS: usize = 300;
/// The dissipation of a typical body under unit weight.
const TYPICAL_POWER: f64 = 0.1;

/// A vector at each point of each body, in lab axes.
type Vectors = Vec<Vec<Vector3<f64>>>;

pub(crate) struct Placed<'a> {
    pub summary: &'a Summary,
    pub position: Vector3<f64>,
    pub lab_from_body: Rotation3<f64>,
    /// The force and the torque on it, in body axes.
    pub load: Vector6<f64>,
}

#[derive(Clone, Copy)]
pub(crate) enum Boundary<'a> {
    None,
    /// A no-slip plane at this height.
    Floor(f64),
    /// Moved up by this much from where it was built.
    Wall(&'a Wall, f64),
}

pub(crate) struct Interaction {
    /// Qᵀ u: what each body's velocity and spin gain, in its own axes.
    pub motions: Vec<Vector6<f64>>,
    /// The cost, in evaluations of the Stokeslet or their equivalent.
    pub work: usize,
}

/// `None` if the bodies are closer than their summaries can resolve.
pub(crate) fn interact(bodies: &[Placed], boundary: Boundary, tolerance: f64) -> Option<Interaction> {
    let liquid = Liquid::around(bodies, boundary);
    let respond = |flows: &Vectors| -> Vectors {
        bodies.iter().zip(flows).map(|(body, flow)| body.summary.forces_against(flow, &body.lab_from_body)).collect()
    };
    let loaded = bodies.iter().map(|body| body.summary.forces_under(&body.load, &body.lab_from_body));
    let mut flows = liquid.flows(&loaded.collect());
    let allowed = tolerance.powi(2) * TYPICAL_POWER * bodies.iter().map(|body| body.load.norm_squared()).sum::<f64>();

    // The residual is −u − T⁻¹ (f − Q F). T has no inverse, so T⁻¹ times the direction is carried along with it.
    let mut residual = flows.clone();
    residual.iter_mut().flatten().for_each(|flow| *flow = -*flow);
    let (mut direction, mut slip) = (respond(&residual), residual.clone());
    let mut missing_power = dot(&residual, &direction);
    for iteration in 1..=MOST_ITERATIONS {
        // One step is always taken, so that a faint neighbour is felt as accurately as a near one.
        if missing_power <= if iteration == 1 { 0.0 } else { allowed } {
            let motions =
                bodies.iter().zip(&flows).map(|(body, flow)| body.summary.motion_in(flow, &body.lab_from_body));
            return Some(Interaction { motions: motions.collect(), work: iteration * liquid.work() });
        }
        let added_flows = liquid.flows(&direction);
        let power = dot(&direction, &slip) + dot(&direction, &added_flows);
        let step = Some(missing_power / power).filter(|step| step.is_finite() && *step > 0.0)?;
        combine(&mut flows, 1.0, &added_flows, step);
        combine(&mut residual, 1.0, &added_flows, -step);
        combine(&mut residual, 1.0, &slip, -step);
        let response = respond(&residual);
        let still_missing = dot(&residual, &response);
        combine(&mut direction, still_missing / missing_power, &response, 1.0);
        combine(&mut slip, still_missing / missing_power, &residual, 1.0);
        missing_power = still_missing;
    }
    None
}

fn dot(a: &Vectors, b: &Vectors) -> f64 {
    a.iter().flatten().zip(b.iter().flatten()).map(|(a, b)| a.dot(b)).sum()
}

/// `target` becomes `kept` times itself plus `scale` times `added`.
fn combine(target: &mut Vectors, kept: f64, added: &Vectors, scale: f64) {
    for (target, added) in target.iter_mut().flatten().zip(added.iter().flatten()) {
        *target = kept * *target + scale * added;
    }
}

/// G, for bodies in one arrangement.
struct Liquid<'a> {
    points: Vectors,
    image: Option<Image>,
    reflection: Option<super::boundary_elements::Reflection<'a>>,
}

impl<'a> Liquid<'a> {
    fn around(bodies: &[Placed], boundary: Boundary<'a>) -> Self {
        let rise = if let Boundary::Wall(_, rise) = boundary { rise } else { 0.0 };
        let place = |body: &Placed| {
            let centre = body.position - rise * Vector3::z();
            body.summary.points.iter().map(|point| centre + body.lab_from_body * point).collect()
        };
        let points: Vectors = bodies.iter().map(place).collect();
        let (image, reflection) = match boundary {
            Boundary::None => (None, None),
            Boundary::Floor(height) => (Some(Image::NoSlip(height)), None),
            Boundary::Wall(wall, _) => (wall.surface.map(Image::Free), Some(wall.facing(&points.concat()))),
        };
        Self { points, image, reflection }
    }

    fn flows(&self, forces: &Vectors) -> Vectors {
        let mut reflected = self.reflection.iter().flat_map(|reflection| reflection.flows(&forces.concat()));
        let mut flows = Vec::new();
        for (body, targets) in self.points.iter().enumerate() {
            let mut flow: Vec<_> = targets.iter().map(|_| reflected.next().unwrap_or_default()).collect();
            for (other, (points, forces)) in self.points.iter().zip(forces).enumerate() {
                let sources = Stokeslets { points, forces };
                if other != body {
                    sources.add_flow(targets, &mut flow);
                }
                if let Some(image) = self.image {
                    sources.add_image_flow(image, targets, &mut flow);
                }
            }
            flows.push(flow);
        }
        flows
    }

    /// Of one iteration.
    fn work(&self) -> usize {
        let count: usize = self.points.iter().map(Vec::len).sum();
        let passes = if self.image.is_some() { 3 } else { 1 };
        passes * count * count + self.reflection.as_ref().map_or(0, |reflection| reflection.work())
    }
}
