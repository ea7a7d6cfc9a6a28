//! Changes to the scene's disks that several controls share.

use super::Session;
use crate::body::{MeshBody, Release};
use crate::scene::{Disk, Swept, limits};

impl Session {
    /// The disk that the controls act on.
    pub fn disk(&mut self) -> &mut Disk {
        let index = self.simulation.focus.min(self.scene.disks.len() - 1);
        &mut self.scene.disks[index]
    }

    /// Releases that disk afresh from this inclination.
    pub fn release_at(&mut self, pitch_deg: f64, roll_deg: f64) {
        let is_turned_by_loop = self.cue.as_ref().is_some_and(|cue| cue.is_seamless);
        let shown = self.simulation.focused().trajectory.release;
        let release =
            Release { pitch_deg, roll_deg, yaw_deg: if is_turned_by_loop { self.disk().yaw } else { shown.yaw_deg } };
        self.disk().set_release(release);
        self.clock.cursor = 0.0;
    }

    /// Releases it from the centre in this half of the phase plane, and keeps it there as the shape changes.
    pub fn snap_to_centre(&mut self, right_half: bool) {
        if self.simulation.focused().trajectory.mobility.centre_pitch_deg().is_some() {
            *self.disk() = Disk {
                pitch: 0.0,
                roll: 90.0,
                yaw: if right_half { 180.0 } else { 0.0 },
                from_centre: true,
                mirrored: right_half,
                ..self.disk().clone()
            };
            self.clock.cursor = 0.0;
        }
    }

    /// Releases another body from the same tilt, or the disk if there is none. What only the last one could have goes.
    pub fn set_body(&mut self, body: Option<MeshBody>) {
        if self.disk().body == body {
            return;
        }
        let release = self.simulation.focused().trajectory.release;
        *self.disk() = Disk { body, ..Disk::default() };
        self.disk().set_release(release);
        let scene = &mut self.scene;
        scene.solver.tank = scene.solver.tank.filter(|_| !scene.has_mesh());
        scene.video.sweep.take_if(|sweep| sweep.of == Swept::Radius && scene.disks[0].body.is_some());
        // A lesson's words are about its own body. The user's stay.
        if self.document.origin.lesson().is_some() {
            scene.clear_words();
            scene.exercise.clear();
        }
        self.clock.cursor = 0.0;
    }

    /// Adds a copy of it, or its mirror twin.
    pub fn add_disk(&mut self, mirror: bool) {
        if self.scene.disks.len() < limits::DISKS {
            let copy = if mirror { self.disk().twin() } else { self.disk().clone() };
            self.scene.disks.push(copy);
            self.settle(true);
            self.simulation.focus = self.scene.disks.len() - 1;
        }
    }
}
