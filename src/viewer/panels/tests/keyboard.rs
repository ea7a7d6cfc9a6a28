use super::*;

fn focused(window: &Window) -> Option<String> {
    let node = window.query_by(|node| node.is_focused() && node.role() != Role::Window)?.accesskit_node();
    Some(node.label().unwrap_or_default())
}

/// Every control that Tab comes to, with so many presses.
fn tab_stops(window: &mut Window, presses: usize) -> Vec<String> {
    let stop = |_| {
        press(window, Modifiers::NONE, Key::Tab);
        focused(window)
    };
    (0..presses).filter_map(stop).collect()
}

#[track_caller]
fn tab_to(window: &mut Window, label: &str) {
    let is_there = |_| tab_stops(window, 1).first().is_some_and(|stop| stop.starts_with(label));
    assert!((0..60).any(is_there), "Tab never comes to {label}");
}

#[test]
fn tab_comes_to_every_control_of_the_first_screen_and_rings_it() {
    let mut window = open_lesson(presets::WELCOME, TALL);
    let stops = tab_stops(&mut window, 40);
    assert!(window.state().player.clock.playing, "passing through a field types nothing");
    let is_control = |role| matches!(role, Role::Button | Role::Slider | Role::TextInput | Role::CheckBox);
    for control in window.query_all_by(|node| is_control(node.role()) && !node.is_disabled()) {
        let label = control.accesskit_node().label().unwrap();
        assert!(stops.contains(&label), "{label} is not among {stops:?}");
    }
    tab_to(&mut window, "Roll");
    let slider = window.get_by_role_and_label(Role::Slider, "Roll").rect();
    let is_ring = |shape: &egui::Shape| matches!(shape, egui::Shape::Rect(ring) if ring.rect == slider.expand(1.0));
    assert!(window.output().shapes.iter().any(|clipped| is_ring(&clipped.shape)));
    let [pitch, roll] = release(&window);
    press(&mut window, Modifiers::NONE, Key::ArrowRight);
    assert!((release(&window)[0] - pitch).abs() < 1e-9 && (release(&window)[1] - roll - 1.0).abs() < 1e-9);
}

#[test]
fn a_lesson_is_chosen_from_the_menu_by_keys_alone() {
    let mut window = open_lesson(presets::WELCOME, TALL);
    for label in ["Lessons", "A family of paths", "2. With more pitch"] {
        tab_to(&mut window, label);
        press(&mut window, Modifiers::NONE, Key::Enter);
    }
    assert!(window.state().contents().origin == Origin::Preset("star".into()) && !window.ctx.any_popup_open());
}

#[test]
fn a_dialog_keeps_the_focus() {
    for (modifiers, key) in [(Modifiers::COMMAND, Key::S), (Modifiers::COMMAND, Key::E), (Modifiers::NONE, Key::F1)] {
        let mut window = open();
        tab_to(&mut window, "Pitch");
        press(&mut window, modifiers, key);
        let before = release(&window);
        press(&mut window, Modifiers::NONE, Key::ArrowRight);
        let stops = tab_stops(&mut window, 40);
        assert!(stops.iter().any(|stop| stop == "Cancel" || stop == "Close"), "{stops:?}");
        assert!(!stops.iter().any(|stop| stop == "Pitch" || stop == "Lessons"), "{stops:?}");
        assert_eq!(release(&window), before, "{key:?}");
    }
}
