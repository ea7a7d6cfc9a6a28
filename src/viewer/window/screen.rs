//! The window on its monitor: fitting it, and outliving it.

use bevy::ecs::system::NonSendMarker;
use bevy::prelude::*;
use bevy::window::{Monitor, OnMonitor};
use bevy::winit::WINIT_WINDOWS;

/// In points.
pub(super) const USUAL_SIZE: UVec2 = UVec2::new(1280, 800);
/// The height of a title bar and a task bar together. winit cannot say how much of a monitor is free.
const BARS: f32 = 96.0;

pub(super) fn plugin(app: &mut App) {
    app.add_observer(leave_monitor).add_systems(Update, fit_monitor.run_if(run_once));
}

/// Bevy 0.19 despawns a window along with the monitor that it is linked to.
fn leave_monitor(link: On<Insert, OnMonitor>, mut commands: Commands) {
    commands.entity(link.entity).try_remove::<OnMonitor>();
}

fn fit_monitor(window: Single<(Entity, &mut Window)>, monitors: Query<&Monitor>, _: NonSendMarker) {
    let (entity, mut window) = window.into_inner();
    let current = WINIT_WINDOWS.with_borrow(|windows| windows.get_window(entity)?.current_monitor());
    let corner = current.map(|monitor| IVec2::new(monitor.position().x, monitor.position().y));
    let points = |monitor: &Monitor| monitor.physical_size().as_vec2() / monitor.scale_factor as f32;
    // Wayland does not say where a window is, and rounds a monitor's scale. It fits the window by itself.
    let Some(monitor) = monitors.iter().find(|monitor| Some(monitor.physical_position) == corner) else { return };
    let Some(size) = smaller_size(points(monitor)) else { return };
    window.resolution.set(size.x, size.y);
    // It may have been placed with its foot off the screen.
    let spare_width = (points(monitor).x - size.x) * monitor.scale_factor as f32;
    window.position = WindowPosition::At(monitor.physical_position + IVec2::X * (spare_width / 2.0) as i32);
}

/// The size for a screen on which the usual one does not fit.
fn smaller_size(screen: Vec2) -> Option<Vec2> {
    let size = USUAL_SIZE.as_vec2().min(screen - Vec2::Y * BARS).floor();
    // A monitor that is asleep or made up may report any size.
    let is_believable = size.min_element() > 2.0 * BARS;
    (is_believable && size != USUAL_SIZE.as_vec2()).then_some(size)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_window_and_both_bars_fit_on_common_screens() {
        // The title bar and the task bar of Windows 11.
        let bars = 32.0 + 48.0;
        for (pixels, scale) in [([1920.0, 1080.0], 1.25), ([1920.0, 1080.0], 1.5), ([1366.0, 768.0], 1.0)] {
            let screen = Vec2::from(pixels) / scale;
            let size = smaller_size(screen).unwrap();
            assert!(size.x <= screen.x && size.y + bars <= screen.y && size.y > 0.8 * screen.y);
        }
        assert_eq!([Vec2::new(1920.0, 1080.0), Vec2::ONE].map(smaller_size), [None, None]);
    }
}
