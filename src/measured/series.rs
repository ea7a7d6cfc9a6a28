//! The rows of a block as numbers.

use super::blocks::Block;
use super::names::Name;
use super::role::{Role, with_role};
use crate::error::{Error, Result};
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

/// One row of one series.
#[derive(Clone, Copy)]
pub(super) struct Record {
    pub line: usize,
    pub time: Option<f64>,
    /// Yaw, pitch and roll.
    pub angles: [f64; 3],
    /// Scalar first.
    pub quaternion: [f64; 4],
}

impl Series {
    /// One for each pair of pitch and roll, or for each quaternion if there are more of those.
    pub fn all(roles: &[Role]) -> Vec<Self> {
        let [times, pitches, rolls, yaws] =
            [Role::Time, Role::Pitch, Role::Roll, Role::Yaw].map(|role| with_role(roles, role));
        let [ws, xs, ys, zs] = Role::QUATERNION.map(|role| with_role(roles, role));
        let pairs = pitches.len().min(rolls.len());
        let quaternions = ws.len().min(xs.len()).min(ys.len()).min(zs.len());
        let bodies = pairs.max(quaternions);
        let series = |body: usize| Self {
            time: times.get(body).or(times.first()).copied(),
            angles: (pairs == bodies).then(|| [pitches[body], rolls[body]]),
            yaw: yaws.get(body).copied(),
            quaternion: (quaternions == bodies).then(|| [ws[body], xs[body], ys[body], zs[body]]),
        };
        (0..bodies).map(series).collect()
    }

    /// The row's record, or why there is none.
    pub fn record(&self, block: &Block, row: Row, time: Option<f64>) -> Result<Result<Record, &'static str>> {
        let is_summary =
            |cell: &str| SUMMARY_WORDS.iter().any(|word| cell.trim_end_matches([':', '.']).eq_ignore_ascii_case(word));
        if row.cells().take(3).any(is_summary) {
            return Ok(Err("a summary"));
        }
        let needed = self.angles.iter().flatten().chain(self.quaternion.iter().flatten());
        if needed.clone().any(|&column| is_gap(row.cell(column))) {
            return Ok(Err("no angle"));
        }
        if self.time.is_some() && time.is_none() {
            return Ok(Err("no time"));
        }
        if needed.clone().all(|&column| cell_number(row.cell(column)).is_none()) {
            return Ok(Err("not data"));
        }
        let number = |column: usize| {
            cell_number(row.cell(column)).filter(|number| number.abs() < 1e15).ok_or_else(|| {
                let (name, cell) = (block.column_name(column), row.cell(column));
                Error::Input(format!("'{cell:.40}' under {name} is not a number; correct or empty the cell"))
            })
        };
        let mut record = Record { line: row.line, time, angles: [0.0; 3], quaternion: [0.0; 4] };
        if let Some([pitch, roll]) = self.angles {
            let yaw = self.yaw.and_then(|column| number(column).ok());
            record.angles = [yaw.unwrap_or(0.0), number(pitch)?, number(roll)?];
        }
        if let Some(columns) = self.quaternion {
            for (component, column) in record.quaternion.iter_mut().zip(columns) {
                *component = number(column)?;
            }
            if record.quaternion.iter().map(|component| component * component).sum::<f64>() < 0.25 {
                return Ok(Err("no angle"));
            }
        }
        Ok(Ok(record))
    }

    /// What sets this series apart from its neighbours.
    pub fn name(&self, block: &Block) -> String {
        let name = |column: usize| Name::new(&block.names[column]);
        let qualifier = match (self.angles, self.quaternion) {
            (Some([pitch, _]), _) => name(pitch).qualifier(),
            (None, Some(columns)) => Name::shared_words(&columns.map(name)),
            (None, None) => String::new(),
        };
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
