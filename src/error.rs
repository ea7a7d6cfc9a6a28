//! The one error type. Each message names its cause and, where there is one, the remedy.

/// Why an operation gave no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An argument or a file is at fault. The command line exits with status 2.
    #[error("{0}")]
    Input(String),
    /// The input was sound but the work failed. The command line exits with status 1.
    #[error("{0}")]
    Failed(String),
    /// The work was stopped on request.
    #[error("cancelled")]
    Cancelled,
}

/// A result whose error is this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// Says where the error arose, such as a file or a field, ahead of its message.
    pub(crate) fn within(self, place: impl std::fmt::Display) -> Self {
        match self {
            Self::Input(message) => Self::Input(format!("{place}: {message}")),
            Self::Failed(message) => Self::Failed(format!("{place}: {message}")),
            Self::Cancelled => Self::Cancelled,
        }
    }
}

/// Returns [`Error::Input`] with the formatted message unless the condition holds. NaN fails every comparison.
macro_rules! require {
    ($holds:expr, $($message:tt)+) => {
        let holds: bool = $holds;
        if !holds {
            return Err($crate::error::Error::Input(format!($($message)+)));
        }
    };
}
pub(crate) use require;
