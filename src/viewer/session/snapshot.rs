//! A picture that the window takes of itself, for a slide to fade from.

use std::sync::{Arc, OnceLock};

/// If no picture has come by then, there is no fade.
const MOST_FRAMES_WAITED: u8 = 8;

/// It is taken in the frame in which it is asked for, and comes a frame or two later.
#[derive(Default)]
pub(crate) struct Snapshot {
    /// The window fills this in.
    pub picture: Arc<OnceLock<egui::ColorImage>>,
    pub frames_waited: u8,
}

impl Snapshot {
    /// Counts one more frame, and says whether the wait is over.
    pub fn wait(&mut self) -> bool {
        self.frames_waited += 1;
        self.picture.get().is_some() || self.frames_waited > MOST_FRAMES_WAITED
    }
}
