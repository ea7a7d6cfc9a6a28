//! Lines of a file, as users list them and are told of them.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use crate::error::{Error, Result};

/// Lines that gave no point, by reason.
#[derive(Default)]
pub(super) struct PassedOver(pub BTreeMap<&'static str, Vec<usize>>);

impl PassedOver {
    pub fn note(&mut self, reason: &'static str, line: usize) {
        self.0.entry(reason).or_default().push(line);
    }
}

/// Lines as a user lists them: `7,12-15`.
pub(super) fn parse_lines(list: &str) -> Result<Vec<RangeInclusive<usize>>> {
    let range = |part: &str| {
        let (first, last) = part.split_once(['-', '–']).unwrap_or((part, part));
        let ends = first.trim().parse().ok().zip(last.trim().parse().ok());
        ends.map(|(first, last)| first..=last)
            .ok_or_else(|| Error::Input(format!("'{part:.40}' is no line of the file; list lines like 7,12-15")))
    };
    list.split(',').filter(|part| !part.trim().is_empty()).map(range).collect()
}

/// Such as "lines 7, 12–15 and 40 more".
pub(super) fn lines_text(lines: &[usize]) -> String {
    const MOST_RANGES: usize = 6;
    let mut lines = lines.to_vec();
    lines.sort_unstable();
    lines.dedup();
    let ranges: Vec<&[usize]> = lines.chunk_by(|a, b| a + 1 == *b).collect();
    let range_text = |range: &&[usize]| match range {
        [first, .., last] => format!("{first}–{last}"),
        _ => range[0].to_string(),
    };
    let listed = ranges.iter().take(MOST_RANGES).map(range_text).collect::<Vec<_>>().join(", ");
    let more: usize = ranges.iter().skip(MOST_RANGES).map(|range| range.len()).sum();
    let rest = if more > 0 { format!(" and {more} more") } else { String::new() };
    format!("line{} {listed}{rest}", if lines.len() == 1 { "" } else { "s" })
}
