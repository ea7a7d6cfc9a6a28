//! From what people type or paste to the path that they mean.

use std::path::{Path, PathBuf};

use crate::files::names_folder;

/// Takes off the quotes that "Copy as path" adds, and reads `file://` and a leading `~`.
pub(super) fn read(text: &str) -> PathBuf {
    let text = unquoted(text.trim());
    if let Some(address) = text.strip_prefix("file://") {
        // On Windows the drive follows a third slash.
        let address = if cfg!(windows) { address.trim_start_matches('/') } else { address };
        return percent_decoded(address).into();
    }
    let after_tilde =
        text.strip_prefix('~').filter(|rest| rest.is_empty() || rest.starts_with(std::path::is_separator));
    match (after_tilde, std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest.trim_start_matches(std::path::is_separator)),
        _ => text.into(),
    }
}

fn unquoted(text: &str) -> &str {
    for (opening, closing) in [('"', '"'), ('\'', '\''), ('“', '”')] {
        if let Some(inner) = text.strip_prefix(opening).and_then(|rest| rest.strip_suffix(closing)) {
            return inner;
        }
    }
    text
}

fn percent_decoded(text: &str) -> String {
    let mut pieces = text.split('%');
    let mut bytes = pieces.next().unwrap_or_default().as_bytes().to_vec();
    for piece in pieces {
        match piece.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => {
                bytes.push(byte);
                bytes.extend(piece[2..].bytes());
            }
            None => bytes.extend(format!("%{piece}").bytes()),
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

pub(in crate::viewer) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|extension| own.eq_ignore_ascii_case(extension)))
}

/// Keeps any dots in the name, so that "week 1.5" does not become "week 1.ron". An empty extension makes a folder.
pub(in crate::viewer) fn with_ending(path: &Path, extension: &str) -> PathBuf {
    if path.file_name().is_none() || names_folder(path) {
        return path.to_owned();
    }
    if extension.is_empty() {
        return path.join("");
    }
    let mut name = path.as_os_str().to_owned();
    if !path.to_string_lossy().ends_with('.') {
        name.push(".");
    }
    name.push(extension);
    name.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[cfg(unix)]
    fn pasted_paths_lose_their_wrapping() {
        for (typed, meant) in [
            (" \"/a b/θ.ron\" ", "/a b/θ.ron"),
            ("'/a b/c.ron'", "/a b/c.ron"),
            ("it's.ron", "it's.ron"),
            ("\"", "\""),
            ("~backup.ron", "~backup.ron"),
            ("file:///a%20b/%CE%B8%20100%.ron", "/a b/θ 100%.ron"),
        ] {
            assert_eq!(read(typed), Path::new(meant));
        }
        let frames = read("'~/frames/'");
        assert!(frames == std::env::home_dir().unwrap().join("frames") && names_folder(&frames));
    }
}
