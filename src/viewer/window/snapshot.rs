//! Gives a slide that is about to be left a picture of itself.

use bevy::prelude::*;
use bevy::render::render_resource::TextureFormat;
use bevy::render::view::screenshot::{Screenshot, ScreenshotCaptured};

use super::Open;

pub(super) fn take_when_wanted(mut open: ResMut<Open>, mut commands: Commands) {
    open.0.takes_pictures = true;
    let wanted = open.0.pending_turn.as_ref().map(|(_, snapshot)| snapshot).or(open.0.preview_snapshot.as_ref());
    let Some(snapshot) = wanted.filter(|snapshot| snapshot.frames_waited == 0) else { return };
    let picture = snapshot.picture.clone();
    commands.spawn(Screenshot::primary_window()).observe(move |captured: On<ScreenshotCaptured>| {
        if let Some(image) = as_egui_image(&captured.image) {
            picture.get_or_init(|| image);
        }
    });
}

/// `None` for a window of more than eight bits a colour, whose slides then change without a fade.
fn as_egui_image(image: &Image) -> Option<egui::ColorImage> {
    let [red, blue] = match image.texture_descriptor.format.remove_srgb_suffix() {
        TextureFormat::Rgba8Unorm => [0, 2],
        TextureFormat::Bgra8Unorm => [2, 0],
        _ => return None,
    };
    let pixels =
        image.data.as_ref()?.chunks_exact(4).map(|pixel| egui::Color32::from_rgb(pixel[red], pixel[1], pixel[blue]));
    Some(egui::ColorImage::new([image.width() as usize, image.height() as usize], pixels.collect()))
}
