//! Reads a table of angles as spreadsheets and trackers save it.

use std::f64::consts::PI;

use csv::{ReaderBuilder, StringRecord, Trim};

use super::Run;
use crate::body::Release;
use crate::error::{Error, Result, require};
use crate::scene::measurements::AngleUnit;

const MOST_RUNS: usize = 200;
const MOST_TITLE_ROWS: usize = 200;
/// Two whole turns in radians: a larger angle can only be in degrees.
const LARGEST_RADIANS: f64 = 4.0 * PI;

/// Where the table starts, and what its columns hold.
struct Header {
    /// The number of lines above it.
    line: usize,
    delimiter: u8,
    /// Pitch, then roll.
    angles: [usize; 2],
    units: [Option<AngleUnit>; 2],
    time: Option<usize>,
    run: Option<usize>,
    width: usize,
}

/// The runs, or `None` if degrees cannot be told from radians. `unit` serves where the file names none.
pub(super) fn parse(text: &str, source: &str, unit: Option<AngleUnit>) -> Result<Option<Vec<Run>>> {
    let mut header = Header::find(text).map_err(|error| error.within(source))?;
    let start: usize = text.split_inclusive('\n').take(header.line + 1).map(str::len).sum();
    let (mut reader, mut record) = (reader(&text[start..], header.delimiter), StringRecord::new());
    let mut runs: Vec<(String, Vec<[f64; 3]>)> = Vec::new();
    let mut current = 0;
    while reader.read_record(&mut record).map_err(|error| Error::Input(format!("{source}: {error}")))? {
        let row = header.read_row(&record, runs.is_empty()).map_err(|error| {
            // The reader's position lies before any blank lines that it skipped.
            let rest = &text[start + record.position().map_or(0, |position| position.byte() as usize)..];
            let above = &text[..text.len() - rest.trim_start_matches('\n').len()];
            error.within(format_args!("{source}:{}", above.matches('\n').count() + 1))
        });
        let Some(row) = row? else { continue };
        // Spreadsheets often name a run in its first row only.
        let name = header.run.and_then(|column| record.get(column)).filter(|name| !name.is_empty());
        if runs.is_empty() || name.is_some_and(|name| name != runs[current].0) {
            let name = name.unwrap_or("1");
            current = runs.iter().position(|run| run.0 == name).unwrap_or(runs.len());
            require!(
                current < MOST_RUNS,
                "{source} has more than the limit of {MOST_RUNS} runs; check its run column, or split the file"
            );
            runs.resize_with(runs.len().max(current + 1), || (name.to_owned(), Vec::new()));
        }
        runs[current].1.push(row);
    }
    require!(!runs.is_empty(), "{source} has no rows of pitch and roll under its header; add some");

    let only_degrees = runs.iter().flat_map(|run| &run.1).any(|row| row[0].abs().max(row[1].abs()) > LARGEST_RADIANS);
    let fallback = header.units[0].or(header.units[1]).or(unit).or(only_degrees.then_some(AngleUnit::Degrees));
    let [Some(pitch_unit), Some(roll_unit)] = header.units.map(|own| own.or(fallback)) else { return Ok(None) };
    let degrees = |angle: f64, unit| if unit == AngleUnit::Radians { angle.to_degrees() } else { angle };
    let finish = |(name, mut rows): (String, Vec<[f64; 3]>)| {
        if rows.iter().all(|row| row[2].is_finite()) {
            rows.sort_by(|a, b| a[2].total_cmp(&b[2]));
        }
        Run {
            name,
            points: rows
                .iter()
                .map(|row| Release::tilted(degrees(row[0], pitch_unit), degrees(row[1], roll_unit)))
                .collect(),
        }
    };
    Ok(Some(runs.into_iter().map(finish).collect()))
}

fn reader(text: &str, delimiter: u8) -> csv::Reader<&[u8]> {
    ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .trim(Trim::All)
        .from_reader(text.as_bytes())
}

fn words(cell: &str) -> Vec<String> {
    cell.to_lowercase()
        .replace('°', " deg ")
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_owned)
        .collect()
}

fn unit_named(cell: &str) -> Option<AngleUnit> {
    words(cell).iter().find_map(|word| match word.as_str() {
        "deg" | "degs" | "degree" | "degrees" => Some(AngleUnit::Degrees),
        "rad" | "rads" | "radian" | "radians" => Some(AngleUnit::Radians),
        _ => None,
    })
}

impl Header {
    fn find(text: &str) -> Result<Self> {
        let lines = text.lines().take(MOST_TITLE_ROWS).enumerate();
        let candidates = lines
            .flat_map(|(line, text)| b",;\t|".iter().filter_map(move |&delimiter| Self::read(text, line, delimiter)));
        // A title may mention pitch and roll too, but the header is the nearest such line to the numbers.
        let header = candidates.reduce(|best, next| {
            if next.line > best.line && !has_numbers_between(text, &best, next.line) { next } else { best }
        });
        header.ok_or_else(|| Error::Input("no header names a pitch and a roll column; start the table with a line such as `time,pitch (deg),roll (deg)`".into()))
    }

    fn read(text: &str, line: usize, delimiter: u8) -> Option<Self> {
        let record = reader(text, delimiter).records().next()?.ok()?;
        let column = |names: &[&str]| {
            let named = |&(_, cell): &(usize, &str)| words(cell).iter().any(|word| names.contains(&word.as_str()));
            // Of `pitch` and `pitch rate`, the shorter is the angle.
            let plainness =
                |&(_, cell): &(usize, &str)| words(cell).iter().filter(|word| unit_named(word).is_none()).count();
            record.iter().enumerate().filter(named).min_by_key(plainness).map(|(index, _)| index)
        };
        let angles = [column(&["pitch"])?, column(&["roll"])?];
        let (time, run) =
            (column(&["time", "t", "seconds", "frame"]), column(&["run", "trial", "track", "series", "experiment"]));
        let units = angles.map(|column| unit_named(&record[column]));
        (angles[0] != angles[1]).then(|| Self {
            line,
            delimiter,
            angles,
            units,
            time,
            run: run.filter(|&run| Some(run) != time),
            width: record.len(),
        })
    }

    /// Pitch, roll and time; `None` for a row without data. The time is NaN if it is not a number.
    fn read_row(&mut self, record: &StringRecord, is_first: bool) -> Result<Option<[f64; 3]>> {
        let cells = self.angles.map(|column| record.get(column).unwrap_or_default());
        let is_gap = |cell: &&str| {
            ["", "nan", "na", "n/a", "#n/a", "-", "null"].iter().any(|gap| cell.eq_ignore_ascii_case(gap))
        };
        let repeats_header = cells[0].len() >= 5 && cells[0].to_lowercase().contains("pitch");
        if cells.iter().any(is_gap) || repeats_header || record[0].starts_with('#') && self.run != Some(0) {
            return Ok(None);
        }
        if is_first {
            self.units = [0, 1].map(|k| self.units[k].or(unit_named(cells[k])));
            if cells.iter().all(|cell| unit_named(cell).is_some() && number(cell).is_none()) {
                return Ok(None);
            }
        }
        require!(
            record.iter().skip(self.width).all(str::is_empty),
            "the row has more cells than the header; if its numbers have decimal commas, separate the cells with semicolons"
        );
        let angle = |k: usize| {
            number(cells[k]).ok_or_else(|| {
                Error::Input(format!(
                    "{} '{:.40}' is not an angle; correct or empty the cell",
                    ["pitch", "roll"][k],
                    cells[k]
                ))
            })
        };
        let time = self.time.and_then(|column| number(record.get(column)?));
        Ok(Some([angle(0)?, angle(1)?, time.unwrap_or(f64::NAN)]))
    }
}

fn has_numbers_between(text: &str, header: &Header, line: usize) -> bool {
    let has_numbers = |text: &str| {
        reader(text, header.delimiter)
            .records()
            .flatten()
            .any(|row| header.angles.iter().all(|&k| row.get(k).and_then(number).is_some()))
    };
    text.lines().take(line).skip(header.line + 1).any(has_numbers)
}

/// No angle needs a thousands separator, so a comma inside a cell is a decimal one.
fn number(cell: &str) -> Option<f64> {
    let tidied = || cell.trim_end_matches('°').trim().replace(',', ".").replace('−', "-").parse().ok();
    cell.parse().ok().or_else(tidied).filter(|number: &f64| number.abs() < 1e15)
}
