//! The forces that the boundary elements find, and the flow that they make, for pictures.

use nalgebra::Vector3;
use rayon::prelude::*;

use super::layer::Layer;
use super::panel::Panel;
use super::{Budget, converge};
use crate::body::{MeshBody, Resistance};
use crate::error::Result;
use crate::progress::Progress;
use crate::stokes::Patch;
use crate::stokes::fem::{FlowBasis, VectorBasis};
use crate::surface::{Finder, Triangle};

pub(crate) struct SurfaceForces(Layer);

/// One panel's triangles, with the force per area that the fluid puts on it.
pub(crate) type LoadedPanel = (Vec<Triangle>, VectorBasis);

impl SurfaceForces {
    pub fn solve(body: &MeshBody, budget: Budget, progress: &Progress) -> Result<Self> {
        converge(body, budget, progress).map(|(layer, _)| Self(layer))
    }

    pub fn panels(&self) -> Vec<LoadedPanel> {
        let loaded = self.0.panels.iter().zip(&self.0.forces);
        loaded
            .map(|(panel, force)| {
                (panel.pieces.iter().flat_map(|piece| piece.triangles()).collect(), -force / panel.whole.area)
            })
            .collect()
    }

    /// A patch for each panel. They share out their small gap from `resistance`, so that they sum to it.
    pub fn patches(&self, resistance: &Resistance) -> Vec<Patch> {
        let on_surface = |panel: &Panel| {
            let triangles: Vec<_> = panel.pieces.iter().flat_map(|piece| piece.triangles()).collect();
            let found = Finder::new(triangles.iter().copied()).nearest(panel.whole.centre, f64::INFINITY, |_| true);
            found.map_or(panel.whole.centre, |found| found.point_of(&triangles[found.index]))
        };
        let patch = |(panel, force): (&Panel, &VectorBasis)| Patch {
            centre: on_surface(panel),
            force: -force,
            torque: -panel.whole.centre.cross_matrix() * force,
        };
        let mut patches: Vec<Patch> = self.0.panels.iter().zip(&self.0.forces).map(patch).collect();
        let share = (patches.len() as f64).recip();
        let force_gap =
            resistance.matrix().fixed_rows::<3>(0) + patches.iter().map(|patch| patch.force).sum::<VectorBasis>();
        let torque_gap =
            resistance.matrix().fixed_rows::<3>(3) + patches.iter().map(|patch| patch.torque).sum::<VectorBasis>();
        for patch in &mut patches {
            patch.force -= share * force_gap;
            patch.torque -= share * torque_gap;
        }
        patches
    }

    /// The six unit flows at points in body axes. Inside a solid they are its own motion.
    pub fn flows_at(&self, points: &[Vector3<f64>], progress: &Progress) -> Result<Vec<FlowBasis>> {
        let runs = points.par_chunks(256).map(|run| progress.check().map(|()| self.0.flows_at(run)));
        Ok(runs.collect::<Result<Vec<_>>>()?.concat())
    }
}
