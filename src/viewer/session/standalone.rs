//! Sessions for tests and benchmarks.

use super::{Session, Start};
use crate::scene::{Origin, Scene, presets};
use crate::store::Cache;

impl Start {
    /// A start that reads and leaves nothing on disk.
    pub(in crate::viewer) fn standalone(scene: Scene) -> Self {
        Self {
            scene,
            origin: Origin::Preset(presets::DEFAULT.into()),
            lecture: None,
            resume: false,
            given: None,
            cache: Cache::default(),
            memory: None,
        }
    }
}

impl Session {
    pub fn wait_until_idle(&mut self) {
        self.settle(false);
        while self.is_busy() {
            std::thread::sleep(std::time::Duration::from_millis(5));
            self.settle(false);
        }
    }
}

#[cfg(test)]
impl Session {
    /// A session in which a job ends only on [`Self::finish_next_job`], so that no test depends on a thread's timing.
    pub fn without_worker(start: Start) -> Self {
        Self { worker: crate::store::Worker::without_thread(), ..Self::new(start).unwrap() }
    }

    pub fn finish_next_job(&mut self) {
        if let Some(job) = self.jobs().concat().into_iter().next() {
            let outcome = crate::simulation::Runner::new(Cache::default()).run(&job, &Default::default());
            self.accept(job, outcome.unwrap());
        }
    }
}
