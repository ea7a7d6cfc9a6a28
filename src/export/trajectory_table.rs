//! Trajectories as CSV.

use std::io::{self, Write};

use crate::body::Units;
use crate::motion::Trajectory;
use crate::progress::Progress;
use crate::simulation::{Fall, Scales};

pub(crate) const MOST_SAMPLES: usize = 10_000_000;

pub(crate) fn heading(units: Option<Units>) -> String {
    let place = if units.is_some() { "t_s,x1_mm,x2_mm,x3_mm" } else { "t,x1,x2,x3" };
    format!("{place},qw,qx,qy,qz,yaw_deg,pitch_deg,roll_deg")
}

/// One trajectory in the model's units, at even times from 0 to `duration` inclusive. Stops early if cancelled.
pub(crate) fn write(
    out: impl Write,
    trajectory: &Trajectory,
    duration: f64,
    samples: usize,
    progress: &Progress,
) -> io::Result<()> {
    let mut out = io::BufWriter::new(out);
    writeln!(out, "{}", heading(None))?;
    for index in (0..samples).take_while(|&index| progress.report(index as f32 / samples as f32).is_ok()) {
        let time = if index + 1 == samples { duration } else { duration * index as f64 / (samples - 1) as f64 };
        writeln!(out, "{}", row(trajectory, time, &Scales::new(None)))?;
    }
    out.flush()
}

/// Every disk over the timeline, in real units if there are any, with the title in each disk's first row.
pub(crate) fn of_scene(falls: &[Fall], duration: f64, units: Option<Units>, title: &str) -> String {
    const STEPS: u16 = 2000;
    let mut lines = vec![heading(units) + ",disk,title"];
    for (fall, number) in falls.iter().zip(1..) {
        lines.extend((0..=STEPS).map(|step| {
            let title = if step == 0 { text_cell(title) } else { String::new() };
            format!(
                "{},{number},{title}",
                row(&fall.trajectory, duration * f64::from(step) / f64::from(STEPS), &Scales::new(units))
            )
        }));
    }
    for_spreadsheets(lines.join("\n") + "\n")
}

/// Excel takes a table for UTF-8 only if it starts with a byte-order mark. Plain ASCII needs none, and scripts prefer none.
pub(crate) fn for_spreadsheets(table: String) -> String {
    if table.is_ascii() { table } else { format!("\u{feff}{table}") }
}

fn row(trajectory: &Trajectory, time: f64, scales: &Scales) -> String {
    let pose = trajectory.at(time);
    // The release keeps the angles that it was given, even where others name the same attitude.
    let angles = if time == 0.0 { trajectory.release.wrapped() } else { trajectory.angles(&pose) };
    let values =
        [time * scales.time].into_iter().chain(pose.position().map(|x| x * scales.length)).chain(pose.quaternion());
    // Adding zero turns −0 into 0.
    values
        .chain([angles.yaw_deg, angles.pitch_deg, angles.roll_deg])
        .map(|value| format!("{:?}", value + 0.0))
        .collect::<Vec<_>>()
        .join(",")
}

/// A quoted cell that no spreadsheet takes for a formula, whichever separator it splits at.
fn text_cell(text: &str) -> String {
    let (mut guarded, mut starts_cell) = (String::new(), true);
    for character in text.replace(char::is_control, " ").chars() {
        if starts_cell && matches!(character, '=' | '+' | '-' | '@') {
            guarded.push('\'');
        }
        guarded.push(character);
        let is_skipped = character.is_whitespace() || character == '"';
        starts_cell = character == ';' || starts_cell && is_skipped;
    }
    format!("\"{}\"", guarded.replace('"', "\"\""))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_users_title_is_never_a_formula_or_a_second_cell() {
        assert_eq!(text_cell("=SUM(A1),\"b\"\nc; @d"), "\"'=SUM(A1),\"\"b\"\" c; '@d\"");
    }
}
