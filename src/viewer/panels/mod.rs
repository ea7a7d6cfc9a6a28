//! The window's controls, around the shared picture.

mod body;
mod body_choice;
mod cloud;
mod compare;
mod export_screen;
mod fade;
mod file_dialog;
mod flow;
mod focus;
mod grab;
mod help;
mod keys;
mod link;
mod measurements;
mod menu;
mod notices;
mod place;
mod pointer;
mod release;
mod script;
mod sidebar;
mod slide_options;
mod solver;
mod strip;
mod table_preview;
#[cfg(test)]
mod tests;
mod thumbnail;
mod timeline;
mod together;
mod units;
mod vessel;
mod video_options;
mod view_menu;
mod widgets;

use egui::{Color32, Rect, Ui};

use self::file_dialog::FileDialog;
pub(super) use self::script::words;
use self::sidebar::Drawer;
use self::table_preview::TablePreview;
use self::widgets::refusals;
use super::frame::{Layout, Picture, Words, direction, slide_scale};
use super::render::Shown;
use super::session::{Opened, Session};
use super::style;
use crate::picture::plot::{Figure, Palette};
use crate::picture::stage::{Angle, Direction};

/// What the controls remember between frames.
#[derive(Default)]
pub(super) struct Panels {
    pub is_fullscreen: bool,
    pub new_link: Option<link::Link>,
    /// Whether the presenter has blacked out the screen.
    is_blank: bool,
    /// Whether a presentation has the sliders and tabs beside it.
    presents_sliders: bool,
    is_strip_open: bool,
    is_help_open: bool,
    open_drawer: Option<Drawer>,
    dialog: Option<FileDialog>,
    table_preview: Option<TablePreview>,
    /// While this key is down, its repeats make one step to undo.
    held_key: Option<egui::Key>,
    /// The angle whose slider is held in this frame.
    dragged: Option<Angle>,
    /// What the notices took up in the last frame.
    notices_height: f32,
    /// What the bars left for the picture in the last frame.
    last_room: Option<Rect>,
    fade: fade::Fade,
    thumbnails: thumbnail::Thumbnails,
    targets: pointer::Targets,
    /// The time of the last frame, if something was moving then.
    last_moved: Option<f64>,
}

impl Panels {
    pub fn new(session: &Session) -> Self {
        let contents = session.contents();
        Self { is_strip_open: contents.own.is_unsaved() || contents.slide().is_some(), ..Self::default() }
    }

    /// One frame: the controls edit the document, the session is updated, and everything is drawn from that.
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) -> Shown {
        if ui.max_rect().size().min_elem() < 24.0 {
            return self.skip(ui, session);
        }
        style::apply(ui, session.preferences.theme);
        set_zoom(ui, session);
        let now = ui.input(|input| input.time);
        let seconds = self.last_moved.take().map_or(0.0, |last| (now - last).clamp(0.0, 1.0));
        let shown = if export_screen::is_wanted(session, self) {
            export_screen::show(ui, session, self, seconds)
        } else {
            self.show_scene(ui, session, seconds)
        };
        focus::ring(ui);
        let is_playing = session.player.preview.map_or(session.player.clock.playing, |preview| preview.playing);
        if is_playing && !self.is_blank {
            self.last_moved = Some(now);
            ui.ctx().request_repaint();
        }
        Shown { keeps_last_picture: self.fade.take_request(), ..shown }
    }

    /// Whether the last frame has asked for the next.
    pub fn is_playing(&self) -> bool {
        self.last_moved.is_some()
    }

    /// A frame of a window that nobody can see. Time stands still, while the background work goes on.
    pub fn skip(&mut self, ui: &Ui, session: &mut Session) -> Shown {
        self.last_moved = None;
        self.update(ui, session);
        Shown::default()
    }

    fn show_scene(&mut self, ui: &mut Ui, session: &mut Session, seconds: f64) -> Shown {
        let timeline = session.player.timeline(session.scene());
        session.player.advance(seconds, &timeline);
        self.dragged = None;
        keys::handle(ui, session, self);
        if self.is_blank {
            return Shown { background: Color32::BLACK, ..self.skip(ui, session) };
        }
        if !session.player.is_presenting {
            menu::show(ui, session, self);
            timeline::show(ui, session);
            strip::show(ui, session, self);
        }
        let whole = ui.available_rect_before_wrap();
        if self.last_room.replace(whole) != Some(whole) {
            // A bar that wraps finds its new height a frame later.
            ui.ctx().request_repaint();
        }
        let before = self.lay_out(ui, whole, session, &words(session));
        let gesture = pointer::handle(ui, session, &before, &self.targets);
        let has_sliders = self.has_sliders(session);
        script::buttons(ui, &before, session, self);
        if has_sliders {
            sidebar::show(ui, &before, session, self);
        }
        notices::show(ui, before.notices, session, self);
        // Before the dialog, so that the Enter that opens a table does not accept it too.
        table_preview::show(ui, session, self);
        file_dialog::show(ui, session, self);
        help::show(ui, self);
        self.update(ui, session);

        let words = words(session);
        let layout = self.lay_out(ui, whole, session, &words);
        if (layout.stage, layout.controls, layout.notices) != (before.stage, before.controls, before.notices) {
            ui.ctx().request_repaint();
        }
        let picture = Picture {
            moment: session.moment(),
            palette: Palette::of(session.preferences.theme),
            words,
            direction: Direction {
                dragged: self.dragged,
                withholding: session.player.awaits_prediction(),
                ..direction(session.player.cue.as_ref())
            },
            transparent: false,
        };
        let drawn = picture.draw(ui.painter(), &layout);
        self.targets = pointer::Targets::of(&drawn);
        gesture.respond(ui, session, &drawn);
        self.fade.over_presentation(ui, session);
        Shown { background: ui.visuals().panel_fill, stage: Some(drawn.stage), keeps_last_picture: false }
    }

    fn update(&self, ui: &Ui, session: &mut Session) {
        let is_editing =
            ui.input(|input| input.pointer.any_down()) || ui.ctx().text_edit_focused() || self.held_key.is_some();
        match session.update(is_editing) {
            Ok(false) => {}
            Ok(true) => ui.ctx().request_repaint(),
            Err(error) => refusals::report(ui.ctx(), Err(error)),
        }
    }

    fn lay_out(&self, ui: &Ui, whole: Rect, session: &Session, words: &Words) -> Layout {
        let figures = figures(session);
        if self.has_sliders(session) {
            Layout::window(ui.painter(), whole, &figures, words, sidebar::room_needed(session, self, whole.width()))
        } else {
            Layout::slide(ui.painter(), whole, &figures, words, self.notices_height)
        }
    }

    fn has_sliders(&self, session: &Session) -> bool {
        self.presents_sliders || !session.player.is_presenting
    }

    /// For a file that arrives from outside the dialogs.
    #[cfg(target_arch = "wasm32")]
    pub fn close_dialogs(&mut self, context: &egui::Context) {
        (self.dialog, self.table_preview) = (None, None);
        refusals::withdraw(context, refusals::Place::Dialog);
    }

    pub fn take_up(&mut self, opened: Opened) {
        match opened {
            Opened::Nothing => {}
            Opened::Lecture => self.is_strip_open = true,
            Opened::Table(table) => self.table_preview = Some(TablePreview::new(table.0, table.1)),
        }
    }
}

/// A slide that is presented has the views of its film.
fn figures(session: &Session) -> Vec<Figure> {
    let (scene, player) = (session.moment().scene, &session.player);
    if player.is_presenting && player.cue.is_some() { Figure::in_video(scene) } else { Figure::on_screen(scene) }
}

/// A presentation is laid out like a small screen, so its text is large; so is a window of more than 1080 lines.
fn set_zoom(ui: &Ui, session: &Session) {
    let size = ui.ctx().viewport_rect().size() * ui.ctx().zoom_factor();
    let zoom = if session.player.is_presenting && session.player.preview.is_none() {
        slide_scale(size, figures(session).len()).max(0.5)
    } else {
        let enlargement = (size / egui::vec2(1920.0, 1080.0)).min_elem().max(1.0);
        session.preferences.zoom as f32 * (20.0 * enlargement).round() / 20.0
    };
    if (zoom - ui.ctx().zoom_factor()).abs() > 0.01 * zoom {
        ui.ctx().set_zoom_factor(zoom);
    }
}
