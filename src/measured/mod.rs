//! Measured pitch and roll, and the orbit that fits them best.

mod fit;
mod table;
#[cfg(test)]
mod tests;

pub(crate) use self::fit::Fit;
use crate::body::Release;
use crate::error::{Error, Result};
use crate::files::{MEGABYTE, read_text};
use crate::scene::measurements::Measurements;

const SAMPLE: &str = include_str!("../../assets/synthetic-runs.csv");

#[derive(Debug, PartialEq)]
pub(crate) struct Measured {
    /// What to call the data on a plot.
    pub label: String,
    pub runs: Vec<Run>,
}

/// One release, in order of time.
#[derive(Debug, PartialEq)]
pub(crate) struct Run {
    pub name: String,
    pub points: Vec<Release>,
}

impl Measured {
    /// `None` if neither the file nor `source` tells degrees from radians.
    pub fn read(source: &Measurements) -> Result<Option<Self>> {
        let Some(path) = &source.file else {
            return Ok(table::parse(SAMPLE, "the sample", None)?
                .map(|runs| Self { label: "synthetic sample, not measured".into(), runs }));
        };
        let runs = table::parse(
            &read_text(path, "measured data file", 100 * MEGABYTE)?,
            &path.display().to_string(),
            source.unit,
        )?;
        Ok(runs.map(|runs| Self { label: path.file_name().unwrap_or_default().to_string_lossy().into_owned(), runs }))
    }

    /// As [`Self::read`], where there is nobody to ask.
    pub fn read_or_refuse(source: &Measurements) -> Result<Self> {
        Self::read(source)?.ok_or_else(|| {
            Error::Input(format!(
                "{}: are these angles in degrees or radians? Say so in the header, as in `pitch (deg)`, \
                 or add --measured-unit degrees or --measured-unit radians",
                source.file.clone().unwrap_or_default().display()
            ))
        })
    }
}
