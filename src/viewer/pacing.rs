//! Keeps input in the order in which it came.
//!
//! Within one frame that order is lost: the pointer's events go before the keyboard's, every key gets the modifiers
//! that hold at the frame's end, and a click takes the focus from a field before it has seen what was typed. So events
//! wait in a queue, and a frame takes only as many as cannot affect one another.

use std::collections::VecDeque;

/// How an event bears on those around it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Bearing {
    /// Such as a key going up.
    Passing,
    /// egui would count it towards a drag that begins after it, and not towards one that ends after it.
    Motion,
    Modifier,
    /// A letter for the field that has the focus.
    Typing,
    /// A button or a finger going down.
    Grasp,
    /// A click's end or a command, which may move the focus or open something.
    Decision,
}

pub(super) struct Paced<Event> {
    pub waiting: VecDeque<Event>,
    /// What a decision opens takes a frame to find its place and the focus.
    is_settling: bool,
}

impl<Event> Default for Paced<Event> {
    fn default() -> Self {
        Self { waiting: VecDeque::new(), is_settling: false }
    }
}

impl<Event> Paced<Event> {
    pub fn needs_a_frame(&self) -> bool {
        self.is_settling || !self.waiting.is_empty()
    }

    /// The events for one frame.
    pub fn take(&mut self, bearing_of: impl Fn(&Event) -> Bearing) -> Vec<Event> {
        let mut batch = Vec::new();
        if std::mem::take(&mut self.is_settling) {
            return batch;
        }
        let (mut has_typed, mut has_moved) = (false, false);
        while let Some(event) = self.waiting.front() {
            let bearing = bearing_of(event);
            let acts = matches!(bearing, Bearing::Grasp | Bearing::Decision);
            if acts && (has_typed || has_moved) || has_typed && bearing == Bearing::Modifier {
                break;
            }
            has_moved |= bearing == Bearing::Motion;
            has_typed |= bearing == Bearing::Typing;
            batch.extend(self.waiting.pop_front());
            if acts {
                self.is_settling = bearing == Bearing::Decision;
                break;
            }
        }
        batch
    }
}
