//! What a column's name suggests. The table's structure has the last word.

use super::TimeUnit;
use super::role::Role;
use crate::scene::measurements::AngleUnit;

const DEGREES: [&str; 4] = ["deg", "degs", "degree", "degrees"];
const RADIANS: [&str; 4] = ["rad", "rads", "radian", "radians"];
/// Words that mark a column as derived from an angle, rather than the angle.
const DERIVED: [&str; 25] = [
    "err",
    "error",
    "errors",
    "std",
    "stdev",
    "stddev",
    "sd",
    "se",
    "sem",
    "sigma",
    "σ",
    "var",
    "variance",
    "uncertainty",
    "unc",
    "±",
    "rate",
    "dot",
    "velocity",
    "vel",
    "speed",
    "accel",
    "acceleration",
    "delta",
    "residual",
];
/// Words that add nothing to an angle's name.
const FILLERS: [&str; 6] = ["angle", "angles", "mean", "avg", "euler", "in"];
const TIMES: [&str; 7] = ["time", "t", "seconds", "timestamp", "elapsed", "sec", "secs"];
const FRAMES: [&str; 2] = ["frame", "frames"];
const RUNS: [&str; 11] =
    ["run", "trial", "track", "series", "experiment", "disk", "disc", "particle", "drop", "release", "orbit"];

/// A name as lower-case words, split at punctuation, capitals and digits.
pub(super) struct Name(Vec<String>);

impl Name {
    pub fn new(cell: &str) -> Self {
        let mut spaced = String::new();
        let mut previous = ' ';
        for character in cell.chars().take(200) {
            let starts_word = character.is_uppercase() && previous.is_lowercase()
                || character.is_ascii_digit() != previous.is_ascii_digit();
            if starts_word {
                spaced.push(' ');
            }
            match character {
                '°' | 'º' => spaced += " deg ",
                'π' => spaced += " pi ",
                '±' => spaced += " ± ",
                letter if letter.is_alphanumeric() => spaced.extend(letter.to_lowercase()),
                _ => spaced.push(' '),
            }
            previous = character;
        }
        Self(spaced.split_whitespace().map(str::to_owned).collect())
    }

    fn has(&self, words: &[&str]) -> bool {
        self.0.iter().any(|word| words.contains(&word.as_str()))
    }

    pub fn angle_unit(&self) -> Option<AngleUnit> {
        if self.has(&["pi"]) {
            Some(AngleUnit::Pi)
        } else if self.has(&DEGREES) {
            Some(AngleUnit::Degrees)
        } else {
            self.has(&RADIANS).then_some(AngleUnit::Radians)
        }
    }

    /// The unit of time that it names, and how many of those one step of the column is.
    pub fn time_unit(&self) -> (TimeUnit, f64) {
        let seconds: [(&[&str], f64); 5] = [
            (&["s", "sec", "secs", "second", "seconds"], 1.0),
            (&["ms", "msec", "milliseconds"], 1e-3),
            (&["us", "µs", "μs", "microseconds"], 1e-6),
            (&["min", "mins", "minutes"], 60.0),
            (&["h", "hr", "hours"], 3600.0),
        ];
        match seconds.iter().find(|(words, _)| self.has(words)) {
            Some(&(_, factor)) => (TimeUnit::Seconds, factor),
            None if self.has(&FRAMES) => (TimeUnit::Frames, 1.0),
            None => (TimeUnit::Unstated, 1.0),
        }
    }

    pub fn role(&self) -> Role {
        let angles = [("pitch", Role::Pitch), ("roll", Role::Roll), ("yaw", Role::Yaw)];
        let named: Vec<_> = angles.into_iter().filter(|(word, _)| self.has(&[word])).collect();
        match named[..] {
            [(_, role)] if !self.has(&DERIVED) && !self.has(&["dt", "s", "sec"]) => role,
            [_, ..] => Role::Unused,
            [] if self.has(&TIMES) || self.has(&FRAMES) => Role::Time,
            [] if self.has(&RUNS) => Role::Run,
            [] => Role::Unused,
        }
    }

    /// The words that tell this column from another with the same role, such as the "a" of "A pitch (deg)".
    pub fn qualifier(&self) -> String {
        let is_plain = |word: &str| {
            [&["pitch", "roll", "yaw", "pi"][..], &DEGREES, &RADIANS, &FILLERS]
                .iter()
                .any(|words| words.contains(&word))
        };
        self.0.iter().filter(|word| !is_plain(word)).cloned().collect::<Vec<_>>().join(" ")
    }

    /// For one of four columns such as qw, quat_x or q0: what they share, and the letter or digit that differs.
    pub fn component(&self) -> Option<(String, char)> {
        let joined = self.0.concat();
        let last = joined.chars().next_back().filter(|last| "wxyz01234".contains(*last))?;
        Some((joined[..joined.len() - 1].to_owned(), last))
    }
}
