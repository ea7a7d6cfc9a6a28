//! The present contents, and the steps to undo and redo.

use std::collections::VecDeque;

use super::Contents;

const MOST_STEPS: usize = 200;

pub(in crate::viewer) struct Document {
    contents: Contents,
    steps: VecDeque<Contents>,
    /// The step that the contents were last the same as.
    place: usize,
}

impl Document {
    pub(in crate::viewer::session) fn new(contents: Contents) -> Self {
        Self { steps: [contents.clone()].into(), contents, place: 0 }
    }

    pub fn contents(&self) -> &Contents {
        &self.contents
    }

    /// The session has seen that they are sound.
    pub(in crate::viewer::session) fn accept(&mut self, contents: Contents) {
        self.contents = contents;
    }

    /// Makes the edits since the last step into one, unless they only look at the scene differently.
    pub(in crate::viewer::session) fn end_step(&mut self) {
        if !self.steps[self.place].is_same_but_for_the_camera(&self.contents) {
            self.steps.truncate(self.place + 1);
            self.steps.push_back(self.contents.clone());
            self.steps.drain(..self.steps.len().saturating_sub(MOST_STEPS));
            self.place = self.steps.len() - 1;
        } else if self.steps[self.place] != self.contents {
            self.steps[self.place] = self.contents.clone();
        }
    }

    pub fn can_undo(&self) -> bool {
        self.place > 0
    }

    pub fn can_redo(&self) -> bool {
        self.place + 1 < self.steps.len()
    }

    /// Moves back a step, and returns its contents to be accepted.
    pub(in crate::viewer::session) fn undo(&mut self) -> Option<Contents> {
        self.place = self.place.checked_sub(1)?;
        Some(self.steps[self.place].clone())
    }

    pub(in crate::viewer::session) fn redo(&mut self) -> Option<Contents> {
        let next = self.steps.get(self.place + 1)?.clone();
        self.place += 1;
        Some(next)
    }
}
