use super::*;
use crate::body::Units;
use crate::scene::{Sweep, Swept};

/// What a film of the scene would say.
fn filmed_words(window: &Window) -> [String; 2] {
    let slide = window.state().running_order().unwrap().slides.remove(0);
    [slide.title, slide.caption]
}

#[test]
fn a_lessons_words_go_while_they_do_not_hold_and_return_when_they_do() {
    let light = Units { disk_density: 900.0, ..Units::default() };
    let falsifiers: [&dyn Fn(&mut Scene); 5] = [
        &|scene| scene.disks[0].radius = f64::INFINITY,
        &|scene| scene.units = Some(light),
        &|scene| scene.disks[0].pitch = 90.0,
        &|scene| scene.disks[0].ballast = 0.1,
        &|scene| scene.video.sweep = Some(Sweep { of: Swept::Radius, to: f64::INFINITY, eased: false }),
    ];
    let mut window = open_lesson(presets::WELCOME, TALL);
    let words = filmed_words(&window);
    change(&mut window, |scene| scene.disks[0].pitch = 130.0);
    let spiral = window.state().scene().clone();
    assert!(words[0].contains("spiral") && filmed_words(&window) == words);
    for falsify in falsifiers {
        change(&mut window, falsify);
        assert!(filmed_words(&window) == ["", ""] && window.state().scene().exercise.is_empty());
        let Scene { title, caption, exercise, .. } = window.state().scene().clone();
        change(&mut window, |scene| *scene = Scene { title, caption, exercise, ..spiral.clone() });
        assert_eq!(*window.state().scene(), spiral);
    }
}

#[test]
fn words_about_one_fall_go_with_any_change_but_the_exercise_and_the_users_own_words_stay() {
    let mut window = open_lesson("star", TALL);
    change(&mut window, |scene| scene.title = "Mine".into());
    press(&mut window, Modifiers::NONE, Key::T);
    assert!(filmed_words(&window)[1].contains("five eighths"));
    press(&mut window, Modifiers::NONE, Key::ArrowRight);
    assert!(filmed_words(&window) == ["Mine", ""] && window.state().scene().exercise.contains("Drag Pitch"));
}

#[test]
fn every_lessons_words_hold_of_its_own_scene() {
    for (built_in, index) in presets::lessons() {
        let (origin, scene) = (built_in.origin(index), built_in.scene(index));
        let session = Session::without_worker(Start { origin, ..Start::standalone(scene.clone()) });
        assert_eq!(*session.scene(), scene);
    }
}
