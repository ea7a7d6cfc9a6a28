//! The line plots that follow the time cursor.

use super::{Axis, Canvas, Chart, Dash, Drawing, Moment, Pen, Point, Region, TextStyle, View};
use crate::picture::plot::traces::{angle_traces, paths_from_above, time_axis};
use crate::simulation::{DiskMotion, SurfaceFields};

const DASHES: [Dash; 3] = [Dash::Solid, Dash::Dashed, Dash::Dotted];

pub(super) const FROM_ABOVE: View = View::new(
    "Path from above",
    "The path's shadow on the floor. The bold part has been travelled.",
    Drawing::Plain(from_above),
);

fn from_above(canvas: &mut Canvas, region: Region, moment: &Moment) {
    let (falls, scales) = (&moment.simulation.falls, moment.scales());
    let chart = paths_from_above(canvas, region, falls, &scales);
    for (index, fall) in falls.iter().enumerate() {
        let (colour, [past, future]) = (
            canvas.palette.series[index],
            fall.split_at(moment.time).map(|part| part.map(|sample| sample.pose.position.xy() * scales.length)),
        );
        chart.curve(canvas, future, Pen::new(colour.mix(canvas.palette.panel, 0.45), 1.4));
        chart.curve(canvas, past, Pen::new(colour, 2.6));
    }
    for (index, fall) in falls.iter().enumerate() {
        canvas.marker(chart.place(fall.trajectory.at(moment.time).position.xy() * scales.length), index, falls.len());
    }
}

/// For pitch, roll and yaw, told apart by their dashes too.
fn angle_pens(canvas: &Canvas) -> [Pen; 3] {
    let colours = [canvas.palette.pitch, canvas.palette.roll, canvas.palette.tint(0.6)];
    [0, 1, 2].map(|k| Pen::new(colours[k], [2.4, 2.4, 1.5][k]).with(DASHES[k]))
}

pub(super) const ANGLES: View = View::new(
    "Angles in time",
    "The selected disk's pitch and roll, and its yaw: its turn about the vertical.",
    Drawing::Plain(angles),
);

fn angles(canvas: &mut Canvas, region: Region, moment: &Moment) {
    let pens = angle_pens(canvas);
    let fall = moment.simulation.focused();
    // A long timeline is shown a page at a time, so that each cycle stays legible.
    let ([first, last], cycle) = (fall.times(), fall.trajectory.cycle().max(moment.simulation.cycle));
    let pages = ((last - first) / cycle * 110.0 / region.size().x).ceil();
    let length = (last - first) / pages;
    let start = first + ((moment.time - first) / length).floor().clamp(0.0, pages - 1.0) * length;
    angle_traces(canvas, region, fall, [start, start + length], &moment.scales(), pens)
        .cursor(canvas, moment.time * moment.scales().time);
}

pub(super) const TORQUES: View = View {
    why_not: |fall| {
        let applies = fall.body.is_a_u() || fall.trajectory.mobility.has_two_mirrors();
        (!applies).then_some(["This needs a body with", "the U's two mirror planes."])
    },
    ..View::new(
        "Torques",
        "The torque on a disk that is held at one angle and lowered at unit speed. Above the line it tips the disk \
         further, and below the line it brings the disk back.",
        Drawing::Plain(torques),
    )
};

/// The torque on a disk that is held at one angle and lowered at unit speed. A positive one increases the angle.
fn torques(canvas: &mut Canvas, region: Region, moment: &Moment) {
    let (fall, pens) = (moment.simulation.focused(), angle_pens(canvas));
    let (rows, [c12, c21], ballast) =
        (fall.matrix.resistance.rows(), fall.matrix.resistance.couplings(), -fall.disk.weight_position().z);
    let peaks = [c12 - ballast * rows[1][1], -c21 - ballast * rows[0][0]];
    let effect = |k: usize| {
        format!(
            "{} {}",
            ["pitch", "roll"][k],
            if peaks[k] > 0.0 {
                "overturns"
            } else if peaks[k] < 0.0 {
                "rights"
            } else {
                "stays"
            }
        )
    };
    let below_key = canvas.legend(region, &[(effect(0), pens[0]), (effect(1), pens[1])]);
    let chart = Chart::draw(
        canvas,
        below_key,
        Axis::degrees("angle from upright", [0.0, 180.0], 90.0),
        Axis::around("torque", [0.0, 0.15 * peaks[0].hypot(peaks[1]), peaks[0], peaks[1]]),
    );
    chart.curve(canvas, [Point::zeros(), Point::new(180.0, 0.0)], Pen::new(canvas.palette.tint(0.4), 1.0));
    let now = fall.trajectory.sample(moment.time).phase;
    for k in 0..2 {
        let point = |angle: f64| Point::new(angle, peaks[k] * angle.to_radians().sin());
        chart.curve(canvas, (0..=60).map(|step| point(3.0 * f64::from(step))), pens[k]);
        canvas.dot(chart.place(point(now[k])), 4.0, pens[k].colour);
    }
}

pub(super) const SPREAD: View = View::new(
    "Horizontal spread",
    "The root-mean-square distance of each cloud's disks from the verticals they started on.",
    Drawing::Plain(spread),
);

fn spread(canvas: &mut Canvas, region: Region, moment: &Moment) {
    let (Some(clouds), scales) = (&moment.simulation.illustrations.clouds, moment.scales()) else { return };
    let pens = [Pen::new(canvas.palette.series[1], 2.2).with(Dash::Dashed), Pen::new(canvas.palette.series[0], 2.2)];
    let below_key =
        canvas.legend(region, &[("flat disks", pens[0]), (moment.simulation.falls[0].body.plural(), pens[1])]);
    let widest = clouds.spreads.iter().flat_map(|(_, spreads)| *spreads).fold(1.0, f64::max);
    let distance =
        Axis::linear(format!("distance drifted ({})", scales.length_unit), [0.0, 1.06 * widest * scales.length]);
    let chart = Chart::draw(canvas, below_key, time_axis(moment.simulation.falls[0].times(), &scales), distance);
    chart.cursor(canvas, moment.time * scales.time);
    for (k, pen) in pens.into_iter().enumerate() {
        let point = |time: f64, spread: f64| Point::new(time * scales.time, spread * scales.length);
        chart.curve(canvas, clouds.spreads.iter().map(|(time, spreads)| point(*time, spreads[k])), pen);
        canvas.dot(chart.place(point(moment.time, clouds.motions[k].spread_and_depth(moment.time).0)), 4.5, pen.colour);
    }
}

pub(super) const AMPLITUDES: View = View::new(
    "Rim amplitudes",
    "How much of each flow past a straight edge the solution holds, at unit speed. 0° and 180° are the tips of the U.",
    Drawing::Plain(amplitudes),
);

fn amplitudes(canvas: &mut Canvas, region: Region, moment: &Moment) {
    let surface = moment.simulation.flow().filter(|fields| !fields.request.is_quick).map(|fields| &fields.body.surface);
    let Some(SurfaceFields::Sheet(fields)) = surface else {
        return canvas.text(region.at(0.5, 0.5), "computing…", TextStyle::new(canvas.palette.soft(), 0.5, 0.5));
    };
    let trajectory = &moment.simulation.falls[0].trajectory;
    let motion = DiskMotion::of(trajectory, &trajectory.at(moment.time));
    let pens = [0, 1, 2].map(|k| Pen::new(canvas.palette.series[k], 2.0).with(DASHES[k]));
    let below_key = canvas.legend(region, &[("outwards", pens[0]), ("along the rim", pens[1]), ("broadside", pens[2])]);
    let largest = fields
        .amplitudes
        .iter()
        .flat_map(|(_, basis)| [0, 1, 2].map(|k| basis.row(k).columns(0, 3).norm()))
        .fold(0.0, f64::max);
    let chart = Chart::draw(
        canvas,
        below_key,
        Axis::degrees("place on the rim", [0.0, 360.0], 90.0),
        Axis::around("amplitude", [-1.15 * largest, 1.15 * largest]),
    );
    for (k, pen) in pens.into_iter().enumerate() {
        chart.curve(
            canvas,
            fields.amplitudes.iter().map(|(zeta, basis)| Point::new(zeta.to_degrees(), (basis * motion.0)[k])),
            pen,
        );
    }
}
