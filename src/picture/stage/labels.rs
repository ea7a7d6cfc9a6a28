//! Words on the 3D view. Each keeps inside the view and clear of the others.

use nalgebra::Vector3;

use super::{Mount, StageBuilder};
use crate::picture::plot::{Colour, Point, Region, TextStyle};

const SIZE: f64 = 13.0;
const HALF_HEIGHT: f64 = 9.5;

impl StageBuilder<'_> {
    /// Text over a point of the stage. Returns where it stands.
    pub(super) fn label(&mut self, at: Vector3<f64>, text: &str, colour: Colour) -> Option<Region> {
        let centre = self.stage.eye.project(at)?;
        self.label_on_page(centre, text, colour)
    }

    /// Text just beyond a point of the stage, and never over the disk.
    pub(super) fn label_outside_disk(
        &mut self,
        at: Vector3<f64>,
        mount: Mount,
        text: &str,
        colour: Colour,
    ) -> Option<Region> {
        let origin = self.stage.eye.project(mount.origin)?;
        let to_point = self.stage.eye.project(at)? - origin;
        let outwards = to_point.try_normalize(1e-9).unwrap_or(Point::x());
        let anchor = origin + outwards * to_point.norm().max(self.points_per_radius(mount));
        let clear = half_size(text).add_scalar(6.0);
        let offset = outwards / outwards.component_div(&clear).amax();
        self.label_on_page(anchor + offset, text, colour)
    }

    /// Text on a patch that keeps it legible over anything, as near to `wanted` as there is room.
    pub(super) fn label_on_page(&mut self, wanted: Point, text: &str, colour: Colour) -> Option<Region> {
        let half = half_size(text);
        let room = self.stage.clip.inset(4.0, 4.0, 4.0, 4.0);
        if !(wanted.abs().sum() < 1e6 && 2.0 * half < room.size()) {
            return None;
        }
        let shifts = (0..30).flat_map(|step| [3.0, -3.0].map(|sign| Point::new(0.0, sign * f64::from(step))));
        let centres = shifts.map(|shift| (wanted + shift).sup(&(room.min + half)).inf(&(room.max - half)));
        let mut patches = centres.map(|centre| Region { min: centre - half, max: centre + half });
        let patch = patches.find(|patch| !self.taken.iter().any(|other| other.overlaps(patch)))?;
        self.label_in(patch, text, colour);
        Some(patch)
    }

    /// Text on this very patch. Later labels keep clear of it.
    pub(super) fn label_in(&mut self, patch: Region, text: &str, colour: Colour) {
        self.taken.push(patch);
        self.labels.patch(patch, self.labels.palette.panel);
        self.labels.text(patch.at(0.5, 0.5), text, style(colour));
    }

    /// What pointing at a label says, if the label found room.
    pub(super) fn explain(&mut self, label: Option<Region>, hint: &str) {
        if let Some(region) = label {
            self.labels.hint(region, hint);
        }
    }
}

pub(super) fn label_width(text: &str) -> f64 {
    style(Colour::BLACK).width_of(text) + 12.0
}

pub(super) fn half_size(text: &str) -> Point {
    Point::new(0.5 * label_width(text), HALF_HEIGHT)
}

fn style(colour: Colour) -> TextStyle {
    TextStyle::new(colour, 0.5, 0.5).sized(SIZE).bold()
}
