//! The background thread. It works through the newest list of jobs and abandons whatever is not on it.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

use crate::error::{Error, Result};
use crate::progress::Progress;

pub(crate) struct Worker<Job, Outcome> {
    mailbox: Arc<Mailbox<Job, Outcome>>,
}

struct Mailbox<Job, Outcome> {
    state: Mutex<State<Job, Outcome>>,
    changed: Condvar,
}

struct State<Job, Outcome> {
    waiting: Vec<Job>,
    running: Option<(Job, Progress)>,
    finished: Vec<(Job, Result<Outcome>)>,
    closed: bool,
}

impl<Job, Outcome> Mailbox<Job, Outcome> {
    fn lock(&self) -> MutexGuard<'_, State<Job, Outcome>> {
        // Jobs run outside the lock, so a panic cannot leave the state half changed.
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<Job: Clone + PartialEq + Send + Sync + 'static, Outcome: Send + 'static> Worker<Job, Outcome> {
    /// Takes requests, and works on none.
    pub fn without_thread() -> Self {
        let state = State { waiting: Vec::new(), running: None, finished: Vec::new(), closed: false };
        Self { mailbox: Arc::new(Mailbox { state: Mutex::new(state), changed: Condvar::new() }) }
    }

    /// `wake` is called after each job, so that a sleeping window can collect the outcome.
    pub fn start(
        mut run: impl FnMut(&Job, &Progress) -> Result<Outcome> + Send + 'static,
        wake: impl Fn() + Send + 'static,
    ) -> Result<Self> {
        let worker = Self::without_thread();
        let mailbox = worker.mailbox.clone();
        let no_thread = |error: &dyn std::fmt::Display| {
            Error::Failed(format!("cannot start the solver's threads: {error}; close other programs"))
        };
        // Its own pool, so that the window's quick parallel work never queues behind a solve.
        let pool = rayon::ThreadPoolBuilder::new().build().map_err(|error| no_thread(&error))?;
        let work = move || {
            while let Some((job, progress)) = next_job(&mailbox) {
                let attempt = catch_unwind(AssertUnwindSafe(|| pool.install(|| run(&job, &progress))));
                let outcome = attempt.unwrap_or_else(|_| {
                    Err(Error::Failed("the solver stopped on an internal error; try other settings".into()))
                });
                let mut state = mailbox.lock();
                state.running = None;
                if !matches!(outcome, Err(Error::Cancelled)) {
                    state.finished.push((job, outcome));
                }
                drop(state);
                wake();
            }
        };
        std::thread::Builder::new().name("solver".into()).spawn(work).map_err(|error| no_thread(&error))?;
        Ok(worker)
    }

    /// Replaces the list of jobs. The running job carries on only if it is still on the list.
    pub fn request(&self, mut jobs: Vec<Job>) {
        let mut state = self.mailbox.lock();
        if let Some((running, progress)) = &state.running {
            if !jobs.contains(running) {
                progress.cancel();
            } else if progress.check().is_ok() {
                jobs.retain(|job| job != running);
            }
        }
        jobs.retain(|job| state.finished.iter().all(|(done, _)| done != job));
        state.waiting = jobs;
        self.mailbox.changed.notify_one();
    }

    pub fn collect(&self) -> Vec<(Job, Result<Outcome>)> {
        std::mem::take(&mut self.mailbox.lock().finished)
    }

    /// The running job, and the fraction of it that is done.
    pub fn running(&self) -> Option<(Job, f32)> {
        self.mailbox.lock().running.as_ref().map(|(job, progress)| (job.clone(), progress.fraction()))
    }
}

fn next_job<Job: Clone, Outcome>(mailbox: &Mailbox<Job, Outcome>) -> Option<(Job, Progress)> {
    let idle = |state: &mut State<Job, Outcome>| state.waiting.is_empty() && !state.closed;
    let mut state = mailbox.changed.wait_while(mailbox.lock(), idle).unwrap_or_else(PoisonError::into_inner);
    state.running = (!state.closed).then(|| (state.waiting.remove(0), Progress::default()));
    state.running.clone()
}

impl<Job, Outcome> Drop for Worker<Job, Outcome> {
    fn drop(&mut self) {
        let mut state = self.mailbox.lock();
        state.closed = true;
        state.running.iter().for_each(|(_, progress)| progress.cancel());
        self.mailbox.changed.notify_one();
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc::{Receiver, channel};

    use super::*;

    /// Job 0 runs until it is cancelled, job 1 panics, and any other doubles its number.
    fn worker() -> (Worker<u32, u32>, Receiver<()>) {
        let (woken, wakes) = channel();
        let run = |&job: &u32, progress: &Progress| {
            assert_ne!(job, 1, "a fault in the solver");
            if job == 0 {
                std::iter::repeat(()).try_for_each(|()| progress.check())?;
            }
            Ok(2 * job)
        };
        (Worker::start(run, move || woken.send(()).unwrap_or_default()).unwrap(), wakes)
    }

    fn start_endless_job(worker: &Worker<u32, u32>) -> Progress {
        worker.request(vec![0, 5]);
        loop {
            if let Some((_, progress)) = &worker.mailbox.lock().running {
                return progress.clone();
            }
            std::thread::yield_now();
        }
    }

    #[test]
    fn a_job_that_is_running_or_done_is_not_queued_again() {
        let (worker, wakes) = worker();
        worker.request(vec![3]);
        wakes.recv().unwrap();
        let progress = start_endless_job(&worker);
        worker.request(vec![3, 0, 4]);
        assert_eq!((worker.mailbox.lock().waiting.clone(), progress.check()), (vec![4], Ok(())));
    }

    #[test]
    fn dropping_the_worker_cancels_its_job() {
        let (worker, _wakes) = worker();
        let progress = start_endless_job(&worker);
        drop(worker);
        assert_eq!(progress.check(), Err(Error::Cancelled));
    }

    #[test]
    fn the_newest_request_wins_and_stale_work_is_cancelled() {
        let (worker, wakes) = worker();
        start_endless_job(&worker);
        worker.request(vec![3, 4]);
        assert_eq!(wakes.iter().take(3).count(), 3);
        assert_eq!(worker.collect(), [(3, Ok(6)), (4, Ok(8))]);
    }

    #[test]
    fn a_panic_becomes_an_error_and_the_next_job_runs() {
        let (worker, wakes) = worker();
        worker.request(vec![1, 2]);
        assert_eq!(wakes.iter().take(2).count(), 2);
        assert!(matches!(worker.collect()[..], [(1, Err(Error::Failed(_))), (2, Ok(4))]));
    }
}
