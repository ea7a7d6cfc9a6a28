//! What is on show at this moment: the scene as it is, a slide as it plays, or a frame of a film to be exported.

mod ahead;
mod clock;

use self::ahead::Ahead;
use self::clock::{Clock, Timeline};
use super::{Contents, FilmOf};
use crate::body::Resistance;
use crate::error::Result;
use crate::picture::plot::Moment;
use crate::scene::{Scene, SlideRange, Span};
use crate::simulation::{Cue, Simulation};

/// The export dialog's view of the film.
#[derive(Clone, Copy)]
pub(in crate::viewer) struct Preview {
    pub subject: FilmOf,
    /// Of a lecture; all, if none are chosen.
    pub slides: Option<SlideRange>,
    pub with_subtitles: bool,
    pub seconds: f64,
    pub playing: bool,
    /// Where the fall was when the dialog opened, in cycles.
    pub cursor: f64,
    /// A frame that is shown instead for a moment, so that its picture can be kept.
    pub held_frame: Option<usize>,
}

#[derive(Default)]
pub(in crate::viewer) struct Player {
    pub clock: Clock,
    pub is_presenting: bool,
    pub preview: Option<Preview>,
    pub simulation: Simulation,
    /// The present moment, if the scene is playing as a slide or a film is being previewed.
    pub cue: Option<Cue>,
    pub shows_answer: bool,
    /// What is shown in the scene's place while its prediction is open. Playing ends that.
    before_outcome: Option<Scene>,
    /// The slide that was on show before this one, while it still matters to this one's entrance.
    pub(super) entering_from: Option<Scene>,
    /// Whether the clock counts a slide's seconds, rather than cycles.
    is_playing_slide: bool,
    ahead: Option<Ahead>,
}

impl Player {
    pub(super) fn new(given: Option<Resistance>) -> Self {
        Self { simulation: Simulation::with_matrix(given), ..Self::default() }
    }

    pub fn moment<'a>(&'a self, scene: &'a Scene) -> Moment<'a> {
        let scene = self.before_outcome.as_ref().unwrap_or(scene);
        match &self.cue {
            Some(cue) => Moment { scene: &cue.scene, simulation: &self.simulation, time: cue.time },
            None => Moment { scene, simulation: &self.simulation, time: self.clock.cursor * self.simulation.cycle },
        }
    }

    pub fn timeline(&self, scene: &Scene) -> Timeline {
        let playback = scene.playback;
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

    pub fn advance(&mut self, seconds: f64, timeline: &Timeline) {
        if self.clock.advance(seconds, timeline) {
            // A slide makes its entrance once.
            self.entering_from = None;
        }
    }

    /// Whether the slide on show has just followed on from another.
    pub fn is_entering(&self) -> bool {
        self.is_presenting && self.entering_from.is_some()
    }

    /// For another scene.
    pub(super) fn begin_again(&mut self) {
        self.clock = Clock::default();
        self.entering_from = None;
        self.shows_answer = false;
        self.before_outcome = None;
    }

    /// Holds the outcome back, if the scene asks for a prediction.
    pub(super) fn put_question(&mut self, scene: &Scene) {
        if !scene.prediction.is_empty() {
            self.before_outcome = Some(scene.before_outcome());
            self.clock.playing = false;
        }
    }

    pub fn awaits_prediction(&self) -> bool {
        self.before_outcome.is_some()
    }

    /// Shows the outcome, or after that shows or hides the answer.
    pub fn reveal(&mut self) {
        if self.before_outcome.take().is_some() {
            self.clock.playing = true;
        } else {
            self.shows_answer ^= true;
        }
    }

    /// Another release or body falls from the start. `is_taken_over` says that the edit has ended a sweep.
    pub(super) fn notice_edit(&mut self, before: &Scene, after: &Scene, is_taken_over: bool) {
        if self.awaits_prediction() && !after.has_same_set_up(before) {
            self.reveal();
        }
        // Bodies that feel each other must be followed afresh from their release, whatever has changed.
        let is_new_group = (before.is_joint() || after.is_joint()) && !before.has_same_set_up(after);
        if is_new_group || before.disks.iter().zip(&after.disks).any(|(before, after)| !before.is_released_as(after)) {
            self.clock.cursor = 0.0;
        }
        // A lesson that held time still goes on doing so.
        self.clock.playing &= !(is_taken_over && after.video.span == Span::Cycles(0.0));
    }

    /// Once a frame. What cannot be played or previewed gives way to the plain scene, and the error says why.
    pub(super) fn update(&mut self, contents: &Contents) -> Result<()> {
        let cycle = self.simulation.cycle;
        let followed = self.follow(contents);
        if followed.is_err() {
            if let Some(preview) = &mut self.preview {
                preview.subject = FilmOf::Scene;
            }
            self.cue = None;
            self.simulation.update(&contents.scene)?;
        }
        if self.simulation.together.is_some() && self.cue.is_none() {
            // The timeline changes its length when the end of the run is found, and the bodies must not jump.
            self.clock.cursor *= cycle / self.simulation.cycle;
        }
        self.clock.held |= self.simulation.is_awaited_at(self.moment(&contents.scene).retraced().time);
        if self.preview.is_none() {
            self.clock.keep_within(&self.timeline(&contents.scene));
        }
        self.look_ahead(contents);
        followed
    }

    /// Brings the simulation and the cue in line with these contents, recomputing only what has changed.
    pub(super) fn follow(&mut self, contents: &Contents) -> Result<()> {
        let scene = &contents.scene;
        scene.check()?;
        if let Some(preview) = self.preview {
            let order = contents.running_order(preview.subject, preview.slides)?;
            let frame = preview.held_frame.unwrap_or(order.frame_at(preview.seconds));
            self.cue = Some(order.cue(frame, &mut self.simulation)?);
            return Ok(());
        }
        let is_waiting = !self.clock.playing && self.clock.cursor == 0.0 && !scene.prediction.is_empty();
        self.before_outcome = (self.awaits_prediction() && is_waiting).then(|| scene.before_outcome());
        let is_in_lecture = contents.slide().is_some() || self.is_presenting && contents.origin.lesson().is_some();
        let has_script = is_in_lecture || scene.video.sweep.is_some() || !scene.later_captions.is_empty();
        let is_slide = has_script && !self.awaits_prediction();
        if std::mem::replace(&mut self.is_playing_slide, is_slide) != is_slide {
            self.clock.cursor = 0.0;
        }
        if is_slide {
            let previous = self.entering_from.as_ref().filter(|_| self.is_presenting);
            self.cue = Some(Cue::at(scene, previous, self.clock.cursor, &mut self.simulation)?);
        } else {
            self.cue = None;
            self.simulation.window = None;
            self.simulation.update(scene)?;
        }
        Ok(())
    }

    /// Where the fall is, in cycles.
    pub fn cycles_fallen(&self) -> f64 {
        self.cue.as_ref().map_or(self.clock.cursor, |cue| cue.time / self.simulation.cycle)
    }

    pub fn start_preview(&mut self, subject: FilmOf) {
        let cursor = self.cycles_fallen();
        self.preview = Some(Preview {
            subject,
            slides: None,
            with_subtitles: false,
            seconds: 0.0,
            playing: false,
            cursor,
            held_frame: None,
        });
    }

    pub fn end_preview(&mut self) {
        if self.preview.take().is_some() {
            // The film's cue says nothing of the timeline that the clock runs along, so the clock waits for the next.
            self.cue = None;
            self.clock.held = true;
        }
    }

    pub fn jump_to_next_phase(&mut self) {
        let cycle = self.simulation.cycle;
        let time = self.cycles_fallen() * cycle;
        let Some(next) = self.simulation.focused().next_phase(time) else { return };
        match &self.cue {
            None => self.clock.cursor = next / cycle,
            Some(cue) if cue.time_per_second > 0.0 => self.clock.cursor += (next - time) / cue.time_per_second,
            Some(_) => {}
        }
    }
}
