use super::*;
use crate::scene::lecture::Lecture;

fn pitches(window: &Window) -> Vec<f64> {
    window.state().contents().own.lecture.slides.iter().map(|slide| slide.scene.disks[0].pitch).collect()
}

fn with_slides(mut window: Window, pitches: &[&str]) -> Window {
    window.run_steps(2);
    click(&mut window, "My lecture");
    for pitch in pitches {
        type_into(&mut window, "Pitch value", pitch);
        click(&mut window, "Add this scene");
    }
    window
}

#[test]
fn slides_are_added_moved_updated_copied_and_deleted_and_each_step_is_undone() {
    let mut window = with_slides(open(), &["10", "20", "30"]);
    assert!(window.state().scene().title.is_empty(), "the lesson's words are not about these disks");
    click(&mut window, "Earlier");
    assert_eq!(pitches(&window), [10.0, 30.0, 20.0]);
    click(&mut window, "Duplicate");
    type_into(&mut window, "Pitch value", "40");
    click(&mut window, "Update");
    click(&mut window, "Slide 1");
    click(&mut window, "Delete");
    assert_eq!(pitches(&window), [30.0, 40.0, 20.0]);

    let mut history = vec![pitches(&window)];
    while history.len() < 30 && !pitches(&window).is_empty() {
        press(&mut window, Modifiers::COMMAND, Key::Z);
        history.push(pitches(&window));
    }
    history.dedup();
    assert_eq!(history[1..4], [vec![10.0, 30.0, 40.0, 20.0], vec![10.0, 30.0, 30.0, 20.0], vec![10.0, 30.0, 20.0]]);
    assert_eq!(history.len(), 8);
}

#[test]
fn typing_words_for_the_next_slide_leaves_the_present_one_alone() {
    let mut window = with_slides(open(), &["10"]);
    type_into(&mut window, "Pitch value", "20");
    type_into(&mut window, "Title", "Second");
    click(&mut window, "Add this scene");
    assert!(pitches(&window) == [10.0, 20.0] && window.state().scene().title == "Second");
}

#[test]
fn a_presentation_counts_its_slides_and_stops_at_the_last() {
    let mut window = with_slides(open(), &["10", "20"]);
    click(&mut window, "Present from 1");
    for place in [(0, 2), (1, 2), (1, 2)] {
        assert!(window.state().player.is_presenting && window.state().contents().place_in_lecture() == Some(place));
        press(&mut window, Modifiers::NONE, Key::PageDown);
    }
}

#[test]
fn an_unsaved_lecture_survives_a_restart_and_a_saved_one_stands_alone() {
    let folder = tempfile::tempdir().unwrap();
    let start =
        || Start { memory: Some(folder.path().join("state")), resume: true, ..Start::standalone(quick_scene()) };
    drop(with_slides(window_on(Session::without_worker(start()), TALL, 1.0), &["10", "20"]));
    let mut window = window_on(Session::without_worker(start()), TALL, 1.0);
    window.run_steps(2);
    assert_eq!(pitches(&window), [10.0, 20.0]);

    click(&mut window, "Save lecture…");
    let path = folder.path().join("week 1.ron");
    type_into(&mut window, "File name", &path.display().to_string());
    assert_eq!(Lecture::open(&path).unwrap().slides.len(), 2);
}
