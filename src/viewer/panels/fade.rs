//! In Present and in the export's preview, a picture of the last slide fades out over the next one.

use egui::{Color32, ColorImage, Id, LayerId, Order, Painter, Rect, TextureHandle, TextureOptions, Ui, vec2};

use super::PanelState;
use crate::scene::Scene;
use crate::simulation::fade;
use crate::viewer::session::{Session, Snapshot};

/// Another slide's meshes and letters need these frames before its picture is whole.
const FRAMES_TO_SETTLE: u8 = 2;
/// The interface's shader takes a place this far to the right of a texture to mean a picture rather than a glyph.
const PICTURE_OFFSET: f32 = 2.0;

pub(super) fn finish_turn_when_ready(ui: &Ui, session: &mut Session, panels: &mut PanelState) {
    let Some((_, snapshot)) = &mut session.pending_turn else { return };
    ui.ctx().request_repaint();
    if snapshot.wait() {
        panels.fading = session.finish_turn().map(|picture| texture(ui, picture));
    }
}

pub(super) fn show(ui: &Ui, session: &Session, panels: &mut PanelState) {
    let cover =
        if session.presenting && session.clock.playing { fade(&session.scene, session.clock.cursor) } else { 0.0 };
    panels.fading.take_if(|_| cover <= 0.0);
    let Some(picture) = &panels.fading else { return };
    let (painter, window) =
        (ui.ctx().layer_painter(LayerId::new(Order::Middle, Id::new("fade"))), ui.ctx().viewport_rect());
    lay_over(&painter, picture, window, cover);
}

/// The end of the slide before the previewed one.
#[derive(Clone)]
pub(super) struct PreviewFade {
    /// The picture holds only while this slide, and the preview's room in the window, stay as they are.
    subject: (Scene, Rect),
    state: State,
    cover: f64,
}

#[derive(Clone)]
enum State {
    Settling(u8),
    Awaited,
    Taken(Option<TextureHandle>),
}

impl PreviewFade {
    /// The scrubber can leap into a cross-fade, so the preview first goes back to the frame that it fades from.
    pub fn prepare(kept: Option<Self>, ui: &Ui, session: &mut Session) -> Option<Self> {
        let snapshot = session.preview_snapshot.take();
        session.preview.as_mut()?.held_frame = None;
        let order = session.running_order().ok().filter(|_| session.takes_pictures)?;
        let preview = session.preview.as_mut()?;
        let frame = order.frame_at(preview.seconds);
        let (slide, cover) = (order.locate(frame).0, order.cover(frame));
        if cover <= 0.0 {
            return None;
        }
        let subject = (order.slides[slide - 1].clone(), ui.available_rect_before_wrap());
        let state = match kept.filter(|kept| kept.subject == subject).map_or(State::Settling(0), |kept| kept.state) {
            State::Settling(frames) if frames < FRAMES_TO_SETTLE => State::Settling(frames + 1),
            State::Settling(_) => {
                session.preview_snapshot = Some(Snapshot::default());
                State::Awaited
            }
            State::Awaited => {
                let mut snapshot = snapshot?;
                if snapshot.wait() {
                    State::Taken(snapshot.picture.get().map(|picture| texture(ui, picture.clone())))
                } else {
                    session.preview_snapshot = Some(snapshot);
                    State::Awaited
                }
            }
            taken @ State::Taken(_) => taken,
        };
        if !matches!(state, State::Taken(_)) {
            preview.held_frame = Some(order.first_frames()[slide] - 1);
            ui.ctx().request_repaint();
        }
        Some(Self { subject, state, cover })
    }

    /// Over the part of the window that shows the film.
    pub fn show(&self, ui: &Ui, shown: Rect) {
        if let State::Taken(Some(picture)) = &self.state {
            lay_over(
                &ui.ctx().layer_painter(LayerId::new(Order::Foreground, Id::new("fade"))),
                picture,
                shown,
                self.cover,
            );
        }
    }
}

fn texture(ui: &Ui, picture: ColorImage) -> TextureHandle {
    ui.ctx().load_texture("last slide", picture, TextureOptions::LINEAR)
}

/// Lays a part of a picture of the whole window where it was taken.
fn lay_over(painter: &Painter, picture: &TextureHandle, part: Rect, cover: f64) {
    let size = painter.ctx().viewport_rect().size();
    let [min, max] = [part.min, part.max].map(|corner| (corner.to_vec2() / size + vec2(PICTURE_OFFSET, 0.0)).to_pos2());
    painter.image(picture.id(), part, Rect { min, max }, Color32::from_white_alpha((255.0 * cover) as u8));
}
