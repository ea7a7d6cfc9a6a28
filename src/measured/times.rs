//! A column of times, read as a whole: its unit, its marks between thousands, and the order of its dates.

use super::TimeUnit;
use super::blocks::Block;
use super::clock::{Clock, DAY, FirstInDate, HOUR, TimeCell, without_grouping};
use super::names::Name;
use super::time_step::TimeStep;
use crate::files::cell_number;

pub(super) struct Times {
    /// One for each row of the block.
    pub values: Vec<Option<f64>>,
    pub timing: Timing,
    pub remarks: Vec<String>,
}

/// How a column's cells became times.
#[derive(Clone, Default)]
pub(super) struct Timing {
    pub unit: TimeUnit,
    /// How many of `unit` a count, or a clock's last field, was taken for. `None` if the cells have their own units.
    pub step: Option<f64>,
    /// The times after which a clock without a date may start again.
    pub clock_periods: &'static [f64],
    pub description: String,
}

impl Times {
    /// The user's word comes first, then the cells', then the header's, then the size of the numbers.
    pub fn read(block: &Block, column: usize, stated: Option<TimeStep>) -> Self {
        let mut remarks = Vec::new();
        let thousands = thousands_mark(block, column, &mut remarks);
        let cells: Vec<_> = block.rows.iter().map(|row| TimeCell::read(row.cell(column), thousands)).collect();
        let clock = |cell: &TimeCell| if let TimeCell::Clock(clock) = cell { Some(*clock) } else { None };
        let clocks: Vec<Clock> = cells.iter().flatten().filter_map(clock).collect();
        let (values, timing) = if !clocks.is_empty() {
            on_clock(&cells, &clocks, &block.names[column], stated, &mut remarks)
        } else if cells.iter().any(|cell| matches!(cell, Some(TimeCell::Seconds(_)))) {
            remarks.extend(
                stated.map(|step| format!("The times have units of their own, so {} are not used.", step.text())),
            );
            with_own_units(&cells)
        } else {
            counted(&cells, block, column, stated, &mut remarks)
        };
        Self { values, timing, remarks }
    }
}

fn bare_value(cell: TimeCell) -> f64 {
    match cell {
        TimeCell::Count(value) | TimeCell::Seconds(value) | TimeCell::Clock(Clock { seconds: value, .. }) => value,
    }
}

fn with_own_units(cells: &[Option<TimeCell>]) -> (Vec<Option<f64>>, Timing) {
    let description = "the units in its cells (from the table)".into();
    let timing = Timing { unit: TimeUnit::Seconds, description, ..Timing::default() };
    (cells.iter().map(|cell| cell.map(bare_value)).collect(), timing)
}

fn counted(
    cells: &[Option<TimeCell>],
    block: &Block,
    column: usize,
    stated: Option<TimeStep>,
    remarks: &mut Vec<String>,
) -> (Vec<Option<f64>>, Timing) {
    let counts = cells.iter().map(|cell| cell.map(bare_value));
    let written = TimeStep::in_header(&block.names[column]);
    let (step, reason) = if let Some(stated) = stated {
        if let Some(written) = written.filter(|written| written.unit != TimeUnit::Frames && *written != stated) {
            remarks.push(format!(
                "The header says {}, but {} were asked for and are used.",
                written.text(),
                stated.text()
            ));
        }
        (stated, "as asked")
    } else if let Some(written) = written {
        (written, "from the table")
    } else if is_own_trajectory(block, column) {
        (TimeStep::one(TimeUnit::Model), "as diskfall writes a trajectory")
    } else if let Some(step) = step_since_1970(counts.clone().flatten()) {
        (step, "assumed, as they look like a count since 1970")
    } else {
        (TimeStep::one(TimeUnit::Unstated), "taken as seconds with real units, and otherwise as the model's")
    };
    let description = format!("{} ({reason})", step.text());
    let timing = Timing { unit: step.unit, step: Some(step.size), clock_periods: &[], description };
    (counts.map(|count| Some(count? * step.size)).collect(), timing)
}

fn is_own_trajectory(block: &Block, column: usize) -> bool {
    let names = &block.names;
    names[column..].iter().take(4).eq(["t", "x1", "x2", "x3"]) && names.iter().any(|name| name == "pitch_deg")
}

/// Computers' clocks count seconds, or their thousandths, millionths or billionths.
fn step_since_1970(counts: impl Iterator<Item = f64> + Clone) -> Option<TimeStep> {
    const SECONDS_IN_THIS_CENTURY: std::ops::Range<f64> = 0.9e9..4.2e9;
    let (least, most) = (counts.clone().reduce(f64::min)?, counts.reduce(f64::max)?);
    let is_recent = |size: &f64| SECONDS_IN_THIS_CENTURY.contains(&(least * size)) && most < 1.01 * least;
    [1.0, 1e-3, 1e-6, 1e-9].into_iter().find(is_recent).map(TimeStep::seconds)
}

fn on_clock(
    cells: &[Option<TimeCell>],
    clocks: &[Clock],
    header: &str,
    stated: Option<TimeStep>,
    remarks: &mut Vec<String>,
) -> (Vec<Option<f64>>, Timing) {
    let is_short = clocks.iter().all(|clock| clock.is_short);
    let highest_frame = clocks.iter().filter_map(|clock| clock.frames).reduce(f64::max);
    let second = TimeStep::seconds(1.0);
    let mut frames_per_second = highest_frame.unwrap_or(0.0) + 1.0;
    let (step, description) = match stated {
        Some(frame) if highest_frame.is_some() && frame.size < 1.0 => {
            frames_per_second = frame.size.recip();
            (second, format!("a timecode with frames in {} (as asked)", frame.text()))
        }
        Some(stated) => (stated, format!("a clock whose last field is in {} (as asked)", stated.text())),
        None if highest_frame.is_some() => {
            (second, format!("a timecode of {frames_per_second} frames a second (assumed)"))
        }
        None if !is_short => (second, "a clock's hours, minutes and seconds (from the table)".into()),
        None if Name::new(header).names_hours() => (TimeStep::seconds(60.0), "hours:minutes (from the table)".into()),
        None => (second, "minutes:seconds (assumed)".into()),
    };
    let order = date_order(clocks, remarks);
    let time = |cell: TimeCell| {
        let TimeCell::Clock(clock) = cell else { return bare_value(cell) };
        let day = clock.date.zip(order).and_then(|(date, order)| date.day(order));
        f64::from(day.unwrap_or(0)) * DAY + clock.seconds + clock.frames.unwrap_or(0.0) / frames_per_second
    };
    // A row without the date that the others have cannot be placed among them.
    let is_placed = |cell: &TimeCell| order.is_none() || matches!(cell, TimeCell::Clock(Clock { date: Some(_), .. }));
    let values = cells.iter().map(|cell| Some(time(cell.filter(is_placed)?) * step.size)).collect();
    let clock_periods: &[f64] = match order {
        Some(_) => &[],
        None if is_short && step == second => &[HOUR],
        None => &[DAY, DAY / 2.0],
    };
    let description = if order.is_some() { format!("dates, and {description}") } else { description };
    let step_to_correct = highest_frame.is_none().then_some(step.size);
    (values, Timing { unit: step.unit, step: step_to_correct, clock_periods, description })
}

/// Of the orders in which every date is one, that which keeps them closest together.
fn date_order(clocks: &[Clock], remarks: &mut Vec<String>) -> Option<FirstInDate> {
    let dates: Vec<_> = clocks.iter().filter_map(|clock| clock.date).collect();
    let span = |order: FirstInDate| {
        let days: Vec<i32> = dates.iter().map(|date| date.day(order)).collect::<Option<_>>()?;
        Some((days.iter().max()? - days.iter().min()?, order))
    };
    let spans: Vec<_> =
        [FirstInDate::Day, FirstInDate::Month, FirstInDate::Year].into_iter().filter_map(span).collect();
    let Some(&(shortest, order)) = spans.iter().min_by_key(|(span, _)| span) else {
        if !dates.is_empty() {
            remarks.push("The dates are not understood, so only the clock is used. Write them like 2025-03-04.".into());
        }
        return None;
    };
    if spans.iter().any(|(span, _)| *span != shortest) {
        let first = match order {
            FirstInDate::Day => "day",
            FirstInDate::Month => "month",
            FirstInDate::Year => "year",
        };
        remarks.push(format!(
            "The dates are read with the {first} first, which keeps them closest together. If that is wrong, write \
             them like 2025-03-04."
        ));
    }
    Some(order)
}

/// `64,647` has a decimal comma unless the column, or the rest of the table, shows otherwise.
fn thousands_mark(block: &Block, column: usize, remarks: &mut Vec<String>) -> Option<char> {
    let numbers = || {
        let without_unit = |cell: &'_ str| cell.trim_end_matches(char::is_alphabetic).trim_end().len();
        let cells = block.rows.iter().map(move |row| row.cell(column));
        cells.map(move |cell| &cell[..without_unit(cell)]).filter(|cell| cell.ends_with(|c: char| c.is_ascii_digit()))
    };
    for (mark, other, name) in [(',', '.', "comma"), ('.', ',', "point")] {
        let marked = || numbers().filter(move |cell| cell.contains(mark));
        let Some(example) = marked().next().filter(|_| marked().all(|cell| without_grouping(cell, mark).is_some()))
        else {
            continue;
        };
        if marked().any(|cell| cell_number(cell).is_none()) {
            return Some(mark);
        }
        let backward_steps = |thousands: Option<char>| {
            let counts: Vec<f64> =
                numbers().filter_map(|cell| TimeCell::read(cell, thousands)).map(bare_value).collect();
            counts.windows(2).filter(|pair| pair[1] < pair[0]).count()
        };
        let [as_thousands, as_decimal] = [Some(mark), None].map(backward_steps);
        if as_thousands != as_decimal {
            return (as_thousands < as_decimal).then_some(mark);
        }
        let is_decimal_elsewhere = |mark: char| {
            let other_cells = block.rows.iter().flat_map(|row| row.cells().enumerate()).filter(|(at, _)| *at != column);
            other_cells.take(10_000).any(|(_, cell)| cell.contains(mark) && cell_number(cell).is_some())
        };
        let is_thousands = is_decimal_elsewhere(other) && !is_decimal_elsewhere(mark);
        if is_thousands || mark == ',' && !is_decimal_elsewhere(mark) {
            let meant = if is_thousands { example.replace(mark, "") } else { example.replace(mark, ".") };
            remarks.push(format!(
                "The time {example} is taken to be {meant}. If its {name} means otherwise, save the times without \
                 separators of thousands and with the angles' decimal mark."
            ));
        }
        return is_thousands.then_some(mark);
    }
    None
}
