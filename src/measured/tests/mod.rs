mod attitudes;
mod fits;
mod tables;
mod times;

use super::*;
use crate::body::Units;
use crate::motion::Trajectory;
use crate::progress::Progress;
use crate::reference;
use crate::scene::measurements::Convention;

fn inline(text: &str) -> Measurements {
    Measurements { file: Some("runs.csv".into()), table: Some(text.into()), ..Measurements::default() }
}

fn read(text: &str) -> Measured {
    Measured::read(&inline(text)).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// For the disk of radius 0.5.
fn fits_and_remarks(source: &Measurements, units: Option<Units>) -> (Vec<Fit>, Vec<String>) {
    let measured = Measured::read(source).unwrap_or_else(|error| panic!("{error}\n{source:?}"));
    let fit = |run: &Run| run.fit(&reference::mobility(0.5), units, &Progress::default()).unwrap();
    let fits: Vec<Fit> = measured.runs.iter().map(fit).collect();
    let remarks = measured.all_remarks(&fits);
    (fits, remarks)
}

/// The word after a flag in a remark.
fn advised<'a>(remarks: &'a str, flag: &str) -> Option<&'a str> {
    let (_, after) = remarks.split_once(flag)?;
    after.split_whitespace().next().map(|word| word.trim_end_matches('.'))
}

/// The disk of radius 0.5, released at this pitch and roll 90°.
fn fall(pitch: f64) -> Trajectory {
    Trajectory::new(reference::mobility(0.5), Release::tilted(pitch, 90.0))
}

/// A line for each of twelve times, as `write` makes it from the time and the angles.
fn rows(pitch: f64, write: impl Fn(f64, Release) -> String) -> String {
    let fall = fall(pitch);
    (0..12).map(|step| 50.0 * f64::from(step)).map(|time| write(time, fall.angles(&fall.at(time))) + "\n").collect()
}

fn plain_rows(pitch: f64) -> String {
    rows(pitch, |time, at| format!("{time},{:.4},{:.4}", at.pitch_deg, at.roll_deg))
}

const HEADER: &str = "time,pitch (deg),roll (deg)\n";
