//! The page's end of a Web Worker. `tasks.rs` and `filming.rs` are the other end.

use std::path::Path;

use wasm_bindgen::prelude::wasm_bindgen;

use crate::error::{Error, Result};
use crate::files;
use crate::wire::Wire;

#[wasm_bindgen(raw_module = "./background.js")]
extern "C" {
    #[wasm_bindgen(js_name = Background)]
    type Script;
    #[wasm_bindgen(constructor, js_class = Background)]
    fn new() -> Script;
    #[wasm_bindgen(method, js_class = Background)]
    fn begin(this: &Script, task: &str, question: Vec<u8>, file_keys: Vec<String>);
    #[wasm_bindgen(method, js_class = Background)]
    fn stop(this: &Script);
    #[wasm_bindgen(method, js_class = Background, js_name = takeAnswer)]
    fn take_answer(this: &Script) -> Option<Vec<u8>>;
    #[wasm_bindgen(method, getter, js_class = Background)]
    fn failure(this: &Script) -> Option<String>;
    #[wasm_bindgen(method, getter, js_class = Background)]
    fn fraction(this: &Script) -> f32;
    #[wasm_bindgen(method, getter, js_class = Background, js_name = isRendering)]
    fn is_rendering(this: &Script) -> bool;
}

/// Dropping it ends the worker at once, and frees its memory.
pub(super) struct Background(Script);

impl Background {
    pub fn new() -> Self {
        Self(Script::new())
    }

    /// `task` is one that `web/worker.js` knows. It can read the cache, and these files.
    pub fn begin(&self, task: &str, question: &impl Wire, paths: &[&Path]) {
        self.0.begin(task, question.to_wire(), paths.iter().filter_map(|path| files::key_to_read(path)).collect());
    }

    pub fn fraction(&self) -> f32 {
        self.0.fraction()
    }

    pub fn is_rendering(&self) -> bool {
        self.0.is_rendering()
    }

    /// How the task ended, once it has.
    pub fn outcome<T: Wire>(&self) -> Option<Result<T>> {
        match self.0.failure() {
            Some(cause) => Some(Err(Error::Failed(cause))),
            None => self.0.take_answer().map(|answer| T::from_wire(&answer)),
        }
    }
}

impl Drop for Background {
    fn drop(&mut self) {
        self.0.stop();
    }
}
