//! A resistance matrix that the user supplies as JSON.

use std::path::Path;

use serde::Deserialize;

use crate::body::Resistance;
use crate::error::{Error, Result};
use crate::files::{MEGABYTE, read_text};

#[derive(Deserialize)]
struct MatrixFile {
    matrix: [[f64; 6]; 6],
}

pub(crate) fn read_matrix(path: &Path) -> Result<Resistance> {
    let file: MatrixFile = serde_json::from_str(&read_text(path, "matrix file", MEGABYTE)?).map_err(|error| {
        let remedy = "it must hold \"matrix\": six rows of six numbers with decimal points, as `diskfall resistance --json` prints";
        Error::Input(format!("{}:{}, field `matrix`: {:.200}; {remedy}", path.display(), error.line(), error.to_string()))
    })?;
    let checked = Resistance::from_rows(file.matrix).and_then(|matrix| matrix.require_mirror_planes().map(|()| matrix));
    checked.map_err(|error| error.within(format_args!("{}, field `matrix`", path.display())))
}
