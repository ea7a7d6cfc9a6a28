//! An opened table, which can be looked at and read again with other corrections.

use super::Measured;
use super::blocks::{self, Block};
use super::columns::{self, Role};
use super::reading::Reading;
use super::series::Series;
use crate::error::{Error, Result, require};
use crate::files::{Grid, MEGABYTE};
use crate::scene::measurements::Measurements;

const SAMPLE: &str = include_str!("../../assets/synthetic-runs.csv");

pub(crate) struct Table {
    /// What to call it in messages, and on a plot.
    source: String,
    label: String,
    sheets: Vec<Grid>,
}

/// The top of the table, with each column's name and role.
#[derive(Clone, Default)]
pub(crate) struct Head {
    pub columns: Vec<(String, Role)>,
    /// Each with its line.
    pub rows: Vec<(usize, Vec<String>)>,
}

impl Table {
    pub fn open(source: &Measurements) -> Result<Self> {
        let Some(path) = &source.file else {
            let sheets = vec![Grid::of_text(source.table.as_deref().unwrap_or(SAMPLE))];
            let label = if source.table.is_some() { "table" } else { "synthetic sample, not measured" };
            return Ok(Self { source: "the table".into(), label: label.into(), sheets });
        };
        let sheets = match &source.table {
            Some(text) => vec![Grid::of_text(text)],
            None => Grid::read(path, "measured data file", 100 * MEGABYTE)?,
        };
        let label = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        Ok(Self { source: path.display().to_string(), label, sheets })
    }

    pub fn sheet_names(&self) -> Vec<&str> {
        self.sheets.iter().map(|grid| grid.sheet.as_str()).filter(|name| !name.is_empty()).collect()
    }

    /// The sheet that is named, or else the first with angles.
    pub fn sheet(&self, source: &Measurements) -> Result<&Grid> {
        if let Some(name) = &source.sheet {
            return self.sheets.iter().find(|grid| grid.sheet.to_lowercase() == name.to_lowercase()).ok_or_else(|| {
                let names = self.sheet_names().join(", ");
                let remedy = if names.is_empty() { "it is no workbook".into() } else { format!("choose from {names}") };
                Error::Input(format!("{} has no sheet \"{name:.40}\"; {remedy}", self.source))
            });
        }
        let has_angles = |grid: &&Grid| {
            let roles = |block| columns::roles(block, source.columns.as_deref()).unwrap_or_default();
            blocks::find(grid).0.iter().any(|block| !Series::all(&roles(block)).is_empty())
        };
        Ok(self.sheets.iter().filter(|_| self.sheets.len() > 1).find(has_angles).unwrap_or(&self.sheets[0]))
    }

    pub fn head(&self, source: &Measurements, row_count: usize) -> Head {
        let blocks = self.sheet(source).map(|grid| blocks::find(grid).0).unwrap_or_default();
        let roles = |block: &Block| {
            let stated = columns::roles(block, source.columns.as_deref());
            stated.or_else(|_| columns::roles(block, None)).unwrap_or_default()
        };
        let with_angles = blocks.iter().find(|block| !Series::all(&roles(block)).is_empty());
        let Some(block) = with_angles.or(blocks.iter().max_by_key(|block| block.rows.len())) else {
            return Head::default();
        };
        let rows = block.rows.iter().take(row_count).map(|row| (row.line, row.cells().map(str::to_owned).collect()));
        Head { columns: block.names.iter().cloned().zip(roles(block)).collect(), rows: rows.collect() }
    }

    pub fn read(&self, source: &Measurements) -> Result<Measured> {
        let grid = self.sheet(source)?;
        let mut reading = Reading::new(source, &self.source);
        let (blocks, other_lines) = blocks::find(grid);
        for line in other_lines {
            reading.passed_over.note("not data", line);
        }
        require!(!blocks.is_empty(), "{} has no rows of numbers; it needs a row for each measured tilt", self.source);
        // A title names a run only where there is another block to tell it from.
        let by_title = blocks.iter().skip(1).any(|block| block.title.is_some());
        for block in &blocks {
            reading.take_block(block, block.title.filter(|_| by_title))?;
        }
        if !reading.has_found_angles() {
            let block = &blocks[0];
            let found = match block.header_width {
                Some(_) => format!("its columns are {:.200}", block.names.join(", ")),
                None => format!("it has {} columns and no header", block.names.len()),
            };
            return Err(Error::Input(format!(
                "{}: no columns of pitch and roll, or of a quaternion, were found ({found}). Say what each column \
                 holds, as with --measured-columns time,pitch,roll",
                self.source
            )));
        }
        let mut measured = reading.finish(self.label.clone())?;
        measured.understood.insert(0, ("Format", grid.format.clone()));
        let others: Vec<_> = self.sheet_names().into_iter().filter(|name| *name != grid.sheet).collect();
        if !others.is_empty() {
            measured.understood.insert(1, ("Other sheets", format!("{}: not read", others.join(", "))));
        }
        Ok(measured)
    }
}
