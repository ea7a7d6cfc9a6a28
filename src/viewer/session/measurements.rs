//! A table of measurements that has been opened, and waits for the user to check how it was read.

use super::Session;
use crate::error::Result;
use crate::measured::{Head, Measured, Table};
use crate::scene::measurements::Measurements;

const PREVIEW_ROWS: usize = 5;

pub(crate) struct TablePreview {
    pub table: Table,
    pub source: Measurements,
    pub head: Head,
    pub outcome: Result<Measured>,
}

impl TablePreview {
    /// Reads the table again, with these corrections.
    pub fn correct(&mut self, source: Measurements) {
        self.head = self.table.head(&source, PREVIEW_ROWS);
        self.outcome = self.table.read(&source);
        self.source = source;
    }
}

impl Session {
    pub fn preview_table(&mut self, source: Measurements) -> Result<()> {
        let table = Table::open(&source)?;
        let (head, outcome) = (table.head(&source, PREVIEW_ROWS), table.read(&source));
        self.table_preview = Some(TablePreview { table, source, head, outcome });
        Ok(())
    }

    /// Lays the previewed table over the phase plane.
    pub fn use_previewed_table(&mut self) {
        let Some(TablePreview { source, outcome: Ok(measured), .. }) = self.table_preview.take() else { return };
        self.simulation.measurements.set(source.clone(), measured);
        self.scene.measured = Some(source);
        self.scene.cloud = None;
        self.scene.view.phase_plane = true;
    }
}
