use super::*;
use crate::scene::Video;

/// Every text that was painted in the last frame.
fn painted(window: &Window) -> String {
    let text = |clipped: &egui::epaint::ClippedShape| match &clipped.shape {
        egui::Shape::Text(text) => format!("{}\n", text.galley.text()),
        _ => String::new(),
    };
    window.output().shapes.iter().map(text).collect()
}

#[test]
fn a_prediction_holds_the_words_and_the_fall_back_until_it_is_revealed() {
    let mut window = open_lesson("roll-forces", TALL);
    window.run_steps(20);
    let tells = |window: &Window| ["comes upright", "torque", "Rolling,"].map(|word| painted(window).contains(word));
    assert!(painted(&window).contains("Which way up") && tells(&window) == [false; 3]);
    assert_eq!(window.state().moment().time, 0.0);
    window.state_mut().finish_jobs();
    click(&mut window, "Reveal");
    window.state_mut().finish_jobs();
    window.run_steps(2);
    assert!(tells(&window) == [true; 3] && window.state().moment().time > 0.0, "{}", painted(&window));

    assert!(!painted(&window).contains("At 90°"));
    click(&mut window, "Answer");
    assert!(painted(&window).contains("At 90°"));
    click(&mut window, "Reset");
    assert!(window.state().player.awaits_prediction() && !window.state().player.shows_answer);
}

#[test]
fn a_drag_on_another_slider_takes_over_a_lessons_sweep_where_it_has_got_to() {
    let mut window = open_lesson("twist", TALL);
    window.state_mut().player.clock.cursor = 6.0;
    window.step();
    let handle = window.get_by_role_and_label(Role::Slider, "Roll").rect().center();
    button(&mut window, handle, true);
    window.run_steps(3);
    let [pitch, _] = release(&window);
    window.event(Event::PointerMoved(handle - vec2(30.0, 0.0)));
    button(&mut window, handle - vec2(30.0, 0.0), false);
    window.run_steps(3);
    let [later_pitch, roll] = release(&window);
    assert!(pitch > 30.0 && (later_pitch - pitch).abs() < 1e-9 && roll < 85.0, "{pitch} {later_pitch} {roll}");
}

#[test]
fn a_remote_reveals_before_it_turns_the_slide_and_a_film_shows_the_outcome() {
    let mut window = open_lesson("flat", TALL);
    window.run_steps(2);
    assert_eq!(window.state().running_order().unwrap().slides[0].title, "A flat disk glides");
    press(&mut window, Modifiers::NONE, Key::P);
    for (place, is_held) in [(2, true), (2, false), (3, false)] {
        let session = window.state();
        assert_eq!(
            (session.contents().place_in_lecture().unwrap().0, session.player.awaits_prediction()),
            (place, is_held)
        );
        press(&mut window, Modifiers::NONE, Key::ArrowRight);
    }
}

#[test]
fn a_lecturers_own_prediction_and_answer_work_as_the_lessons_do() {
    let mut window = open();
    for label in ["My lecture", "Add this scene", "Words and timing"] {
        click(&mut window, label);
    }
    for (field, text) in [("Predict", "Left or right?"), ("To try", "Why?"), ("Answer", "Because.")] {
        type_into(&mut window, field, text);
    }
    click(&mut window, "Present from 1");
    assert!(painted(&window).contains("Left or right?") && !painted(&window).contains("handed"));
    for _ in 0..2 {
        press(&mut window, Modifiers::NONE, Key::E);
    }
    assert!(painted(&window).contains("Try: Why?\nAnswer: Because."));
}

#[test]
fn a_presentation_shows_the_sliders_when_they_are_asked_for() {
    let mut window = open_lesson(presets::WELCOME, vec2(1280.0, 720.0));
    press(&mut window, Modifiers::NONE, Key::P);
    assert!(window.query_by_label("Curvature value").is_none());
    click(&mut window, "Sliders");
    type_into(&mut window, "Pitch value", "100");
    assert!(window.state().player.is_presenting && hand(&window) == Some(Handedness::Left));
}

#[test]
fn the_title_and_the_slides_name_the_file_until_the_user_does() {
    let mut window = open();
    click(&mut window, "Export…");
    let name = |window: &Window| window.get_by_role_and_label(Role::TextInput, "File name").value().unwrap();
    type_into(&mut window, "Title", "Week 3: Stokes's law?");
    assert_eq!(name(&window), "week-3-stokess-law.mp4");
    click(&mut window, "This whole topic");
    type_into(&mut window, "Slides value", "4-5");
    let titles: Vec<_> = window.state().running_order().unwrap().slides.into_iter().map(|slide| slide.title).collect();
    assert_eq!(
        (name(&window), titles),
        ("why-a-bent-disk-turns-4-5.mp4".into(), vec!["Bend it into a U".into(), "This is pitch".into()])
    );

    window.get_by_role_and_label(Role::TextInput, "File name").focus();
    press(&mut window, Modifiers::COMMAND, Key::A);
    window.event(Event::Text("mine.mp4".into()));
    click(&mut window, "This scene");
    assert_eq!(name(&window), "mine.mp4");
}

#[test]
fn a_new_slide_does_not_inherit_the_last_exports_length() {
    let mut window = open();
    click(&mut window, "Export…");
    type_into(&mut window, "Seconds value", "90");
    for label in ["Cancel", "My lecture", "Add this scene"] {
        click(&mut window, label);
    }
    assert_eq!(window.state().contents().own.lecture.slides[0].scene.video.seconds, Video::default().seconds);
}
