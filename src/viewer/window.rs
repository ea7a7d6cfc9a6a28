//! The window's Bevy app. It draws only while something changes.

use std::time::Duration;

use bevy::camera::RenderTarget;
use bevy::ecs::system::NonSendMarker;
use bevy::prelude::*;
use bevy::window::{Monitor, PrimaryWindow, WindowMode, WindowOccluded};
use bevy::winit::{EventLoopProxyWrapper, UpdateMode, WINIT_WINDOWS, WinitSettings, WinitUserEvent};

use super::session::{Session, Start};
use super::{keyboard, panels, prerequisites, world};
use crate::error::{Error, Result};
use crate::progress::Progress;

#[derive(Resource)]
struct Open(Session);

/// Returns when the window is closed, or `interrupt` is cancelled.
pub(crate) fn open_window(start: Start, interrupt: &Progress) -> Result<()> {
    let mut session = Session::new(start)?;
    prerequisites::require_display()?;
    prerequisites::require_graphics()?;
    let mut app = App::new();
    let window =
        Window { title: "diskfall".into(), name: Some("diskfall".into()), resolution: (1280, 800).into(), ..default() };
    prerequisites::connecting_to_display(|| {
        app.add_plugins((world::engine(WindowPlugin { primary_window: Some(window), ..default() }), world::plugin))
    })?;
    world::spawn_camera(app.world_mut(), RenderTarget::default());

    let proxy = (**app.world().resource::<EventLoopProxyWrapper>()).clone();
    // The window may have closed already, and then there is nothing to wake.
    session.wake.connect(move || proxy.send_event(WinitUserEvent::WakeUp).unwrap_or(()));
    session.quit_on(interrupt.clone());
    app.add_plugins(keyboard::plugin)
        .insert_resource(Open(session))
        .add_systems(Update, (notice_hiding, draw, obey).chain().in_set(world::Step::Draw))
        .add_systems(Update, fit_small_screen.run_if(run_once))
        .add_systems(Last, close);
    match app.run() {
        AppExit::Success => Ok(()),
        AppExit::Error(_) => {
            Err(Error::Failed("the window stopped on a graphics error; updating the graphics driver may help".into()))
        }
    }
}

fn fit_small_screen(mut window: Single<&mut Window>, monitors: Query<&Monitor>) {
    // Leaves room for a title bar and a task bar.
    const BARS: f32 = 72.0;
    let sizes = monitors.iter().map(|monitor| monitor.physical_size().as_vec2() / monitor.scale_factor as f32);
    if let Some(screen) =
        sizes.reduce(Vec2::max).filter(|screen| screen.cmplt(window.size()).any() && screen.y > 4.0 * BARS)
    {
        let size = window.size().min(screen - Vec2::Y * BARS);
        window.resolution.set(size.x, size.y);
    }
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

fn draw(world: &mut World) {
    world.resource_scope(|world, mut open: Mut<Open>| world::draw_frame(world, |ui| panels::show(ui, &mut open.0)));
}

/// Carries out what the session asks of the window.
fn obey(
    open: Res<Open>,
    mut window: Single<&mut Window>,
    mut camera: Single<&mut Camera>,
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
    camera.is_active = !session.hidden;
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

fn close(mut exits: MessageReader<AppExit>, mut open: ResMut<Open>) {
    if exits.read().count() > 0 {
        open.0.close();
    }
}
