//! A fall as line plots: its path from above, and its angles in time.

use super::{Axis, Canvas, Chart, Pen, Point, Region};
use crate::simulation::{Fall, Scales};

pub(super) fn time_axis(times: [f64; 2], scales: &Scales) -> Axis {
    let label = if scales.time_unit == "s" { "time (s)" } else { "time" };
    Axis::linear(label, times.map(|time| time * scales.time))
}

/// Square axes that hold all these paths. The scales are equal, unless that would flatten a cross into a line.
pub(crate) fn paths_from_above(canvas: &mut Canvas, region: Region, falls: &[Fall], scales: &Scales) -> Chart {
    let points = falls.iter().flat_map(|fall| &fall.path).map(|sample| sample.pose.position.xy());
    let (low, high) =
        points.map(|point| (point, point)).reduce(|a, b| (a.0.inf(&b.0), a.1.sup(&b.1))).unwrap_or_default();
    let (middle, size) = (0.5 * (low + high), high - low);
    let axis = |k: usize| {
        let stretched = size[k] > 0.1 && 12.0 * size[k] < size.max();
        let half = if stretched { 1.5 * size[k] } else { 0.56 * size.max().max(0.5) };
        let label =
            format!("x{} ({}){}", ["₁", "₂"][k], scales.length_unit, if stretched { ", stretched" } else { "" });
        Axis::linear(label, [-half, half].map(|side| (middle[k] + side) * scales.length))
    };
    let mut chart = Chart::within(region, axis(0), axis(1));
    chart.area = chart.area.square();
    chart.draw_axes(canvas, true);
    chart
}

/// Pitch, roll and yaw from one time to another.
pub(crate) fn angle_traces(
    canvas: &mut Canvas,
    region: Region,
    fall: &Fall,
    times: [f64; 2],
    scales: &Scales,
    pens: [Pen; 3],
) -> Chart {
    let below_key = canvas.legend(region, &[("pitch", pens[0]), ("roll", pens[1]), ("yaw", pens[2])]);
    let step = if below_key.size().y > 130.0 { 90.0 } else { 180.0 };
    let chart = Chart::draw(canvas, below_key, time_axis(times, scales), Axis::degrees("angle", [-180.0, 180.0], step));
    let rows: Vec<(f64, [f64; 3])> = fall
        .trajectory
        .samples_between(&fall.orbit, times[0], times[1])
        .iter()
        .map(|sample| {
            let angles = fall.trajectory.angles(&sample.pose);
            (sample.time * scales.time, [angles.pitch_deg, angles.roll_deg, angles.yaw_deg])
        })
        .collect();
    for (k, pen) in pens.into_iter().enumerate().rev() {
        for piece in rows.chunk_by(|a, b| (a.1[k] - b.1[k]).abs() < 200.0) {
            chart.curve(canvas, piece.iter().map(|(time, angles)| Point::new(*time, angles[k])), pen);
        }
    }
    chart
}
