//! Files in a browser, which `web/files.js` holds by name.
//!
//! The program's own are in two folders, and are stored between visits. Any other path stands for the file of that name
//! which the user has given to the page, whatever its folder, and writing to it is a download.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use wasm_bindgen::prelude::wasm_bindgen;

use crate::error::Result;

const CACHE: &str = "cache";
const STATE: &str = "state";
pub(crate) const USERS_FOLDER: &str = "user";

pub(super) const IF_UNREADABLE: &str = "drop it on the page, together with any scene that names it";

#[wasm_bindgen(raw_module = "./files.js")]
extern "C" {
    #[wasm_bindgen(js_name = fileSize)]
    fn file_size(key: &str) -> Option<f64>;
    #[wasm_bindgen(js_name = readFile)]
    fn read_file(key: &str) -> Option<Vec<u8>>;
    #[wasm_bindgen(js_name = writeFile)]
    fn write_file(key: &str, bytes: Vec<u8>);
    #[wasm_bindgen(js_name = removeFile)]
    fn remove_file(key: &str);
    #[wasm_bindgen(js_name = fileKeys)]
    fn file_keys() -> Vec<String>;
    #[wasm_bindgen(js_name = download)]
    fn download_as(name: &str, bytes: Vec<u8>);
}

pub(crate) fn cache_folder() -> Option<PathBuf> {
    Some(CACHE.into())
}

pub(crate) fn state_folder() -> Option<PathBuf> {
    Some(STATE.into())
}

/// A table that a kept scene names is the user's, although it seems to lie beside that scene.
fn is_own(path: &Path) -> bool {
    (path.starts_with(CACHE) || path.starts_with(STATE)) && path.extension().is_some_and(|ending| ending == "ron")
}

/// A scene may have been saved on Windows.
fn name_of(path: &Path) -> String {
    path.to_string_lossy().rsplit(['/', '\\']).next().unwrap_or_default().to_owned()
}

fn key_to_write(path: &Path) -> String {
    if is_own(path) { path.display().to_string() } else { format!("{USERS_FOLDER}/{}", name_of(path)) }
}

/// A lecture that was set aside can be opened by its name alone.
pub(crate) fn key_to_read(path: &Path) -> Option<String> {
    let set_aside = (!is_own(path)).then(|| format!("{STATE}/{}", name_of(path)));
    [key_to_write(path)].into_iter().chain(set_aside).find(|key| file_size(key).is_some())
}

/// `None` if it has more bytes than that.
pub(super) fn read_up_to(path: &Path, limit: u64) -> io::Result<Option<Vec<u8>>> {
    let key = key_to_read(path).ok_or_else(|| io::Error::other("the page has not been given it"))?;
    Ok(file_size(&key).filter(|&size| size <= limit as f64).and_then(|_| read_file(&key)))
}

pub(crate) fn exists(path: &Path) -> bool {
    key_to_read(path).is_some()
}

/// The oldest first.
pub(crate) fn paths_in(folder: &Path) -> Vec<PathBuf> {
    file_keys().into_iter().map(PathBuf::from).filter(|path| path.starts_with(folder)).collect()
}

/// A folder is only the start of its files' keys.
pub(crate) fn create_folder(_: &Path) -> io::Result<()> {
    Ok(())
}

pub(crate) fn copy(from: &Path, to: &Path) -> io::Result<()> {
    hold(to, &key_to_read(from).and_then(|key| read_file(&key)).ok_or(ErrorKind::NotFound)?);
    Ok(())
}

pub(crate) fn remove(path: impl AsRef<Path>) -> io::Result<()> {
    remove_file(&key_to_read(path.as_ref()).ok_or(ErrorKind::NotFound)?);
    Ok(())
}

/// Makes a file readable, without downloading it.
pub(crate) fn hold(path: &Path, contents: &[u8]) {
    write_file(&key_to_write(path), contents.to_vec());
}

pub(crate) struct Output;

impl Output {
    /// The browser gives a download a free name, so none is ever replaced. Storing fails later, if at all.
    pub fn write(path: &Path, _overwrite: bool, contents: &[u8]) -> Result<()> {
        if !is_own(path) {
            download_as(&name_of(path), contents.to_vec());
        }
        // A saved scene or lecture can be opened again, even if the browser held the download back.
        if path.extension().is_some_and(|ending| ending == "ron") {
            hold(path, contents);
        }
        Ok(())
    }
}
