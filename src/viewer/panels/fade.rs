//! In Present and in the export's preview, a picture of the last slide fades out over the next one.

use egui::{Color32, Id, LayerId, Order, Rect, Ui};

use crate::scene::Scene;
use crate::simulation::fade;
use crate::viewer::render::KEPT_PICTURE;
use crate::viewer::session::{Player, Session};

#[derive(Default)]
pub(super) struct Fade {
    /// Whether the renderer should keep the frame before this one.
    wants_picture: bool,
    picture: Picture,
}

/// What the renderer's kept picture shows.
#[derive(Default, PartialEq)]
enum Picture {
    #[default]
    Nothing,
    PresentedSlide,
    /// The end of this slide in a preview with this room. If it is on show, it is kept from the next frame.
    PreviewedSlide {
        slide: Box<Scene>,
        room: Rect,
        is_on_show: bool,
    },
}

impl Fade {
    pub fn take_request(&mut self) -> bool {
        std::mem::take(&mut self.wants_picture)
    }

    /// Call it in the frame in which a slide is turned.
    pub fn begin_if_entering(&mut self, player: &Player) {
        self.wants_picture = player.is_entering();
        self.picture = if player.is_entering() { Picture::PresentedSlide } else { Picture::Nothing };
    }

    pub fn over_presentation(&mut self, ui: &Ui, session: &Session) {
        let is_running =
            session.player.is_presenting && session.player.clock.playing && self.picture == Picture::PresentedSlide;
        let cover = if is_running { fade(session.scene(), session.player.clock.cursor) } else { 0.0 };
        if cover > 0.0 {
            lay_over(ui, ui.ctx().viewport_rect(), cover);
        } else {
            self.picture = Picture::Nothing;
        }
    }

    /// The scrubber can leap into a cross-fade, so the preview first goes back for one frame to what it fades from.
    /// Returns how much of that picture covers this frame.
    pub fn prepare_preview(&mut self, ui: &Ui, session: &mut Session) -> f64 {
        let (Ok(order), Some(preview)) = (session.running_order(), &mut session.player.preview) else { return 0.0 };
        let frame = order.frame_at(preview.seconds);
        let (index, cover) = (order.locate(frame).0, order.cover(frame));
        preview.held_frame = None;
        if cover <= 0.0 {
            self.picture = Picture::Nothing;
            return 0.0;
        }
        let needed = |is_on_show| Picture::PreviewedSlide {
            slide: Box::new(order.slides[index - 1].clone()),
            room: ui.available_rect_before_wrap(),
            is_on_show,
        };
        self.wants_picture = self.picture == needed(true);
        if self.wants_picture || self.picture == needed(false) {
            self.picture = needed(false);
            return cover;
        }
        self.picture = needed(true);
        preview.held_frame = Some(order.first_frames()[index] - 1);
        ui.ctx().request_repaint();
        0.0
    }
}

/// Lays a part of the kept picture of the whole window where it was taken.
pub(super) fn lay_over(ui: &Ui, part: Rect, cover: f64) {
    let painter = ui.ctx().layer_painter(LayerId::new(Order::Foreground, Id::new("fade")));
    let [min, max] = [part.min, part.max].map(|corner| (corner.to_vec2() / ui.ctx().viewport_rect().size()).to_pos2());
    painter.image(KEPT_PICTURE, part, Rect { min, max }, Color32::from_white_alpha((255.0 * cover) as u8));
}
