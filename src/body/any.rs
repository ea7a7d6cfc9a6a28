//! Whatever falls: the disk, or a body of any shape.

use std::f64::consts::{PI, TAU};

use nalgebra::Vector3;

use super::{Detail, MeshBody, Shape, Units};
use crate::surface::Substance;
use crate::wire::wire;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Body {
    Disk(Shape),
    Mesh(MeshBody),
}
wire! { enum Body { Disk(shape), Mesh(mesh) } }

impl Body {
    pub fn shape(&self) -> Option<&Shape> {
        if let Self::Disk(shape) = self { Some(shape) } else { None }
    }

    pub fn mesh(&self) -> Option<&MeshBody> {
        if let Self::Mesh(mesh) = self { Some(mesh) } else { None }
    }

    /// Whether it has a curvature to set.
    pub fn can_bend(&self) -> bool {
        self.shape().is_some()
    }

    /// Whether the paper's words and lettered tilts describe it.
    pub fn is_a_u(&self) -> bool {
        self.shape().is_some()
    }

    /// Without a choice, it is solved by boundary elements.
    pub fn has_choice_of_method(&self) -> bool {
        self.shape().is_some()
    }

    /// Whether a small coupling may be no more than the solver's error.
    pub fn has_uncertain_couplings(&self) -> bool {
        self.mesh().is_some()
    }

    /// Whether its path is the thing to look at. Another body may spin on the spot, or look like a path itself.
    pub fn has_telling_path(&self) -> bool {
        self.shape().is_some()
    }

    /// Whether stripes show how it is bent.
    pub fn is_striped(&self) -> bool {
        self.shape().is_some()
    }

    /// The points that may touch a wall first.
    pub fn extremities(&self) -> Vec<Vector3<f64>> {
        const RIM_POINTS: u8 = 120;
        match self {
            // The sheet is made of straight lines, so the rim touches first.
            Self::Disk(shape) => {
                (0..RIM_POINTS).map(|k| shape.point(shape.rim(TAU * f64::from(k) / f64::from(RIM_POINTS)))).collect()
            }
            Self::Mesh(mesh) => mesh.outline(Detail::Ghost).vertices.clone(),
        }
    }

    pub fn noun(&self) -> &'static str {
        if self.is_a_u() { "disk" } else { "body" }
    }

    /// What to call a cloud of it.
    pub fn plural(&self) -> &'static str {
        if self.is_a_u() { "bent disks" } else { "these bodies" }
    }
}

impl MeshBody {
    /// Its volume over that of the disk with the same radius and thickness.
    pub fn weight_in_disks(&self, units: &Units) -> f64 {
        match self.facts().substance {
            Substance::Solid { volume } => volume * units.radius_mm / (PI * units.thickness_mm),
            Substance::Sheet { area } => area / PI,
        }
    }
}
