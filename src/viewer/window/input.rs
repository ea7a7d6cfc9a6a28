//! Hands bevy_egui the window's input in the order in which it came.

use std::collections::HashMap;

use bevy::ecs::message::MessageCursor;
use bevy::ecs::system::SystemParam;
use bevy::input::keyboard::{Key, KeyboardFocusLost, KeyboardInput};
use bevy::input::touch::TouchPhase;
use bevy::input::{ButtonState, InputSystems};
use bevy::prelude::*;
use bevy::window::{RequestRedraw, WindowEvent};
use bevy_egui::{EguiContext, EguiInput};

use super::bevy_ecs;
use crate::viewer::pacing::{Bearing, Paced};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, pace.before(InputSystems).before(bevy_egui::EguiPreUpdateSet::ProcessInput));
    app.add_systems(PreUpdate, report_leaving.after(bevy_egui::EguiPreUpdateSet::ProcessInput));
}

#[derive(Default)]
struct Queue {
    paced: Paced<WindowEvent>,
    /// What each key that is down was pressed as.
    held: HashMap<KeyCode, Key>,
}

impl Queue {
    fn push(&mut self, event: WindowEvent) {
        if let WindowEvent::KeyboardInput(key) = &event {
            // A held key must not go on acting after it has been let go.
            if key.repeat && self.paced.waiting.iter().any(|event| matches!(event, WindowEvent::KeyboardInput(_))) {
                return;
            }
            self.release_other_meaning(key);
        }
        self.paced.waiting.push_back(event);
    }

    /// A key pressed as `:` is released as `;` if Shift goes up first, and egui would hold `:` down for ever.
    /// So whatever a key was pressed as is released before it becomes anything else.
    fn release_other_meaning(&mut self, key: &KeyboardInput) {
        let pressed_as = match key.state {
            ButtonState::Pressed => self.held.insert(key.key_code, key.logical_key.clone()),
            ButtonState::Released => self.held.remove(&key.key_code),
        };
        if let Some(logical_key) = pressed_as.filter(|pressed_as| *pressed_as != key.logical_key) {
            let release =
                KeyboardInput { logical_key, state: ButtonState::Released, text: None, repeat: false, ..*key };
            self.paced.waiting.push_back(release.into());
        }
    }

    fn take(&mut self, is_in_field: bool) -> Vec<WindowEvent> {
        self.paced.take(|event| bearing(event, is_in_field))
    }
}

fn bearing(event: &WindowEvent, is_in_field: bool) -> Bearing {
    match event {
        WindowEvent::KeyboardInput(key) => match key.logical_key {
            Key::Shift | Key::Control | Key::Alt | Key::Super | Key::Meta => Bearing::Modifier,
            _ if key.state == ButtonState::Released => Bearing::Passing,
            Key::Character(_) | Key::Space | Key::Backspace if is_in_field => Bearing::Typing,
            _ => Bearing::Decision,
        },
        WindowEvent::KeyboardFocusLost(_) => Bearing::Modifier,
        WindowEvent::MouseButtonInput(click) if click.state == ButtonState::Pressed => Bearing::Grasp,
        WindowEvent::TouchInput(touch) if touch.phase == TouchPhase::Started => Bearing::Grasp,
        WindowEvent::TouchInput(touch) if touch.phase == TouchPhase::Moved => Bearing::Motion,
        WindowEvent::CursorMoved(_) => Bearing::Motion,
        WindowEvent::MouseButtonInput(_) | WindowEvent::TouchInput(_) | WindowEvent::Ime(Ime::Commit { .. }) => {
            Bearing::Decision
        }
        _ => Bearing::Passing,
    }
}

/// The messages that bevy_egui reads. Bevy writes each event to the first, and to the one for its kind.
#[derive(SystemParam)]
struct Streams<'w> {
    all: ResMut<'w, Messages<WindowEvent>>,
    keys: ResMut<'w, Messages<KeyboardInput>>,
    lost_focus: ResMut<'w, Messages<KeyboardFocusLost>>,
    composed: ResMut<'w, Messages<Ime>>,
    touches: ResMut<'w, Messages<TouchInput>>,
}

impl Streams<'_> {
    fn replace_with(&mut self, events: Vec<WindowEvent>) {
        self.all.clear();
        self.keys.clear();
        self.lost_focus.clear();
        self.composed.clear();
        self.touches.clear();
        for event in &events {
            match event.clone() {
                WindowEvent::KeyboardInput(key) => _ = self.keys.write(key),
                WindowEvent::KeyboardFocusLost(loss) => _ = self.lost_focus.write(loss),
                WindowEvent::Ime(text) => _ = self.composed.write(text),
                WindowEvent::TouchInput(touch) => _ = self.touches.write(touch),
                _ => {}
            }
        }
        self.all.write_batch(events);
    }
}

fn pace(
    mut streams: Streams,
    mut context: Single<&mut EguiContext>,
    mut seen: Local<MessageCursor<WindowEvent>>,
    mut queue: Local<Queue>,
    mut redraw: MessageWriter<RequestRedraw>,
) {
    seen.read(&streams.all).for_each(|event| queue.push(event.clone()));
    streams.replace_with(queue.take(context.get_mut().text_edit_focused()));
    seen.clear(&streams.all);
    if queue.paced.needs_a_frame() {
        redraw.write(RequestRedraw);
    }
}

/// bevy_egui does not, so a hint would stay on show after the pointer had gone. A drag goes on outside the window.
fn report_leaving(mut events: MessageReader<WindowEvent>, interface: Single<(&mut EguiContext, &mut EguiInput)>) {
    let (mut context, mut input) = interface.into_inner();
    let crossings =
        events.read().filter(|event| matches!(event, WindowEvent::CursorLeft(_) | WindowEvent::CursorMoved(_)));
    let has_left = matches!(crossings.last(), Some(WindowEvent::CursorLeft(_)));
    if has_left && !context.get_mut().input(|input| input.pointer.any_down()) {
        input.events.push(egui::Event::PointerGone);
    }
}

#[cfg(test)]
mod tests {
    use ButtonState::{Pressed, Released};
    use bevy::input::mouse::MouseButtonInput;

    use super::*;

    fn key(key_code: KeyCode, logical_key: Key, state: ButtonState) -> WindowEvent {
        KeyboardInput { key_code, logical_key, state, text: None, repeat: false, window: Entity::PLACEHOLDER }.into()
    }

    /// Letters are typed, `^` and `$` are Control going down and up, `(` and `)` the mouse's button, and `~` its motion.
    fn events(symbol: char) -> Vec<WindowEvent> {
        let button = |state| MouseButtonInput { button: MouseButton::Left, state, window: Entity::PLACEHOLDER }.into();
        match symbol {
            '(' => vec![button(Pressed)],
            ')' => vec![button(Released)],
            '~' => vec![CursorMoved { window: Entity::PLACEHOLDER, position: Vec2::ONE, delta: None }.into()],
            '^' => vec![key(KeyCode::ControlLeft, Key::Control, Pressed)],
            '$' => vec![key(KeyCode::ControlLeft, Key::Control, Released)],
            _ => [Pressed, Released]
                .map(|state| key(KeyCode::KeyA, Key::Character(symbol.to_string().into()), state))
                .into(),
        }
    }

    /// The same symbols, frame by frame, when all come at once.
    fn frames(symbols: &str, is_in_field: bool) -> Vec<String> {
        let mut queue = Queue::default();
        symbols.chars().flat_map(events).for_each(|event| queue.push(event));
        let symbol_of = |event: &WindowEvent| symbols.chars().find(|&symbol| events(symbol)[0] == *event);
        let mut frames = Vec::new();
        while !queue.paced.waiting.is_empty() {
            frames.push(queue.take(is_in_field).iter().filter_map(symbol_of).collect());
        }
        frames
    }

    #[test]
    fn nothing_shares_a_frame_with_what_could_overtake_it() {
        assert_eq!(frames("title()", true), ["title", "(", ")"]);
        assert_eq!(frames("~~(~)", false), ["~~", "(", "~", ")"]);
        assert_eq!(frames("()ab", true), ["(", ")", "", "ab"]);
        assert_eq!(frames("a^s$b", true), ["a", "^s", "$b"]);
        assert_eq!(frames("^e$m(", false), ["^e", "", "$m", "", "("]);
    }

    #[test]
    fn a_key_that_changes_its_meaning_while_down_leaves_nothing_held() {
        let typed: &[_] = &[(":", Pressed), (";", Released)];
        let repeating: &[_] = &[(":", Pressed), (";", Pressed), (";", Released)];
        for strokes in [typed, repeating] {
            let mut queue = Queue::default();
            for &(text, state) in strokes {
                queue.push(key(KeyCode::Semicolon, Key::Character(text.into()), state));
            }
            let mut last_states = HashMap::new();
            for event in queue.paced.waiting {
                let WindowEvent::KeyboardInput(key) = event else { unreachable!() };
                last_states.insert(key.logical_key, key.state);
            }
            assert_eq!(last_states.into_values().collect::<Vec<_>>(), [Released, Released]);
        }
    }
}
