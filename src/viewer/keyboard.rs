//! Puts the keyboard's events right before bevy_egui reads them.

use std::collections::{HashMap, VecDeque};

use bevy::ecs::message::MessageCursor;
use bevy::input::keyboard::{Key, KeyboardInput};
use bevy::input::{ButtonState, InputSystems};
use bevy::prelude::*;
use bevy::window::RequestRedraw;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, pace.before(InputSystems).before(bevy_egui::EguiPreUpdateSet::ProcessInput));
}

/// What each key that is down was pressed as.
#[derive(Default)]
struct Held(HashMap<KeyCode, Key>);

impl Held {
    /// A key pressed as `:` is released as `;` if Shift goes up first, and egui would hold `:` down for ever.
    /// So whatever a key was pressed as is released before it becomes anything else.
    fn pair(&mut self, event: KeyboardInput, paired: &mut VecDeque<KeyboardInput>) {
        let pressed_as = match event.state {
            ButtonState::Pressed => self.0.insert(event.key_code, event.logical_key.clone()),
            ButtonState::Released => self.0.remove(&event.key_code),
        };
        if let Some(logical_key) = pressed_as.filter(|key| *key != event.logical_key) {
            let state = ButtonState::Released;
            paired.push_back(KeyboardInput { logical_key, state, text: None, repeat: false, ..event });
        }
        paired.push_back(event);
    }
}

/// bevy_egui gives every key of a frame the modifiers that hold at the frame's end, so a quick Ctrl+S within
/// one slow frame would arrive as a plain S. This holds each change of modifier back until the next frame.
fn pace(
    mut keys: ResMut<Messages<KeyboardInput>>,
    mut seen: Local<MessageCursor<KeyboardInput>>,
    mut held: Local<Held>,
    mut waiting: Local<VecDeque<KeyboardInput>>,
    mut redraw: MessageWriter<RequestRedraw>,
) {
    for event in seen.read(&keys) {
        held.pair(event.clone(), &mut waiting);
    }
    let is_modifier =
        |key: &KeyboardInput| matches!(key.logical_key, Key::Shift | Key::Control | Key::Alt | Key::Super | Key::Meta);
    let leading = waiting.iter().take_while(|key| is_modifier(key)).count();
    let count = leading + waiting.iter().skip(leading).take_while(|key| !is_modifier(key)).count();
    keys.clear();
    keys.write_batch(waiting.drain(..count));
    seen.clear(&keys);
    if !waiting.is_empty() {
        redraw.write(RequestRedraw);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_that_changes_its_meaning_while_down_leaves_nothing_held() {
        use ButtonState::{Pressed, Released};
        let typed: &[_] = &[(":", Pressed), (";", Released)];
        let repeating: &[_] = &[(":", Pressed), (";", Pressed), (";", Released)];
        for strokes in [typed, repeating] {
            let mut held = Held::default();
            let mut paired = VecDeque::new();
            for &(text, state) in strokes {
                let event = KeyboardInput {
                    key_code: KeyCode::Semicolon,
                    logical_key: Key::Character(text.into()),
                    state,
                    text: None,
                    repeat: false,
                    window: Entity::PLACEHOLDER,
                };
                held.pair(event, &mut paired);
            }
            let last_states: HashMap<_, _> = paired.into_iter().map(|event| (event.logical_key, event.state)).collect();
            assert_eq!(last_states.into_values().collect::<Vec<_>>(), [Released, Released]);
        }
    }
}
