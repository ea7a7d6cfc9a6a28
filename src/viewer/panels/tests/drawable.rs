//! Whether a frame holds only numbers that can be drawn.

use egui::Shape;

use crate::picture::stage::Stage;

/// In single precision, as it is rendered, and small enough for a shader to square.
pub(super) fn is_stage_drawable(Stage { eye, groups, solids, opaque, translucent, .. }: &Stage) -> bool {
    let placements = groups.iter().flat_map(|group| &group.placements);
    let disks = placements.flat_map(|(at, attitude)| {
        eye.rendered(*at).into_iter().chain(<[f64; 4]>::from(attitude.coords).map(|x| x as f32))
    });
    let scales = groups.iter().map(|group| eye.rendered_length(group.scale).ln());
    let sketches = [opaque, translucent].into_iter().flat_map(|sketch| &sketch.vertices);
    disks
        .chain(scales)
        .chain(solids.vertices.iter().flat_map(|vertex| [vertex.position, vertex.normal]).flatten())
        .chain(eye.rendered(eye.position()))
        .chain(sketches.flat_map(|vertex| vertex.position.into_iter().chain(vertex.offset)))
        .all(|x| (x * x).is_finite())
}

pub(super) fn is_shape_drawable(shape: &Shape) -> bool {
    match shape {
        Shape::Vec(shapes) => shapes.iter().all(is_shape_drawable),
        Shape::Path(path) => path.points.iter().all(|point| point.is_finite()),
        Shape::LineSegment { points, .. } => points.iter().all(|point| point.is_finite()),
        Shape::Mesh(mesh) => mesh.vertices.iter().all(|vertex| vertex.pos.is_finite()),
        Shape::Circle(circle) => circle.center.is_finite(),
        Shape::Rect(rect) => !rect.rect.any_nan(),
        Shape::Text(text) => {
            text.pos.is_finite() && !["NaN", "inf×"].iter().any(|word| text.galley.text().contains(word))
        }
        _ => true,
    }
}
