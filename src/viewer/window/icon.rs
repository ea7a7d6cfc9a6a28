//! The icon in the title bar and the task bar. Wayland and macOS take theirs from the package instead.

use bevy::ecs::system::NonSendMarker;
use bevy::prelude::*;
use bevy::window::PrimaryWindow;
use bevy::winit::WINIT_WINDOWS;
use resvg::{tiny_skia, usvg};
use winit::window::Icon;

const SIDE: u32 = 64;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, set_icon.run_if(run_once));
}

fn set_icon(window: Single<Entity, With<PrimaryWindow>>, _: NonSendMarker) {
    WINIT_WINDOWS.with_borrow(|windows| {
        if let Some(window) = windows.get_window(*window) {
            window.set_window_icon(drawn());
        }
    });
}

fn drawn() -> Option<Icon> {
    let svg = include_str!("../../../assets/icon.svg");
    let tree = usvg::Tree::from_str(svg, &usvg::Options::default(), &usvg::Resolvers::default()).ok()?;
    let mut pixels = tiny_skia::Pixmap::new(SIDE, SIDE)?;
    let scale = SIDE as f32 / tree.size().width();
    resvg::render(&tree, tiny_skia::Transform::from_scale(scale, scale), &mut pixels.as_mut());
    Icon::from_rgba(pixels.take_demultiplied(), SIDE, SIDE).ok()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_icon_can_be_drawn() {
        assert!(super::drawn().is_some());
    }
}
