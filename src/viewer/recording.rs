//! A film on its way to a disk. Another thread encodes each frame while the next is drawn.

use std::ops::Range;
use std::sync::mpsc::sync_channel;

use super::Film;
use crate::error::{Error, Result};
use crate::export::video::{Destination, Frame};
use crate::progress::Progress;

impl Film {
    pub fn record(&mut self, frames: Range<usize>, destination: Destination, progress: &Progress) -> Result<()> {
        let (video, count) = (self.shooting.order.video, frames.len());
        std::thread::scope(|scope| {
            let (rendered, to_encode) = sync_channel::<Result<Frame>>(1);
            // If rendering stops without a word, the short video must not be kept.
            let to_encode = to_encode.into_iter().chain([Err(Error::Cancelled)]).take(count);
            let encoder = scope.spawn(move || destination.write(&video, to_encode));
            let outcome = self.play(frames, progress, |frame| rendered.send(Ok(frame)).map_err(|_| Error::Cancelled));
            if let Err(error) = outcome {
                // An encoder that has stopped has its own error to report.
                rendered.send(Err(error)).ok();
            }
            encoder.join().unwrap_or_else(|_| {
                Err(Error::Failed("the encoder stopped on an internal error; try another format".into()))
            })
        })
    }

    /// Hands over each frame in turn.
    pub(super) fn play(
        &mut self,
        frames: Range<usize>,
        progress: &Progress,
        mut deliver: impl FnMut(Frame) -> Result<()>,
    ) -> Result<()> {
        let mut take = self.take(frames);
        while let Some(frame) = self.next_frame(&mut take, progress)? {
            deliver(frame)?;
        }
        Ok(())
    }
}
