use super::*;

fn slider(window: &Window, label: &str) -> egui::Rect {
    window.get_by_role_and_label(Role::Slider, label).rect()
}

/// Where a slider's handle is at a share of its range.
fn on_rail(window: &Window, label: &str, share: f32) -> Pos2 {
    let rect = slider(window, label);
    Pos2::new(egui::lerp(rect.x_range().shrink(rect.height() / 2.5), share), rect.center().y)
}

fn move_to(window: &mut Window, position: Pos2) {
    window.event(Event::PointerMoved(position));
    window.step();
}

#[test]
fn dragging_pitch_redraws_the_orbit_in_the_same_frame_and_leaves_the_camera_alone() {
    let mut window = open();
    let (slider, view) = (slider(&window, "Pitch"), window.state().scene().view.clone());
    button(&mut window, slider.center(), true);
    // Far to the left, the pointer is over the 3D view.
    for (x, expected) in [(slider.left() + 0.7 * slider.width(), Some(Handedness::Left)), (200.0, None)] {
        move_to(&mut window, Pos2::new(x, 300.0));
        let session = window.state();
        assert_eq!((hand(&window), session.player.clock.cursor, &session.scene().view), (expected, 0.0, &view));
    }
}

#[test]
fn the_view_keeps_its_place_throughout_a_drag_and_letting_go_changes_nothing() {
    let mut window = open_lesson(presets::WELCOME, vec2(1280.0, 800.0));
    press(&mut window, Modifiers::NONE, Key::Space);
    let (room, plane) = (look(&window).room, window.get_by_label("Phase plane area").rect());
    let disk = window.get_by_label("The disk").rect().center();
    let along = |label: &str, shares: [f32; 4]| shares.map(|share| on_rail(&window, label, share));
    let drags = [
        along("Pitch", [0.4, 0.11, 0.5, 0.8]),
        along("Roll", [0.5, 1.0, 0.0, 0.3]),
        along("Curvature", [0.7, 0.0, 0.04, 0.5]),
        [0.1, 0.5, 0.7, 0.95].map(|share| plane.lerp_inside(Vec2::splat(share))),
        [0.0, 30.0, 90.0, 150.0].map(|distance| disk + Vec2::splat(distance)),
    ];
    for [first, others @ ..] in drags {
        button(&mut window, first, true);
        for position in others {
            let before = look(&window);
            move_to(&mut window, position);
            assert!(look(&window).room == room && look(&window) != before, "at {position}");
        }
        let held = look(&window);
        button(&mut window, others[2], false);
        window.run_steps(30);
        assert!(look(&window) == held, "after the drag to {}", others[2]);
    }
}

#[test]
fn the_sliders_catch_on_the_helices_so_the_first_hint_ends_at_the_mirror_helix() {
    let mut window = open_lesson(presets::WELCOME, vec2(1280.0, 800.0));
    let drag = |window: &mut Window, label: &str, degrees: f32| {
        let (from, to) = (slider(window, label).center(), on_rail(window, label, degrees / 180.0));
        button(window, from, true);
        button(window, to, false);
        window.state().simulation().focused().trajectory.is_helix()
    };
    assert!(drag(&mut window, "Pitch", 106.0) && hand(&window) == Some(Handedness::Left));
    assert_eq!(window.state().simulation().focused().trajectory.release.wrapped().yaw_deg, -20.0);
    assert!(
        !drag(&mut window, "Pitch", 112.0) && !drag(&mut window, "Roll", 60.0) && !drag(&mut window, "Pitch", 74.0)
    );
    assert!(drag(&mut window, "Roll", 87.0) && hand(&window) == Some(Handedness::Right));

    window.get_by_role_and_label(Role::Slider, "Pitch").focus();
    window.run_steps(2);
    press(&mut window, Modifiers::NONE, Key::ArrowLeft);
    assert!(release(&window)[0] < 76.0, "the keyboard can leave a mark");
}
