//! Paths in the lab: the four releases, and the helices of three curvatures.

use nalgebra::Vector3;

use super::{Context, Made, csv, helix, page};
use crate::error::Result;
use crate::motion::portrait;
use crate::numbers::rounded;
use crate::picture::plot::{Canvas, Dash, Pen, PhasePlane, Point, Region, TextStyle, angle_traces, paths_from_above};
use crate::scene::presets;
use crate::simulation::{Fall, Scales};

pub(super) fn releases(context: &Context) -> Result<Made> {
    let names = ["cross", "star", "rosette", "helix"];
    let disks: Vec<_> = names.iter().map(|name| Ok(presets::scene(name)?.disks[0].clone())).collect::<Result<_>>()?;
    let falls = context.falls(&disks, None, 8.0, &context.progress)?;
    let (scales, orbits) = (Scales::new(None), portrait(&falls[0].trajectory.mobility));
    let (table, findings) = (
        path_table("release", names.map(String::from), &falls),
        names.iter().zip(&falls).map(|(name, fall)| finding(name, fall)).collect(),
    );
    let svg = page([1120.0, 1060.0], "The four releases at roll 90°, Rc = 0.5", |canvas, region| {
        let pen = Pen::new(canvas.palette.series[0], 1.6);
        for (column, fall) in falls.iter().enumerate() {
            let cell = |row| region.cell([column, row], [4, 4]).inset(2.0, 4.0, 2.0, 4.0);
            let under_name = canvas.heading(
                cell(0),
                &format!("{}: pitch {}°", names[column], rounded(fall.trajectory.release.pitch_deg, 4)),
            );
            let plane = PhasePlane::empty(canvas, under_name);
            plane.family(canvas, &orbits, Pen::new(canvas.palette.tint(0.25), 1.0));
            plane.orbit(canvas, &fall.orbit, Pen { width: 2.2, ..pen });
            in_perspective(canvas, cell(1), fall, pen);
            paths_from_above(canvas, cell(2), std::slice::from_ref(fall), &scales).curve(
                canvas,
                fall.path.iter().map(|sample| sample.pose.position.xy()),
                pen,
            );
            let pens = [
                pen,
                Pen::new(canvas.palette.series[1], 1.4).with(Dash::Dashed),
                Pen::new(canvas.palette.ink, 1.4).with(Dash::Dotted),
            ];
            angle_traces(canvas, cell(3), fall, [0.0, 2.0 * fall.trajectory.cycle()], &scales, pens);
        }
    });
    Ok(Made { svg, csv: table, findings })
}

pub(super) fn helices(context: &Context) -> Result<Made> {
    let radii = [0.35, 0.5, 2.0];
    let falls = context.falls(&radii.map(helix), None, 3.0, &context.progress)?;
    let svg = page([900.0, 440.0], "Three turns of the helix, for three curvatures", |canvas, region| {
        for (column, fall) in falls.iter().enumerate() {
            let cell = canvas.heading(
                region.cell([column, 0], [3, 1]),
                &format!("Rc = {}: pitch {:.1}°", radii[column], fall.trajectory.release.pitch_deg),
            );
            let colour = canvas.palette.series[column];
            in_perspective(canvas, cell.inset(0.0, 0.0, 75.0, 0.0), fall, Pen::new(colour, 1.8));
            crate::picture::plot::glyph(
                canvas,
                cell.at(0.84, 0.2),
                42.0,
                &fall.body,
                &fall.trajectory.release,
                [-55.0, 20.0],
                colour,
            );
        }
    });
    let findings = radii.iter().zip(&falls).map(|(radius, fall)| finding(&format!("Rc = {radius}"), fall)).collect();
    Ok(Made { svg, csv: path_table("radius", radii.map(|radius| radius.to_string()), &falls), findings })
}

fn finding(name: &str, fall: &Fall) -> String {
    let (cycle, pitch) = (fall.trajectory.cycle(), fall.trajectory.release.pitch_deg);
    let [cycle, depth, width] =
        [cycle, -fall.trajectory.at(cycle).position.z, 2.0 * fall.reach].map(|value| rounded(value, 3));
    format!(
        "{name}: from pitch {}°, a cycle takes {cycle} and falls {depth} radii; the path is {width} wide",
        rounded(pitch, 4)
    )
}

fn path_table(label: &str, names: impl IntoIterator<Item = String>, falls: &[Fall]) -> String {
    let rows = names.into_iter().zip(falls).flat_map(|(name, fall)| {
        fall.path.iter().map(move |sample| {
            let ([x, y, z], angles) = (sample.pose.position(), fall.trajectory.angles(&sample.pose));
            format!(
                "{name},{:.4},{x:.6},{y:.6},{z:.5},{:.4},{:.4},{:.4}",
                sample.time, angles.yaw_deg, angles.pitch_deg, angles.roll_deg
            )
        })
    });
    csv(&format!("{label},t,x1,x2,x3,yaw_deg,pitch_deg,roll_deg"), rows)
}

/// The path in a box that just holds it, with its shadow on the floor.
fn in_perspective(canvas: &mut Canvas, region: Region, fall: &Fall, pen: Pen) {
    let depth = -fall.path[fall.path.len() - 1].pose.position.z;
    let inner = canvas
        .footnote(region, &format!("{} radii wide, {} tall", rounded(2.0 * fall.reach, 2), rounded(depth, 3)))
        .inset(16.0, 4.0, 16.0, 4.0);
    let project = |unit: Vector3<f64>| {
        inner.at(0.5 + 0.3 * unit.x + 0.14 * unit.y, 0.1 + 0.8 * unit.z + 0.03 * unit.x - 0.065 * unit.y)
    };
    let corners = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0)];
    let frame = Pen::new(canvas.palette.tint(0.2), 1.0);
    for height in [0.0, 1.0] {
        canvas.line(corners.map(|(x, y)| project(Vector3::new(x, y, height))), frame);
    }
    corners.iter().for_each(|&(x, y)| canvas.line([0.0, 1.0].map(|height| project(Vector3::new(x, y, height))), frame));
    let in_box = || {
        fall.path.iter().map(|sample| {
            ((sample.pose.position.xy() - fall.centre) / fall.reach).push(-sample.pose.position.z / depth)
        })
    };
    canvas.line(in_box().map(|unit| project(unit.xy().push(1.0))), Pen::new(canvas.palette.tint(0.45), 1.0));
    canvas.line(in_box().map(project), pen);
    canvas.text(
        project(Vector3::new(-1.0, -1.0, 0.5)) - Point::new(3.0, 0.0),
        "depth",
        TextStyle { upwards: true, ..TextStyle::new(canvas.palette.soft(), 0.5, 1.0) },
    );
}
