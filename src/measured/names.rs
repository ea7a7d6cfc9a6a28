//! What a column's name suggests. The table's structure has the last word.

use super::TimeUnit;
use super::role::Role;
use crate::numbers::seconds_per;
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
const QUATERNION_FILLERS: [&str; 7] = ["q", "quat", "quaternion", "rot", "rotation", "orientation", "pose"];
const TIMES: [&str; 11] =
    ["time", "t", "seconds", "timestamp", "elapsed", "sec", "secs", "datetime", "timecode", "stamp", "clock"];
const FRAMES: [&str; 2] = ["frame", "frames"];
/// A column called so is no time, but may have to stand in for one.
const COUNTERS: [&str; 5] = ["index", "sample", "image", "slice", "step"];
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

    /// The length of the first unit of time that it names.
    pub fn seconds(&self) -> Option<f64> {
        // These are more often a disk's letter, and the "time of day".
        self.0.iter().filter(|word| !matches!(word.as_str(), "d" | "day")).find_map(|word| seconds_per(word))
    }

    /// A unit of time that has no length in seconds.
    pub fn counted_unit(&self) -> Option<TimeUnit> {
        if self.has(&["model"]) {
            return Some(TimeUnit::Model);
        }
        (self.has(&FRAMES) || self.has(&COUNTERS) && !self.has(&TIMES)).then_some(TimeUnit::Frames)
    }

    /// As `hh:mm` does.
    pub fn names_hours(&self) -> bool {
        let names = |unit: &str| self.0.iter().any(|word| seconds_per(word) == seconds_per(unit));
        names("h") && !names("s")
    }

    /// Whether it is a unit of time and nothing else, as in a row of units.
    pub fn is_time_unit(&self) -> bool {
        let is_unit = |word: &String| seconds_per(word).is_some() || FRAMES.contains(&word.as_str());
        let is_part = |word: &String| matches!(word.as_str(), "mm" | "in") || word.parse::<u32>().is_ok();
        self.0.iter().any(is_unit) && self.0.iter().all(|word| is_unit(word) || is_part(word))
    }

    pub fn role(&self) -> Role {
        let angles = [("pitch", Role::Pitch), ("roll", Role::Roll), ("yaw", Role::Yaw)];
        let named: Vec<_> = angles.into_iter().filter(|(word, _)| self.has(&[word])).collect();
        match named[..] {
            [(_, role)] if !self.has(&DERIVED) && !self.has(&["dt", "s", "sec"]) => role,
            [_, ..] => Role::Unused,
            [] if self.has(&TIMES) || self.has(&FRAMES) => Role::Time,
            // Single letters and "min" name too much else.
            [] if matches!(&self.0[..], [word] if word.len() > 1 && word != "min") && self.seconds().is_some() => {
                Role::Time
            }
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

    /// For one of four columns such as qw, quat_x, q0 or qx_2: each letter or digit that may be the one that differs,
    /// with the rest of the name.
    pub fn components(&self) -> Vec<(char, String)> {
        let component = |(place, word): (usize, &String)| {
            let stem = word.strip_suffix(['w', 'x', 'y', 'z', '0', '1', '2', '3', '4'])?;
            let is_last = place + 1 == self.0.len();
            let rest = [&self.0[..place].concat(), stem, &self.0[place + 1..].concat()].concat();
            (is_last || matches!(stem, "" | "q" | "quat")).then_some((word.chars().next_back()?, rest))
        };
        self.0.iter().enumerate().filter_map(component).collect()
    }

    /// The words that the names of a quaternion's columns share, such as the "a" of "A_qw".
    pub fn shared_words([first, others @ ..]: &[Self; 4]) -> String {
        let is_shared = |word: &&String| others.iter().all(|other| other.0.contains(word));
        let telling = first.0.iter().filter(is_shared).filter(|word| !QUATERNION_FILLERS.contains(&word.as_str()));
        telling.cloned().collect::<Vec<_>>().join(" ")
    }

    /// Whether it says which component of a vector or a quaternion it is.
    pub fn has_axis(&self) -> bool {
        self.has(&["w", "x", "y", "z", "qw", "qx", "qy", "qz"])
    }
}
