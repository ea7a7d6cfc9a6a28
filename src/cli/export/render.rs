//! Carrying out an export.

use std::path::PathBuf;

use super::Args;
use crate::cli::measured::say_how_it_was_read;
use crate::cli::terminal::{Terminal, print, say};
use crate::error::{Error, Result, require};
use crate::export::subtitles;
use crate::export::video::{Destination, Ending, Format, Report, Step};
use crate::files::Output;
use crate::progress::Progress;
use crate::scene::{Scene, Video};
use crate::simulation::{RunningOrder, Shooting, Simulation};
use crate::viewer::{Film, words_trouble};

impl Args {
    pub fn run(self, terminal: &Terminal) -> Result<()> {
        if !self.supervised {
            return self.export(terminal).map(drop);
        }
        let progress = terminal.progress.clone();
        std::thread::spawn(move || {
            std::io::copy(&mut std::io::stdin(), &mut std::io::sink()).ok();
            progress.cancel();
        });
        let outcome = self.export(terminal);
        report(Report::Ended(match outcome.clone() {
            Ok(remarks) => Ending::Written { remarks },
            Err(Error::Cancelled) => Ending::Cancelled,
            Err(error) => Ending::Failed { cause: error.to_string() },
        }));
        outcome.map(drop)
    }

    /// Says each remark as it arises, and returns them all.
    fn export(&self, terminal: &Terminal) -> Result<Vec<String>> {
        let (slides, format) = (self.slides()?, Format::of(&self.output)?);
        let simulation = Simulation::with_matrix(self.scene.matrix()?);
        let mut video = slides[0].video;
        let mut remarks = format.adapt(&mut video)?;
        require!(self.subtitles.is_empty() || format != Format::Still, "a still has no subtitles; export a film");
        let subtitles = self.subtitles(&slides, &video)?;
        let order = RunningOrder::new(slides, &video)?;
        let (at, length) = (self.at.unwrap_or(0.0), order.video.seconds);
        require!(self.at.is_none() || format == Format::Still, "--at picks one frame; export a .png, or leave it out");
        require!((0.0..=length).contains(&at), "--at {at} is outside the film; use 0 to {length} seconds");
        let (first, count) = (order.frame_at(at), format.frame_count(&order.video));
        let destination = Destination::create(&self.output, self.scene.force)?;
        remarks.extend(words_trouble(&order.slides));
        remarks.iter().for_each(say);

        let start = |progress: &Progress| Shooting::new(order, simulation, self.scene.cache(), first, progress);
        let mut shooting = self.step(terminal, Step::Solving, start)?;
        shooting.note_remarks();
        if let Some((measured, _)) = shooting.simulation.measured() {
            say_how_it_was_read(measured);
        }
        shooting.remarks.iter().for_each(say);
        let said = shooting.remarks.len();
        let mut film = Film::new(shooting)?;
        self.step(terminal, Step::Rendering, |progress| film.record(first..first + count, destination, progress))?;
        for (path, text) in self.subtitles.iter().zip(subtitles) {
            Output::write(path, true, text.as_bytes())?;
        }
        film.shooting.remarks.iter().skip(said).for_each(say);
        say(format_args!("Wrote {} ({count} frame{}).", self.output.display(), if count == 1 { "" } else { "s" }));
        remarks.append(&mut film.shooting.remarks);
        Ok(remarks)
    }

    /// Each file's text. It fails now if one could not be written when the film is done.
    fn subtitles(&self, slides: &[Scene], format: &Video) -> Result<Vec<String>> {
        let text = |path: &PathBuf| {
            let text = subtitles::text_for(path, slides, format)?;
            Output::create(path, self.scene.force).map(|_| text)
        };
        self.subtitles.iter().map(text).collect()
    }

    fn step<T>(&self, terminal: &Terminal, step: Step, work: impl FnOnce(&Progress) -> Result<T>) -> Result<T> {
        if self.supervised {
            terminal.watching(|fraction| report(Report::Progress(step, fraction)), work)
        } else {
            terminal.with_bar(step.name(), work)
        }
    }
}

fn report(report: Report) {
    // A window that has closed has cancelled the export too.
    print(report.line()).ok();
}
