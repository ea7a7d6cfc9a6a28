use super::*;
use crate::picture::plot::Palette;
use crate::simulation::RunningOrder;
use crate::viewer::frame::{draw_cue, slide_scale};

#[test]
fn dragging_the_disk_tilts_it_and_leaves_the_camera_alone() {
    let mut window = open();
    window.run_steps(2);
    let (before, view) = (release(&window), window.state().scene().view.clone());
    let grip = window.get_by_label("The disk").rect().center();
    button(&mut window, grip, true);
    for down in [20.0, 40.0, 60.0] {
        window.event(Event::PointerMoved(grip + vec2(0.0, down)));
        window.step();
    }
    button(&mut window, grip + vec2(0.0, 60.0), false);
    assert!(release(&window) != before && window.state().scene().view == view);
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
fn the_previews_close_up_is_the_films() {
    let mut window = open_lesson("curvatures", TALL);
    change(&mut window, |scene| scene.view.close_up = true);
    press(&mut window, Modifiers::NONE, Key::X);
    press(&mut window, Modifiers::COMMAND, Key::E);
    // The export is handed the scene as a file, and starts afresh from that.
    let folder = tempfile::tempdir().unwrap();
    window.state().scene().save(&folder.path().join("scene.ron"), false).unwrap();
    let (scene, mut simulation) = (Scene::open(&folder.path().join("scene.ron")).unwrap(), Default::default());
    let cue = RunningOrder::new(vec![scene.clone()], &scene.video).unwrap().cue(0, &mut simulation).unwrap();
    let page = egui::Rect::from_min_size(Pos2::ZERO, vec2(1280.0, 720.0) / slide_scale(vec2(1280.0, 720.0), 0));
    let film = draw_cue(&window.ctx.debug_painter(), page, &cue, &simulation).stage.unwrap();
    assert!(Look { room: look(&window).room, ..Look::of(&film) } == look(&window));
    assert_eq!(look(&window).close_up, Palette::of(Theme::Dark).series[1]);
}
