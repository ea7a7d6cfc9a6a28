use egui::accesskit::Role;
use egui::{Event, Key, Modifiers, PointerButton, Pos2, Vec2, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::{NodeT, Queryable};

use super::keys::{Command, TABLE};
use crate::motion::Handedness;
use crate::scene::{Origin, Plot, Scene, Theme, presets};
use crate::stokes::Method;
use crate::viewer::session::{FileTask, Refusal, Session, Start};
use crate::viewer::style;

type Window = Harness<'static, Session>;

fn open_at(scene: Scene, size: Vec2, scale: f32) -> Window {
    let mut has_font = false;
    let app = move |ui: &mut egui::Ui, session: &mut Session| {
        if !std::mem::replace(&mut has_font, true) {
            return style::install_font(ui.ctx());
        }
        if let Some(stage) = super::show(ui, session) {
            let disks = stage
                .groups
                .iter()
                .flat_map(|group| &group.placements)
                .flat_map(|(at, attitude)| at.iter().chain(&attitude.coords));
            assert!(
                disks.chain(&stage.eye.position()).chain([&stage.eye.half_height]).all(|x| x.is_finite()),
                "{:?}",
                session.scene
            );
            assert!(
                [stage.solid, stage.veil].iter().all(|sketch| sketch
                    .positions
                    .as_flattened()
                    .iter()
                    .all(|x| x.is_finite())),
                "{:?}",
                session.scene
            );
        }
    };
    let session = Session::new(Start::bare(scene)).unwrap();
    Harness::builder()
        .with_size(size)
        .with_pixels_per_point(scale)
        .with_step_dt(1.0 / 60.0)
        .build_ui_state(app, session)
}

/// The default scene, on the quick solver, in a window tall enough to show a whole section.
fn open() -> Window {
    let mut scene = presets::scene(presets::DEFAULT).unwrap();
    scene.solver.method = Method::BoundaryIntegral;
    open_at(scene, vec2(1280.0, 1000.0), 1.0)
}

fn click(window: &mut Window, label: &str) {
    window.get_by_label(label).click();
    window.run_steps(12);
}

fn press(window: &mut Window, modifiers: Modifiers, key: Key) {
    window.key_press_modifiers(modifiers, key);
    window.run_steps(3);
}

fn type_into(window: &mut Window, label: &str, text: &str) {
    window.get_by_role_and_label(Role::TextInput, label).focus();
    window.run_steps(2);
    press(window, Modifiers::COMMAND, Key::A);
    window.event(Event::Text(text.into()));
    press(window, Modifiers::NONE, Key::Enter);
}

fn button(window: &mut Window, pos: Pos2, pressed: bool) {
    window.event(Event::PointerMoved(pos));
    window.event(Event::PointerButton { pos, button: PointerButton::Primary, pressed, modifiers: Modifiers::NONE });
    window.step();
}

fn release(window: &Window) -> [f64; 2] {
    window.state().simulation.focused().trajectory.release.folded().into()
}

fn hand(window: &Window) -> Option<Handedness> {
    window.state().simulation.focused().trajectory.handedness()
}

#[test]
fn dragging_pitch_redraws_the_orbit_in_the_same_frame_and_leaves_the_camera_alone() {
    let mut window = open();
    let (slider, view, framing) = (
        window.get_by_role_and_label(Role::Slider, "Pitch").rect(),
        window.state().scene.view.clone(),
        window.state().framing,
    );
    button(&mut window, slider.center(), true);
    // Far to the left, the pointer is over the 3D view.
    for (x, expected) in [(slider.left() + 0.7 * slider.width(), Some(Handedness::Left)), (200.0, None)] {
        window.event(Event::PointerMoved(Pos2::new(x, 300.0)));
        window.step();
        let session = window.state();
        assert_eq!((hand(&window), session.clock.cursor, session.posing.is_some()), (expected, 0.0, true));
        assert_eq!((&session.scene.view, session.framing), (&view, framing));
    }
}

#[test]
fn sliders_take_typed_degrees_and_multiples_of_pi() {
    let mut window = open();
    type_into(&mut window, "Pitch value", "0.25π");
    type_into(&mut window, "Roll value", "-12,5");
    type_into(&mut window, "Curvature value", "flat");
    let disk = window.state().scene.disks[0];
    assert_eq!((disk.pitch, disk.roll, disk.radius), (45.0, -12.5, f64::INFINITY));
}

#[test]
fn a_bad_typed_value_is_explained_and_changes_nothing() {
    let mut window = open();
    let before = window.state().scene.clone();
    for (label, text, complaint) in [("Curvature value", "0.2", "too tight"), ("Pitch value", "up", "not an angle")] {
        type_into(&mut window, label, text);
        assert!(window.query_by_label_contains(complaint).is_some());
        assert_eq!(window.state().scene, before);
    }
}

#[test]
fn the_phase_plane_releases_the_disk_and_snaps_to_a_centre() {
    let mut window = open();
    let plane = window.get_by_label("Phase plane area").rect().shrink(6.0);
    for (across, down, expected) in [(0.75, 0.25, [135.0, 135.0]), (0.57, 0.505, [103.55, 90.0])] {
        [true, false]
            .into_iter()
            .for_each(|pressed| button(&mut window, plane.lerp_inside(vec2(across, down)), pressed));
        window.step();
        assert!((0..2).all(|k| (release(&window)[k] - expected[k]).abs() < 0.6), "{:?}", release(&window));
        let slider = window.get_by_role_and_label(Role::Slider, "Pitch").accesskit_node().numeric_value();
        assert_eq!((slider, hand(&window)), (Some(release(&window)[0]), Some(Handedness::Left)));
    }
    assert!(window.state().simulation.focused().trajectory.is_helix());
}

#[test]
fn the_timeline_plays_pauses_steps_and_jumps_between_phases() {
    let mut window = open();
    click(&mut window, "Pause");
    let paused = window.state().clock.cursor;
    click(&mut window, "Step forward");
    assert!(paused > 0.0 && (window.state().clock.cursor - paused - 0.01).abs() < 1e-12);
    for activity in ["Pitching", "Rolling", "Pitching"] {
        click(&mut window, "Next phase");
        let (fall, time) = (window.state().simulation.focused(), window.state().moment().time);
        assert!(
            crate::simulation::Activity::of(&fall.trajectory, &fall.trajectory.at(time)).text().starts_with(activity)
        );
    }
    click(&mut window, "Restart");
    assert_eq!(window.state().clock.cursor, 0.0);
}

#[test]
fn a_stand_in_gives_way_to_a_draft_and_then_the_final_matrix_without_restarting_playback() {
    let mut window = open_at(Scene::default(), vec2(1024.0, 640.0), 1.0);
    (window.state_mut().clock.cursor, window.state_mut().clock.playing) = (1.25, false);
    let mut seen = Vec::new();
    while seen.last().is_none_or(|status| status != "Final") {
        seen.extend(
            window
                .get_by_label_contains(" matrix (")
                .value()
                .and_then(|status| status.split(' ').next().map(str::to_owned)),
        );
        seen.dedup();
        std::thread::sleep(std::time::Duration::from_millis(10));
        window.step();
    }
    assert_eq!((seen, window.state().clock.cursor), (["Stand-in", "Draft", "Final"].map(String::from).to_vec(), 1.25));
}

#[test]
fn one_click_adds_the_mirror_twin_and_undo_takes_it_away() {
    let mut window = open();
    click(&mut window, "Compare disks");
    click(&mut window, "Add mirror twin");
    assert_eq!((window.state().scene.disks.len(), hand(&window)), (2, Some(Handedness::Left)));
    press(&mut window, Modifiers::COMMAND, Key::Z);
    assert_eq!(window.state().scene.disks.len(), 1);
    press(&mut window, Modifiers::COMMAND, Key::Y);
    assert_eq!(window.state().scene.disks.len(), 2);
}

#[test]
fn a_lesson_says_when_it_has_been_edited() {
    let mut window = open();
    click(&mut window, "Lessons");
    click(&mut window, "2. A flat disk drifts");
    press(&mut window, Modifiers::NONE, Key::T);
    assert!(window.query_by_label("Lesson: flat").is_some());
    press(&mut window, Modifiers::NONE, Key::ArrowRight);
    assert!(window.query_by_label("Lesson: flat (edited)").is_some());
}

#[test]
fn real_units_warn_when_inertia_would_matter() {
    let mut window = open();
    click(&mut window, "Real units");
    click(&mut window, "Use millimetres and seconds");
    assert!(window.query_by_label_contains("mm/s").is_some() && window.query_by_label_contains("nertia").is_none());
    type_into(&mut window, "Viscosity value", "0.001");
    assert!(window.query_by_label_contains("Inertia would matter").is_some());
}

#[test]
fn the_map_of_kinds_picks_a_body_and_the_sliders_stop_at_the_tightest_bend() {
    let mut window = open();
    window.state_mut().scene.view.plots = vec![Plot::Kinds];
    window.run_steps(2);
    let map = window.get_by_label("Map of kinds area").rect().shrink(6.0);
    for (across, kind) in [(0.3, Some(crate::Kind::Settler)), (1.0, None)] {
        [true, false].into_iter().for_each(|pressed| button(&mut window, map.lerp_inside(vec2(across, 0.0)), pressed));
        assert!(kind.is_none_or(|kind| window.state().simulation.focused().trajectory.mobility.kind() == kind));
    }
    let disk = window.state().scene.disks[0];
    assert_eq!((disk.aspect, disk.radius, &window.state().notice), (2.0, 0.495, &None));
}

#[test]
fn presenting_hides_every_control_and_escape_brings_them_back() {
    let mut window = open();
    click(&mut window, "Present");
    assert!(window.query_all_by_role(Role::Button).chain(window.query_all_by_role(Role::Slider)).next().is_none());
    assert!(window.ctx.zoom_factor() > 1.2);
    press(&mut window, Modifiers::NONE, Key::Escape);
    press(&mut window, Modifiers::NONE, Key::H);
    assert!(window.query_by_label("Keys and pointer").is_some() && window.query_by_label("Lessons").is_some());
}

#[test]
fn saving_asks_before_it_replaces_and_a_failed_open_keeps_the_scene() {
    let (mut window, folder) = (open(), tempfile::tempdir().unwrap());
    let path = folder.path().join("θ lesson.ron");
    std::fs::write(&path, "(disks: [(radus: 1)])").unwrap();
    let before = window.state().scene.clone();
    press(&mut window, Modifiers::COMMAND, Key::O);
    type_into(&mut window, "File name", path.to_str().unwrap());
    assert!(window.query_by_label_contains("did you mean `radius`").is_some() && window.state().scene == before);
    click(&mut window, "Cancel");

    press(&mut window, Modifiers::COMMAND, Key::S);
    type_into(&mut window, "File name", path.to_str().unwrap());
    assert!(Scene::open(&path).is_err());
    click(&mut window, "Replace");
    assert_eq!((Scene::open(&path), window.state().origin()), (Ok(before), &Origin::File(path)));
}

#[test]
fn a_dropped_table_asks_for_its_unit_and_a_dropped_scene_opens() {
    #[derive(Debug)]
    struct Dropped(std::path::PathBuf);
    impl egui::DroppedFile for Dropped {
        fn path(&self) -> &std::path::Path {
            &self.0
        }
        fn bytes(&self) -> Result<Vec<u8>, String> {
            Ok(Vec::new())
        }
    }
    let (mut window, folder) = (open(), tempfile::tempdir().unwrap());
    for (name, text) in [("scene.ron", "(title: \"Dropped\")"), ("runs.CSV", "pitch,roll\n1,2\n1.1,1.5\n")] {
        std::fs::write(folder.path().join(name), text).unwrap();
        window.input_mut().dropped_files.push(std::sync::Arc::new(Dropped(folder.path().join(name))));
        window.run_steps(3);
    }
    click(&mut window, "Radians");
    let session = window.state();
    assert_eq!(
        (&*session.scene.title, session.simulation.measured().unwrap().0.runs[0].points[0].pitch_deg.round()),
        ("Dropped", 57.0)
    );
}

#[test]
fn the_data_exports_hold_what_the_window_shows() {
    let (mut window, folder) = (open(), tempfile::tempdir().unwrap());
    let session = window.state_mut();
    session.scene.units = Some(Default::default());
    session.wait_until_idle();
    let mut export = |task, name: &str| {
        session.perform(task, &folder.path().join(name), false).unwrap();
        assert_eq!(session.perform(task, &folder.path().join(name), false), Err(Refusal::NeedsConsent));
        std::fs::read(folder.path().join(name)).unwrap()
    };
    let table = String::from_utf8(export(FileTask::Trajectory, "path.csv")).unwrap();
    let last: Vec<f64> = table.lines().last().unwrap().split(',').filter_map(|cell| cell.parse().ok()).collect();
    assert!(table.starts_with("t_s,x1_mm") && (1.0..1.4).contains(&(-last[3] / last[0])));
    assert!(
        String::from_utf8(export(FileTask::Plot(crate::plot::Figure::PhasePlane), "plane.svg"))
            .unwrap()
            .contains(">right-handed<")
    );
    assert!(export(FileTask::Solid { radius_mm: 15.0, thickness_mm: 0.8 }, "disk.stl").len() > 10_000);
    export(FileTask::Matrix, "matrix.json");
    assert_eq!(
        crate::scene::read_matrix(&folder.path().join("matrix.json")),
        Ok(session.simulation.focused().matrix.resistance)
    );
}

#[test]
fn the_last_scene_and_the_theme_return_at_the_next_start() {
    let folder = tempfile::tempdir().unwrap();
    let start = || {
        Session::new(Start { resume: true, memory: Some(folder.path().to_owned()), ..Start::bare(Scene::default()) })
            .unwrap()
    };
    let mut first = start();
    first.open(Origin::Preset("twins".into())).unwrap();
    first.release_at(33.0, 44.0);
    first.preferences.theme = Theme::Light;
    first.settle(true);
    first.close();
    let second = start();
    assert_eq!(
        (&second.scene, second.origin(), second.preferences.theme, second.is_edited()),
        (&first.scene, first.origin(), Theme::Light, true)
    );
}

#[test]
fn the_main_controls_fit_at_every_size_and_the_window_survives_shrinking_to_nothing() {
    for (pixels, scale) in [
        (vec2(1024.0, 640.0), 1.0),
        (vec2(1920.0, 1080.0), 1.5),
        (vec2(3840.0, 2160.0), 1.0),
        (vec2(3840.0, 2160.0), 2.0),
    ] {
        let mut scene = presets::scene("twins").unwrap();
        (scene.view.plots, scene.solver.method) = (crate::plot::Figure::LINKED.into(), Method::BoundaryIntegral);
        let mut window = open_at(scene, pixels / scale, scale);
        let sliders = ["Pitch", "Roll", "Curvature", "Time"]
            .map(|label| window.get_by_role_and_label(Role::Slider, label).rect());
        let others = ["Pause", "Loop", "Help", "Lessons", "Phase plane area", "Map of kinds area", "3D view"]
            .map(|label| window.get_by_label(label).rect());
        let rects: Vec<_> = sliders.into_iter().chain(others).collect();
        for (k, rect) in rects.iter().enumerate() {
            assert!(
                window.ctx.content_rect().contains_rect(*rect)
                    && rects[..k].iter().all(|other| !other.intersects(rect.shrink(1.0))),
                "{pixels} {scale}: {k} {rect}"
            );
        }
        for size in [300.0, 90.0, 30.0, 1.0, 0.0, 800.0] {
            window.set_size(Vec2::splat(size));
            window.run_steps(2);
        }
    }
}

#[test]
fn thousands_of_random_actions_cause_no_panic_and_no_nan() {
    let (mut window, mut random) = (open(), fastrand::Rng::with_seed(9));
    let keys: Vec<_> = TABLE
        .iter()
        .flat_map(|row| row.2)
        .filter(|binding| !matches!(binding.2, Command::Quit | Command::Zoom(_)))
        .collect();
    // These would write files or start other programs.
    let is_safe = |label: &str| !["Save", "Export", "Browse…", "Replace"].contains(&label);
    for _ in 0..4000 {
        let controls = window.query_all_by(|node| {
            matches!(node.role(), Role::Button | Role::CheckBox | Role::Slider | Role::TextInput | Role::Unknown)
        });
        let targets: Vec<_> =
            controls.map(|node| (node.accesskit_node().label().unwrap_or_default(), node.rect())).collect();
        let point = random.choice(&targets).map(|(_, rect)| rect.lerp_inside(vec2(random.f32(), random.f32())));
        let point = point
            .filter(|point| targets.iter().all(|(label, rect)| is_safe(label) || !rect.expand(8.0).contains(*point)));
        match (random.u8(..10), point) {
            (0..=5, Some(point)) => {
                let drag = vec2(random.f32() - 0.5, random.f32() - 0.5) * random.choice([0.0, 0.0, 600.0]).unwrap();
                button(&mut window, point, true);
                button(&mut window, point + drag, false);
                if window.ctx.text_edit_focused() {
                    window.event(Event::Text(
                        random
                            .choice(["0", "90", "-1", "1e-300", "1e300", "nan", "inf", "pi", "0,5", "180", "7", "0.35"])
                            .unwrap()
                            .into(),
                    ));
                    window.key_press(Key::Tab);
                    window.key_press(Key::Escape);
                }
            }
            (6, _) => window.key_press(Key::Escape),
            _ => random.choice(&keys).into_iter().for_each(|key| window.key_press_modifiers(key.0, key.1)),
        }
        window.step();
        assert_eq!(window.state().scene.check(), Ok(()));
    }
}

#[test]
fn the_font_has_every_symbol_that_the_program_uses() {
    let (window, mut waiting) = (
        open(),
        ["src", "presets"].map(|folder| std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).to_vec(),
    );
    let mut symbols = std::collections::BTreeSet::new();
    while let Some(path) = waiting.pop() {
        waiting.extend(std::fs::read_dir(&path).into_iter().flatten().map(|entry| entry.unwrap().path()));
        let text = std::fs::read_to_string(&path).unwrap_or_default();
        symbols.extend(
            text.lines()
                .filter(|line| !line.trim_start().starts_with("//"))
                .flat_map(str::chars)
                .filter(|c| !c.is_ascii()),
        );
    }
    assert!(symbols.contains(&'⁻') && symbols.contains(&'←'));
    for bold in [false, true] {
        let covered = |symbol: char| {
            window
                .ctx
                .fonts_mut(|fonts| fonts.fonts.font(&style::font(12.0, bold).family).characters().contains_key(&symbol))
        };
        assert_eq!(symbols.iter().filter(|&&symbol| !covered(symbol)).collect::<String>(), "");
        assert!(!covered('\u{4e2d}'));
    }
}
