mod fits;
mod tables;

use super::*;
use crate::motion::Trajectory;
use crate::reference;

fn inline(text: &str) -> Measurements {
    Measurements { file: Some("runs.csv".into()), table: Some(text.into()), ..Measurements::default() }
}

fn read(text: &str) -> Measured {
    Measured::read(&inline(text)).unwrap_or_else(|error| panic!("{error}\n{text}"))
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
