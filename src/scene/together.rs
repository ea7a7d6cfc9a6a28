//! Bodies that feel each other: what a scene may then hold, and where new bodies are put.

use std::f64::consts::{PI, TAU};

use nalgebra::Vector3;

use super::check::{Checked, ensure, within};
use super::{Scene, Vessel, limits};

/// Any two bodies with their centres this far apart clear each other at any tilt.
const SPACING: f64 = 3.0;

impl Scene {
    /// Whether any body has something to feel.
    pub fn is_joint(&self) -> bool {
        let has_boundary = self.floor.is_some() || self.vessel.is_some() || self.solver.tank.is_some();
        self.interacting && (self.disks.len() > 1 || has_boundary)
    }

    /// The liquid's forces are a lone body's.
    pub fn shows_forces(&self) -> bool {
        self.view.forces && !self.is_joint()
    }

    pub(super) fn check_interaction(&self) -> Checked {
        if let Some(depth) = self.floor {
            within("floor", depth, limits::FLOOR)?;
            ensure("floor", self.interacting, || {
                "a floor acts only on bodies that feel it; add `interacting: true`, or --interacting".into()
            })?;
            ensure("floor", self.vessel.is_none() && self.solver.tank.is_none(), || {
                "a vessel or a tank has a bottom of its own, so it cannot have a floor too; remove one".into()
            })?;
        }
        let for_lone_bodies = [
            ("cloud", self.cloud.is_some(), "a cloud's disks fall each by itself"),
            ("flow", self.flow.is_some(), "the flow is shown round a lone body"),
            ("sweep", self.video.sweep.is_some(), "a sweep needs a whole new motion for every frame"),
        ];
        for_lone_bodies.into_iter().try_for_each(|(field, is_there, reason)| {
            ensure(field, !(self.interacting && is_there), || {
                format!("{reason}, so the bodies cannot also be interacting; turn one of the two off")
            })
        })
    }

    /// Stands the bodies apart, or brings them back to the origin. What the other kind of scene alone can have goes.
    pub fn set_interacting(&mut self, interacting: bool) {
        self.interacting = interacting;
        if !interacting {
            self.floor = None;
            return self.disks.iter_mut().for_each(|disk| disk.position = [0.0; 3]);
        }
        (self.cloud, self.flow, self.video.sweep) = (None, None, None);
        if self.positions().iter().all(|&position| position == Vector3::zeros()) {
            self.arrange();
        }
    }

    /// Puts a floor a little way under the lowest body, in place of any other boundary.
    pub fn add_floor(&mut self) {
        const BELOW: f64 = 6.0;
        let lowest = self.positions().iter().map(|position| position.z).fold(f64::INFINITY, f64::min);
        (self.floor, self.vessel, self.solver.tank) = (Some((BELOW - lowest).round()), None, None);
    }

    /// Moves a body that has just been added out of the others' way.
    pub(super) fn make_room_for_last(&mut self) {
        let mut others = self.positions();
        let Some(wanted) = others.pop().filter(|_| self.interacting) else { return };
        if others == self.arrangement(others.len()) {
            return self.arrange();
        }
        let steps = [Vector3::x(), -Vector3::x(), Vector3::y(), -Vector3::y(), -Vector3::z(), Vector3::z()];
        let beside = steps.iter().flat_map(|step| others.iter().map(move |other| other + SPACING * step));
        let is_free = |place: &Vector3<f64>| {
            self.has_room_at(place) && others.iter().all(|other| (place - other).norm() > 0.99 * SPACING)
        };
        let place = [wanted].into_iter().chain(beside).find(is_free).unwrap_or(wanted);
        self.disks[others.len()].position = place.into();
    }

    fn positions(&self) -> Vec<Vector3<f64>> {
        self.disks.iter().map(|disk| disk.position.into()).collect()
    }

    fn arrange(&mut self) {
        for (index, place) in self.arrangement(self.disks.len()).into_iter().enumerate() {
            self.disks[index].position = place.into();
        }
    }

    /// A level ring, in which two bodies stand either side of x1 = 0. In a narrow vessel it is a column.
    fn arrangement(&self, count: usize) -> Vec<Vector3<f64>> {
        let radius = if count > 1 { 0.5 * SPACING / (PI / count as f64).sin() } else { 0.0 };
        let on_ring = |index: usize| {
            let (sin, cos) = (TAU * index as f64 / count as f64).sin_cos();
            Vector3::new(-cos, -sin, 0.0).map(|x| (100.0 * radius * x).round() / 100.0 + 0.0)
        };
        let ring: Vec<_> = (0..count).map(on_ring).collect();
        if self.floor.is_some() || ring.iter().all(|place| self.has_room_at(place)) {
            return ring;
        }
        (0..count).map(|index| Vector3::new(0.0, 0.0, self.onwards() * SPACING * index as f64 + 0.0)).collect()
    }

    /// The sign of the bodies' vertical speed.
    fn onwards(&self) -> f64 {
        if self.units.is_some_and(|units| units.rises()) { 1.0 } else { -1.0 }
    }

    /// Whether any body with its centre here would clear the boundaries.
    fn has_room_at(&self, place: &Vector3<f64>) -> bool {
        let clearance = Vessel::RELEASE_GAP;
        let fits_vessel = self.vessel.zip(self.units).is_none_or(|(vessel, units)| {
            let [width, depth] = [vessel.width_mm, vessel.depth_mm].map(|size| size / units.radius_mm);
            place.xy().norm() + clearance <= 0.5 * width
                && (0.0..=depth - 2.0 * clearance).contains(&(self.onwards() * place.z))
        });
        fits_vessel
            && self.solver.tank.is_none_or(|side| place.amax() + clearance <= 0.5 * side)
            && self.floor.is_none_or(|depth| place.z + depth >= clearance)
    }
}
