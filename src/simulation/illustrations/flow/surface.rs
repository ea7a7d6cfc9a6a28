//! What the flow does on the body's own surface.

use std::f64::consts::TAU;

use nalgebra::{Vector2, Vector3};

use super::FlowFields;
use crate::body::Shape;
use crate::error::Result;
use crate::progress::Progress;
use crate::stokes::Problem;
use crate::stokes::boundary_elements::LoadedPanel;
use crate::stokes::boundary_integral::SheetForces;
use crate::stokes::fem::{Resolution, UnitFlows, VectorBasis};
use crate::stokes::mesh::{Cutaway, Mesh};
use crate::surface::Finder;
use crate::wire::wire;

pub(crate) enum SurfaceFields {
    Sheet(Box<SheetFields>),
    Panels { panels: Vec<LoadedPanel>, finder: Finder },
}
wire! { enum SurfaceFields { Sheet(fields), Panels { panels, finder } } }

pub(crate) struct SheetFields {
    pub shape: Shape,
    /// Rings of [`FlowFields::SECTORS`] points (s, y) from the centre outwards, with the traction on them.
    pub tractions: Vec<(Vector2<f64>, VectorBasis)>,
    /// The singular amplitudes at even steps of ζ from 0 to 2π. A quick picture has none.
    pub amplitudes: Vec<(f64, VectorBasis)>,
    pub cutaway: Cutaway,
}
wire! { struct SheetFields { shape, tractions, amplitudes, cutaway } }

impl SurfaceFields {
    /// Whether a short step of a streamline runs into the body.
    pub fn blocks(&self, from: Vector3<f64>, to: Vector3<f64>) -> bool {
        match self {
            Self::Sheet(fields) => {
                let ((sheet, before), (_, after)) = (fields.shape.unroll(from), fields.shape.unroll(to));
                before * after < 0.0 && fields.shape.rim_fraction(sheet) < 1.0
            }
            Self::Panels { finder, .. } => {
                let reach = 0.25 * (to - from).norm();
                [0.25, 0.75].into_iter().any(|share| finder.nearest(from.lerp(&to, share), reach, |_| true).is_some())
            }
        }
    }
}

impl SheetFields {
    pub(super) fn of_integral(forces: &SheetForces, problem: &Problem) -> Self {
        let (shape, density) = (forces.shape, Resolution::of(problem.quality()).density);
        let points = ring_points(&shape);
        let tractions = points.iter().copied().zip(forces.tractions_at(&points)).collect();
        let cutaway = Mesh::new(&shape, density, problem.tank(), None).cutaway();
        Self { shape, tractions, amplitudes: Vec::new(), cutaway }
    }

    pub(super) fn of_elements(flows: &UnitFlows, progress: &Progress) -> Result<Self> {
        let mesh = &flows.space.mesh;
        let points = ring_points(&mesh.shape);
        Ok(Self {
            shape: mesh.shape,
            tractions: points.iter().copied().zip(flows.tractions_at(&points, progress)?).collect(),
            amplitudes: (0..=FlowFields::SECTORS)
                .map(|sector| (zeta(sector), flows.amplitudes_at(zeta(sector))))
                .collect(),
            cutaway: mesh.cutaway(),
        })
    }
}

fn zeta(sector: usize) -> f64 {
    TAU * sector as f64 / FlowFields::SECTORS as f64
}

/// Crowded towards the rim, and stopping just short of its infinite traction.
fn ring_points(shape: &Shape) -> Vec<Vector2<f64>> {
    const RINGS: usize = 32;
    let radius = |ring: usize| 0.997 * (0.25 * TAU * ring as f64 / RINGS as f64).sin();
    let ring = |ring: usize| (0..FlowFields::SECTORS).map(move |sector| radius(ring) * shape.rim(zeta(sector)));
    (0..=RINGS).flat_map(ring).collect()
}
