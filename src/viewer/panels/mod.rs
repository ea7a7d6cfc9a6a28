//! The window's controls, around the shared picture.

mod body;
mod body_choice;
mod cloud;
mod compare;
mod export_screen;
mod fade;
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
mod slide_options;
mod solver;
mod status;
mod strip;
mod table_preview;
#[cfg(test)]
mod tests;
mod thumbnail;
mod timeline;
mod units;
mod vessel;
mod video_options;
mod view_menu;
mod widgets;

use egui::{Id, Ui};

use self::file_dialog::FileDialog;
use super::frame::{Layout, Picture, Words, direction, slide_scale};
use super::render::Shown;
use super::session::Session;
use super::style;
use crate::picture::plot::{Figure, Palette};
use crate::picture::stage::Direction;

/// What the panels remember between frames, apart from the session.
#[derive(Clone, Default)]
struct PanelState {
    dialog: Option<FileDialog>,
    showing_help: bool,
    /// Whether the presenter has blacked out the screen.
    is_blank: bool,
    /// While this key is down, its repeats make one step to undo.
    held_key: Option<egui::Key>,
    fade: fade::Fade,
    thumbnails: thumbnail::Thumbnails,
    targets: pointer::Targets,
    /// Which of the sidebar's drawers is open.
    open_tab: Option<usize>,
    /// The time of the last frame, if something was moving then.
    last_moved: Option<f64>,
}

/// One frame: the controls change the scene, and then everything is drawn from it, so no view lags.
pub(super) fn show(ui: &mut Ui, session: &mut Session) -> Shown {
    let mut panels: PanelState = ui.data_mut(|data| data.remove_temp(Id::NULL)).unwrap_or_default();
    let mut shown = if session.hidden || ui.max_rect().size().min_elem() < 24.0 {
        session.settle(false);
        panels.last_moved = None;
        Shown::default()
    } else {
        show_visible(ui, session, &mut panels)
    };
    shown.keeps_last_picture = panels.fade.take_request();
    ui.data_mut(|data| data.insert_temp(Id::NULL, panels));
    shown
}

fn show_visible(ui: &mut Ui, session: &mut Session, panels: &mut PanelState) -> Shown {
    style::apply(ui, session.preferences.theme);
    set_zoom(ui, session);
    let (now, dragging) = ui.input(|input| (input.time, input.pointer.any_down()));
    let seconds = panels.last_moved.map_or(0.0, |last| (now - last).clamp(0.0, 1.0));
    // Work that has just finished shows in the controls too.
    session.settle(true);
    session.posing = None;
    if export_screen::is_wanted(session, panels) {
        panels.last_moved = session.preview.is_some_and(|preview| preview.playing).then_some(now);
        return export_screen::show(ui, session, panels, seconds);
    }
    session.advance(seconds);

    keys::handle(ui, session, panels);
    if panels.is_blank {
        session.settle(false);
        // The slide takes up again where it was.
        panels.last_moved = None;
        return Shown { background: egui::Color32::BLACK, ..Shown::default() };
    }
    if !session.presenting {
        menu::show(ui, session, panels);
        timeline::show(ui, session);
        strip::show(ui, session, panels);
    }
    session.settle(true);
    let (whole, figures) = (ui.available_rect_before_wrap(), figures(session));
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
    panels.last_moved = session.clock.playing.then_some(now);
    if panels.last_moved.is_some() {
        ui.ctx().request_repaint();
    }

    let picture = Picture {
        moment: session.moment(),
        palette: Palette::of(session.preferences.theme),
        words,
        direction: Direction { dragged: session.posing, ..direction(session.cue.as_ref()) },
        transparent: false,
    };
    let drawn = picture.draw(ui.painter(), &layout);
    panels.targets = pointer::Targets::of(&drawn);
    gesture.respond(ui, session, &drawn);
    panels.fade.over_presentation(ui, session);
    Shown { background: ui.visuals().panel_fill, stage: Some(drawn.stage), keeps_last_picture: false }
}

/// A slide that is presented has the views of its film.
fn figures(session: &Session) -> Vec<Figure> {
    let scene = session.moment().scene;
    if session.presenting && session.cue.is_some() { Figure::in_video(scene) } else { Figure::on_screen(scene) }
}

fn words(session: &Session) -> Words {
    let scene = session.moment().scene;
    let mut words = match &session.cue {
        Some(cue) => Words::of_cue(cue),
        None => Words { title: scene.title.clone(), caption: scene.caption.clone(), ..Words::default() },
    };
    if !session.clock.playing {
        words.faintness = [0.0; 2];
    }
    if session.is_edited() && !scene.title.is_empty() {
        words.title += " (edited)";
    }
    if !scene.exercise.is_empty() {
        words.exercise = format!("Try: {}", scene.exercise);
    }
    if let Some((index, count)) = session.place_in_lecture().filter(|_| session.presenting) {
        words.counter = format!("{} / {count}", index + 1);
    }
    words
}

/// A presentation is laid out like a small screen, so its text is large; so is a window of more than 1080 lines.
fn set_zoom(ui: &Ui, session: &Session) {
    let size = ui.ctx().viewport_rect().size() * ui.ctx().zoom_factor();
    let zoom = if session.presenting && session.preview.is_none() {
        slide_scale(size, figures(session).len()).max(0.5)
    } else {
        let enlargement = (size / egui::vec2(1920.0, 1080.0)).min_elem().max(1.0);
        session.preferences.zoom as f32 * (20.0 * enlargement).round() / 20.0
    };
    if (zoom - ui.ctx().zoom_factor()).abs() > 0.01 * zoom {
        ui.ctx().set_zoom_factor(zoom);
    }
}
