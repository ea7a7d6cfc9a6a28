//! Results to standard output; messages and progress to standard error; Ctrl-C.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::error::Result;
use crate::files::write_failure;
use crate::progress::Progress;

pub(super) struct Terminal {
    /// Cancelled by Ctrl-C.
    pub progress: Progress,
}

impl Terminal {
    pub fn new() -> Self {
        let progress = Progress::default();
        let watched = progress.clone();
        // Cancelling lets the work remove its partial files. Work that is stuck gets a few seconds, no more.
        let stop = move || {
            watched.cancel();
            std::thread::sleep(Duration::from_secs(5));
            std::process::exit(1);
        };
        // Without a handler, Ctrl-C still ends the program.
        ctrlc::set_handler(stop).ok();
        Self { progress }
    }

    /// Does one step of a command under a progress bar, which only a terminal gets.
    pub fn with_bar<T>(&self, label: &str, work: impl FnOnce(&Progress) -> Result<T>) -> Result<T> {
        let style = ProgressStyle::with_template("{msg} {wide_bar} {percent}%, {eta} left")
            .unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = ProgressBar::new(1000).with_style(style).with_message(label.to_owned());
        self.watching(|fraction| bar.set_position((1000.0 * fraction) as u64), work)
            .inspect_err(|_| bar.finish_and_clear())
            .inspect(|_| bar.finish_and_clear())
    }

    /// Does one step of a command, and shows its progress ten times a second.
    pub fn watching<T>(&self, show: impl Fn(f32) + Sync, work: impl FnOnce(&Progress) -> Result<T>) -> Result<T> {
        let progress = &self.progress.restarted();
        std::thread::scope(|scope| {
            let ((_working, done), show) = (channel::<()>(), &show);
            scope.spawn(move || {
                while done.recv_timeout(Duration::from_millis(100)) == Err(RecvTimeoutError::Timeout) {
                    show(progress.fraction());
                }
            });
            work(progress)
        })
    }
}

pub(super) fn print(result: impl Display) -> Result<()> {
    printed(writeln!(io::stdout(), "{result}"))
}

/// A reader that has seen enough, such as `head`, is no failure.
pub(super) fn printed(outcome: io::Result<()>) -> Result<()> {
    outcome.or_else(|error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(write_failure(error)) })
}

pub(super) fn say(message: impl Display) {
    // There is nowhere left to report a failure to.
    writeln!(io::stderr(), "{message}").ok();
}
