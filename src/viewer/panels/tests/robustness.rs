use super::*;

#[test]
fn a_bad_typed_value_is_explained_and_changes_nothing() {
    let mut window = open();
    let before = window.state().scene.clone();
    click(&mut window, "Speed 1×");
    for (label, text, complaint) in [
        ("Cycles value", "0", "outside its limits"),
        ("Curvature value", "5", "too tight"),
        ("Pitch value", "up", "not an angle"),
    ] {
        type_into(&mut window, label, text);
        assert!(window.query_by_label_contains(complaint).is_some());
        assert_eq!(window.state().scene, before);
    }
}

fn shown(window: &Window, field: &str) -> String {
    window.get_by_label(field).value().unwrap()
}

#[test]
fn a_refused_value_stays_in_its_field_with_no_answer_beside_it_until_it_is_put_right() {
    let mut window = open();
    click(&mut window, "Experiment");
    click(&mut window, "Use millimetres and seconds");
    let has = |window: &Window, text: &str| window.query_by_label_contains(text).is_some();
    let before = shown(&window, "Viscosity value");
    let remedies: [fn(&mut Window); 4] = [
        |window| press(window, Modifiers::NONE, Key::Escape),
        |window| click(window, "Keep the old value"),
        |window| type_into(window, "Viscosity value", "1.02"),
        |window| type_into(window, "Viscosity value", "1.020"),
    ];
    for (typed, remedy) in ["-5", "thick", "0", "-5"].into_iter().zip(remedies) {
        type_into(&mut window, "Viscosity value", typed);
        window.run_steps(5);
        assert_eq!(shown(&window, "Viscosity value"), typed);
        assert!(!has(&window, "mm/s") && has(&window, "Viscosity is still 1.02"));
        remedy(&mut window);
        assert_eq!(shown(&window, "Viscosity value"), before);
        assert!(has(&window, "mm/s") && !has(&window, "is still"));
    }
}

#[test]
fn a_refused_value_is_taken_once_another_change_makes_it_sound() {
    let mut window = open();
    window.state_mut().scene.disks[0].radius = 0.4;
    click(&mut window, "Shape");
    type_into(&mut window, "Aspect value", "2");
    assert!(window.state().scene.disks[0].aspect == 1.0 && shown(&window, "Aspect value") == "2");
    window.state_mut().scene.disks[0].radius = 1.0;
    window.run_steps(4);
    assert!(window.state().scene.disks[0].aspect == 2.0 && window.query_by_label_contains("is still").is_none());
}

#[test]
fn a_caption_that_cannot_be_shown_is_warned_of_until_it_is_changed() {
    let mut window = open();
    for (caption, is_warned) in [("\u{fdd0}", true), ("∇p ∝ ⟨u⟩, Re ≪ 1", false)] {
        window.state_mut().scene.caption = caption.into();
        window.run_steps(2);
        assert_eq!(window.query_by_label_contains("No font").is_some(), is_warned);
    }
}

#[test]
fn a_remote_turns_and_blanks_the_slides_and_leaves_the_disk_alone() {
    let mut window = open();
    window.state_mut().open(Origin::Preset("rolling".into())).unwrap();
    let lesson = |window: &Window| window.state().origin().clone();
    let first = lesson(&window);
    click(&mut window, "Present");
    for (forwards, back) in [(Key::ArrowRight, Key::ArrowLeft), (Key::ArrowDown, Key::ArrowUp)] {
        press(&mut window, Modifiers::NONE, forwards);
        assert!(lesson(&window) != first && !window.state().is_edited());
        press(&mut window, Modifiers::NONE, back);
        assert_eq!(lesson(&window), first);
    }
    for (blank, again) in [(Key::B, Key::B), (Key::Period, Key::PageDown)] {
        press(&mut window, Modifiers::NONE, blank);
        let cursor = window.state().clock.cursor;
        window.run_steps(3);
        assert!(window.query_by_label("3D view").is_none() && window.state().clock.cursor == cursor);
        press(&mut window, Modifiers::NONE, again);
        assert!(window.query_by_label("3D view").is_some() && window.state().clock.cursor > cursor);
        assert!(lesson(&window) == first && !window.state().is_edited());
    }
}

#[test]
fn a_key_that_is_never_released_does_not_merge_later_edits_but_a_held_arrow_is_one_step() {
    let mut window = open();
    window.key_down(Key::Colon);
    for pitch in ["30", "40"] {
        type_into(&mut window, "Pitch value", pitch);
    }
    for _ in 0..3 {
        window.key_down(Key::ArrowRight);
        window.run_steps(2);
    }
    window.key_up(Key::ArrowRight);
    window.run_steps(2);
    for pitch in [46.0, 40.0, 30.0] {
        assert_eq!(window.state().scene.disks[0].pitch, pitch);
        press(&mut window, Modifiers::COMMAND, Key::Z);
    }
}

#[test]
fn a_failure_on_the_worker_is_shown_and_the_next_request_works() {
    let mut window = open_with_worker();
    click(&mut window, "Solver");
    let session = window.state_mut();
    session.scene.disks[0].radius = 0.6;
    session.simulation.update(&session.scene).unwrap();
    session.failures.push((
        session.simulation.jobs(&session.scene, true).remove(0),
        crate::Error::Failed("the pressure did not converge".into()),
    ));
    window.run_steps(3);
    assert!(
        window.query_by_label_contains("did not converge").is_some()
            && window.query_by_label_contains("Stand-in").is_some()
    );
    type_into(&mut window, "Curvature value", "Rc 0.7");
    window.state_mut().wait_until_idle();
    window.run_steps(2);
    assert!(
        window.query_by_label_contains("did not converge").is_none()
            && window.query_by_label_contains("Final matrix").is_some()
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
        (scene.view.plots, scene.solver.method) =
            (crate::picture::plot::Figure::LINKED.into(), Method::BoundaryIntegral);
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
