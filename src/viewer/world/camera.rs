//! One camera covers the whole target, with its projection centred on the stage's part of it.

use bevy::camera::SubCameraView;
use bevy::prelude::*;

use super::{Shown, Step, colour, rotation};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, follow.in_set(Step::Follow));
}

fn follow(shown: Res<Shown>, camera: Single<(&mut Camera, &mut Transform, &mut Projection)>) {
    let Some((stage, pixels_per_point)) = &shown.0 else { return };
    let ((mut camera, mut transform, mut projection), eye) = (camera.into_inner(), stage.eye);
    let pixels = |point: crate::picture::plot::Point| Vec2::new(point.x as f32, point.y as f32) * *pixels_per_point;
    let size = camera.physical_target_size().unwrap_or_default().max(UVec2::ONE);
    camera.sub_camera_view = Some(SubCameraView {
        full_size: pixels(eye.view.size()).round().as_uvec2().max(UVec2::ONE),
        offset: -pixels(eye.view.min),
        size,
    });
    camera.clear_color = stage.background.map_or(Color::NONE, colour).into();
    *transform =
        Transform::from_translation(eye.rendered(eye.position()).into()).with_rotation(rotation(eye.lab_from_view));
    let fov = 2.0 * (eye.half_height / eye.distance).atan() as f32;
    *projection = Projection::Perspective(PerspectiveProjection {
        fov,
        near: eye.rendered_length(eye.near()),
        far: eye.rendered_length(100.0 * eye.distance),
        ..default()
    });
}
