use egui::Rect;

use super::*;

const SMALL_SIZES: [Vec2; 4] = [vec2(800.0, 600.0), vec2(1000.0, 600.0), vec2(640.0, 900.0), vec2(480.0, 860.0)];

/// Controls that lie over one another or beyond the window's sides. Those in `scrolling` may run off its ends.
fn misplaced(window: &Window, scrolling: Option<Rect>) -> Vec<String> {
    let is_control = |role| matches!(role, Role::Button | Role::CheckBox | Role::Slider | Role::TextInput);
    let controls =
        window.query_all_by(|node| is_control(node.role()) || node.label().is_some_and(|label| label == "3D view"));
    let controls: Vec<_> =
        controls.map(|node| (node.accesskit_node().label().unwrap_or_default(), node.rect())).collect();
    let whole = scrolling.unwrap_or(window.ctx.content_rect()).expand(0.5);
    let mut faults = Vec::new();
    for (index, (label, rect)) in controls.iter().enumerate() {
        if !whole.contains_rect(*rect) {
            faults.push(format!("`{label}` at {rect} is cut"));
        }
        let covered = controls[..index].iter().filter(|(_, other)| other.intersects(rect.shrink(1.0)));
        faults.extend(covered.map(|(other, _)| format!("`{label}` covers `{other}`")));
    }
    faults
}

#[test]
fn in_a_small_or_narrow_window_no_control_covers_another_or_the_picture() {
    for size in SMALL_SIZES {
        for lesson in ["spiral", "twins", "flat"] {
            let mut window = open_lesson(lesson, size);
            window
                .state_mut()
                .tell("A notice that is long enough to need two lines in a small window, or three.".into());
            for step in ["Restart", "My lecture", "Add this scene", "Duplicate"] {
                click(&mut window, step);
                if window.query_by_label("Hide").is_some() {
                    click(&mut window, "Hide");
                }
                assert_eq!(misplaced(&window, None), [""; 0], "{size} in {lesson} after {step}");
                assert!(look(&window).room.size().min_elem() > 70.0, "{size} in {lesson} after {step}");
            }
        }
    }
}

#[test]
fn in_those_windows_every_drawer_and_the_export_dialog_fit_across() {
    for size in SMALL_SIZES {
        let mut window = open_lesson("experiment", size);
        let any_height = Rect::from_x_y_ranges(0.0..=size.x, egui::Rangef::EVERYTHING);
        let is_cut = |fault: &&String| fault.ends_with("is cut");
        for opener in ["Motion", "Shape", "Compare", "Experiment", "Flow", "Solver", "Export…"] {
            click(&mut window, opener);
            assert_eq!(misplaced(&window, Some(any_height)).iter().find(is_cut), None, "{size} with {opener}");
        }
        assert_eq!(misplaced(&window, None), [""; 0], "{size}");
    }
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
        (scene.view.plots, scene.solver.method) = (Plot::all().into(), Method::BoundaryIntegral);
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
