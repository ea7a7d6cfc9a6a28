//! What the window has to tell the user.

use std::path::PathBuf;

use crate::error::Error;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Notice {
    pub text: String,
    pub is_error: bool,
    /// A finished file, which the user may want to be shown.
    pub file: Option<PathBuf>,
}

impl Notice {
    pub fn news(text: String) -> Self {
        Self { text, is_error: false, file: None }
    }

    pub fn error(error: &Error) -> Self {
        Self { text: sentence(&error.to_string()), is_error: true, file: None }
    }
}

/// An error message as a sentence for the window.
pub(super) fn sentence(message: &str) -> String {
    let starts_with_word = message.split(' ').next().is_some_and(|word| word.chars().all(|c| c.is_ascii_lowercase()));
    let (first, rest) = message.split_at(usize::from(starts_with_word).min(message.len()));
    format!("{}{}.", first.to_uppercase(), rest.trim_end_matches('.'))
}
