use super::*;

#[test]
fn dragging_the_disk_tilts_it_and_leaves_the_camera_alone() {
    let mut window = open();
    window.run_steps(2);
    let (before, view) = (release(&window), window.state().scene.view.clone());
    let grip = window.get_by_label("The disk").rect().center();
    button(&mut window, grip, true);
    for down in [20.0, 40.0, 60.0] {
        window.event(Event::PointerMoved(grip + vec2(0.0, down)));
        window.step();
    }
    button(&mut window, grip + vec2(0.0, 60.0), false);
    assert!(release(&window) != before && window.state().scene.view == view);
}

#[test]
fn a_typed_angle_beyond_the_slider_shows_the_same_in_both() {
    let mut window = open();
    for (typed, degrees) in [("999", -81.0), ("-30", -30.0)] {
        type_into(&mut window, "Pitch value", typed);
        let slider = window.get_by_role_and_label(Role::Slider, "Pitch").accesskit_node().numeric_value();
        let field = window.get_by_label("Pitch value").value().unwrap().replace('−', "-");
        assert_eq!((slider, field), (Some(degrees), format!("{degrees}°")));
    }
}

#[test]
fn pointing_at_a_term_explains_it() {
    let mut window = open();
    window.run_steps(2);
    assert!(window.query_by_label_contains("upside down").is_none());
    let corner = window.get_by_label("Phase plane area").rect().left_top() + vec2(30.0, 30.0);
    window.event(Event::PointerMoved(corner));
    window.run_steps(4);
    assert!(window.query_by_label_contains("The U upside down").is_some());
}

#[test]
fn a_tap_within_one_frame_moves_a_slider_and_the_previews_scrubber() {
    let tap_middle = |window: &mut Window, label: &str| {
        let pos = window.get_by_role_and_label(Role::Slider, label).rect().center();
        window.event(Event::PointerMoved(pos));
        window.step();
        let (button, modifiers) = (PointerButton::Primary, Modifiers::NONE);
        window.input_mut().events.extend([true, false].map(|pressed| Event::PointerButton {
            pos,
            button,
            pressed,
            modifiers,
        }));
        window.run_steps(3);
    };
    let mut window = open();
    tap_middle(&mut window, "Roll");
    assert_eq!(release(&window)[1].round(), 90.0);

    click(&mut window, "Export…");
    tap_middle(&mut window, "Preview time");
    let (seconds, length) = (window.state().preview.unwrap().seconds, window.state().scene.video.seconds);
    assert!((seconds - length / 2.0).abs() < 0.02, "{seconds} of {length}");
}
