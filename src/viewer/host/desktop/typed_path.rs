//! From what people type or paste to the path that they mean.

use std::path::PathBuf;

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

#[cfg(all(test, unix))]
mod tests {
    use std::path::Path;

    use super::*;
    use crate::files::names_folder;

    #[test]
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
