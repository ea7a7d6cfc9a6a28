//! Opening a table of measurements.

use super::{Refusal, Session};
use crate::measured::Measured;
use crate::scene::measurements::Measurements;

impl Session {
    pub(super) fn open_measurements(&mut self, source: Measurements) -> Result<(), Refusal> {
        let measured = Measured::read(&source)?.ok_or(Refusal::NeedsUnit)?;
        self.simulation.measurements.set(source.clone(), measured);
        (self.scene.measured, self.scene.cloud) = (Some(source), None);
        Ok(())
    }
}
