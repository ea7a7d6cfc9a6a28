//! Exporting the film that the dialog has chosen, with its subtitles.

use std::path::{Path, PathBuf};

use super::Session;
use crate::error::Result;
use crate::export::subtitles;
use crate::export::video::Format;
use crate::viewer::host::{ExportRequest, SceneFile};
use crate::viewer::notice::Notice;

impl Session {
    pub(super) fn export_video(&mut self, path: &Path, overwrite: bool) -> Result<()> {
        let (format, (subject, slides)) = (Format::of(path)?, self.chosen_film());
        format.adapt(&mut self.scene().video.clone())?;
        let filmed = match self.contents().filmed_slides(subject, slides)? {
            Some(lecture) => SceneFile::Lecture(self.lecture_to_save(&lecture)?),
            None => SceneFile::Scene(Box::new(self.scene().clone())),
        };
        let still_at = self.player.preview.filter(|_| format == Format::Still).map(|preview| preview.seconds);
        let (given, subtitles) = (self.simulation().given, self.subtitles_beside(path)?);
        self.host.start_export(&ExportRequest { filmed, given, still_at, path, overwrite })?;
        self.awaiting_film = subtitles;
        Ok(())
    }

    /// The files that go with a film, if they are asked for, and their text.
    pub(super) fn subtitles_beside(&self, film: &Path) -> Result<Vec<(PathBuf, String)>> {
        let Some(preview) = self.player.preview.filter(|preview| preview.with_subtitles) else { return Ok(Vec::new()) };
        let slides = self.contents().filmed_scenes(preview.subject, preview.slides)?;
        let paths = subtitles::EXTENSIONS.map(|extension| film.with_extension(extension));
        paths
            .into_iter()
            .map(|path| subtitles::text_for(&path, &slides, &self.scene().video).map(|text| (path, text)))
            .collect()
    }

    /// If this is the news that their film is whole.
    pub(super) fn with_subtitles_written(&mut self, mut ending: Notice) -> Notice {
        if ending.ends_export_well && !self.awaiting_film.is_empty() {
            let files = std::mem::take(&mut self.awaiting_film);
            match files.iter().try_for_each(|(path, text)| self.host.write(path, true, text.as_bytes())) {
                Ok(()) => ending.text += " Its subtitles and transcript are beside it.",
                Err(error) => {
                    ending.text = format!("{} {}", ending.text, Notice::error(&error).text);
                    ending.is_error = true;
                }
            }
        }
        ending
    }
}
