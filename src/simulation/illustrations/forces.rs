//! Why the disk turns: the fluid's forces on it if it sank under its weight with its tilt held fixed.
//!
//! Those forces carry the weight, and leave a torque. Set free, the disk turns at a rate proportional to that torque.

use nalgebra::{Matrix3, Vector3};

use super::Fall;
use crate::body::{Body, Resistance};
use crate::error::Result;
use crate::progress::Progress;
use crate::stokes::Patch;
use crate::stokes::boundary_elements::{Budget, SurfaceForces};
use crate::stokes::boundary_integral::SheetForces;

pub(crate) struct Forces {
    /// A mesh's patches are made to sum to its matrix.
    made_for: (Body, Option<Resistance>),
    patches: Vec<Patch>,
}

/// In body axes, for unit weight.
pub(crate) struct Push {
    pub at: Vector3<f64>,
    pub force: Vector3<f64>,
    /// About the point where the weight acts.
    pub torque: Vector3<f64>,
}

impl Forces {
    pub(super) fn updated(old: Option<Self>, fall: &Fall) -> Result<Self> {
        let made_for = (fall.body.clone(), fall.body.mesh().map(|_| fall.matrix.resistance));
        if let Some(old) = old.filter(|old| old.made_for == made_for) {
            return Ok(old);
        }
        let patches = match &fall.body {
            Body::Disk(shape) => SheetForces::solve(shape, &Progress::default())?.patches(),
            Body::Mesh(mesh) => {
                SurfaceForces::solve(mesh, Budget::GLANCE, &Progress::default())?.patches(&fall.matrix.resistance)
            }
        };
        Ok(Self { made_for, patches })
    }

    /// `lift` is the direction opposite to the net weight, in body axes.
    pub fn pushes(&self, lift: Vector3<f64>, weight_at: Vector3<f64>) -> Vec<Push> {
        let force_per_velocity: Matrix3<f64> =
            self.patches.iter().map(|patch| patch.force.fixed_columns::<3>(0).into_owned()).sum();
        let velocity = force_per_velocity.try_inverse().unwrap_or_default() * lift;
        let push = |patch: &Patch| {
            let [force, torque] = [patch.force, patch.torque].map(|basis| basis.fixed_columns::<3>(0) * velocity);
            Push { at: patch.centre, force, torque: torque - weight_at.cross(&force) }
        };
        self.patches.iter().map(push).collect()
    }
}
