//! In Present, a picture of the last slide fades out over the next one.

use egui::{Color32, Id, LayerId, Order, Rect, TextureOptions, Ui, pos2};

use super::PanelState;
use crate::simulation::fade;
use crate::viewer::session::Session;

/// If no picture has come by then, the slide is turned without one.
const MOST_FRAMES_WAITED: u8 = 8;
/// The interface's shader takes a place this far to the right of a texture to mean a picture rather than a glyph.
const PICTURE_OFFSET: f32 = 2.0;

pub(super) fn finish_turn_when_ready(ui: &Ui, session: &mut Session, panels: &mut PanelState) {
    let Some(turn) = &mut session.pending_turn else { return };
    turn.frames_waited += 1;
    ui.ctx().request_repaint();
    if turn.picture.get().is_some() || turn.frames_waited > MOST_FRAMES_WAITED {
        let picture = session.finish_turn();
        panels.fading = picture.map(|picture| ui.ctx().load_texture("last slide", picture, TextureOptions::LINEAR));
    }
}

pub(super) fn show(ui: &Ui, session: &Session, panels: &mut PanelState) {
    let cover =
        if session.presenting && session.clock.playing { fade(&session.scene, session.clock.cursor) } else { 0.0 };
    panels.fading.take_if(|_| cover <= 0.0);
    let Some(picture) = &panels.fading else { return };
    let places = Rect::from_min_max(pos2(PICTURE_OFFSET, 0.0), pos2(PICTURE_OFFSET + 1.0, 1.0));
    let painter = ui.ctx().layer_painter(LayerId::new(Order::Middle, Id::new("fade")));
    painter.image(picture.id(), ui.ctx().viewport_rect(), places, Color32::from_white_alpha((255.0 * cover) as u8));
}
