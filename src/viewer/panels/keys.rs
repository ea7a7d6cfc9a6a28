//! The commands and their keys. The menus and the help overlay read the same table.

use egui::{Key, Modifiers, Ui};

use super::release::release_at;
use super::{FileDialog, Panels};
use crate::error::Result;
use crate::motion::PhasePoint;
use crate::scene::{Camera, Theme, limits};
use crate::viewer::session::{FileTask, Session};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Command {
    Play,
    Restart,
    Step(f64),
    NextPhase,
    Speed(f64),
    Loop,
    Tilt(f64, f64),
    Bend(f64),
    SnapToCentre,
    AddTwin,
    NextDisk,
    Orbit(f64, f64),
    Approach(f64),
    NextCamera,
    TrueScale,
    Theme,
    Zoom(f64),
    Present,
    Blank,
    Fullscreen,
    Sliders,
    Lesson(isize),
    Reset,
    Reveal,
    Undo,
    Redo,
    Open,
    Save,
    Export,
    Help,
    Quit,
}

type Binding = (Modifiers, Key, Command);
const NONE: Modifiers = Modifiers::NONE;
const CTRL: Modifiers = Modifiers::COMMAND;
const SHIFT: Modifiers = Modifiers::SHIFT;

/// A name, the keys as the help shows them, and the bindings. Those with Shift come before those without.
pub(super) const TABLE: [(&str, &str, &[Binding]); 31] = [
    ("Play or pause", "Space", &[(NONE, Key::Space, Command::Play)]),
    ("Restart", "R", &[(NONE, Key::R, Command::Restart)]),
    ("Step back, forward", ",  .", &[(NONE, Key::Comma, Command::Step(-1.0)), (NONE, Key::Period, Command::Step(1.0))]),
    ("Next pitch or roll phase", "N", &[(NONE, Key::N, Command::NextPhase)]),
    ("Slower, faster", "J  K", &[(NONE, Key::J, Command::Speed(0.5)), (NONE, Key::K, Command::Speed(2.0))]),
    ("Loop", "L", &[(NONE, Key::L, Command::Loop)]),
    (
        "Pitch",
        "←  →",
        &[(NONE, Key::ArrowLeft, Command::Tilt(-2.0, 0.0)), (NONE, Key::ArrowRight, Command::Tilt(2.0, 0.0))],
    ),
    (
        "Roll",
        "↓  ↑",
        &[(NONE, Key::ArrowDown, Command::Tilt(0.0, -2.0)), (NONE, Key::ArrowUp, Command::Tilt(0.0, 2.0))],
    ),
    ("Flatten, bend", "F  B", &[(NONE, Key::F, Command::Bend(-0.1)), (NONE, Key::B, Command::Bend(0.1))]),
    ("Snap to the centre", "C", &[(NONE, Key::C, Command::SnapToCentre)]),
    ("Add the mirror twin", "M", &[(NONE, Key::M, Command::AddTwin)]),
    ("Select the next disk", "X", &[(NONE, Key::X, Command::NextDisk)]),
    (
        "Back, next",
        "PgUp  PgDn",
        &[(NONE, Key::PageUp, Command::Lesson(-1)), (NONE, Key::PageDown, Command::Lesson(1))],
    ),
    ("Reset the lesson", "Home", &[(NONE, Key::Home, Command::Reset)]),
    ("Reveal the answer", "E", &[(NONE, Key::E, Command::Reveal)]),
    (
        "Help",
        "F1  H",
        &[(NONE, Key::F1, Command::Help), (NONE, Key::H, Command::Help), (NONE, Key::Questionmark, Command::Help)],
    ),
    (
        "Orbit the camera",
        "W A S D",
        &[
            (NONE, Key::W, Command::Orbit(0.0, 6.0)),
            (NONE, Key::S, Command::Orbit(0.0, -6.0)),
            (NONE, Key::A, Command::Orbit(-8.0, 0.0)),
            (NONE, Key::D, Command::Orbit(8.0, 0.0)),
        ],
    ),
    ("Move in, out", "I  O", &[(NONE, Key::I, Command::Approach(1.15)), (NONE, Key::O, Command::Approach(1.0 / 1.15))]),
    ("Next camera", "V", &[(NONE, Key::V, Command::NextCamera)]),
    ("True scale", "T", &[(NONE, Key::T, Command::TrueScale)]),
    ("Dark or light", "G", &[(NONE, Key::G, Command::Theme)]),
    (
        "Interface size",
        "Ctrl+−  Ctrl++",
        &[
            (CTRL, Key::Minus, Command::Zoom(-0.1)),
            (CTRL, Key::Plus, Command::Zoom(0.1)),
            (CTRL, Key::Equals, Command::Zoom(0.1)),
        ],
    ),
    ("Present; Esc leaves", "P  F5", &[(NONE, Key::P, Command::Present), (NONE, Key::F5, Command::Present)]),
    ("Sliders in Present", "U", &[(NONE, Key::U, Command::Sliders)]),
    ("Full screen", "F11", &[(NONE, Key::F11, Command::Fullscreen)]),
    ("Redo", "Ctrl+Y", &[(CTRL, Key::Y, Command::Redo), (CTRL.plus(SHIFT), Key::Z, Command::Redo)]),
    ("Undo", "Ctrl+Z", &[(CTRL, Key::Z, Command::Undo)]),
    ("Open a scene or lecture…", "Ctrl+O", &[(CTRL, Key::O, Command::Open)]),
    ("Save…", "Ctrl+S", &[(CTRL, Key::S, Command::Save)]),
    ("Export a video…", "Ctrl+E", &[(CTRL, Key::E, Command::Export)]),
    ("Quit", "Ctrl+Q", &[(CTRL, Key::Q, Command::Quit)]),
];

/// What a presenter's remote sends. In Present these take the place of the keys' usual meanings.
const REMOTE: [Binding; 6] = [
    (NONE, Key::ArrowRight, Command::Lesson(1)),
    (NONE, Key::ArrowDown, Command::Lesson(1)),
    (NONE, Key::ArrowLeft, Command::Lesson(-1)),
    (NONE, Key::ArrowUp, Command::Lesson(-1)),
    (NONE, Key::B, Command::Blank),
    (NONE, Key::Period, Command::Blank),
];

/// Keys as this platform names them.
pub(super) fn for_this_platform(keys: &str) -> String {
    named(keys, cfg!(target_os = "macos"))
}

fn named(keys: &str, is_mac: bool) -> String {
    if is_mac { keys.replace("Ctrl+Y", "⇧⌘Z").replace("Ctrl+", "⌘") } else { keys.to_owned() }
}

pub(super) fn handle(ui: &mut Ui, session: &mut Session, panels: &mut Panels) {
    // Only the last command's key can hold an edit open, so a key whose release went astray cannot.
    panels.held_key = panels.held_key.filter(|&key| ui.input(|input| input.key_down(key) && !input.pointer.any_down()));
    if panels.dialog.is_some() || panels.table_preview.is_some() || ui.ctx().text_edit_focused() {
        return;
    }
    if panels.is_help_open {
        let closes =
            |input: &mut egui::InputState| [Key::F1, Key::H].into_iter().any(|key| input.consume_key(NONE, key));
        panels.is_help_open = !ui.input_mut(closes);
        return;
    }
    // A control that has the keyboard's focus keeps the keys that work it.
    let has_focus = panels.has_sliders(session) && ui.memory(|memory| memory.focused().is_some());
    let is_free = |key: Key| {
        !has_focus || !matches!(key, Key::Space | Key::ArrowLeft | Key::ArrowRight | Key::ArrowUp | Key::ArrowDown)
    };
    let remote = if session.player.is_presenting { &REMOTE[..] } else { &[] };
    for &(modifiers, key, command) in remote.iter().chain(TABLE.iter().flat_map(|row| row.2)) {
        if !is_free(key) {
            panels.held_key = panels.held_key.or(ui.input(|input| input.key_pressed(key)).then_some(key));
            continue;
        }
        for _ in 0..ui.input_mut(|input| input.count_and_consume_key(modifiers, key)) {
            // The first key after a blank screen only brings the slide back.
            let was_blank = std::mem::take(&mut panels.is_blank);
            if !was_blank || matches!(command, Command::Quit | Command::Present) {
                command.run(session, panels);
            }
            panels.held_key = Some(key).filter(|&key| ui.input(|input| input.key_down(key)));
        }
    }
    if ui.input(|input| input.key_pressed(Key::Escape)) {
        session.player.is_presenting = false;
        panels.is_fullscreen = false;
        session.notice = None;
    }
    panels.is_blank &= session.player.is_presenting && !ui.input(|input| input.pointer.any_click());
}

impl Command {
    fn row(self) -> (&'static str, &'static str) {
        TABLE
            .iter()
            .find(|row| row.2.iter().any(|binding| binding.2 == self))
            .map(|row| (row.0, row.1))
            .unwrap_or_default()
    }

    pub fn name(self) -> &'static str {
        self.row().0
    }

    pub fn keys_text(self) -> String {
        for_this_platform(self.row().1)
    }

    pub fn is_possible(self, session: &Session) -> bool {
        match self {
            Self::Undo => session.document().can_undo(),
            Self::Redo => session.document().can_redo(),
            Self::SnapToCentre => session.simulation().focused().trajectory.mobility.centre_pitch_deg().is_some(),
            Self::Lesson(places) => session.neighbour(places).is_some(),
            Self::Reset => session.contents().place_in_lecture().is_some(),
            Self::Reveal => {
                let scene = session.scene();
                session.player.awaits_prediction() || !scene.exercise.is_empty() && !scene.answer.is_empty()
            }
            Self::Bend(_) => session.simulation().focused().body.can_bend(),
            Self::AddTwin => session.scene().disks.len() < limits::DISKS,
            _ => true,
        }
    }

    pub fn run(self, session: &mut Session, panels: &mut Panels) {
        self.try_to_run(session, panels).unwrap_or_else(|error| session.complain(&error));
    }

    fn try_to_run(self, session: &mut Session, panels: &mut Panels) -> Result<()> {
        let timeline = session.player.timeline(session.scene());
        let trajectory = &session.simulation().focused().trajectory;
        let (tilt, centre) = (trajectory.release.folded(), trajectory.mobility.centre_pitch_deg());
        match self {
            Self::Play => session.player.clock.toggle(&timeline),
            Self::Restart => session.player.clock.cursor = 0.0,
            Self::Step(steps) => session.player.clock.step(steps, &timeline),
            Self::NextPhase => session.player.jump_to_next_phase(),
            Self::Speed(factor) => session.change(|scene| {
                scene.playback.speed = (scene.playback.speed * factor).clamp(1.0 / 64.0, 64.0);
            })?,
            Self::Loop => session.change(|scene| scene.playback.looping ^= true)?,
            Self::Tilt(pitch, roll) => {
                release_at(
                    session,
                    (tilt + PhasePoint::new(pitch, roll)).map(|angle| angle.round().clamp(0.0, 180.0)),
                )?;
            }
            Self::Bend(change) => session.change(|scene| {
                let disk = scene.selected_disk();
                disk.set_curvature(((disk.radius.recip() + change) * 10.0).round() / 10.0);
            })?,
            Self::SnapToCentre => {
                if let Some(centre) = centre {
                    release_at(session, PhasePoint::new(if tilt.x > 90.0 { 180.0 - centre } else { centre }, 90.0))?;
                }
            }
            Self::AddTwin => session.change(|scene| scene.add_disk(true))?,
            Self::NextDisk => {
                session.change(|scene| scene.view.selected = scene.view.selected % scene.disks.len() + 1)?
            }
            Self::Orbit(azimuth, elevation) => session.change(|scene| scene.view.orbit(azimuth, elevation))?,
            Self::Approach(factor) => session.change(|scene| scene.view.approach(factor))?,
            Self::NextCamera => session.change(|scene| scene.view.camera = next_camera(scene.view.camera))?,
            Self::TrueScale => session.change(|scene| scene.view.true_scale ^= true)?,
            Self::Theme => {
                let theme = &mut session.preferences.theme;
                *theme = if *theme == Theme::Dark { Theme::Light } else { Theme::Dark };
            }
            Self::Zoom(change) => session.preferences.set_zoom(session.preferences.zoom + change),
            Self::Present => {
                session.player.is_presenting ^= true;
                panels.is_fullscreen = session.player.is_presenting;
                // News of a saved file is not for the audience.
                session.notice.take_if(|notice| !notice.is_error);
            }
            Self::Blank => panels.is_blank = true,
            Self::Fullscreen => panels.is_fullscreen ^= true,
            Self::Sliders => panels.presents_sliders ^= session.player.is_presenting,
            Self::Reset if self.is_possible(session) => session.open(session.contents().origin.clone())?,
            Self::Reset => {}
            Self::Reveal => session.player.reveal(),
            // Otherwise the explanation would be passed over, and a remote has no other key.
            Self::Lesson(1) if session.player.awaits_prediction() => session.player.reveal(),
            Self::Lesson(places) => {
                let Some(next) = session.neighbour(places) else { return Ok(()) };
                session.turn_to(next, places == 1)?;
                panels.fade.begin_if_entering(&session.player);
            }
            Self::Undo => session.undo()?,
            Self::Redo => session.redo()?,
            Self::Open => panels.dialog = Some(FileDialog::new(FileTask::OpenScene, session)),
            Self::Save => {
                let is_slide = session.contents().slide().is_some();
                let task = if is_slide { FileTask::SaveLecture } else { FileTask::SaveScene };
                panels.dialog = Some(FileDialog::new(task, session));
            }
            Self::Export => panels.dialog = Some(FileDialog::new(FileTask::Video, session)),
            Self::Help => panels.is_help_open ^= true,
            Self::Quit => session.host.quit(),
        }
        Ok(())
    }
}

fn next_camera(camera: Camera) -> Camera {
    match camera {
        Camera::Follow => Camera::Overview,
        Camera::Overview => Camera::Top,
        Camera::Top => Camera::Side,
        Camera::Side => Camera::Follow,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shortcuts_read_as_on_a_mac_there() {
        let on_mac = [Command::Save, Command::Redo, Command::Zoom(0.1)].map(|command| named(command.row().1, true));
        assert_eq!(on_mac, ["⌘S", "⇧⌘Z", "⌘−  ⌘+"]);
        assert_eq!(named(Command::Save.row().1, false), "Ctrl+S");
    }
}
