//! The spellings of a time in one cell. What only the whole column can settle is left open.

use chrono::{Datelike, Month, NaiveDate};

use crate::files::cell_number;
use crate::numbers::parse_seconds;

pub(super) const DAY: f64 = 86_400.0;
pub(super) const HOUR: f64 = 3600.0;

#[derive(Clone, Copy)]
pub(super) enum TimeCell {
    /// In the column's unit.
    Count(f64),
    /// With units of its own, as `1 min 4 s`.
    Seconds(f64),
    Clock(Clock),
}

#[derive(Clone, Copy, Default)]
pub(super) struct Clock {
    pub date: Option<Date>,
    pub seconds: f64,
    /// Two fields with nothing to say whether they are minutes and seconds, as `seconds` has it, or hours and minutes.
    pub is_short: bool,
    /// A timecode's fourth field.
    pub frames: Option<f64>,
}

#[derive(Clone, Copy)]
pub(super) enum Date {
    /// Three numbers, which may be in any order.
    Numbers([u32; 3]),
    Known(NaiveDate),
    Unreadable,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum FirstInDate {
    Day,
    Month,
    Year,
}

impl TimeCell {
    /// `thousands` is the mark that stands between thousands, if one of the two does.
    pub fn read(cell: &str, thousands: Option<char>) -> Option<Self> {
        let ungrouped = [' ', '\'', '’'].into_iter().chain(thousands).find_map(|mark| without_grouping(cell, mark));
        if let Some(count) = cell_number(ungrouped.as_deref().unwrap_or(cell)) {
            return (count.abs() < 1e100).then_some(Self::Count(count));
        }
        if cell.contains(':') {
            return Clock::read(cell).map(Self::Clock);
        }
        // ISO 8601 writes a minute and four seconds as PT1M4S, and so do OpenDocument's workbooks.
        let duration = cell.strip_prefix('P').map_or(cell.into(), |rest| rest.replace('T', " "));
        // Beside its unit, a comma is as it is in any other cell.
        let duration = match thousands {
            Some(mark) => duration.replace(mark, ""),
            None => duration,
        };
        let seconds = parse_seconds(&duration.replace(',', ".")).ok().filter(|seconds| seconds.abs() < 1e100)?;
        cell.ends_with(char::is_alphabetic).then_some(Self::Seconds(seconds))
    }
}

/// The number without its marks, if they stand just where thousands are separated.
pub(super) fn without_grouping(cell: &str, mark: char) -> Option<String> {
    let (first, _) = cell.split_once(mark)?;
    let first = first.trim_start_matches('-');
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let whole = cell.split(|c| c != mark && matches!(c, '.' | ',')).next()?;
    let mut groups = whole.split(mark).skip(1).peekable();
    let is_grouped = (1..=3).contains(&first.len())
        && is_digits(first)
        && !first.starts_with('0')
        && groups.peek().is_some()
        && groups.all(|group| group.len() == 3 && is_digits(group));
    is_grouped.then(|| cell.replace(mark, ""))
}

impl Clock {
    /// Such as `1:04.6`, `2:55:00 PM`, `2025-03-04T23:55:00+01:00` or `0 days 00:01:04`.
    fn read(cell: &str) -> Option<Self> {
        let (before, fields, after) = split_at_clock(cell)?;
        let mut fields: Vec<String> = fields.split([':', ';']).map(str::to_owned).collect();
        // Some loggers put a colon before the milliseconds.
        if let [_, .., seconds, last] = &mut fields[..]
            && last.len() == 3
            && last.bytes().all(|byte| byte.is_ascii_digit())
        {
            *seconds = format!("{seconds}.{last}");
            fields.pop();
        }
        let fields: Vec<f64> = fields.iter().map(|field| cell_number(field)).collect::<Option<_>>()?;

        let (offset, after) = split_zone_offset(after);
        let words = format!("{before} {after}").to_lowercase().replace(".m", "m");
        let has_word = |wanted: &str| words.split(|c: char| !c.is_alphabetic()).any(|word| word == wanted);
        let (is_morning, is_afternoon) = (has_word("am"), has_word("pm"));
        let elapsed_days = elapsed_days(before);
        let date = if elapsed_days.is_some() { None } else { Date::read(&words) };
        let is_time_of_day = is_morning || is_afternoon || date.is_some();

        let (hours, minutes, seconds, frames) = match fields[..] {
            [hours, minutes] if is_time_of_day => (hours, minutes, 0.0, None),
            [minutes, seconds] => (0.0, minutes, seconds, None),
            [hours, minutes, seconds] => (hours, minutes, seconds, None),
            [hours, minutes, seconds, frames] => (hours, minutes, seconds, Some(frames)),
            _ => return None,
        };
        let hours = if is_morning || is_afternoon { hours % 12.0 } else { hours };
        let hours = if is_afternoon { hours + 12.0 } else { hours };
        let sign = if matches!(before, "-" | "−") { -1.0 } else { 1.0 };
        let total = sign * (hours * HOUR + minutes * 60.0 + seconds) + elapsed_days.unwrap_or(0.0) * DAY - offset;
        let is_short = fields.len() == 2 && !is_time_of_day;
        (seconds < 61.0 && total.abs() < 1e100).then_some(Self { date, seconds: total, is_short, frames })
    }
}

/// The text before the clock's fields, those, and the text after them.
fn split_at_clock(cell: &str) -> Option<(&str, &str, &str)> {
    // Cameras write a date as 2025:03:04.
    let has_colons_in_date =
        cell.split_once(' ').is_some_and(|(first, _)| first.len() == 10 && first.find(':') == Some(4));
    let skipped = if has_colons_in_date { 10 } else { 0 };
    let colon = skipped + cell[skipped..].find(':')?;
    let before = cell[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
    let after = cell[colon..].trim_start_matches(|c: char| c.is_ascii_digit() || ":;.,".contains(c));
    let fields = cell[before.len()..cell.len() - after.len()].trim_end_matches(',');
    Some((before, fields, after))
}

/// The seconds in a leading `+01:00`, `-0500` or `UTC+1`, and the rest.
fn split_zone_offset(text: &str) -> (f64, &str) {
    let zone = text.trim_start().trim_start_matches("UTC").trim_start_matches("GMT");
    let Some(unsigned) = zone.strip_prefix(['+', '-']) else { return (0.0, text) };
    let rest = unsigned.trim_start_matches(|c: char| c.is_ascii_digit() || c == ':');
    let digits = unsigned[..unsigned.len() - rest.len()].replace(':', "");
    let (hours, minutes) = digits.split_at(if digits.len() > 2 { digits.len() - 2 } else { digits.len() });
    let seconds = cell_number(hours).unwrap_or(0.0) * HOUR + cell_number(minutes).unwrap_or(0.0) * 60.0;
    (if zone.starts_with('-') { -seconds } else { seconds }, rest)
}

/// From the `2 days,` or the `2.` before a stopwatch's hours.
fn elapsed_days(before: &str) -> Option<f64> {
    let before = before.trim_end_matches([' ', ',', '+']);
    ["days", "day", "d", "."].into_iter().find_map(|word| before.strip_suffix(word)?.trim().parse().ok())
}

impl Date {
    /// Weekdays and the names of zones are passed over.
    fn read(text: &str) -> Option<Self> {
        let numbers: Vec<u32> =
            text.split(|c: char| !c.is_ascii_digit()).filter_map(|part| part.parse().ok()).collect();
        let month = text.split(|c: char| !c.is_alphabetic()).find_map(|word| word.parse::<Month>().ok());
        let known = match (month.map(|month| month.number_from_month()), &numbers[..]) {
            (_, []) => return None,
            (Some(month), &[day]) => calendar_date(0, month, day),
            (Some(month), &[year, day]) if year > 31 => calendar_date(year, month, day),
            (Some(month), &[day, year]) => calendar_date(year, month, day),
            (None, &[packed]) => calendar_date(packed / 10_000, packed / 100 % 100, packed % 100),
            (None, &[year, month, day]) if year > 31 => calendar_date(year, month, day),
            (None, &[first, second, third]) => return Some(Self::Numbers([first, second, third])),
            _ => None,
        };
        Some(known.map_or(Self::Unreadable, Self::Known))
    }

    /// Counted from a fixed day.
    pub fn day(self, order: FirstInDate) -> Option<i32> {
        let date = match (self, order) {
            (Self::Known(date), _) => date,
            (Self::Unreadable, _) => return None,
            (Self::Numbers([day, month, year]), FirstInDate::Day)
            | (Self::Numbers([month, day, year]), FirstInDate::Month)
            | (Self::Numbers([year, month, day]), FirstInDate::Year) => calendar_date(year, month, day)?,
        };
        Some(date.num_days_from_ce())
    }
}

fn calendar_date(year: u32, month: u32, day: u32) -> Option<NaiveDate> {
    let year = if year < 100 { 2000 + year } else { year };
    NaiveDate::from_ymd_opt(year.try_into().ok()?, month, day)
}
