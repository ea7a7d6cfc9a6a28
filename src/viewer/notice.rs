//! What the window has to tell the user.

use std::path::PathBuf;

use crate::error::Error;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Notice {
    pub text: String,
    pub is_error: bool,
    /// A finished file, which the user may want to be shown.
    pub file: Option<PathBuf>,
    /// Whether it tells of an export that was completed.
    pub ends_export_well: bool,
}

impl Notice {
    pub fn news(text: String) -> Self {
        Self { text, is_error: false, file: None, ends_export_well: false }
    }

    pub fn error(error: &Error) -> Self {
        Self { is_error: true, ..Self::news(sentence(&error.to_string())) }
    }
}

/// An error message as a sentence for the window.
pub(super) fn sentence(message: &str) -> String {
    let starts_with_word = message.split(' ').next().is_some_and(|word| word.chars().all(|c| c.is_ascii_lowercase()));
    let (first, rest) = message.split_at(usize::from(starts_with_word).min(message.len()));
    format!("{}{}.", first.to_uppercase(), rest.trim_end_matches('.'))
}
