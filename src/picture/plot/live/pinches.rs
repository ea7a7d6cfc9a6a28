//! The map of helices and glides over curvature and pinch.

use super::{Axis, Canvas, Chart, Drawing, Mark, Moment, Pen, Point, Region, TextStyle, View};
use crate::body::Shape;
use crate::scene::ReleasedBody;

pub(super) const VIEW: View = View::new(
    "Map of pinches",
    "Which pinched round disks end in a helix, and which in a glide. Click to pick one.",
    Drawing::Shapes(draw, pick),
)
.only_for_disks();

fn pick(disk: &mut ReleasedBody, chosen: Point) {
    disk.aspect = 1.0;
    disk.pinch = (200.0 * chosen.y).round() / 200.0;
    disk.set_curvature(chosen.x);
}

fn draw(canvas: &mut Canvas, region: Region, Moment { simulation, .. }: &Moment) -> Chart {
    let (tightest, strongest, palette) = (Shape::TIGHTEST_RADIUS.recip(), *Shape::PINCHES.end(), canvas.palette);
    let chart =
        Chart::within(region, Axis::linear("curvature", [0.0, tightest]), Axis::linear("pinch", [0.0, strongest]));
    let Some(map) = &simulation.illustrations.pinch_map else {
        chart.draw_axes(canvas, false);
        canvas.text(chart.area.at(0.5, 0.5), "computing…", TextStyle::new(palette.soft(), 0.5, 0.5));
        return chart;
    };
    let mut boundary: Vec<Point> = map.0.iter().map(|&point| point.into()).collect();
    // The last stretch is carried on to the top edge, or cut off there.
    let inside = boundary.iter().take_while(|point| point.y < strongest).count().min(boundary.len() - 1).max(1);
    if let Some(&[from, to]) = boundary.get(inside - 1..=inside) {
        boundary.truncate(inside);
        boundary.push(from.lerp(&to, (strongest - from.y) / (to.y - from.y)));
    }
    let fill = |series: usize| palette.panel.mix(palette.series[series], 0.3);
    let limit = |pinch: f64| Point::new(Shape::tightest_pinched_radius(1.0, pinch).recip(), pinch);
    for step in 0..24 {
        let [low, high] = [step, step + 1].map(|k| limit(strongest * f64::from(k) / 24.0));
        let corners = [Point::new(0.0, low.y), low, high, Point::new(0.0, high.y)];
        canvas.marks.push(Mark::Tile(corners.map(|point| chart.place(point)).into(), fill(2)));
    }
    for pair in boundary.windows(2) {
        let corners = [Point::new(0.0, pair[0].y), pair[0], pair[1], Point::new(0.0, pair[1].y)];
        canvas.marks.push(Mark::Tile(corners.map(|point| chart.place(point)).into(), fill(1)));
    }
    chart.curve(canvas, boundary, Pen::new(palette.ink, 2.0));
    chart.draw_axes(canvas, false);
    let style = TextStyle::new(palette.ink, 0.5, 0.5).bold();
    canvas.text(chart.area.at(0.22, 0.25), "glides", style);
    canvas.text(chart.area.at(0.65, 0.8), "helices", style);
    // The map is for round disks with their weight in the middle.
    for (index, fall) in simulation.falls.iter().enumerate() {
        if fall.disk.aspect == 1.0 && fall.disk.weight_position().amax() == 0.0 {
            canvas.marker(
                chart.place(Point::new(fall.disk.radius.recip(), fall.disk.pinch)),
                index,
                simulation.falls.len(),
            );
        }
    }
    chart
}
