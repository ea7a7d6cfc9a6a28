//! The map of flutterers and settlers over curvature and aspect.

use super::{Axis, Canvas, Chart, Drawing, Mark, Moment, Pen, Point, Region, TextStyle, View};
use crate::body::Shape;
use crate::scene::ReleasedBody;
use crate::simulation::Fall;

pub(super) const VIEW: View = View::new(
    "Map of kinds",
    "Which shapes keep turning for ever (flutterers), and which end up falling straight (settlers). Click to pick a shape.",
    Drawing::Shapes(draw, pick),
)
.only_for_disks();

fn pick(disk: &mut ReleasedBody, chosen: Point) {
    disk.aspect = ((100.0 * chosen.y).round() / 100.0).clamp(*Shape::ASPECTS.start(), *Shape::ASPECTS.end());
    disk.pinch = 0.0;
    disk.set_curvature(chosen.x);
}

fn draw(canvas: &mut Canvas, region: Region, Moment { simulation, .. }: &Moment) -> Chart {
    const ROWS: usize = 64;
    const COLUMNS: usize = 48;
    let aspects = Axis::logarithmic("aspect", [0.5, 2.0]).with_ticks([0.5, 2.0], &[0.5, 0.7, 1.0, 1.4, 2.0]);
    let (chart, palette) = (
        Chart::within(region, Axis::linear("curvature", [0.0, Shape::TIGHTEST_RADIUS.recip()]), aspects),
        canvas.palette,
    );
    let Some(map) = &simulation.illustrations.kind_map else {
        chart.draw_axes(canvas, false);
        canvas.text(chart.area.at(0.5, 0.5), "computing…", TextStyle::new(palette.soft(), 0.5, 0.5));
        return chart;
    };
    let fluttering = map.fluttering(simulation.focused().disk.ballast);
    let corner = |column: usize, row: usize| {
        let aspect = 4_f64.powf(row as f64 / ROWS as f64) / 2.0;
        let data = Point::new(column as f64 / COLUMNS as f64 / Shape::tightest_radius(aspect), aspect);
        (chart.place(data), fluttering(data.x, data.y).unwrap_or(0.0))
    };
    let fills = [palette.series[1], palette.series[2]].map(|colour| palette.panel.mix(colour, 0.3));
    let edge: Vec<Point> =
        (0..=ROWS).map(|row| corner(COLUMNS, row).0).chain([chart.area.min, chart.area.at(0.0, 1.0)]).collect();
    let grid: Vec<Vec<_>> = (0..=ROWS).map(|row| (0..=COLUMNS).map(|column| corner(column, row)).collect()).collect();
    let mut boundary = Vec::new();
    for pair in grid.windows(2) {
        let mut start = 0;
        for column in 0..COLUMNS {
            let (kind, corners) = (
                usize::from(pair[0][column].1 > 0.0),
                [pair[0][column], pair[0][column + 1], pair[1][column + 1], pair[1][column]],
            );
            if column + 1 == COLUMNS || (corners[1].1 > 0.0) != (kind == 1) {
                canvas.marks.push(Mark::Tile(
                    vec![pair[0][start].0, corners[1].0, corners[2].0, pair[1][start].0],
                    fills[kind],
                ));
                start = column + 1;
            }
            let sides = (0..4).map(|k| (corners[k], corners[(k + 1) % 4])).filter(|(a, b)| (a.1 > 0.0) != (b.1 > 0.0));
            boundary.push(sides.map(|(a, b)| a.0.lerp(&b.0, a.1 / (a.1 - b.1))).take(2).collect::<Vec<_>>());
        }
    }
    boundary.into_iter().for_each(|piece| canvas.line(piece, Pen::new(palette.ink, 2.0)));
    canvas.line(edge, Pen::new(palette.tint(0.4), 1.0));
    chart.draw_axes(canvas, false);
    for (column, row, along, down) in [(2, ROWS - 2, 0.0, 0.0), (COLUMNS - 3, 3, 1.0, 1.0)] {
        let (at, value) = grid[row][column];
        canvas.text(
            at,
            if value > 0.0 { "flutterers" } else { "settlers" },
            TextStyle::new(palette.ink, along, down).bold(),
        );
    }
    canvas.text(chart.area.at(1.0, 0.0) + Point::new(-3.0, 2.0), "too tight", TextStyle::new(palette.soft(), 1.0, 0.0));
    // The map is for one ballast, and says nothing about a disk with another, or a lopsided one.
    let is_mapped = |fall: &Fall| {
        fall.disk.ballast == simulation.focused().disk.ballast
            && fall.disk.pinch == 0.0
            && fall.disk.weight_at == [0.0; 3]
    };
    for (index, fall) in simulation.falls.iter().enumerate().filter(|(_, fall)| is_mapped(fall)) {
        canvas.marker(
            chart.place(Point::new(fall.disk.radius.recip(), fall.disk.aspect)),
            index,
            simulation.falls.len(),
        );
    }
    chart
}
