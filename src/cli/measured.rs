//! The flags that name a table of measurements and say how to read it.

use std::path::PathBuf;

use crate::error::Result;
use crate::scene::measurements::{AngleUnit, Measurements};

#[derive(clap::Args, Clone, Default, PartialEq)]
pub(super) struct MeasuredArgs {
    /// A CSV of measured pitch and roll to compare with
    #[arg(long, value_name = "FILE")]
    measured: Option<PathBuf>,
    /// The unit of those angles, if the file does not tell
    #[arg(long, value_name = "UNIT")]
    measured_unit: Option<AngleUnit>,
}

impl MeasuredArgs {
    /// The scene's own measurements, overridden by the flags.
    pub fn applied_to(&self, own: Option<Measurements>) -> Result<Option<Measurements>> {
        let source = self.measured.clone().map(|file| Measurements { file: Some(file), unit: None }).or(own);
        Ok(source.map(|source| Measurements { unit: self.measured_unit.or(source.unit), ..source }))
    }
}
