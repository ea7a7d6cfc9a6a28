//! A film's slides, and which frame shows what.

use super::{Cue, fade};
use crate::error::{Result, require};
use crate::scene::lecture::{require_room_for, slide_name};
use crate::scene::{Scene, Video, limits};
use crate::simulation::Simulation;

pub(crate) struct RunningOrder {
    /// Each lasts a whole number of frames.
    pub slides: Vec<Scene>,
    first_frames: Vec<usize>,
    /// The whole film's size, rate and length.
    pub video: Video,
}

impl RunningOrder {
    /// There must be a slide. All take the size, rate and theme of `format`.
    pub fn new(mut slides: Vec<Scene>, format: &Video) -> Result<Self> {
        require_room_for(slides.len())?;
        let (mut first_frames, mut frames) = (Vec::new(), 0);
        for slide in &mut slides {
            slide.video.share_format_of(format);
            first_frames.push(frames);
            frames += slide.video.frame_count();
            slide.video.seconds =
                (slide.video.frame_count() as f64 / format.frames_per_second()).min(*limits::SECONDS.end());
            slide.view.plots = slide.video.linked_plots(&slide.view);
            if !slide.video.titles {
                slide.clear_words();
            }
        }
        let video = Video { seconds: frames as f64 / format.frames_per_second(), ..*format };
        let minutes = video.seconds / 60.0;
        require!(
            minutes <= 60.01,
            "the film would last {minutes:.0} minutes, and the limit is one hour; split it in two"
        );
        Ok(Self { slides, first_frames, video })
    }

    /// The slide that a frame belongs to, and how many seconds into it the frame is.
    pub fn locate(&self, frame: usize) -> (usize, f64) {
        let slide = self.first_frames.partition_point(|&first| first <= frame) - 1;
        (slide, (frame - self.first_frames[slide]) as f64 / self.video.frames_per_second())
    }

    pub fn first_frames(&self) -> &[usize] {
        &self.first_frames
    }

    /// How much of the last slide's picture still covers a frame.
    pub fn cover(&self, frame: usize) -> f64 {
        let (slide, seconds) = self.locate(frame);
        // The frame before already showed all of the last slide.
        if slide > 0 { fade(&self.slides[slide], seconds + self.video.frames_per_second().recip()) } else { 0.0 }
    }

    /// The frame that is on show so many seconds into the film.
    pub fn frame_at(&self, seconds: f64) -> usize {
        ((seconds * self.video.frames_per_second()).round() as usize).min(self.video.frame_count() - 1)
    }

    /// An error names its slide, if there are several.
    pub fn cue(&self, frame: usize, simulation: &mut Simulation) -> Result<Cue> {
        let (index, seconds) = self.locate(frame);
        let previous = index.checked_sub(1).map(|previous| &self.slides[previous]);
        let name = |error: crate::Error| {
            if self.slides.len() > 1 { error.within(slide_name(index, &self.slides[index])) } else { error }
        };
        let mut cue = Cue::at(&self.slides[index], previous, seconds, simulation).map_err(name)?;
        cue.trouble = cue.trouble.map(name);
        Ok(cue)
    }

    /// Tries the end of every slide with stand-in matrices, so that a bad one is named before anything is rendered.
    pub fn rehearse(&self, simulation: &mut Simulation) -> Result<()> {
        for next in self.first_frames[1..].iter().copied().chain([self.video.frame_count()]) {
            self.cue(next - 1, simulation)?.trouble.map_or(Ok(()), Err)?;
        }
        Ok(())
    }
}
