//! What a column can hold.

use crate::error::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    Unused,
    Time,
    Run,
    Pitch,
    Roll,
    Yaw,
    Qw,
    Qx,
    Qy,
    Qz,
}

impl Role {
    pub const ALL: [(&str, Self); 10] = [
        ("-", Self::Unused),
        ("time", Self::Time),
        ("run", Self::Run),
        ("pitch", Self::Pitch),
        ("roll", Self::Roll),
        ("yaw", Self::Yaw),
        ("qw", Self::Qw),
        ("qx", Self::Qx),
        ("qy", Self::Qy),
        ("qz", Self::Qz),
    ];
    pub(super) const QUATERNION: [Self; 4] = [Self::Qw, Self::Qx, Self::Qy, Self::Qz];

    pub fn word(self) -> &'static str {
        Self::ALL.iter().find(|(_, role)| *role == self).map_or("-", |(word, _)| word)
    }

    pub(super) fn named(word: &str) -> Result<Self> {
        let word = word.trim().to_lowercase();
        let word = match word.as_str() {
            "" | "_" | "skip" | "ignore" => "-",
            "t" | "frame" => "time",
            other => other,
        };
        Self::ALL.iter().find(|(known, _)| *known == word).map(|&(_, role)| role).ok_or_else(|| {
            let choices = Self::ALL.map(|(word, _)| word).join(", ");
            Error::Input(format!("'{word:.40}' is no role for a column; the roles are {choices}"))
        })
    }
}

pub(super) fn with_role(roles: &[Role], role: Role) -> Vec<usize> {
    (0..roles.len()).filter(|&column| roles[column] == role).collect()
}
