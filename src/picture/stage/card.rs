//! A card beside the large disk, on which what is drawn on the disk is added up.

use super::StageBuilder;
use crate::picture::plot::{Region, TextStyle};

/// With the margin at its right.
const WIDTH: f64 = 250.0;

/// What is left of a view for the disk. One that is too narrow gets no card.
pub(super) fn leave_room(view: Region) -> Region {
    let size = view.size();
    if size.x <= 1.7 * WIDTH {
        return view;
    }
    let spare = (size.x - size.y * 1.3 - WIDTH).max(0.0);
    view.inset(0.5 * spare, 0.0, WIDTH + 0.5 * spare, 0.0)
}

impl StageBuilder<'_> {
    /// Returns the room inside it, with the title at its top, if there is room for it.
    pub(super) fn card(&mut self, title: &str, hint: &str, height: f64) -> Option<Region> {
        let (clip, left, palette) = (self.stage.clip, self.stage.eye.view.max.x, self.labels.palette);
        if self.moment.scene.view.path || clip.max.x - left < WIDTH - 1.0 {
            return None;
        }
        let card = Region::new(left, clip.at(0.0, 0.5).y - 0.5 * height, WIDTH - 16.0, height);
        self.labels.patch(card, palette.panel);
        self.labels.hint(card, hint);
        self.taken.push(card);
        let inside = card.inset(12.0, 10.0, 12.0, 10.0);
        self.labels.text(inside.min, title, TextStyle::new(palette.ink, 0.0, 0.0).sized(13.0).bold());
        Some(inside)
    }
}
