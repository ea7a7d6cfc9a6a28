//! The window's controls, around the shared picture.

mod body;
mod cloud;
mod compare;
mod file_dialog;
mod flow;
mod grab;
mod help;
mod keys;
mod measurements;
mod menu;
mod pointer;
mod release;
mod sidebar;
mod solver;
mod status;
mod table_preview;
#[cfg(test)]
mod tests;
mod timeline;
mod units;
mod video_options;
mod view_menu;
mod widgets;

use egui::{Id, Ui};

use self::file_dialog::FileDialog;
use super::frame::{Layout, Picture, Words, slide_scale};
use super::session::Session;
use super::style;
use crate::picture::plot::{Figure, Palette};
use crate::picture::stage::{Direction, Framing, Stage};

/// What the panels remember between frames, apart from the session.
#[derive(Clone, Default)]
struct PanelState {
    dialog: Option<FileDialog>,
    showing_help: bool,
    /// Whether the presenter has blacked out the screen.
    is_blank: bool,
    /// While this key is down, its repeats make one step to undo.
    held_key: Option<egui::Key>,
    targets: pointer::Targets,
    /// Which of the sidebar's drawers is open.
    open_tab: Option<usize>,
    /// The time of the last frame, if something was moving then.
    last_moved: Option<f64>,
}

/// One frame: the controls change the scene, and then everything is drawn from it, so no view lags.
pub(super) fn show(ui: &mut Ui, session: &mut Session) -> Option<Stage> {
    let mut panels: PanelState = ui.data_mut(|data| data.remove_temp(Id::NULL)).unwrap_or_default();
    let stage = if session.hidden || ui.max_rect().size().min_elem() < 24.0 {
        session.settle(false);
        panels.last_moved = None;
        None
    } else {
        show_visible(ui, session, &mut panels)
    };
    ui.data_mut(|data| data.insert_temp(Id::NULL, panels));
    stage
}

fn show_visible(ui: &mut Ui, session: &mut Session, panels: &mut PanelState) -> Option<Stage> {
    style::apply(ui, session.preferences.theme);
    set_zoom(ui, session);
    let (now, dragging) = ui.input(|input| (input.time, input.pointer.any_down()));
    let seconds = panels.last_moved.map_or(0.0, |last| (now - last).clamp(0.0, 1.0));
    // Work that has just finished shows in the controls too.
    session.settle(true);
    session.clock.advance(seconds, &session.scene.playback);
    session.posing = None;

    keys::handle(ui, session, panels);
    if panels.is_blank {
        ui.painter().rect_filled(ui.ctx().viewport_rect().expand(1.0), 0.0, egui::Color32::BLACK);
        session.settle(false);
        // The slide takes up again where it was.
        panels.last_moved = None;
        return None;
    }
    if !session.presenting {
        menu::show(ui, session, panels);
        timeline::show(ui, session);
    }
    let (whole, figures) = (ui.available_rect_before_wrap(), Figure::on_screen(&session.scene));
    let words = words(session);
    let layout = if session.presenting {
        Layout::slide(ui.painter(), whole, &figures, &words)
    } else {
        Layout::window(ui.painter(), whole, &figures, &words, sidebar::room_needed(session, panels, whole.width()))
    };
    let gesture = pointer::handle(ui, session, &layout, &panels.targets);
    if !session.presenting {
        sidebar::show(ui, &layout, session, panels);
    }
    status::notices(ui, layout.stage, session, panels);
    // Before the dialog, so that the Enter that opens a table does not accept it too.
    table_preview::show(ui, session, panels);
    file_dialog::show(ui, session, panels);
    help::show(ui, panels);

    if session.posing.is_some() || gesture.holds_release {
        (session.clock.cursor, session.clock.held) = (0.0, true);
    }
    session.settle(dragging || ui.ctx().text_edit_focused() || panels.held_key.is_some());
    // The camera holds still under a drag, and then eases to what suits the new orbit.
    let goal = Framing::of(&session.moment());
    let framed = dragging || session.framing.approach(&goal, 1.0 - (-7.0 * seconds).exp());
    panels.last_moved = (session.clock.playing || !framed).then_some(now);
    if panels.last_moved.is_some() {
        ui.ctx().request_repaint();
    }

    let picture = Picture {
        moment: session.moment(),
        palette: Palette::of(session.preferences.theme),
        words,
        direction: Direction { framing: &session.framing, posing: session.posing, sweeping: false },
        transparent: false,
    };
    let drawn = picture.draw(ui.painter(), &layout);
    panels.targets = pointer::Targets::of(&drawn);
    gesture.respond(ui, session, &drawn);
    Some(drawn.stage)
}

fn words(session: &Session) -> Words {
    let scene = &session.scene;
    let title = if session.is_edited() && !scene.title.is_empty() {
        format!("{} (edited)", scene.title)
    } else {
        scene.title.clone()
    };
    let exercise = if session.presenting || scene.exercise.is_empty() {
        String::new()
    } else {
        format!("Try: {}", scene.exercise)
    };
    Words { title, caption: scene.caption.clone(), exercise, ..Words::default() }
}

/// A presentation is laid out like a small screen, so its text is large; so is a window of more than 1080 lines.
fn set_zoom(ui: &Ui, session: &Session) {
    let size = ui.ctx().viewport_rect().size() * ui.ctx().zoom_factor();
    let zoom = if session.presenting {
        slide_scale(size, Figure::on_screen(&session.scene).len()).max(0.5)
    } else {
        let enlargement = (size / egui::vec2(1920.0, 1080.0)).min_elem().max(1.0);
        session.preferences.zoom as f32 * (20.0 * enlargement).round() / 20.0
    };
    if (zoom - ui.ctx().zoom_factor()).abs() > 0.01 * zoom {
        ui.ctx().set_zoom_factor(zoom);
    }
}
