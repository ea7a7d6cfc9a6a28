//! Cuts a grid into blocks: rows of numbers, each under its own header.

use super::clock::TimeCell;
use super::names::Name;
use super::role::Role;
use crate::files::{Grid, Row, cell_number};

pub(super) struct Block<'a> {
    /// A lone cell above the header, which may name the block's run.
    pub title: Option<&'a str>,
    /// One for each column, with any unit written under it. Empty where there is no header.
    pub names: Vec<String>,
    /// How many of the columns the header reaches, if there is a header.
    pub header_width: Option<usize>,
    pub rows: Vec<Row<'a>>,
}

/// The blocks, and the lines that are neither their rows nor their headers.
pub(super) fn find(grid: &Grid) -> (Vec<Block<'_>>, Vec<usize>) {
    let (mut blocks, mut other_lines) = (Vec::<Block>::new(), Vec::new());
    let mut words: Vec<Row> = Vec::new();
    for row in grid.rows() {
        let data_above = blocks.last().and_then(|block| block.rows.last()).filter(|_| words.is_empty());
        if !is_data(row, data_above.copied()) {
            words.push(row);
            continue;
        }
        // Within a table, only a row that names columns is a header. Any other is a note or a gap.
        let header = header_among(&words, row, blocks.is_empty());
        if header.is_some() || blocks.is_empty() {
            let (above, header_rows) = words.split_at(header.unwrap_or(words.len()));
            other_lines.extend(above.iter().map(|row| row.line));
            blocks.push(Block::under(above, header_rows, &mut other_lines));
        } else {
            other_lines.extend(words.iter().map(|row| row.line));
        }
        words.clear();
        let last = blocks.len() - 1;
        blocks[last].rows.push(row);
    }
    other_lines.extend(words.iter().map(|row| row.line));
    blocks.iter_mut().for_each(Block::fit_names_to_rows);
    (blocks, other_lines)
}

fn role_count(row: Row) -> usize {
    let is_known = |name: &Name| name.role() != Role::Unused || !name.components().is_empty();
    let known: Vec<Name> =
        row.cells().filter(|cell| TimeCell::read(cell, None).is_none()).map(Name::new).filter(is_known).collect();
    // A row of units, such as "frames, seconds", is not the header.
    if known.iter().all(Name::is_time_unit) { 0 } else { known.len() }
}

/// A row with a single number counts only directly under a row of data like it, as one with a mistyped angle would be.
fn is_data(row: Row, data_above: Option<Row>) -> bool {
    // A run may be called #1, but a comment has a word after its sign.
    if row.cell(0).strip_prefix(['#', '%']).is_some_and(|rest| cell_number(rest).is_none()) {
        return false;
    }
    let names_an_angle = || row.cells().any(|cell| matches!(Name::new(cell).role(), Role::Pitch | Role::Roll));
    match row.number_count() {
        0 => false,
        1 => data_above.is_some_and(|above| above.width == row.width) && !names_an_angle(),
        numbers => numbers == row.width || !names_an_angle(),
    }
}

/// The place of the header among the rows of words above a row of numbers: the lowest that names columns.
fn header_among(words: &[Row], data: Row, is_first: bool) -> Option<usize> {
    let nearby = words.len().saturating_sub(50)..words.len();
    // The header of several bodies may name only the first.
    let could_be_header = |&place: &usize| 2 * words[place].width >= data.width || is_first && place + 1 == words.len();
    let named = nearby.clone().rev().filter(could_be_header).find(|&place| role_count(words[place]) > 1);
    named.or_else(|| nearby.rev().filter(|_| is_first).find(|&place| words[place].width + 1 >= data.width.max(3)))
}

impl<'a> Block<'a> {
    fn under(above: &[Row<'a>], header_rows: &[Row], other_lines: &mut Vec<usize>) -> Self {
        let title =
            above.last().filter(|row| row.width == 1).map(|row| row.cell(0).trim_start_matches(['#', '%', ' ']));
        let Some((header, below)) = header_rows.split_first() else {
            return Self { title, names: Vec::new(), header_width: None, rows: Vec::new() };
        };
        let mut names: Vec<String> =
            header.cells().map(|cell| cell.trim_start_matches(['#', '%', ' ']).to_owned()).collect();
        for row in below {
            if !row.cells().map(Name::new).any(|name| name.angle_unit().is_some() || name.is_time_unit()) {
                other_lines.push(row.line);
                continue;
            }
            for (name, unit) in names.iter_mut().zip(row.cells()).filter(|(_, unit)| !unit.is_empty()) {
                *name = format!("{name} ({})", unit.trim_matches(['(', ')', '[', ']']));
            }
        }
        Self { title, header_width: Some(names.len()), names, rows: Vec::new() }
    }

    /// R writes each row's name without a name above it.
    fn fit_names_to_rows(&mut self) {
        let has_row_names = self.rows.len() > 1
            && self.rows.iter().all(|row| Some(row.width - 1) == self.header_width)
            && self.rows.windows(2).all(|pair| match [pair[0].cell(0), pair[1].cell(0)].map(cell_number) {
                [Some(first), Some(second)] => second > first && second.fract() == 0.0 && second - first < 2.0,
                _ => pair[0].cell(0) != pair[1].cell(0),
            });
        if has_row_names {
            self.names.insert(0, "row".into());
            self.header_width = Some(self.names.len());
        }
        let widest = self.rows.iter().map(|row| row.width).max().unwrap_or(0);
        self.repeat_names_for_further_bodies(widest);
        self.names.resize(self.names.len().max(widest), String::new());
    }

    /// Some trackers name only the first body's columns, and set each further body off by an empty column.
    fn repeat_names_for_further_bodies(&mut self, widest: usize) {
        let Some(named) = self.header_width else { return };
        let is_empty: Vec<bool> =
            (named..widest).map(|column| self.rows.iter().all(|row| row.cell(column).is_empty())).collect();
        let Some((true, further)) = is_empty.split_first() else { return };
        let widths: Vec<usize> = further.split(|&is_empty| is_empty).map(<[bool]>::len).collect();
        if widths.iter().any(|&width| width != widths[0] || width > named) {
            return;
        }
        let (shared, one_body) = self.names.split_at(named - widths[0]);
        let is_of_body = |name: Name| name.has_axis() || matches!(name.role(), Role::Pitch | Role::Roll | Role::Yaw);
        if shared.iter().map(|name| Name::new(name)).any(is_of_body) {
            return;
        }
        let one_body = one_body.to_vec();
        for _ in widths {
            self.names.push(String::new());
            self.names.extend(one_body.iter().cloned());
        }
        self.header_width = Some(self.names.len());
    }

    /// The numbers in a column, row by row, leaving out other cells.
    pub fn numbers(&self, column: usize) -> impl Iterator<Item = f64> {
        self.rows.iter().filter_map(move |row| cell_number(row.cell(column)))
    }

    /// Its name in quotes, and its number if the name does not tell it from the others.
    pub fn column_name(&self, column: usize) -> String {
        match self.names.get(column).filter(|name| !name.is_empty()) {
            Some(name) if self.names.iter().filter(|other| *other == name).count() == 1 => format!("\"{name:.40}\""),
            Some(name) => format!("\"{name:.40}\" (column {})", column + 1),
            None => format!("column {}", column + 1),
        }
    }
}
