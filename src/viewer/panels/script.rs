//! The words above the picture at this moment, and the buttons among them.

use egui::{Button, Id, Rect, Ui, UiBuilder, vec2};

use super::Panels;
use super::keys::Command;
use crate::scene::Scene;
use crate::viewer::frame::{Layout, Words};
use crate::viewer::session::Session;

/// In a presentation, a button that nothing on the slide asks for stays so many seconds after the pointer has moved.
const LINGER: f32 = 2.0;

pub(in crate::viewer) fn words(session: &Session) -> Words {
    let (scene, player) = (session.scene(), &session.player);
    let mut words = if player.awaits_prediction() {
        Words { title: "What do you expect?".into(), exercise: scene.prediction.clone(), ..Words::default() }
    } else {
        outcome(session)
    };
    words.has_button = Command::Reveal.is_possible(session);
    if let Some((index, count)) = session.contents().place_in_lecture().filter(|_| player.is_presenting) {
        words.counter = format!("{} of {count}", index + 1);
    }
    words
}

fn outcome(session: &Session) -> Words {
    let (scene, player) = (session.scene(), &session.player);
    let mut words = match &player.cue {
        Some(cue) => Words::of_cue(cue),
        None => Words { title: scene.title.clone(), caption: scene.caption.clone(), ..Words::default() },
    };
    if !player.clock.playing {
        words.faintness = [0.0; 2];
    }
    words.exercise = exercise(scene, player.shows_answer);
    if let Some(lesson) = session.contents().outgrown_lesson() {
        words.title = "Your own experiment".into();
        if words.caption.is_empty() {
            let way_back = if player.is_presenting { "" } else { " Reset, above, goes back to that." };
            words.caption = format!("This is not the lesson's own fall.{way_back}");
        }
        let longest_caption = lesson.captions().max_by_key(|text| text.chars().count());
        words.room_for =
            [lesson.title.clone(), longest_caption.cloned().unwrap_or_default(), exercise(lesson, player.shows_answer)];
    }
    words
}

fn exercise(scene: &Scene, with_answer: bool) -> String {
    match (scene.exercise.as_str(), scene.answer.as_str()) {
        ("", _) => String::new(),
        (exercise, answer) if with_answer && !answer.is_empty() => format!("Try: {exercise}\nAnswer: {answer}"),
        (exercise, _) => format!("Try: {exercise}"),
    }
}

pub(super) fn buttons(ui: &mut Ui, layout: &Layout, session: &mut Session, panels: &mut Panels) {
    if let Some(rect) = layout.exercise_button().filter(|_| Command::Reveal.is_possible(session)) {
        let is_prediction = session.player.awaits_prediction();
        let text = if is_prediction { "Reveal" } else { "Answer" };
        let button = Button::new(text).selected(is_prediction || session.player.shows_answer);
        command_button(ui, rect, button, Command::Reveal, session, panels);
    }
    if !session.player.is_presenting {
        return;
    }
    let pointer_rest = ui.input(|input| input.pointer.time_since_last_movement());
    if pointer_rest < LINGER {
        ui.ctx().request_repaint_after_secs(LINGER - pointer_rest);
    }
    let is_asked_for = !session.scene().exercise.is_empty() && !session.player.awaits_prediction();
    let rect = layout.counter_button();
    if is_asked_for || panels.presents_sliders || pointer_rest < LINGER || ui.rect_contains_pointer(rect) {
        let button = Button::new("Sliders").selected(panels.presents_sliders);
        command_button(ui, rect, button, Command::Sliders, session, panels);
    }
}

fn command_button(
    ui: &mut Ui,
    rect: Rect,
    button: Button,
    command: Command,
    session: &mut Session,
    panels: &mut Panels,
) {
    let mut inside = ui.new_child(UiBuilder::new().id(Id::new(command.name())).max_rect(rect));
    inside.spacing_mut().button_padding = vec2(6.0, 1.0);
    inside.spacing_mut().interact_size.y = rect.height();
    if inside.put(rect, button).on_hover_text(command.keys_text()).clicked() {
        command.run(session, panels);
        ui.ctx().request_repaint();
    }
}
