//! Opening what an address names, and the files that the page is given. Each is a step that Undo takes back.

use std::path::Path;

use wasm_bindgen::prelude::wasm_bindgen;

use super::Viewer;
use crate::error::{Error, Result};
use crate::files;
use crate::numbers::nearest_name;
use crate::scene::{Origin, link, presets};
use crate::viewer::session::{FileTask, Obstacle};

#[wasm_bindgen]
impl Viewer {
    /// A scene takes the lead, since the others may be its tables.
    #[wasm_bindgen(js_name = openFiles)]
    pub fn open_files(&mut self, mut names: Vec<String>) {
        names.sort_by_key(|name| FileTask::to_open(name.as_ref()) != FileTask::OpenScene);
        if let Some(Err(error)) = names.first().map(|name| self.open(name.as_ref())) {
            self.session.complain(&error);
        }
    }

    #[wasm_bindgen(js_name = followLesson)]
    pub fn follow_lesson(&mut self, name: &str) {
        let origin = Origin::Preset(name.to_lowercase());
        self.follow(|viewer| match origin.lesson() {
            Some(_) => viewer.session.open(origin),
            None => Err(unknown("lesson", name, presets::names())),
        });
    }

    #[wasm_bindgen(js_name = followLecture)]
    pub fn follow_lecture(&mut self, name: &str) {
        self.follow(|viewer| match presets::lecture(name) {
            Ok(built_in) => viewer.session.open(built_in.origin(0)),
            Err(_) => Err(unknown("lecture", name, presets::lectures().iter().map(|built_in| built_in.name))),
        });
    }

    /// For a file from the same site.
    #[wasm_bindgen(js_name = followFile)]
    pub fn follow_file(&mut self, name: &str, contents: &[u8]) {
        self.follow(|viewer| viewer.hold_and_open(name, contents));
    }

    /// For what comes after the `#`.
    #[wasm_bindgen(js_name = followLink)]
    pub fn follow_link(&mut self, packed: &str) {
        self.follow(|viewer| {
            let linked = link::read(packed)?;
            viewer.hold_and_open(&linked.name, linked.text.as_bytes())
        });
    }
}

impl Viewer {
    fn follow(&mut self, open: impl FnOnce(&mut Self) -> Result<()>) {
        if let Err(error) = open(self) {
            self.session.complain(&Error::Input(format!("{error}. What you see is not what was linked")));
        }
        // Merely looking at a link does not replace the scene that was kept from the last visit.
        let contents = self.session.contents().clone();
        self.session.host.take_as_kept(self.session.preferences, &contents);
        self.addressed = Some(contents);
    }

    fn hold_and_open(&mut self, name: &str, contents: &[u8]) -> Result<()> {
        files::hold(name.as_ref(), contents);
        self.open(name.as_ref())
    }

    fn open(&mut self, path: &Path) -> Result<()> {
        self.panels.close_dialogs(&self.context);
        match self.session.perform(FileTask::to_open(path), path, false) {
            Ok(opened) => self.panels.take_up(opened),
            Err(Obstacle::Error(error)) => return Err(error),
            Err(Obstacle::NeedsConsent) => unreachable!("opening replaces no file"),
        }
        Ok(())
    }
}

fn unknown(kind: &str, name: &str, known: impl Iterator<Item = &'static str>) -> Error {
    let name = format!("{name:.60}");
    let nearest = nearest_name(&name, known).unwrap_or_default();
    Error::Input(format!("the address names the {kind} `{name}`, and there is none; the nearest is `{nearest}`"))
}
