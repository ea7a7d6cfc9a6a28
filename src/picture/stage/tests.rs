use nalgebra::Vector2;

use super::stair::Winding;
use super::*;
use crate::body::MeshBody;
use crate::motion::Handedness;
use crate::picture::plot::{Mark, Palette};
use crate::scene::{ReleasedBody, Scene, Theme, presets};
use crate::simulation::Simulation;

/// As in the window that opens first.
const VIEW: Region = Region { min: Point::new(0.0, 110.0), max: Point::new(870.0, 750.0) };

/// The first screen with another disk in it.
fn first_screen(radius: f64, pitch: f64, roll: f64) -> Scene {
    let scene = presets::scene(presets::WELCOME).unwrap();
    Scene { disks: vec![ReleasedBody { radius, pitch, roll, ..scene.disks[0].clone() }], ..scene }
}

/// So many cycles after the release, with its flat marks.
fn staged(scene: &Scene, simulation: &mut Simulation, cycles: f64) -> (Stage, Canvas) {
    simulation.update(scene).unwrap();
    let mut labels = Canvas::new(Palette::of(Theme::Dark));
    let moment = Moment { scene, simulation, time: cycles * simulation.cycle };
    (Stage::new(&moment, Direction::default(), VIEW, &mut labels), labels)
}

/// Where each sample of the path appears.
fn path_on_page(scene: &Scene, simulation: &Simulation, eye: &Eye) -> Vec<Point> {
    let framing = Framing::of(&Moment { scene, simulation, time: 0.0 });
    let placed = |position| framing.place(0, position, eye.right()) - eye.target;
    simulation.falls[0].path.iter().map(|sample| eye.project(placed(sample.pose.position)).unwrap()).collect()
}

/// Each text that starts so, with its place.
fn texts<'a>(labels: &'a Canvas, start: &'a str) -> impl Iterator<Item = (&'a str, Point)> {
    labels.marks.iter().filter_map(move |mark| match mark {
        Mark::Text(at, text, _) if text.starts_with(start) => Some((text.as_str(), *at)),
        _ => None,
    })
}

#[test]
fn at_every_value_of_the_sliders_the_whole_path_is_framed_and_sinks_and_the_view_holds_still() {
    let angles = [0.0, 1.0, 20.0, 47.0, 72.0, 76.45, 89.0, 90.0, 91.0, 104.0, 145.0, 179.0, 180.0];
    let mut simulation = Simulation::default();
    let (first, _) = staged(&first_screen(0.5, 76.45, 90.0), &mut simulation, 0.0);
    let disk_size = |stage: &Stage| stage.groups[0].scale / stage.eye.point_size(stage.eye.distance);
    for curvature in [0.0_f64, 0.01, 0.12, 0.5, 1.0, 2.0, 2.85] {
        for (pitch, roll) in angles.into_iter().flat_map(|pitch| angles.map(|roll| (pitch, roll))) {
            let scene = first_screen(curvature.recip(), pitch, roll);
            let (stage, _) = staged(&scene, &mut simulation, 0.0);
            let (path, view) = (path_on_page(&scene, &simulation, &stage.eye), stage.eye.view);
            let case = format!("curvature {curvature}, pitch {pitch}, roll {roll}");
            assert!(path.iter().all(|point| view.min < *point && *point < view.max), "{case}");
            assert!(path[path.len() - 1].y - path[0].y > 0.4 * view.size().y, "{case}");
            assert!((disk_size(&stage) / disk_size(&first) - 1.0).abs() < 0.01, "{case}");
        }
    }
}

#[test]
fn the_stair_has_the_disks_hand_and_touches_the_path_although_the_path_circles_its_axis_the_other_way() {
    let mut simulation = Simulation::default();
    for (pitch, circles_with_its_hand) in [(76.45, true), (75.0, true), (68.0, false), (20.0, false), (115.0, false)] {
        staged(&first_screen(0.5, pitch, 90.0), &mut simulation, 0.0);
        let fall = &simulation.falls[0];
        let (winding, period) = (Winding::of(fall).unwrap(), fall.trajectory.period().unwrap());
        let times: Vec<f64> = (0..=2000).map(|step| period * f64::from(step) / 2000.0).collect();
        let from_axis = |time: f64| fall.trajectory.at(time).position.xy() - fall.centre;
        let hand_of = |point: &dyn Fn(f64) -> Vector2<f64>| {
            let steps = times.windows(2).map(|pair| (point(pair[0]), point(pair[1])));
            Handedness::of(&fall.trajectory.mobility, steps.map(|(a, b)| a.perp(&b).atan2(a.dot(&b))).sum())
        };
        let hand = fall.trajectory.handedness();
        assert_eq!(hand_of(&|time| winding.edge(time)), hand, "{pitch}");
        assert_eq!(hand_of(&from_axis) == hand, circles_with_its_hand, "{pitch}");
        let later = times.iter().map(|time| time + 3.0 * period);
        let gap = later.map(|time| (winding.edge(time) - from_axis(time)).norm()).fold(f64::INFINITY, f64::min);
        assert!(gap < 0.01 * fall.reach, "{pitch}: {gap}");
    }
}

#[test]
fn the_close_ups_two_labels_keep_to_their_own_ends_and_never_jump() {
    const FRAMES_PER_CYCLE: u16 = 200;
    let mut simulation = Simulation::default();
    for (pitch, roll) in [(76.45, 90.0), (58.0, 90.0), (72.0, 72.0), (10.0, 0.0), (125.0, 40.0)] {
        let (scene, mut last) = (first_screen(0.5, pitch, roll), None);
        for frame in 0..2 * FRAMES_PER_CYCLE {
            let (stage, labels) = staged(&scene, &mut simulation, f64::from(frame) / f64::from(FRAMES_PER_CYCLE));
            let only = |start: &str| match texts(&labels, start).collect::<Vec<_>>()[..] {
                [(_, at)] => at,
                ref others => panic!("{start}: {others:?}"),
            };
            let (now, disk) = ([only("pitch"), only("roll")], *stage.grips.last().unwrap());
            let case = format!("pitch {pitch}, roll {roll}, frame {frame}");
            assert!(now[0].y + 10.0 < disk.centre.y && disk.centre.y < now[1].y - 10.0, "{case}");
            assert!(now.iter().all(|at| (1.0..2.1).contains(&((at - disk.centre).norm() / disk.radius))), "{case}");
            for (now, before) in now.iter().zip(last.replace(now).unwrap_or(now)) {
                assert!((now - before).norm() < 0.15 * disk.radius, "{case}: {before} to {now}");
            }
        }
    }
}

#[test]
fn both_zeros_are_named_when_nothing_is_in_their_way() {
    let (_, labels) = staged(&presets::scene("roll").unwrap(), &mut Simulation::default(), 0.0);
    assert!(labels.hints.iter().any(|(_, hint)| hint.starts_with("At roll 0°")));
    let (_, labels) = staged(&first_screen(0.5, 40.0, 60.0), &mut Simulation::default(), 0.0);
    assert_eq!(texts(&labels, "0°").count(), 2);
}

#[test]
fn the_flow_has_no_words_about_pitching_and_rolling() {
    let says_what_it_does = |scene: &Scene| {
        let (_, labels) = staged(scene, &mut Simulation::default(), 0.1);
        texts(&labels, "Pitching").chain(texts(&labels, "Rolling")).count() > 0
    };
    for name in ["flow", "traction", "mesh"] {
        let scene = presets::scene(name).unwrap();
        assert!(!says_what_it_does(&scene) && says_what_it_does(&Scene { flow: None, ..scene }), "{name}");
    }
}

#[test]
fn only_the_disk_has_a_solid_path() {
    let mut scene = Scene::default();
    scene.view.close_up = false;
    assert!(!staged(&scene, &mut Simulation::default(), 0.5).0.solids.vertices.is_empty());
    scene.disks[0].body = Some(MeshBody::built_in("corkscrew").unwrap());
    let (stage, _) = staged(&scene, &mut Simulation::default(), 0.5);
    let Colour(ink) = Palette::of(Theme::Dark).ink;
    assert!(
        stage.solids.vertices.is_empty() && stage.translucent.vertices.iter().any(|vertex| vertex.colour[..3] == ink)
    );
}

#[test]
fn the_close_up_shows_the_scenes_selected_disk() {
    let mut scene = presets::scene("curvatures").unwrap();
    scene.view.close_up = true;
    for (index, colour) in Palette::of(Theme::Dark).series[..3].iter().enumerate() {
        scene.view.selected = index + 1;
        let (stage, _) = staged(&scene, &mut Simulation::default(), 0.0);
        let close_up = stage.groups.last().unwrap();
        assert_eq!((close_up.colour, Ok(&close_up.body)), (*colour, scene.disks[index].to_body().as_ref()));
    }
}

#[test]
fn the_heading_is_named_on_the_side_that_the_disk_glides_to() {
    let (scene, mut simulation) = (presets::scene("heading").unwrap(), Simulation::default());
    let mut sides = Vec::new();
    for step in 0..12 {
        let (stage, labels) = staged(&scene, &mut simulation, f64::from(step) / 12.0);
        let [velocity, _] = simulation.focused().trajectory.motion_at(f64::from(step) / 12.0 * simulation.cycle);
        let across = velocity.xy().normalize().dot(&stage.eye.right().xy());
        let offset = texts(&labels, "heading").next().unwrap().1.x - stage.grips[0].centre.x;
        sides.extend((across.abs() > 0.5).then_some(across * offset > 0.0));
    }
    assert_eq!(sides, [true; 8]);
}

#[test]
fn bodies_that_feel_each_other_stay_in_view_at_true_scale_and_a_jar_says_when_they_arrive() {
    for name in ["parting", "near-twins", "landing", "wide-jar"] {
        let (mut scene, mut simulation) = (presets::scene(name).unwrap(), Simulation::default());
        scene.solver.method = crate::stokes::Method::BoundaryIntegral;
        let mut runner = crate::simulation::Runner::new(crate::store::Cache::default());
        simulation.complete(&scene, &mut runner, &crate::progress::Progress::default()).unwrap();
        for step in 0..=20 {
            let (stage, labels) = staged(&scene, &mut simulation, scene.playback.cycles * f64::from(step) / 20.0);
            assert_eq!((stage.movers.len(), texts(&labels, "true scale").count()), (scene.disks.len(), 1));
            for Mover { grip, .. } in stage.movers {
                let body = Region::around(grip.centre, grip.radius);
                assert!(stage.clip.min < body.min && body.max < stage.clip.max, "{name} at {step}");
            }
            let arrivals = texts(&labels, "the disk reaches the bottom in 4 min").count();
            assert_eq!(arrivals, usize::from(name == "wide-jar"));
        }
    }
}
