//! The orbits on the sphere of gravity's directions in the body, where pitch 90° is an ordinary point.

use std::f64::consts::TAU;

use nalgebra::{Rotation3, Vector3};

use super::{Canvas, Drawing, Moment, Pen, Point, Region, TextStyle, View};
use crate::motion::{Sample, Stability};

pub(super) const VIEW: View = View::new(
    "Sphere of tilts",
    "Which way is up, as the disk sees it. The whole line at pitch 90° of the phase plane is one point here.",
    Drawing::Plain(draw),
);

fn draw(canvas: &mut Canvas, region: Region, Moment { simulation, time, .. }: &Moment) {
    let (palette, globe) = (canvas.palette, region.inset(6.0, 18.0, 6.0, 19.0).square());
    let radius = 0.5 * globe.size().x;
    // From near the point of pitch 90°, with the plane's left half on the left.
    let view = Rotation3::look_at_lh(&Vector3::new(0.3, -1.0, -0.22), &Vector3::z());
    let project = |up: Vector3<f64>| {
        let seen = view * up;
        (globe.at(0.5, 0.5) + radius * Point::new(seen.x, -seen.y), seen.z < 0.0)
    };
    let curve = |canvas: &mut Canvas, ups: &mut dyn Iterator<Item = Vector3<f64>>, pen: Pen, hidden: Option<Pen>| {
        for piece in ups.map(project).collect::<Vec<_>>().chunk_by(|a, b| a.1 == b.1) {
            let pen = if piece[0].1 { Some(pen) } else { hidden };
            pen.into_iter().for_each(|pen| canvas.line(piece.iter().map(|point| point.0), pen));
        }
    };
    let folded = |sample: &Sample| {
        let up = sample.pose.up_in_body;
        if simulation.needs_whole_plane() { up } else { Vector3::new(up.x * up.y.signum(), up.y.abs(), up.z) }
    };
    let mobility = &simulation.focused().trajectory.mobility;
    let images = if mobility.has_two_mirrors() { 4 } else { 1 };

    canvas.dot(globe.at(0.5, 0.5), radius + 1.0, palette.tint(0.3));
    canvas.dot(globe.at(0.5, 0.5), radius, palette.tint(0.04));
    for (orbit, signs) in simulation.portrait().iter().flat_map(|orbit| {
        crate::stokes::symmetry::mirror_images().into_iter().take(images).map(move |signs| (orbit, signs))
    }) {
        curve(
            canvas,
            &mut orbit.iter().map(|sample| sample.pose.up_in_body.component_mul(&signs)),
            Pen::new(palette.tint(0.28), 1.0),
            None,
        );
    }
    for (across, axis) in [(1, Vector3::x()), (0, Vector3::y())] {
        if !mobility.is_mirror(across) {
            continue;
        }
        let mut separatrix =
            (0..=180).map(|k| (TAU * f64::from(k) / 180.0).sin_cos()).map(|(sin, cos)| axis * sin + Vector3::z() * cos);
        curve(canvas, &mut separatrix, Pen::new(palette.tint(0.62), 1.5), None);
    }
    for state in mobility.steady_states().iter().filter(|state| state.stability != Stability::Saddle) {
        if let (at, true) = project(state.direction()) {
            canvas.cross(at, 2.5, Pen::new(palette.ink, 1.3));
        }
    }
    let style = |along, down| TextStyle::new(palette.soft(), along, down);
    canvas.text(globe.at(0.5, 0.0) - Point::new(0.0, 2.0), "U upright", style(0.5, 1.0));
    canvas.text(globe.at(0.5, 1.0) + Point::new(0.0, 3.0), "U upside down", style(0.5, 0.0));
    canvas.dot(project(Vector3::y()).0, 2.5, palette.ink);
    for (index, fall) in simulation.falls.iter().enumerate() {
        let colour = palette.series[index];
        curve(
            canvas,
            &mut fall.tilts().iter().map(folded),
            Pen::new(colour, 2.0),
            Some(Pen::new(colour.mix(palette.panel, 0.6), 1.2)),
        );
        canvas.marker(project(folded(&fall.trajectory.sample(*time))).0, index, simulation.falls.len());
    }
}
