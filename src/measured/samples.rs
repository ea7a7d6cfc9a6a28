//! The rows of a block as numbers, and the rows that are passed over.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::blocks::Block;
use super::columns::{Role, with_role};
use super::names::Name;
use crate::error::{Error, Result, require};
use crate::files::{Row, cell_number};

/// What trackers write when they lose the body.
const GAP_WORDS: [&str; 13] = ["", "nan", "na", "n/a", "#n/a", "-", "–", "—", "?", "null", "none", "inf", "infinity"];
const GAP_NUMBERS: [f64; 4] = [999.0, 9999.0, 99_999.0, 999.9];
const SUMMARY_WORDS: [&str; 14] = [
    "mean", "average", "avg", "median", "std", "stdev", "sd", "min", "max", "sum", "total", "count", "sem", "variance",
];

/// The columns that together give one body's attitude.
pub(super) struct Series {
    pub time: Option<usize>,
    /// Pitch and roll.
    pub angles: Option<[usize; 2]>,
    pub yaw: Option<usize>,
    pub quaternion: Option<[usize; 4]>,
}

/// One row of one series, in the file's own units.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub line: usize,
    pub time: Option<f64>,
    /// Yaw, pitch and roll.
    pub angles: [f64; 3],
    /// Scalar first.
    pub quaternion: [f64; 4],
}

/// Lines that gave no point, by reason.
#[derive(Default)]
pub(super) struct PassedOver(pub BTreeMap<&'static str, Vec<usize>>);

impl PassedOver {
    pub fn note(&mut self, reason: &'static str, line: usize) {
        self.0.entry(reason).or_default().push(line);
    }
}

impl Series {
    /// One for each pair of pitch and roll, or else for the quaternion.
    pub fn all(roles: &[Role]) -> Vec<Self> {
        let [times, pitches, rolls, yaws] =
            [Role::Time, Role::Pitch, Role::Roll, Role::Yaw].map(|role| with_role(roles, role));
        let [w, x, y, z] = Role::QUATERNION.map(|role| with_role(roles, role).first().copied());
        let quaternion = w.zip(x).zip(y.zip(z)).map(|((w, x), (y, z))| [w, x, y, z]);
        let pairs = pitches.len().min(rolls.len());
        let series = |index: usize| Self {
            time: times.get(index).or(times.first()).copied(),
            angles: (index < pairs).then(|| [pitches[index], rolls[index]]),
            yaw: yaws.get(index).copied(),
            quaternion: quaternion.filter(|_| pairs < 2),
        };
        (0..pairs.max(usize::from(quaternion.is_some()))).map(series).collect()
    }

    /// The row's sample, or why there is none.
    pub fn sample(&self, block: &Block, row: Row) -> Result<Result<Sample, &'static str>> {
        let is_summary =
            |cell: &str| SUMMARY_WORDS.iter().any(|word| cell.trim_end_matches([':', '.']).eq_ignore_ascii_case(word));
        if row.cells().take(3).any(is_summary) {
            return Ok(Err("a summary"));
        }
        let time = self.time.map(|column| time_in(row.cell(column)));
        let needed = self.angles.iter().flatten().chain(self.quaternion.iter().flatten());
        if needed.clone().any(|&column| is_gap(row.cell(column))) {
            return Ok(Err("no angle"));
        }
        if time == Some(None) {
            return Ok(Err("no time"));
        }
        if needed.clone().all(|&column| cell_number(row.cell(column)).is_none()) {
            return Ok(Err("not data"));
        }
        require!(
            block.header_width.is_none_or(|width| row.width <= width),
            "the row has more cells than the header; if its numbers have decimal commas, separate the cells with semicolons"
        );
        let number = |column: usize| {
            cell_number(row.cell(column)).filter(|number| number.abs() < 1e15).ok_or_else(|| {
                let (name, cell) = (block.column_name(column), row.cell(column));
                Error::Input(format!("'{cell:.40}' under {name} is not a number; correct or empty the cell"))
            })
        };
        let mut sample = Sample { line: row.line, time: time.flatten(), angles: [0.0; 3], quaternion: [0.0; 4] };
        if let Some([pitch, roll]) = self.angles {
            let yaw = self.yaw.and_then(|column| number(column).ok());
            sample.angles = [yaw.unwrap_or(0.0), number(pitch)?, number(roll)?];
        }
        if let Some(columns) = self.quaternion {
            for (component, column) in sample.quaternion.iter_mut().zip(columns) {
                *component = number(column)?;
            }
            if sample.quaternion.iter().map(|component| component * component).sum::<f64>() < 0.25 {
                return Ok(Err("no angle"));
            }
        }
        Ok(Ok(sample))
    }

    /// What sets this series apart from its neighbours.
    pub fn name(&self, block: &Block) -> String {
        let Some([pitch, _]) = self.angles else { return String::new() };
        let qualifier = Name::new(&block.names[pitch]).qualifier();
        if qualifier.chars().count() == 1 { qualifier.to_uppercase() } else { qualifier }
    }
}

fn is_gap(cell: &str) -> bool {
    match cell_number(cell) {
        Some(number) => GAP_NUMBERS.contains(&number.abs()),
        None => {
            let word = cell.strip_prefix(['-', '+']).filter(|rest| !rest.is_empty()).unwrap_or(cell);
            GAP_WORDS.iter().any(|gap| word.eq_ignore_ascii_case(gap)) || cell.starts_with('#')
        }
    }
}

/// A number, or in seconds a clock's reading such as 1:02:03.5, which may follow a date.
pub(super) fn time_in(cell: &str) -> Option<f64> {
    let on_clock = || {
        let clock = cell.trim_end_matches('Z').rsplit([' ', 'T']).next().filter(|clock| clock.contains(':'))?;
        clock.split(':').try_fold(0.0, |total, part| Some(60.0 * total + cell_number(part)?))
    };
    cell_number(cell).or_else(on_clock).filter(|time| time.abs() < 1e100)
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
