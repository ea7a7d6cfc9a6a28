//! What a valid scene says that its author may not have meant.

use super::{Scene, latex};

impl Scene {
    pub fn doubts_about_units(&self) -> Vec<String> {
        self.units.map(|units| units.doubts(self.has_sheet())).unwrap_or_default()
    }

    pub fn doubts_about_words(&self) -> Vec<String> {
        self.texts().filter_map(|(_, text)| latex::doubt(text)).collect()
    }
}
