//! The flags that name a table of measurements and say how to read it, and the report of how it was read.

use std::path::PathBuf;

use super::terminal::say;
use crate::error::{Result, require};
use crate::measured::Measured;
use crate::scene::measurements::{AngleUnit, Convention, Measurements, TableUp};

#[derive(clap::Args, Clone, Default, PartialEq)]
#[command(next_help_heading = "Measurements")]
pub(super) struct MeasuredArgs {
    /// A table or a workbook of measured angles or quaternions to compare with
    #[arg(long, value_name = "FILE")]
    measured: Option<PathBuf>,
    /// The unit of its angles, whatever the header says
    #[arg(long, value_name = "UNIT")]
    measured_unit: Option<AngleUnit>,
    /// The unit of its times, whatever the header says: ns, us, ms, s, min, h, days, 30fps, 0.04s, frames or model
    #[arg(long, value_name = "UNIT")]
    measured_time_unit: Option<String>,
    /// Which of its axes points up; z by default
    #[arg(long, value_name = "AXIS")]
    measured_up: Option<TableUp>,
    /// How its numbers give the attitude; zxy by default
    #[arg(long, value_name = "NAME")]
    measured_convention: Option<Convention>,
    /// What its columns hold: in order, as time,pitch,-,roll; or by name or number, as pitch=theta,run=1
    #[arg(long, value_name = "ROLES", allow_hyphen_values = true)]
    measured_columns: Option<String>,
    /// The workbook's sheet; the first with angles by default
    #[arg(long, value_name = "NAME")]
    measured_sheet: Option<String>,
    /// Lines of the file to pass over, as 7,12-15
    #[arg(long, value_name = "LINES")]
    measured_skip: Option<String>,
    /// Do not begin a new run where the time starts again
    #[arg(long)]
    measured_no_split: bool,
    /// Keep rows of zeros that look like lost frames
    #[arg(long)]
    measured_keep_zeros: bool,
}

impl MeasuredArgs {
    /// The scene's own measurements, overridden by the flags.
    pub fn applied_to(&self, own: Option<Measurements>) -> Result<Option<Measurements>> {
        let named = self.measured.clone().map(|file| Measurements { file: Some(file), ..Measurements::default() });
        let Some(source) = named.or(own) else {
            // A unit alone has always been accepted.
            let is_unused = Self { measured_unit: None, ..self.clone() } == Self::default();
            require!(is_unused, "a --measured-… flag needs a table; add --measured FILE");
            return Ok(None);
        };
        Ok(Some(Measurements {
            unit: self.measured_unit.or(source.unit),
            time_unit: self.measured_time_unit.clone().or(source.time_unit),
            up: self.measured_up.or(source.up),
            convention: self.measured_convention.or(source.convention),
            columns: self.measured_columns.clone().or(source.columns),
            sheet: self.measured_sheet.clone().or(source.sheet),
            skip: self.measured_skip.clone().or(source.skip),
            no_split: self.measured_no_split || source.no_split,
            keep_zeros: self.measured_keep_zeros || source.keep_zeros,
            file: source.file,
            table: source.table,
        }))
    }
}

pub(super) fn say_how_it_was_read(measured: &Measured) {
    say(format_args!("Read {}:", measured.label));
    for (topic, text) in &measured.understood {
        say(format_args!("  {topic:<14}{text}"));
    }
}
