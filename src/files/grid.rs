//! A table's cells, from delimited text or from a workbook.

use std::io::Cursor;
use std::path::Path;

use calamine::{Data, Reader};

use super::input::{decode_text, read_bytes};
use crate::error::{Error, Result};

/// How many lines decide the separator.
const SAMPLED_LINES: usize = 400;
const WORKBOOK_SIGNATURES: [&[u8]; 2] = [b"PK\x03\x04", b"\xd0\xcf\x11\xe0"];

/// All the cells share one string, since a table may have millions.
#[derive(Default)]
pub(crate) struct Grid {
    /// Such as "separated by commas".
    pub format: String,
    /// A workbook's sheet, or else empty.
    pub sheet: String,
    is_split_at_commas: bool,
    text: String,
    cell_ends: Vec<usize>,
    /// Each row's line in the file, and the number of cells up to its end. Empty rows are left out.
    rows: Vec<(usize, usize)>,
}

#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    grid: &'a Grid,
    first: usize,
    /// Up to the last cell that is not empty.
    pub width: usize,
    /// From 1.
    pub line: usize,
}

impl<'a> Row<'a> {
    /// Empty beyond the row's end.
    pub fn cell(&self, column: usize) -> &'a str {
        if column >= self.width {
            return "";
        }
        let (index, ends) = (self.first + column, &self.grid.cell_ends);
        &self.grid.text[index.checked_sub(1).map_or(0, |before| ends[before])..ends[index]]
    }

    pub fn cells(self) -> impl Iterator<Item = &'a str> {
        (0..self.width).map(move |column| self.cell(column))
    }

    /// Then a decimal comma would have cut its number in two.
    pub fn is_split_at_commas(self) -> bool {
        self.grid.is_split_at_commas
    }

    pub fn number_count(self) -> usize {
        self.cells().filter(|cell| cell_number(cell).is_some()).count()
    }
}

impl Grid {
    /// One grid for a text file, and one for each sheet of a workbook. `what` names the kind of file in messages.
    pub fn read(path: &Path, what: &str, limit: u64) -> Result<Vec<Self>> {
        let bytes = read_bytes(path, what, limit)?;
        if WORKBOOK_SIGNATURES.iter().any(|signature| bytes.starts_with(signature)) {
            return Self::of_workbook(bytes).map_err(|error| {
                Error::Input(format!("{} cannot be read as a workbook ({error}); save it as CSV", path.display()))
            });
        }
        Ok(vec![Self::of_text(&decode_text(&bytes, path, what)?)])
    }

    /// The separator is the one that lines the rows up under a header, or else that yields the most numbers.
    pub fn of_text(text: &str) -> Self {
        const SEPARATORS: [(char, &str); 5] =
            [('\t', "tabs"), (';', "semicolons"), ('|', "bars"), (',', "commas"), (' ', "spaces")];
        let sample_length = text.split_inclusive('\n').take(SAMPLED_LINES).map(str::len).sum();
        let mut best = (SEPARATORS[3], (false, 0, 0));
        for separator in SEPARATORS {
            let sample = Self::split(&text[..sample_length], separator.0);
            let numbers: usize = sample.rows().filter(|row| row.width > 1).map(Row::number_count).sum();
            // Words are always separated by spaces, which says nothing about a table without numbers.
            let cells = if numbers > 0 || separator.0 == ' ' { 0 } else { sample.cell_ends.len() };
            // Names and dates hold spaces too, so those line up by chance.
            let merit = (separator.0 != ' ' && sample.lines_up(), numbers, cells);
            if merit > best.1 {
                best = (separator, merit);
            }
        }
        let (separator, name) = best.0;
        let format = format!("text separated by {name}");
        Self { format, is_split_at_commas: separator == ',', ..Self::split(text, separator) }
    }

    /// Whether most rows hold numbers, and are as wide as some row of words.
    fn lines_up(&self) -> bool {
        let header_widths: Vec<usize> =
            self.rows().filter(|row| row.number_count() == 0).map(|row| row.width).collect();
        let lined_up = self.rows().filter(|row| row.number_count() > 1 && header_widths.contains(&row.width));
        2 * lined_up.count() > self.rows.len()
    }

    fn split(text: &str, separator: char) -> Self {
        let mut grid = Self::default();
        if separator == ' ' {
            for (line, text) in (1..).zip(text.lines()) {
                grid.push_row(line, split_at_spaces(text));
            }
            return grid;
        }
        let mut builder = csv::ReaderBuilder::new();
        builder.delimiter(separator as u8).has_headers(false).flexible(true);
        let mut reader = builder.from_reader(text.as_bytes());
        let mut record = csv::StringRecord::new();
        // Text in memory, read without a fixed width, cannot fail.
        while reader.read_record(&mut record).unwrap_or(false) {
            let Some(position) = record.position() else { continue };
            // The position lies before any blank lines that the reader skipped.
            let skipped = text.as_bytes()[position.byte() as usize..].iter().take_while(|&&byte| byte == b'\n').count();
            grid.push_row(position.line() as usize + skipped, &record);
        }
        grid
    }

    fn of_workbook(bytes: Vec<u8>) -> Result<Vec<Self>, calamine::Error> {
        let mut workbook = calamine::open_workbook_auto_from_rs(Cursor::new(bytes.as_slice()))?;
        let mut grids = Vec::new();
        for sheet in workbook.sheet_names() {
            // A chart has a name but no cells.
            let Ok(range) = workbook.worksheet_range(&sheet) else { continue };
            let mut grid = Self { format: format!("workbook, sheet \"{sheet}\""), sheet, ..Self::default() };
            let first_line = range.start().map_or(1, |(row, _)| row as usize + 1);
            for (line, row) in (first_line..).zip(range.rows()) {
                grid.push_row(line, row.iter().map(workbook_text));
            }
            grids.push(grid);
        }
        if grids.is_empty() { Err(calamine::Error::Msg("it has no sheet of cells")) } else { Ok(grids) }
    }

    /// Every kind of space becomes one plain space, and none is left at either end.
    fn push_row(&mut self, line: usize, cells: impl IntoIterator<Item = impl AsRef<str>>) {
        let first = self.cell_ends.len();
        let mut end = first;
        for cell in cells {
            let start = self.text.len();
            let is_space = |c: char| c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}');
            for word in cell.as_ref().split(is_space).filter(|word| !word.is_empty()) {
                if self.text.len() > start {
                    self.text.push(' ');
                }
                self.text.push_str(word);
            }
            self.cell_ends.push(self.text.len());
            if self.text.len() > start {
                end = self.cell_ends.len();
            }
        }
        self.cell_ends.truncate(end);
        if end > first {
            self.rows.push((line, end));
        }
    }

    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        (0..self.rows.len()).map(|index| {
            let first = index.checked_sub(1).map_or(0, |before| self.rows[before].1);
            let (line, end) = self.rows[index];
            Row { grid: self, first, width: end - first, line }
        })
    }
}

/// A workbook keeps dates and times as numbers of days. They are written out, so that their unit is not lost.
fn workbook_text(cell: &Data) -> String {
    const MICROSECONDS_PER_DAY: f64 = 86_400e6;
    /// A smaller number of days is a duration, whatever its format.
    const EARLIEST_DATE: f64 = 10_000.0;
    let Data::DateTime(time) = cell else { return cell.to_string() };
    if time.is_datetime() && (EARLIEST_DATE..1e6).contains(&time.as_f64()) {
        let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
        return format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}.{milli:03}");
    }
    let sign = if time.as_f64() < 0.0 { "-" } else { "" };
    let seconds = (time.as_f64().abs() * MICROSECONDS_PER_DAY).round() / 1e6;
    let (hours, minutes) = ((seconds / 3600.0).floor(), (seconds / 60.0).floor() % 60.0);
    format!("{sign}{hours}:{minutes:02}:{:09.6}", seconds % 60.0)
}

/// Quotes hold a cell together, a unit in brackets stays with its name, PM with its time, and
/// a leading comment sign stays with the row.
fn split_at_spaces(line: &str) -> Vec<String> {
    let mut cells: Vec<String> = Vec::new();
    let mut is_open = false;
    for word in line.split_whitespace() {
        let follows_sign = matches!(&cells[..], [sign] if sign == "#" || sign == "%");
        let is_unit = word.starts_with(['(', '[']) && cells.last().is_some_and(|name| cell_number(name).is_none());
        let is_half_of_day = ["am", "pm"].iter().any(|half| word.eq_ignore_ascii_case(half))
            && cells.last().is_some_and(|clock| clock.contains(':'));
        match cells.last_mut() {
            Some(cell) if is_half_of_day || is_open || is_unit || follows_sign => *cell = format!("{cell} {word}"),
            _ => cells.push(word.to_owned()),
        }
        let cell = &cells[cells.len() - 1];
        let count = |signs: &[char]| cell.matches(signs).count();
        is_open = cell.len() < 200 && (count(&['"']) % 2 == 1 || count(&['(', '[']) > count(&[')', ']']));
    }
    cells.into_iter().map(|cell| cell.trim_matches('"').to_owned()).collect()
}

/// A finite number, with a decimal point or comma. No angle or resistance needs a thousands separator.
pub(crate) fn cell_number(cell: &str) -> Option<f64> {
    let tidied = || {
        let bare = cell.trim_start_matches(['\'', '=']).trim_matches('"').trim_end_matches(['°', 'º']).trim_end();
        let could_be_number = bare.ends_with(|c: char| c.is_ascii_digit());
        could_be_number.then(|| bare.replace(',', ".").replace(['−', '–'], "-").replace('D', "e").parse().ok())?
    };
    cell.parse().ok().or_else(tidied).filter(|number: &f64| number.is_finite())
}
