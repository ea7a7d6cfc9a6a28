//! The browser's events as egui's.

use egui::{CursorIcon, Event, Key, Modifiers, MouseWheelUnit, PointerButton, Pos2, TouchPhase, pos2, vec2};
use serde::Deserialize;

use crate::viewer::pacing::{Bearing, Paced};

/// As `web/pointer.js` and `web/keyboard.js` send it. Lengths are in CSS pixels.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase")]
pub(super) enum PageEvent {
    Move { at: [f32; 2] },
    Button { at: [f32; 2], is_down: bool, is_touch: bool },
    Leave,
    Scroll { by: [f32; 2] },
    Zoom { factor: f32 },
    Modifiers { command: bool, shift: bool, alt: bool },
    Key { name: String, is_down: bool },
    Text(String),
    Paste(String),
    Copy,
    Cut,
}

#[derive(Default)]
pub(super) struct Input {
    pub paced: Paced<Event>,
    /// As of the newest event.
    modifiers: Modifiers,
}

impl Input {
    /// Returns whether it means anything to egui.
    pub fn hear(&mut self, event: PageEvent, zoom: f32) -> bool {
        let (modifiers, place) = (self.modifiers, |[x, y]: [f32; 2]| pos2(x, y) / zoom);
        let event = match event {
            PageEvent::Move { at } => Event::PointerMoved(place(at)),
            PageEvent::Button { at, is_down, is_touch } => {
                self.paced.waiting.extend(is_touch.then(|| touch(place(at), is_down)));
                Event::PointerButton { pos: place(at), button: PointerButton::Primary, pressed: is_down, modifiers }
            }
            PageEvent::Leave => Event::PointerGone,
            PageEvent::Scroll { by: [x, y] } => {
                let delta = vec2(x, y) / zoom;
                Event::MouseWheel { unit: MouseWheelUnit::Point, delta, phase: TouchPhase::Move, modifiers }
            }
            PageEvent::Zoom { factor } => Event::Zoom(factor),
            PageEvent::Modifiers { command, shift, alt } => {
                // Control and ⌘ both serve, so the keys are named alike everywhere.
                self.modifiers = Modifiers { command, ctrl: command, shift, alt, mac_cmd: false };
                if self.modifiers == modifiers {
                    return false;
                }
                Event::ModifiersChanged(self.modifiers)
            }
            PageEvent::Key { name, is_down } => {
                let Some(key) = Key::from_name(&name) else { return false };
                Event::Key { key, physical_key: None, pressed: is_down, repeat: false, modifiers }
            }
            PageEvent::Text(text) => Event::Text(text),
            PageEvent::Paste(text) => Event::Paste(text),
            PageEvent::Copy => Event::Copy,
            PageEvent::Cut => Event::Cut,
        };
        self.paced.waiting.push_back(event);
        true
    }

    /// The events for one frame.
    pub fn take(&mut self, is_in_field: bool) -> Vec<Event> {
        self.paced.take(|event| bearing(event, is_in_field))
    }
}

/// With this, egui lets a finger scroll a list by dragging it.
fn touch(pos: Pos2, is_down: bool) -> Event {
    let phase = if is_down { TouchPhase::Start } else { TouchPhase::End };
    Event::Touch { device_id: egui::TouchDeviceId(0), id: egui::TouchId(0), phase, pos, force: None }
}

fn bearing(event: &Event, is_in_field: bool) -> Bearing {
    match event {
        Event::PointerMoved(_) => Bearing::Motion,
        Event::ModifiersChanged(_) => Bearing::Modifier,
        Event::PointerButton { pressed: true, .. } => Bearing::Grasp,
        Event::Text(_) | Event::Paste(_) => Bearing::Typing,
        Event::Key { key: Key::Backspace, pressed: true, .. } if is_in_field => Bearing::Typing,
        Event::Key { pressed: true, .. } | Event::PointerButton { .. } => Bearing::Decision,
        _ => Bearing::Passing,
    }
}

/// As CSS names it.
pub(super) fn cursor_name(cursor: CursorIcon) -> &'static str {
    match cursor {
        CursorIcon::None => "none",
        CursorIcon::Crosshair => "crosshair",
        CursorIcon::Text => "text",
        CursorIcon::PointingHand => "pointer",
        CursorIcon::Grab => "grab",
        CursorIcon::Grabbing => "grabbing",
        CursorIcon::Move => "move",
        CursorIcon::ResizeHorizontal => "ew-resize",
        CursorIcon::ResizeVertical => "ns-resize",
        _ => "default",
    }
}
