//! The browser's host: Web Workers, the files that the page was given, and downloads.

mod background;
mod export;
mod filming;
mod mesh_reading;
mod tasks;
mod worker;

use std::path::{Path, PathBuf};

pub(super) use self::export::Export;
pub(super) use self::mesh_reading::MeshReading;
pub(super) use self::worker::Worker;
use super::memory::{LECTURE, SET_ASIDE};
use super::{Host, Memory, Start, has_extension};
use crate::error::{Error, Result};
use crate::export::video::Format;
use crate::files;
use crate::scene::{Scene, Video};
use crate::viewer::notice::Notice;

#[wasm_bindgen::prelude::wasm_bindgen(raw_module = "./files.js")]
extern "C" {
    #[wasm_bindgen(js_name = chooseFiles)]
    fn choose_files(accepted: &str);
}

/// The page's scripts hold all that there is.
pub(super) struct System;

impl System {
    pub(super) fn new(_: &Memory) -> Self {
        Self
    }
}

fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

pub(super) fn written(path: &Path) -> Notice {
    Notice::news(format!("{} went to your downloads.", name_of(path)))
}

/// Completes "It was kept as".
pub(super) fn where_kept(path: &Path) -> String {
    format!("{}, which Open lists in the File menu", name_of(path))
}

impl Host {
    pub fn new(start: &Start) -> Result<Self> {
        Ok(Self::with_worker(start, Worker::default()))
    }

    /// A page cannot close itself. Its menu does not offer that, and the key is left to the browser.
    pub fn quit(&self) {}

    /// A download has a name, and no folder.
    pub fn path_from(&self, typed: &str) -> PathBuf {
        typed.trim().replace(['/', '\\'], "-").into()
    }

    pub fn text_for(&self, path: &Path) -> String {
        name_of(path)
    }

    /// The browser chooses the folder.
    pub fn remember_folder_of(&mut self, _: &Path) {}

    pub fn show_in_folder(&self, file: &Path) -> Result<()> {
        Err(Error::Failed(format!("a page cannot show a folder; look for {} in your downloads", name_of(file))))
    }

    pub fn is_file(&self, path: &Path) -> bool {
        files::exists(path)
    }

    /// The browser finds a free name.
    pub fn would_replace(&self, _: &Path, _is_video: bool) -> Result<bool> {
        Ok(false)
    }

    /// With its table inside it, since the page does not know where that lies.
    pub fn save_scene(&self, scene: &Scene, path: &Path, overwrite: bool) -> Result<()> {
        self.self_contained(scene.clone())?.save(path, overwrite)
    }

    pub fn require_can_export(&self, format: Format, video: &Video) -> Result<()> {
        format.require_browser_can_write(video)
    }

    /// Opens the browser's chooser. What is chosen arrives like a dropped file.
    pub fn choose(&self, extensions: &[&str]) {
        choose_files(&extensions.iter().map(|extension| format!(".{extension}")).collect::<Vec<_>>().join(","));
    }

    /// The names of the files of these kinds that were opened, saved or set aside here, the newest first.
    pub fn recent_files(&self, extensions: &[&str]) -> Vec<String> {
        let mut paths = files::state_folder().as_deref().map(files::paths_in).unwrap_or_default();
        paths.retain(|path| name_of(path).starts_with(SET_ASIDE));
        paths.extend(files::paths_in(files::USERS_FOLDER.as_ref()));
        paths.iter().rev().filter(|path| has_extension(path, extensions)).map(|path| name_of(path)).collect()
    }

    /// What to say when the browser would not store a file. Only the loss of a lecture matters.
    pub fn news_of_not_storing(&self, path: &Path) -> Option<Notice> {
        let lecture = match name_of(path) {
            name if name == LECTURE => "your lecture".into(),
            name if name.starts_with(SET_ASIDE) => format!("your earlier lecture, {name},"),
            _ => return None,
        };
        let cause = "the browser's storage is full or forbidden";
        Some(Notice::error(&Error::Failed(format!(
            "{cause}, so {lecture} will not survive a reload unless you save it"
        ))))
    }
}
