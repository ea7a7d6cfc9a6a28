//! What is on show at this moment: the scene as it is, a slide as it plays, or a frame of a film to be exported.

use super::Session;
use super::clock::Timeline;
use crate::error::Result;
use crate::picture::plot::Moment;
use crate::scene::lecture::Lecture;
use crate::scene::{Scene, Span, Swept, presets};
use crate::simulation::{Cue, RunningOrder};

/// The export dialog's view of the film.
#[derive(Clone, Copy)]
pub(crate) struct Preview {
    pub subject: FilmOf,
    pub seconds: f64,
    pub playing: bool,
    /// Where the fall was when the dialog opened, in cycles.
    pub cursor: f64,
    /// A frame that is shown instead for a moment, so that its picture can be taken.
    pub held_frame: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum FilmOf {
    Scene,
    OwnLecture,
    /// The built-in lecture that the scene belongs to.
    Lessons,
}

impl Session {
    pub fn moment(&self) -> Moment<'_> {
        match &self.cue {
            Some(cue) => Moment { scene: &cue.scene, simulation: &self.simulation, time: cue.time },
            None => Moment {
                scene: &self.scene,
                simulation: &self.simulation,
                time: self.clock.cursor * self.simulation.cycle,
            },
        }
    }

    pub fn timeline(&self) -> Timeline {
        let playback = self.scene.playback;
        match self.cue.as_ref().filter(|_| self.preview.is_none()) {
            Some(cue) => Timeline {
                length: cue.lasts,
                rate: 1.0,
                step: 0.1,
                looping: playback.looping || cue.is_seamless,
                is_in_seconds: true,
            },
            None => Timeline {
                length: playback.cycles,
                rate: playback.cycles_per_second(),
                step: 0.01,
                looping: playback.looping,
                is_in_seconds: false,
            },
        }
    }

    pub fn advance(&mut self, seconds: f64) {
        if self.clock.advance(seconds, &self.timeline()) {
            // A slide makes its entrance once.
            self.entering_from = None;
        }
    }

    /// Whether the scene follows its own script, as in a film, rather than simply falling.
    fn plays_as_slide(&self) -> bool {
        let scene = &self.scene;
        let is_in_lecture = self.slide().is_some() || self.presenting && self.origin().lesson().is_some();
        is_in_lecture || scene.video.sweep.is_some() || !scene.later_captions.is_empty()
    }

    /// Brings the simulation in line with what is on show.
    pub(super) fn follow_scene(&mut self) -> Result<()> {
        self.scene.check()?;
        if let Some(preview) = self.preview {
            let order = self.running_order()?;
            let frame = preview.held_frame.unwrap_or(order.frame_at(preview.seconds));
            self.cue = Some(order.cue(frame, &mut self.simulation)?);
            return Ok(());
        }
        let is_slide = self.plays_as_slide();
        if std::mem::replace(&mut self.was_slide, is_slide) != is_slide {
            self.clock.cursor = 0.0;
        }
        if !is_slide {
            self.simulation.window = None;
            self.simulation.update(&self.scene)?;
            self.cue = None;
            return Ok(());
        }
        let mut slide = self.scene.clone();
        if presets::has_outgrown_its_words(&slide) {
            slide.clear_words();
        }
        let previous = self.entering_from.as_ref().filter(|_| self.presenting);
        self.cue = Some(Cue::at(&slide, previous, self.clock.cursor, &mut self.simulation)?);
        Ok(())
    }

    /// Whoever moves the slider that a lesson's sweep moves takes it over. In their own slide they set its start.
    pub(super) fn yield_sweep_to_the_user(&mut self) {
        let Some(sweep) = self.scene.video.sweep.filter(|_| self.origin().lesson().is_some()) else { return };
        let (Some(now), before) = (self.scene.disks.first(), &self.document.scene.disks[0]) else { return };
        let is_moved = match sweep.of {
            Swept::Pitch => (now.pitch, now.from_centre) != (before.pitch, before.from_centre),
            Swept::Roll => now.roll != before.roll,
            Swept::Radius => now.radius != before.radius,
        };
        if is_moved {
            self.scene.video.sweep = None;
            // A lesson that held time still goes on doing so.
            self.clock.playing &= self.scene.video.span != Span::Cycles(0.0);
        }
    }

    pub fn start_preview(&mut self) {
        let subject = if self.slide().is_some() { FilmOf::OwnLecture } else { FilmOf::Scene };
        let cursor = self.moment().time / self.simulation.cycle;
        self.preview = Some(Preview { subject, seconds: 0.0, playing: false, cursor, held_frame: None });
    }

    /// The lecture that the export dialog has chosen, if it is not the scene alone.
    pub fn filmed_lecture(&self) -> Option<&Lecture> {
        match self.preview?.subject {
            FilmOf::Scene => None,
            FilmOf::OwnLecture => Some(&*self.own_lecture().lecture).filter(|lecture| !lecture.slides.is_empty()),
            FilmOf::Lessons => self.origin().lesson().map(|(built_in, _)| &built_in.lecture),
        }
    }

    pub fn running_order(&self) -> Result<RunningOrder> {
        let slides: Vec<Scene> = self.filmed_lecture().map_or_else(|| vec![self.scene.clone()], Lecture::scenes);
        RunningOrder::new(slides, &self.scene.video)
    }

    pub fn jump_to_next_phase(&mut self) {
        let (time, cycle) = (self.moment().time, self.simulation.cycle);
        let Some(next) = self.simulation.focused().next_phase(time) else { return };
        match &self.cue {
            None => self.clock.cursor = next / cycle,
            Some(cue) if cue.time_per_second > 0.0 => self.clock.cursor += (next - time) / cue.time_per_second,
            Some(_) => {}
        }
    }
}
