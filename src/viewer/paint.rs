//! Paints a canvas with egui.

use egui::epaint::TextShape;
use egui::{Mesh, Painter, Pos2, Rect, Shape, Stroke, pos2, vec2};

use super::style::{colour, font};
use crate::picture::plot::{Canvas, Mark, Point, Region};

pub(super) fn position(point: Point) -> Pos2 {
    pos2(point.x as f32, point.y as f32)
}

pub(super) fn point(position: Pos2) -> Point {
    Point::new(position.x.into(), position.y.into())
}

pub(super) fn region(rect: Rect) -> Region {
    Region { min: point(rect.min), max: point(rect.max) }
}

pub(super) fn paint(painter: &Painter, canvas: Canvas) {
    let positions = |points: Vec<Point>| points.into_iter().map(position).collect::<Vec<_>>();
    let shape = |mark: Mark| match mark {
        Mark::Line(points, pen) => {
            let stroke = Stroke::new(pen.width as f32, colour(pen.colour));
            match pen.dash.pattern() {
                Some([on, off]) => Shape::Vec(Shape::dashed_line(&positions(points), stroke, on as f32, off as f32)),
                None => Shape::line(positions(points), stroke),
            }
        }
        Mark::Polygon(points, fill) => Shape::convex_polygon(positions(points), colour(fill), Stroke::NONE),
        Mark::Tile(points, fill) => {
            let mut mesh = Mesh::default();
            (2..points.len() as u32).for_each(|k| mesh.add_triangle(0, k - 1, k));
            points.into_iter().for_each(|point| mesh.colored_vertex(position(point), colour(fill)));
            Shape::mesh(mesh)
        }
        Mark::Dot(centre, radius, fill) => Shape::circle_filled(position(centre), radius as f32, colour(fill)),
        Mark::Text(at, text, style) => {
            let ink = colour(style.colour).gamma_multiply(style.opacity as f32);
            let galley = painter.layout_no_wrap(text, font(style.size as f32, style.bold), ink);
            let back = galley.size() * vec2(style.anchor[0] as f32, style.anchor[1] as f32);
            let (back, angle) =
                if style.upwards { (vec2(back.y, -back.x), -std::f32::consts::FRAC_PI_2) } else { (back, 0.0) };
            TextShape::new(position(at) - back, galley, ink).with_angle(angle).into()
        }
    };
    let shapes: Vec<Shape> = canvas.marks.into_iter().map(shape).collect();
    painter.extend(shapes);
}
