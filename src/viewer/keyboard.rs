//! bevy_egui gives every key of a frame the modifiers that hold at the frame's end, so a quick Ctrl+S within
//! one slow frame would arrive as a plain S. This holds each change of modifier back until the next frame.

use std::collections::VecDeque;

use bevy::ecs::message::MessageCursor;
use bevy::input::InputSystems;
use bevy::input::keyboard::{Key, KeyboardInput};
use bevy::prelude::*;
use bevy::window::RequestRedraw;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, pace.before(InputSystems).before(bevy_egui::EguiPreUpdateSet::ProcessInput));
}

fn pace(
    mut keys: ResMut<Messages<KeyboardInput>>,
    mut seen: Local<MessageCursor<KeyboardInput>>,
    mut waiting: Local<VecDeque<KeyboardInput>>,
    mut redraw: MessageWriter<RequestRedraw>,
) {
    waiting.extend(seen.read(&keys).cloned());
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
