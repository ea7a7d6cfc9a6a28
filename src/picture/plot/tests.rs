use super::*;
use crate::scene::{Plot, Scene, Theme};
use crate::simulation::Simulation;

const ROOM: Region = Region { min: Point::new(100.0, 50.0), max: Point::new(520.0, 470.0) };

fn canvas() -> Canvas {
    Canvas::new(Palette::of(Theme::Dark))
}

/// The default scene's view, with the disk a share of a cycle along.
fn drawn(figure: Figure, cycles: f64) -> (Canvas, Option<Chart>, Simulation) {
    let (scene, mut simulation, mut canvas) = (Scene::default(), Simulation::default(), canvas());
    simulation.update(&scene).unwrap();
    let chart = figure.draw(
        &mut canvas,
        ROOM,
        &Moment { scene: &scene, simulation: &simulation, time: cycles * simulation.cycle },
    );
    (canvas, chart, simulation)
}

fn place_of(canvas: &Canvas, wanted: &str) -> Point {
    let place = |mark: &Mark| if let Mark::Text(at, text, _) = mark { (text == wanted).then_some(*at) } else { None };
    canvas.marks.iter().find_map(place).unwrap()
}

#[test]
fn a_chart_reads_back_what_it_placed_with_larger_values_higher_up() {
    let chart = Chart::within(ROOM, Axis::linear("x", [-2.0, 6.0]), Axis::logarithmic("y", [0.01, 100.0]));
    assert!((chart.place(Point::new(0.0, 1.0)) - chart.area.at(0.25, 0.5)).norm() < 1e-9);
    let [low, middle, high] = [0.1, 1.0, 10.0].map(|y| chart.place(Point::new(6.0, y)));
    assert!(high.x == chart.area.max.x && high.y < middle.y && (low + high - 2.0 * middle).norm() < 1e-9);
    let value = Point::new(1.7, 0.3);
    assert!((chart.read(chart.place(value)) - value).norm() < 1e-9);
}

#[test]
fn a_line_keeps_its_ends_and_drops_what_cannot_be_seen_or_drawn() {
    let mut canvas = canvas();
    let crowded = (0..=1000).map(|step| Point::new(0.01 * f64::from(step), 0.0));
    canvas.line(crowded.chain([Point::repeat(f64::NAN), Point::repeat(1e9)]), Pen::new(Colour::BLACK, 1.0));
    let [Mark::Line(points, _)] = &canvas.marks[..] else { panic!("{:?}", canvas.marks) };
    assert!(points.len() < 12 && (points[0].x, points[points.len() - 1].x) == (0.0, 10.0), "{points:?}");
}

#[test]
fn the_phase_planes_dot_is_at_the_disks_tilt_and_each_half_has_its_own_hand() {
    for cycles in [0.0, 0.3, 0.8] {
        let (canvas, chart, simulation) = drawn(Figure::PhasePlane, cycles);
        let (chart, trajectory) = (chart.unwrap(), &simulation.falls[0].trajectory);
        let Some(Mark::Dot(dot, _, colour)) = canvas.marks.last() else { panic!() };
        let angles = trajectory.angles(&trajectory.at(cycles * simulation.cycle));
        assert!((chart.read(*dot) - Point::new(angles.pitch_deg, angles.roll_deg)).norm() < 1e-6);
        assert_eq!(*colour, canvas.palette.series[0]);
        let pitches = ["right-handed", "left-handed"].map(|hand| chart.read(place_of(&canvas, hand)).x);
        assert!(pitches[0] < 90.0 && pitches[1] > 90.0);
    }
}

#[test]
fn every_plot_is_named_and_explained_and_keeps_to_its_room() {
    for figure in Plot::all().iter().copied().map(Figure::Linked).chain([Figure::PhasePlane]) {
        let (canvas, ..) = drawn(figure, 0.4);
        assert!(matches!(&canvas.marks[0], Mark::Text(_, heading, _) if heading.starts_with(figure.name())));
        assert!(canvas.hints[0].1.ends_with('.') && canvas.marks.len() > 5, "{figure:?}");
        for mark in &canvas.marks {
            let points = match mark {
                Mark::Line(points, _) | Mark::Polygon(points, _) | Mark::Tile(points, _) => points.clone(),
                Mark::Dot(at, ..) | Mark::Text(at, ..) => vec![*at],
            };
            assert!(points.iter().all(|point| ROOM.min <= *point && *point <= ROOM.max), "{figure:?}: {mark:?}");
        }
    }
}

#[test]
fn a_click_in_a_map_picks_the_shape_that_its_axes_name() {
    for (plot, expected) in [(Plot::Kinds, [1.25, 0.6, 0.0]), (Plot::Pinches, [1.25, 1.0, 0.6])] {
        let mut disk = crate::scene::ReleasedBody::default();
        Figure::Linked(plot).pick().unwrap()(&mut disk, Point::new(0.8, 0.6));
        assert_eq!([disk.radius, disk.aspect, disk.pinch], expected);
    }
}

#[test]
fn all_text_has_the_contrast_that_accessibility_guidelines_ask_for() {
    let luminance = |Colour(levels): Colour| {
        let light = |level: u8| ((f64::from(level) / 255.0 + 0.055) / 1.055).powf(2.4);
        0.2126 * light(levels[0]) + 0.7152 * light(levels[1]) + 0.0722 * light(levels[2]) + 0.05
    };
    for palette in [Theme::Dark, Theme::Light].map(Palette::of) {
        for ink in [palette.ink, palette.soft(), palette.pitch, palette.roll, palette.warning, palette.series[1]] {
            let ratio = luminance(ink) / luminance(palette.panel);
            assert!(ratio.max(ratio.recip()) >= 4.5, "{ink:?}");
        }
    }
}
