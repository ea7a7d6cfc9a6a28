//! The spellings of a time.

use crate::files::cell_number;

/// A number, or in seconds a clock's reading such as 1:02:03.5, which may follow a date.
pub(super) fn time_in(cell: &str) -> Option<f64> {
    let on_clock = || {
        let clock = cell.trim_end_matches('Z').rsplit([' ', 'T']).next().filter(|clock| clock.contains(':'))?;
        clock.split(':').try_fold(0.0, |total, part| Some(60.0 * total + cell_number(part)?))
    };
    cell_number(cell).or_else(on_clock).filter(|time| time.abs() < 1e100)
}
