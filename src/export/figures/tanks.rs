//! The effect of the walls: tanks of side 160 and 320.

use nalgebra::Vector6;

use super::{Context, Made, csv, helix, page};
use crate::error::Result;
use crate::picture::plot::{Axis, Chart, Dash, Pen, PhasePlane, Point, paths_from_above};
use crate::scene::ReleasedBody;
use crate::simulation::{Fall, Scales};
use crate::stokes::flat_disk;

const SIDES: [f64; 2] = [160.0, 320.0];
const RADII: [f64; 6] = [0.35, 0.5, 1.0, 2.0, 4.0, 16.0];

/// The Frobenius norms of K and Ω.
fn norms(diagonal: Vector6<f64>) -> [f64; 2] {
    [0, 3].map(|first| diagonal.rows(first, 3).norm())
}

fn norms_of(fall: &Fall) -> [f64; 2] {
    norms(fall.matrix.resistance.matrix().diagonal())
}

pub(super) fn make(context: &Context) -> Result<Made> {
    let disks = RADII.map(|radius| {
        if radius == 0.5 { ReleasedBody { pitch: 72.0, roll: 72.0, ..ReleasedBody::default() } } else { helix(radius) }
    });
    let in_tank = |k: usize| context.falls(&disks, Some(SIDES[k]), 6.0, &context.progress.step(k, 2));
    let (tanks, flat) = ([in_tank(0)?, in_tank(1)?], norms(flat_disk::RESISTANCE.into()));
    let released = tanks.each_ref().map(|falls| &falls[1]);

    let svg = page([1120.0, 680.0], "Tanks of two sizes", |canvas, region| {
        let pens =
            [Pen::new(canvas.palette.series[0], 1.6), Pen::new(canvas.palette.series[1], 1.6).with(Dash::Dashed)];
        let exact = Pen::new(canvas.palette.ink, 1.2).with(Dash::Dotted);
        let region = canvas
            .legend(region, &[("side 160", pens[0]), ("side 320", pens[1]), ("flat disk in unbounded fluid", exact)]);
        for (block, name) in ["‖K‖", "‖Ω‖"].into_iter().enumerate() {
            let heights =
                Axis::around(name, tanks.iter().flatten().map(|fall| norms_of(fall)[block]).chain([flat[block]]));
            let chart = Chart::draw(
                canvas,
                region.cell([block, 0], [2, 2]),
                Axis::logarithmic("radius of curvature Rc", RADII),
                heights,
            );
            chart.curve(canvas, [0.35, 16.0].map(|radius| Point::new(radius, flat[block])), exact);
            for (falls, pen) in tanks.iter().zip(pens) {
                let points = || falls.iter().map(|fall| Point::new(fall.disk.radius, norms_of(fall)[block]));
                chart.curve(canvas, points(), pen);
                points().for_each(|point| canvas.dot(chart.place(point), 2.8, pen.colour));
            }
        }
        let titles = ["From pitch and roll 72°, Rc = 0.5: from above", "Its orbit", "Its roll"];
        let cells = [0, 1, 2]
            .map(|column| canvas.heading(region.cell([column, 1], [3, 2]).inset(0.0, 8.0, 0.0, 0.0), titles[column]));
        let (above, plane) = (
            paths_from_above(canvas, cells[0], &tanks[0][1..2], &Scales::new(None)),
            PhasePlane::empty(canvas, cells[1]),
        );
        let end = 6.0 * released[0].trajectory.cycle();
        let traces =
            Chart::draw(canvas, cells[2], Axis::linear("time", [0.0, end]), Axis::degrees("roll", [45.0, 135.0], 45.0));
        for (fall, pen) in released.into_iter().zip(pens) {
            above.curve(canvas, fall.path.iter().map(|sample| sample.pose.position.xy()), pen);
            plane.orbit(canvas, &fall.orbit, pen);
            traces.curve(canvas, fall.path.iter().map(|sample| Point::new(sample.time, sample.phase.y)), pen);
        }
    });
    let finding = |k: usize| {
        let [drag, torque] =
            [0, 1].map(|block| 100.0 * (norms_of(&tanks[k][RADII.len() - 1])[block] / flat[block] - 1.0));
        format!(
            "side {}: at Rc = 16, ‖K‖ is {drag:+.2}% and ‖Ω‖ {torque:+.2}% off the flat disk's; the release's period is {:.1}",
            SIDES[k],
            released[k].trajectory.cycle()
        )
    };
    let mut rows = Vec::new();
    for ((falls, released), side) in tanks.iter().zip(released).zip(SIDES) {
        rows.extend(
            falls
                .iter()
                .map(|fall| format!("{side},{},{},{},,,,,,", fall.disk.radius, norms_of(fall)[0], norms_of(fall)[1])),
        );
        rows.extend(released.path.iter().map(|sample| {
            let [x, y, z] = sample.pose.position();
            format!("{side},0.5,,,{:.4},{x:.6},{y:.6},{z:.5},{:.4},{:.4}", sample.time, sample.phase.x, sample.phase.y)
        }));
    }
    Ok(Made {
        svg,
        csv: csv("tank,radius,norm_K,norm_Omega,t,x1,x2,x3,pitch_deg,roll_deg", rows),
        findings: vec![finding(0), finding(1)],
    })
}
