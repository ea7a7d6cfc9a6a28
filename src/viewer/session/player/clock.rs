//! The one time cursor.

/// What the cursor runs along: the cycles of a scene, or the seconds of a slide.
#[derive(Clone, Copy)]
pub(crate) struct Timeline {
    pub length: f64,
    /// How far the cursor moves in a second, and in one step.
    pub rate: f64,
    pub step: f64,
    pub looping: bool,
    pub is_in_seconds: bool,
}

pub(crate) struct Clock {
    /// In a scene it counts cycles, so that a new matrix or curvature leaves the disk at the same point of its motion.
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
    /// Says whether it came to the end and began again.
    pub fn advance(&mut self, seconds: f64, timeline: &Timeline) -> bool {
        if std::mem::take(&mut self.held) || !self.playing {
            return false;
        }
        self.cursor += seconds * timeline.rate;
        if self.cursor < timeline.length {
            return false;
        }
        self.cursor = if timeline.looping { self.cursor % timeline.length } else { timeline.length };
        self.playing = timeline.looping;
        timeline.looping
    }

    pub fn keep_within(&mut self, timeline: &Timeline) {
        self.cursor = self.cursor.clamp(0.0, timeline.length);
    }

    pub fn toggle(&mut self, timeline: &Timeline) {
        self.playing = !self.playing;
        if self.playing && self.cursor >= timeline.length {
            self.cursor = 0.0;
        }
    }

    /// Pauses, and moves a little.
    pub fn step(&mut self, steps: f64, timeline: &Timeline) {
        self.cursor += steps * timeline.step;
        self.playing = false;
    }
}
