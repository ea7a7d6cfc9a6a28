//! The one time cursor.

use crate::scene::Playback;

pub(crate) struct Clock {
    /// In cycles, so that a new matrix or curvature leaves the disk at the same point of its motion.
    pub cursor: f64,
    pub playing: bool,
    /// Whether the pointer had hold of the cursor or of the release in the last frame.
    pub held: bool,
}

impl Default for Clock {
    fn default() -> Self {
        Self { cursor: 0.0, playing: true, held: false }
    }
}

impl Clock {
    pub fn advance(&mut self, seconds: f64, playback: &Playback) {
        if std::mem::take(&mut self.held) || !self.playing {
            return;
        }
        self.cursor += seconds * playback.cycles_per_second();
        if self.cursor >= playback.cycles {
            (self.cursor, self.playing) = (if playback.looping { 0.0 } else { playback.cycles }, playback.looping);
        }
    }

    pub fn keep_within(&mut self, playback: &Playback) {
        self.cursor = self.cursor.clamp(0.0, playback.cycles);
    }

    pub fn toggle(&mut self, playback: &Playback) {
        self.playing = !self.playing;
        if self.playing && self.cursor >= playback.cycles {
            self.cursor = 0.0;
        }
    }

    /// Pauses, and moves by hundredths of a cycle.
    pub fn step(&mut self, steps: f64) {
        (self.cursor, self.playing) = (self.cursor + 0.01 * steps, false);
    }
}
