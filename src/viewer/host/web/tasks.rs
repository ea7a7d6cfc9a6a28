//! What a Web Worker runs. Each task takes bytes, and returns bytes or throws a message.

use wasm_bindgen::prelude::wasm_bindgen;

use crate::body::MeshBody;
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::simulation::{Job, Runner};
use crate::store::Cache;
use crate::wire::Wire;

#[wasm_bindgen(raw_module = "./reports.js")]
extern "C" {
    #[wasm_bindgen(js_name = reportProgress)]
    fn report_progress(fraction: f32, is_rendering: bool);
    #[wasm_bindgen(js_name = reportPanic)]
    fn report_panic(message: &str);
}

/// Runs on the page and in each worker, before anything else.
#[wasm_bindgen(start)]
pub fn start() {
    std::panic::set_hook(Box::new(|panic| report_panic(&panic.to_string())));
}

pub(super) fn solving() -> Progress {
    Progress::told_to(|fraction| report_progress(fraction, false))
}

pub(super) fn rendering() -> Progress {
    Progress::told_to(|fraction| report_progress(fraction, true))
}

/// A script catches it as a string.
impl From<Error> for wasm_bindgen::JsValue {
    fn from(error: Error) -> Self {
        error.to_string().into()
    }
}

#[wasm_bindgen]
pub struct Jobs(Runner);

#[wasm_bindgen]
impl Jobs {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self(Runner::new(Cache::standard()))
    }

    pub fn run(&mut self, job: &[u8]) -> Result<Vec<u8>> {
        Ok(self.0.run(&Job::from_wire(job)?, &solving())?.to_wire())
    }
}

#[wasm_bindgen(js_name = readMesh)]
pub fn read_mesh(name: &[u8]) -> Result<Vec<u8>> {
    Ok(MeshBody::open(String::from_wire(name)?.as_ref())?.to_wire())
}
