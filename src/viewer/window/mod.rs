//! The window's Bevy app. It draws only while something changes.

mod drawing;
mod icon;
mod input;
mod screen;

use std::panic::AssertUnwindSafe;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use bevy::a11y::AccessibilityPlugin;
// Bevy's derives look for this name, since they do not see a dependency that is for some targets only.
use bevy::ecs as bevy_ecs;
use bevy::ecs::system::NonSendMarker;
use bevy::input::InputPlugin;
use bevy::prelude::*;
use bevy::time::TimePlugin;
use bevy::window::{PrimaryWindow, WindowMode, WindowOccluded};
use bevy::winit::{EventLoopProxyWrapper, UpdateMode, WINIT_WINDOWS, WinitPlugin, WinitSettings, WinitUserEvent};

use super::panels::Panels;
use super::render::Shown;
use super::session::Session;
use super::{Start, prerequisites};
use crate::error::{Error, Result};
use crate::progress::Progress;

#[derive(Resource)]
struct Open {
    session: Session,
    panels: Panels,
    is_hidden: bool,
}

impl Open {
    fn new(session: Session) -> Self {
        Self { panels: Panels::new(&session), session, is_hidden: false }
    }

    fn show(&mut self, ui: &mut egui::Ui) -> Shown {
        if self.is_hidden { self.panels.skip(ui, &mut self.session) } else { self.panels.show(ui, &mut self.session) }
    }
}

/// Every way of ending drops the world's resources. Not every way runs a last frame: ⌘Q on macOS does not.
impl Drop for Open {
    fn drop(&mut self) {
        self.session.close();
    }
}

/// Why the window had to close. It outlives the app.
#[derive(Resource, Clone, Default)]
struct Failure(Arc<OnceLock<Error>>);

/// Returns when the window is closed, or `interrupt` is cancelled.
pub(crate) fn open_window(start: Start, interrupt: &Progress) -> Result<()> {
    let mut session = Session::new(start)?;
    prerequisites::require_display()?;
    let mut app = App::new();
    let window = Window {
        title: "diskfall".into(),
        name: Some("diskfall".into()),
        resolution: screen::USUAL_SIZE.into(),
        ..default()
    };
    prerequisites::connecting_to_display(|| {
        let window = WindowPlugin { primary_window: Some(window), ..default() };
        app.add_plugins((TaskPoolPlugin::default(), TimePlugin, InputPlugin, window, AccessibilityPlugin));
        app.add_plugins(WinitPlugin::default());
    })?;

    let proxy = (**app.world().resource::<EventLoopProxyWrapper>()).clone();
    // The window may have closed already, and then there is nothing to wake.
    session.host.connect(move || proxy.send_event(WinitUserEvent::WakeUp).unwrap_or(()), interrupt.clone());
    let failure = Failure::default();
    app.add_plugins((drawing::plugin, icon::plugin, input::plugin, screen::plugin))
        .insert_resource(Open::new(session))
        .insert_resource(failure.clone())
        .add_systems(Update, (notice_hiding, drawing::lay_out, follow_session).chain())
        .add_systems(Update, offer_file_chooser.run_if(run_once));
    // Unwinding from a panic saves the scene.
    let exit = std::panic::catch_unwind(AssertUnwindSafe(move || app.run()));
    let cause = match (failure.0.get(), exit) {
        (Some(error), _) => error.to_string(),
        (None, Ok(AppExit::Success)) => return Ok(()),
        (None, Ok(AppExit::Error(_))) => "the window lost its connection to the desktop".into(),
        (None, Err(_)) => "the window stopped on the error above, which may come from the graphics driver".into(),
    };
    Err(Error::Failed(format!("{cause}. The scene was kept, and returns at the next start")))
}

fn offer_file_chooser(window: Single<Entity, With<PrimaryWindow>>, mut open: ResMut<Open>, _: NonSendMarker) {
    let dialog = WINIT_WINDOWS.with_borrow(|windows| match windows.get_window(*window) {
        Some(parent) => rfd::FileDialog::new().set_parent(&**parent),
        None => rfd::FileDialog::new(),
    });
    open.session.host.offer_chooser(dialog);
}

fn notice_hiding(
    mut open: ResMut<Open>,
    window: Single<Entity, With<PrimaryWindow>>,
    mut changes: MessageReader<WindowOccluded>,
    mut covered: Local<bool>,
    _: NonSendMarker,
) {
    *covered = changes.read().last().map_or(*covered, |change| change.occluded);
    let minimised =
        WINIT_WINDOWS.with_borrow(|windows| windows.get_window(*window).and_then(|window| window.is_minimized()));
    open.is_hidden = *covered || minimised == Some(true);
}

/// Carries out what the session asks of the window.
fn follow_session(
    open: Res<Open>,
    mut window: Single<&mut Window>,
    mut pace: ResMut<WinitSettings>,
    mut exit: MessageWriter<AppExit>,
) {
    let host = &open.session.host;
    let mode = if open.panels.is_fullscreen {
        WindowMode::BorderlessFullscreen(MonitorSelection::Current)
    } else {
        WindowMode::Windowed
    };
    if window.mode != mode {
        window.mode = mode;
    }
    // Playback asks for each next frame itself. These are the waits for when nothing does.
    let wait = Duration::from_millis(if open.is_hidden {
        1000
    } else if host.is_busy() {
        150
    } else {
        3_600_000
    });
    let mode = UpdateMode::reactive_low_power(wait);
    if pace.focused_mode != mode {
        *pace = WinitSettings { focused_mode: mode, unfocused_mode: mode };
    }
    if host.is_quitting() {
        exit.write(AppExit::Success);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::{Scene, Theme};

    #[test]
    fn the_scene_and_preferences_are_kept_when_the_app_ends_without_a_last_frame() {
        let folder = tempfile::tempdir().unwrap();
        let start = || {
            let memory = Some(folder.path().to_owned());
            Session::without_worker(Start { resume: true, memory, ..Start::standalone(Scene::default()) })
        };
        let mut session = start();
        session.preferences.theme = Theme::Light;
        session.change(|scene| scene.view.zoom = 2.0).unwrap();
        let mut world = World::new();
        world.insert_resource(Open::new(session));
        // This is all that Bevy does on ⌘Q.
        world.clear_all();
        let next = start();
        assert_eq!((next.preferences.theme, next.scene().view.zoom), (Theme::Light, 2.0));
    }
}
