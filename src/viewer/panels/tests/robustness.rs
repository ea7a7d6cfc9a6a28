use super::*;
use crate::scene::measurements::Measurements;

#[test]
fn a_bad_typed_value_is_explained_and_changes_nothing() {
    let mut window = open();
    let before = window.state().scene().clone();
    click(&mut window, "Speed 1×");
    for (label, text, complaint) in [
        ("Cycles value", "0", "outside its limits"),
        ("Curvature value", "5", "too tight"),
        ("Pitch value", "up", "not an angle"),
    ] {
        type_into(&mut window, label, text);
        assert!(window.query_by_label_contains(complaint).is_some());
        assert_eq!(*window.state().scene(), before);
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
    change(&mut window, |scene| scene.disks[0].radius = 0.4);
    click(&mut window, "Shape");
    type_into(&mut window, "Aspect value", "2");
    assert!(window.state().scene().disks[0].aspect == 1.0 && shown(&window, "Aspect value") == "2");
    change(&mut window, |scene| scene.disks[0].radius = 1.0);
    window.run_steps(4);
    assert!(window.state().scene().disks[0].aspect == 2.0 && window.query_by_label_contains("is still").is_none());
}

#[test]
fn a_caption_that_cannot_be_shown_is_warned_of_until_it_is_changed() {
    let mut window = open();
    for (caption, is_warned) in [("\u{fdd0}", true), ("∇p ∝ ⟨u⟩, Re ≪ 1", false)] {
        change(&mut window, |scene| scene.caption = caption.into());
        window.run_steps(2);
        assert_eq!(window.query_by_label_contains("No font").is_some(), is_warned);
    }
}

#[test]
fn a_remote_turns_and_blanks_the_slides_and_leaves_the_disk_alone() {
    let mut window = open();
    window.state_mut().open(Origin::Preset("rolling".into())).unwrap();
    let lesson = |window: &Window| window.state().contents().origin.clone();
    let first = lesson(&window);
    click(&mut window, "Present");
    for (forwards, back) in [(Key::ArrowRight, Key::ArrowLeft), (Key::ArrowDown, Key::ArrowUp)] {
        press(&mut window, Modifiers::NONE, forwards);
        assert!(lesson(&window) != first && !window.state().contents().is_edited());
        press(&mut window, Modifiers::NONE, back);
        assert_eq!(lesson(&window), first);
    }
    for (blank, again) in [(Key::B, Key::B), (Key::Period, Key::PageDown)] {
        press(&mut window, Modifiers::NONE, blank);
        let cursor = window.state().player.clock.cursor;
        window.run_steps(3);
        assert!(window.query_by_label("3D view").is_none() && window.state().player.clock.cursor == cursor);
        press(&mut window, Modifiers::NONE, again);
        assert!(window.query_by_label("3D view").is_some() && window.state().player.clock.cursor > cursor);
        assert!(lesson(&window) == first && !window.state().contents().is_edited());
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
        assert_eq!(window.state().scene().disks[0].pitch, pitch);
        press(&mut window, Modifiers::COMMAND, Key::Z);
    }
}

#[test]
fn a_failure_on_the_worker_is_shown_and_the_next_request_works() {
    let mut window = open_with_worker();
    click(&mut window, "Solver");
    let session = window.state_mut();
    session.change(|scene| scene.disks[0].radius = 0.6).unwrap();
    let job = session.simulation().jobs(session.scene(), true).remove(0);
    session.host.failures.push((job, crate::Error::Failed("the pressure did not converge".into())));
    window.run_steps(3);
    assert!(
        window.query_by_label_contains("did not converge").is_some()
            && window.query_by_label_contains("Stand-in").is_some()
    );
    type_into(&mut window, "Curvature value", "Rc 0.7");
    wait_until_idle(window.state_mut());
    window.run_steps(2);
    assert!(
        window.query_by_label_contains("did not converge").is_none()
            && window.query_by_label_contains("Final matrix").is_some()
    );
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

#[test]
fn an_edit_that_cannot_be_shown_is_refused_whole() {
    let mut session = Session::without_worker(Start::standalone(quick_scene()));
    let refused = session.change(|scene| {
        scene.disks[0].pitch = 10.0;
        scene.measured = Some(Measurements { file: Some("no such table.csv".into()), ..Default::default() });
    });
    session.update(false).unwrap();
    assert!(refused.is_err() && *session.scene() == quick_scene() && !session.document().can_undo());
    assert_eq!(session.simulation().focused().disk, quick_scene().disks[0]);
}
