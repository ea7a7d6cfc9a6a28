//! The jobs, one at a time in a Web Worker. A busy worker hears nothing, so a job is cancelled by ending its worker.

use std::time::Duration;

use super::background::Background;
use crate::clock::Instant;
use crate::error::Result;
use crate::simulation::{Job, Outcome};

/// How long an unwanted job may take to end by itself. Otherwise a drag would start a worker in every frame.
const GRACE: Duration = Duration::from_millis(500);

#[derive(Default)]
pub(in crate::viewer) struct Worker {
    background: Option<Background>,
    running: Option<Job>,
    unwanted_since: Option<Instant>,
    /// Whether it may hold a solved flow, from which other slices come quickly.
    is_worth_keeping: bool,
}

impl Worker {
    /// Replaces the list of jobs. The running job carries on only if it is still on the list.
    pub fn request(&mut self, jobs: Vec<Job>) {
        if let Some(running) = &self.running {
            if jobs.contains(running) {
                self.unwanted_since = None;
                return;
            }
            if self.unwanted_since.get_or_insert_with(Instant::now).elapsed() < GRACE {
                return;
            }
            *self = Self::default();
        }
        self.running = jobs.into_iter().next();
        self.unwanted_since = None;
        match &self.running {
            Some(job) => {
                self.is_worth_keeping = matches!(job, Job::Illustration(_));
                self.background.get_or_insert_with(Background::new).begin("job", job, &[]);
            }
            // WebAssembly's memory never shrinks, so this is the only way to give back a solve's.
            None if !self.is_worth_keeping => self.background = None,
            None => {}
        }
    }

    pub fn collect(&mut self) -> Vec<(Job, Result<Outcome>)> {
        let busy = self.background.as_ref().filter(|_| self.running.is_some());
        let Some(outcome) = busy.and_then(Background::outcome) else { return Vec::new() };
        if outcome.is_err() {
            // It may have stopped halfway through anything.
            self.background = None;
        }
        self.running.take().map(|job| (job, outcome)).into_iter().collect()
    }

    /// The running job, and the fraction of it that is done.
    pub fn running(&self) -> Option<(Job, f32)> {
        self.running.clone().zip(self.background.as_ref().map(Background::fraction))
    }
}
