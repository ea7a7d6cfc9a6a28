//! Changes to a scene's disks that several controls share, and ways of comparing the scenes before and after.

use super::{ReleasedBody, Scene, Swept, limits};
use crate::body::{MeshBody, Mobility, Release};

impl Scene {
    /// The place of the disk that the close-up shows and the controls act on.
    pub fn selected_index(&self) -> usize {
        self.view.selected.clamp(1, self.disks.len()) - 1
    }

    pub fn selected_disk(&mut self) -> &mut ReleasedBody {
        let index = self.selected_index();
        &mut self.disks[index]
    }

    /// Adds a copy of the selected disk, or its mirror twin, and selects that.
    pub fn add_disk(&mut self, mirror: bool) {
        if self.disks.len() < limits::DISKS {
            let copy = if mirror { self.selected_disk().twin() } else { self.selected_disk().clone() };
            self.disks.push(copy);
            self.view.selected = self.disks.len();
            self.make_room_for_last();
        }
    }

    /// The last one stays.
    pub fn remove_selected_disk(&mut self) {
        if self.disks.len() > 1 {
            self.disks.remove(self.selected_index());
            self.view.selected = self.view.selected.min(self.disks.len());
        }
    }

    /// Puts another body in the selected one's place, or the disk if there is none. What only the last could have goes.
    pub fn set_body(&mut self, body: Option<MeshBody>, release: Release) {
        if self.selected_disk().body == body {
            return;
        }
        *self.selected_disk() =
            ReleasedBody { body, position: self.selected_disk().position, ..ReleasedBody::default() };
        self.selected_disk().set_release(release);
        self.solver.tank = self.solver.tank.filter(|_| !self.has_mesh());
        self.video.sweep.take_if(|sweep| sweep.of == Swept::Radius && self.disks[0].body.is_some());
    }

    pub fn has_same_bodies(&self, other: &Self) -> bool {
        self.disks.iter().map(|disk| &disk.body).eq(other.disks.iter().map(|disk| &disk.body))
    }

    /// Whether the same things happen in both, however they are solved, seen, played or described.
    pub fn has_same_set_up(&self, other: &Self) -> bool {
        let Self { disks, units, vessel, flow, cloud, measured, video, playback, .. } = self;
        (disks, units, vessel, measured) == (&other.disks, &other.units, &other.vessel, &other.measured)
            && (self.interacting, self.floor) == (other.interacting, other.floor)
            && flow.map(|flow| flow.show) == other.flow.map(|flow| flow.show)
            && cloud.is_some() == other.cloud.is_some()
            && playback.reverses == other.playback.reverses
            && video.sweep.map(|sweep| sweep.of) == other.video.sweep.map(|sweep| sweep.of)
    }
}

impl ReleasedBody {
    /// Releases it at this pitch and roll, with the yaw that it has. At a centre it stays there as its shape changes.
    pub fn set_tilt(&mut self, pitch_deg: f64, roll_deg: f64, mobility: &Mobility) {
        let release = Release { pitch_deg, roll_deg, ..self.release(mobility) };
        let mirrored = pitch_deg > 90.0;
        let unmirrored = if mirrored { release.mirror_twin() } else { release };
        let is_centre = |centre: f64| (unmirrored.pitch_deg - centre).abs() < 1e-6 && roll_deg == 90.0;
        if mobility.centre_pitch_deg().is_some_and(is_centre) {
            self.set_release(Release { pitch_deg: 0.0, ..unmirrored });
            self.from_centre = true;
            self.mirrored = mirrored;
        } else {
            self.set_release(release);
        }
    }

    /// Whether it is the same body, let go in the same way. Its bend and its weight may differ.
    pub fn is_released_as(&self, other: &Self) -> bool {
        let release = |disk: &Self| (disk.pitch, disk.roll, disk.yaw, disk.from_centre, disk.mirrored);
        self.body == other.body && release(self) == release(other)
    }
}
