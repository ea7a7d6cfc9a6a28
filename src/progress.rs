//! Watching and cancelling long work from another thread.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use crate::error::{Error, Result};

/// A handle shared between long work and whoever waits for it. Clones watch the same work.
#[derive(Clone, Debug)]
pub struct Progress {
    cancelled: Arc<OnceLock<()>>,
    fraction_bits: Arc<AtomicU32>,
    /// The part of the whole work that this handle's 0 to 1 stands for.
    span: [f32; 2],
    /// For work that nobody can watch from another thread.
    listener: Option<fn(f32)>,
}

impl Default for Progress {
    fn default() -> Self {
        Self { cancelled: Arc::default(), fraction_bits: Arc::default(), span: [0.0, 1.0], listener: None }
    }
}

impl Progress {
    /// Asks the work to stop. It then returns [`Error::Cancelled`].
    pub fn cancel(&self) {
        self.cancelled.get_or_init(|| ());
    }

    /// How much of the work is done, from 0 to 1. It never falls.
    pub fn fraction(&self) -> f32 {
        f32::from_bits(self.fraction_bits.load(Relaxed))
    }

    /// A handle that tells `listener` how much is done, at every report.
    #[cfg(target_arch = "wasm32")]
    pub(crate) fn told_to(listener: fn(f32)) -> Self {
        Self { listener: Some(listener), ..Self::default() }
    }

    /// Calls `react` on another thread as soon as the work is cancelled.
    pub(crate) fn on_cancel(&self, react: impl FnOnce() + Send + 'static) {
        let cancelled = self.cancelled.clone();
        std::thread::spawn(move || {
            cancelled.wait();
            react();
        });
    }

    pub(crate) fn check(&self) -> Result<()> {
        if self.cancelled.get().is_some() { Err(Error::Cancelled) } else { Ok(()) }
    }

    pub(crate) fn report(&self, fraction: f32) -> Result<()> {
        // The bit patterns of non-negative floats are ordered as the floats are.
        self.fraction_bits.fetch_max(self.overall(fraction).to_bits(), Relaxed);
        if let Some(listener) = self.listener {
            listener(self.fraction());
        }
        self.check()
    }

    /// A handle for the step that takes the work from `from` to `to`.
    pub(crate) fn part(&self, from: f32, to: f32) -> Self {
        Self { span: [self.overall(from), self.overall(to)], ..self.clone() }
    }

    /// A handle for one of `count` equal steps.
    pub(crate) fn step(&self, index: usize, count: usize) -> Self {
        self.part(index as f32 / count as f32, (index + 1) as f32 / count as f32)
    }

    /// A handle that counts from zero again, and is cancelled together with this one.
    pub(crate) fn restarted(&self) -> Self {
        Self { cancelled: self.cancelled.clone(), ..Self::default() }
    }

    fn overall(&self, fraction: f32) -> f32 {
        let fraction = if fraction > 0.0 { fraction.min(1.0) } else { 0.0 };
        self.span[0] + fraction * (self.span[1] - self.span[0])
    }
}
