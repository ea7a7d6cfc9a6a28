use super::*;

#[test]
fn sliders_take_typed_degrees_and_multiples_of_pi() {
    let mut window = open();
    type_into(&mut window, "Pitch value", "0.25π");
    type_into(&mut window, "Roll value", "-12,5");
    type_into(&mut window, "Curvature value", "1.25");
    assert_eq!(window.state().scene().disks[0].radius, 0.8);
    type_into(&mut window, "Curvature value", "Rc 1000000");
    assert_eq!(window.get_by_label("Curvature value").value().as_deref(), Some("1e-6"));
    type_into(&mut window, "Curvature value", "0");
    let disk = window.state().scene().disks[0].clone();
    assert_eq!((disk.pitch, disk.roll, disk.radius), (45.0, -12.5, f64::INFINITY));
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
    assert!(window.state().simulation().focused().trajectory.is_helix());
}

#[test]
fn the_timeline_plays_pauses_steps_and_jumps_between_phases() {
    let mut window = open();
    click(&mut window, "Pause");
    let paused = window.state().player.clock.cursor;
    click(&mut window, "Step forward");
    assert!(paused > 0.0 && (window.state().player.clock.cursor - paused - 0.01).abs() < 1e-12);
    for activity in ["Pitching", "Rolling", "Pitching"] {
        click(&mut window, "Next phase");
        let (fall, time) = (window.state().simulation().focused(), window.state().moment().time);
        assert!(
            crate::simulation::Activity::of(&fall.trajectory, &fall.trajectory.at(time))
                .text(&fall.body)
                .starts_with(activity)
        );
    }
    click(&mut window, "Restart");
    assert_eq!(window.state().player.clock.cursor, 0.0);
}

#[test]
fn a_stand_in_gives_way_to_a_draft_and_then_the_final_matrix_without_restarting_playback() {
    let mut window = open_at(Scene::default(), vec2(1024.0, 640.0), 1.0);
    click(&mut window, "Solver");
    (window.state_mut().player.clock.cursor, window.state_mut().player.clock.playing) = (1.25, false);
    for status in ["Stand-in matrix", "Draft matrix", "Final matrix"] {
        window.step();
        assert!(window.query_by_label_contains(status).is_some(), "{status}");
        assert_eq!(window.state().player.clock.cursor, 1.25);
        window.state_mut().finish_next_job();
    }
}

#[test]
fn one_click_adds_the_mirror_twin_and_undo_takes_it_away() {
    let mut window = open();
    click(&mut window, "Compare");
    click(&mut window, "Add mirror twin");
    assert_eq!((window.state().scene().disks.len(), hand(&window)), (2, Some(Handedness::Left)));
    press(&mut window, Modifiers::COMMAND, Key::Z);
    assert_eq!(window.state().scene().disks.len(), 1);
    press(&mut window, Modifiers::COMMAND, Key::Y);
    assert_eq!(window.state().scene().disks.len(), 2);
}

#[test]
fn a_lesson_says_when_it_has_been_edited() {
    let mut window = open();
    click(&mut window, "Lessons");
    window.get_by_label_contains("Why a bent disk turns ▶").click();
    window.run_steps(12);
    click(&mut window, "8. Rolling rights the U");
    press(&mut window, Modifiers::NONE, Key::T);
    assert!(window.query_by_label("8 of 15").is_some() && window.query_by_label("Why a bent disk turns").is_some());
    press(&mut window, Modifiers::NONE, Key::ArrowRight);
    assert!(window.query_by_label("Why a bent disk turns (edited)").is_some());
    click(&mut window, "Reset");
    assert_eq!(*window.state().scene(), presets::scene("rolling").unwrap());
}

#[test]
fn a_pinch_opens_the_plane_to_every_tilt_and_a_click_there_releases_the_disk() {
    let mut window = open();
    click(&mut window, "Shape");
    type_into(&mut window, "Pinch value", "0.1");
    let plane = window.get_by_label("Phase plane area").rect();
    for pressed in [true, false] {
        button(&mut window, plane.lerp_inside(vec2(0.15, 0.3)), pressed);
    }
    let trajectory = &window.state().simulation().focused().trajectory;
    assert!(trajectory.release.pitch_deg < -90.0 && trajectory.fate() == crate::Fate::Helix);
}

#[test]
fn materials_and_a_vessel_are_chosen_by_name() {
    let mut window = open();
    for label in ["Experiment", "Drop it in a vessel", "Plastics", "acrylic", "Liquids", "glycerol"] {
        click(&mut window, label);
    }
    assert!(window.query_by_label("Rises at").is_some() && window.query_by_label_contains("at the surface").is_some());
}

#[test]
fn fields_take_units_trade_names_and_a_glycerols_strength() {
    let mut window = open();
    click(&mut window, "Experiment");
    click(&mut window, "Drop it in a vessel");
    for (field, typed) in [
        ("Plastic", "Perspex"),
        ("Liquid", "Glycerine 8.5%"),
        ("Disk radius", "2CM"),
        ("Thickness", "3 mm"),
        ("Liquid depth", "0.5 m"),
        ("Pitch", "60 degrees"),
    ] {
        type_into(&mut window, &format!("{field} value"), typed);
    }
    let (scene, units) = (window.state().scene(), window.state().scene().units.unwrap());
    assert_eq!(
        [units.disk_density, units.radius_mm, scene.vessel.unwrap().depth_mm, scene.disks[0].pitch],
        [1190.0, 20.0, 500.0, 60.0]
    );
    assert!((1.2e-3..1.3e-3).contains(&units.viscosity), "{units:?}");
    for remark in ["8.5% by weight", "too thick to be called thin"] {
        assert!(window.query_by_label_contains(remark).is_some(), "{remark}");
    }
}

#[test]
fn a_typed_captions_latex_is_set_or_warned_of() {
    let mut window = open();
    press(&mut window, Modifiers::COMMAND, Key::S);
    type_into(&mut window, "Caption", r"So $\tau = \nu \theta$");
    assert!(window.state().scene().caption.replace(' ', "").ends_with("τ=νθ"), "{}", window.state().scene().caption);
    type_into(&mut window, "Caption", r"$\begin{pmatrix} a \end{pmatrix}$");
    assert!(window.query_by_label_contains("LaTeX").is_some());
}

#[test]
fn real_units_warn_when_inertia_would_matter() {
    let mut window = open();
    click(&mut window, "Experiment");
    click(&mut window, "Use millimetres and seconds");
    assert!(window.query_by_label_contains("mm/s").is_some() && window.query_by_label_contains("nertia").is_none());
    type_into(&mut window, "Viscosity value", "0.001");
    assert!(window.query_by_label_contains("Inertia would matter").is_some());
}

#[test]
fn the_map_of_kinds_picks_a_body_and_the_sliders_stop_at_the_tightest_bend() {
    let mut window = open();
    change(&mut window, |scene| scene.view.plots = vec![Plot::Kinds]);
    window.run_steps(2);
    let map = window.get_by_label("Map of kinds area").rect().shrink(6.0);
    for (across, kind) in [(0.3, Some(crate::Kind::Settler)), (1.0, None)] {
        [true, false].into_iter().for_each(|pressed| button(&mut window, map.lerp_inside(vec2(across, 0.0)), pressed));
        assert!(kind.is_none_or(|kind| window.state().simulation().focused().trajectory.mobility.kind() == kind));
    }
    let disk = window.state().scene().disks[0].clone();
    assert_eq!((disk.aspect, disk.radius, &window.state().notice), (2.0, 0.495, &None));
    assert!(refusals::messages(&window.ctx).is_empty());
}

#[test]
fn presenting_hides_all_but_the_exercises_controls_and_escape_brings_them_back() {
    let mut window = open();
    click(&mut window, "Present");
    let controls = window.query_all_by_role(Role::Button).chain(window.query_all_by_role(Role::Slider));
    let mut labels: Vec<_> = controls.filter_map(|control| control.accesskit_node().label()).collect();
    labels.sort();
    assert_eq!(labels, ["Answer", "Sliders"]);
    assert!(window.ctx.zoom_factor() > 1.2);
    press(&mut window, Modifiers::NONE, Key::Escape);
    press(&mut window, Modifiers::NONE, Key::H);
    assert!(window.query_by_label("Keys and pointer").is_some() && window.query_by_label("Lessons").is_some());
}

#[test]
fn undo_and_redo_walk_the_same_steps_both_ways() {
    let mut window = open();
    for pitch in ["10", "20", "30"] {
        type_into(&mut window, "Pitch value", pitch);
    }
    let pitches = [Key::Z, Key::Z, Key::Y, Key::Y, Key::Y, Key::Z].map(|key| {
        press(&mut window, Modifiers::COMMAND, key);
        window.state().scene().disks[0].pitch
    });
    assert_eq!(pitches, [20.0, 10.0, 20.0, 30.0, 30.0, 20.0]);
}
