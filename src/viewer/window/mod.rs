//! The window's Bevy app. It draws only while something changes.

mod drawing;
mod icon;
mod input;
mod screen;

use std::panic::AssertUnwindSafe;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use bevy::ecs::system::NonSendMarker;
use bevy::a11y::AccessibilityPlugin;
use bevy::input::InputPlugin;
use bevy::prelude::*;
use bevy::time::TimePlugin;
use bevy::window::{PrimaryWindow, WindowMode, WindowOccluded};
use bevy::winit::{EventLoopProxyWrapper, UpdateMode, WINIT_WINDOWS, WinitPlugin, WinitSettings, WinitUserEvent};
use bevy_egui::EguiContext;

use super::render::Shown;
use super::session::{Session, Start};
use super::{panels, prerequisites};
use crate::error::{Error, Result};
use crate::progress::Progress;

#[derive(Resource)]
struct Open(Session);

impl Open {
    fn show(&mut self, ui: &mut egui::Ui) -> Shown {
        panels::show(ui, &mut self.0)
    }

    fn tell(&mut self, news: String) {
        self.0.tell(news);
    }

    fn quit(&self) {
        self.0.quit();
    }
}

/// Every way of ending drops the world's resources. Not every way runs a last frame: ⌘Q on macOS does not.
impl Drop for Open {
    fn drop(&mut self) {
        self.0.close();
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
    session.wake.connect(move || proxy.send_event(WinitUserEvent::WakeUp).unwrap_or(()));
    session.quit_on(interrupt.clone());
    let failure = Failure::default();
    app.add_plugins((drawing::plugin, icon::plugin, input::plugin, screen::plugin))
        .insert_resource(Open(session))
        .insert_resource(failure.clone())
        .add_systems(Update, (notice_hiding, drawing::lay_out, obey).chain())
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

/// Leaves a dialog for the panels to copy. With the window as its parent, it cannot open behind a full screen.
fn offer_file_chooser(
    window: Single<Entity, With<PrimaryWindow>>,
    mut context: Single<&mut EguiContext>,
    _: NonSendMarker,
) {
    let dialog = WINIT_WINDOWS.with_borrow(|windows| match windows.get_window(*window) {
        Some(parent) => rfd::FileDialog::new().set_parent(&**parent),
        None => rfd::FileDialog::new(),
    });
    context.get_mut().data_mut(|data| data.insert_temp(egui::Id::NULL, dialog));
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
    open.0.hidden = *covered || minimised == Some(true);
}

/// Carries out what the session asks of the window.
fn obey(
    open: Res<Open>,
    mut window: Single<&mut Window>,
    mut pace: ResMut<WinitSettings>,
    mut exit: MessageWriter<AppExit>,
) {
    let session = &open.0;
    let mode = if session.fullscreen {
        WindowMode::BorderlessFullscreen(MonitorSelection::Current)
    } else {
        WindowMode::Windowed
    };
    if window.mode != mode {
        window.mode = mode;
    }
    // Playback asks for each next frame itself. These are the waits for when nothing does.
    let wait = Duration::from_millis(if session.hidden {
        1000
    } else if session.is_busy() {
        150
    } else {
        3_600_000
    });
    let mode = UpdateMode::reactive_low_power(wait);
    if pace.focused_mode != mode {
        *pace = WinitSettings { focused_mode: mode, unfocused_mode: mode };
    }
    if session.is_quitting() {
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
        session.scene.view.zoom = 2.0;
        session.settle(true);
        let mut world = World::new();
        world.insert_resource(Open(session));
        // This is all that Bevy does on ⌘Q.
        world.clear_all();
        let next = start();
        assert_eq!((next.preferences.theme, next.scene.view.zoom), (Theme::Light, 2.0));
    }
}
