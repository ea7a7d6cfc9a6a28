//! What one unit of a time column stands for.

use super::TimeUnit;
use super::names::Name;
use crate::error::{Error, Result};
use crate::numbers::{parse_number, parse_seconds, rounded, seconds_per};

/// Each unit's length in seconds, its name, and its word in a flag.
pub(super) const NAMED_STEPS: [(f64, &str, &str); 7] = [
    (1e-9, "nanoseconds", "ns"),
    (1e-6, "microseconds", "us"),
    (1e-3, "milliseconds", "ms"),
    (1.0, "seconds", "s"),
    (60.0, "minutes", "min"),
    (3600.0, "hours", "h"),
    (86_400.0, "days", "days"),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct TimeStep {
    pub unit: TimeUnit,
    /// How many of `unit` it is.
    pub size: f64,
}

impl TimeStep {
    pub const fn one(unit: TimeUnit) -> Self {
        Self { unit, size: 1.0 }
    }

    pub const fn seconds(size: f64) -> Self {
        Self { unit: TimeUnit::Seconds, size }
    }

    /// From `ms`, `30 fps`, `0.04 s`, `frames` or `model`.
    pub fn typed(text: &str) -> Result<Self> {
        match text.trim().to_lowercase().as_str() {
            "frame" | "frames" => Ok(Self::one(TimeUnit::Frames)),
            "model" => Ok(Self::one(TimeUnit::Model)),
            other => length_of(other).or_else(|| length_of_frame(other)).map(Self::seconds).ok_or_else(|| {
                Error::Input(format!(
                    "'{text:.40}' is no unit of time; use ns, us, ms, s, min, h, days, frames or model, a frame rate \
                     such as 30fps, or a step such as 0.04s"
                ))
            }),
        }
    }

    /// What stands in brackets comes first. Of several units the first counts, as in `ss.ms`.
    pub fn in_header(header: &str) -> Option<Self> {
        let lower = header.to_lowercase();
        let bracketed = || lower.split(['(', '[']).skip(1).filter_map(|part| part.split([')', ']']).next());
        let name = Name::new(header);
        let seconds = bracketed()
            .find_map(|part| length_of(part).or_else(|| Name::new(part).seconds()))
            .or_else(|| name.seconds())
            .or_else(|| bracketed().find_map(length_of_frame));
        seconds.map(Self::seconds).or(name.counted_unit().map(Self::one))
    }

    pub fn text(self) -> String {
        match self.unit {
            TimeUnit::Seconds => match self.named() {
                Some((_, name, _)) => name.into(),
                None => format!("steps of {} s", rounded(self.size, 3)),
            },
            TimeUnit::Frames => "frames".into(),
            TimeUnit::Model => "the model's units".into(),
            TimeUnit::Unstated => "no stated unit".into(),
        }
    }

    /// What [`Self::typed`] reads as this step.
    pub fn word(self) -> String {
        match (self.unit, self.named()) {
            (TimeUnit::Frames, _) => "frames".into(),
            (TimeUnit::Model | TimeUnit::Unstated, _) => "model".into(),
            (TimeUnit::Seconds, Some((.., word))) => word.into(),
            (TimeUnit::Seconds, None) => format!("1/{}s", rounded(self.size.recip(), 4)),
        }
    }

    fn named(self) -> Option<(f64, &'static str, &'static str)> {
        NAMED_STEPS.into_iter().find(|(size, ..)| (size / self.size - 1.0).abs() < 1e-9)
    }
}

/// The seconds in `ms`, `1/30 s` or `×10^-3 s`. A bare number could as well be a rate.
fn length_of(text: &str) -> Option<f64> {
    let text = text.trim().trim_start_matches(['x', '×']).replace("10^", "1e");
    let with_number = || parse_seconds(&text).ok().filter(|_| text.ends_with(char::is_alphabetic));
    seconds_per(&text).or_else(with_number).filter(is_plausible)
}

fn length_of_frame(text: &str) -> Option<f64> {
    let rate = ["fps", "hz", "frames/s"].into_iter().find_map(|unit| text.trim().strip_suffix(unit))?;
    parse_number(rate).ok().map(f64::recip).filter(is_plausible)
}

fn is_plausible(seconds: &f64) -> bool {
    (1e-15..1e15).contains(seconds)
}
