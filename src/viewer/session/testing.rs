//! Sessions for tests and benchmarks.

use super::{Host, Session, Start};
use crate::simulation::Runner;

impl Session {
    /// Does the background work here and now, one job at a time until there is none.
    pub fn finish_jobs(&mut self) {
        while self.finish_next_job() {}
    }

    /// Says whether there was one.
    pub fn finish_next_job(&mut self) -> bool {
        self.update(true).expect("the scene can be shown");
        let Some(job) = self.player.jobs(self.document.contents()).into_iter().next() else { return false };
        let outcome = Runner::new(Default::default()).run(&job, &Default::default()).expect("the job succeeds");
        self.player.accept(job, outcome, self.document.contents());
        self.update(true).expect("the scene can be shown");
        true
    }

    /// A session in which a job ends only when it is told to, so that nothing depends on a thread's timing.
    pub fn without_worker(start: Start) -> Self {
        Self::on(Host::without_worker(&start), start).expect("the scene can be shown")
    }
}
