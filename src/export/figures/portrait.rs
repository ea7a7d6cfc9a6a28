//! The phase portrait.

use super::{Context, Made, csv, page};
use crate::error::Result;
use crate::motion::portrait;
use crate::picture::plot::{Naming, Pen, PhasePlane};
use crate::scene::ReleasedBody;

pub(super) fn make(context: &Context) -> Result<Made> {
    let falls = context.falls(
        &[ReleasedBody { pitch: 30.0, roll: 90.0, ..ReleasedBody::default() }],
        None,
        1.0,
        &context.progress,
    )?;
    let (fall, mobility) = (&falls[0], falls[0].trajectory.mobility);
    let orbits = portrait(&mobility);
    let svg = page([560.0, 540.0], "Phase portrait, Rc = 0.5", |canvas, region| {
        let plane = PhasePlane::empty(canvas, region);
        plane.family(canvas, &orbits, Pen::new(canvas.palette.tint(0.5), 1.1));
        plane.landmarks(canvas, &mobility, &fall.body, canvas.palette.series[0], Naming::PapersLetters);
        plane.orbit(canvas, &fall.orbit, Pen::new(canvas.palette.series[0], 2.4));
        plane.centres(canvas, &mobility, &fall.body, canvas.palette.series[0]);
    });
    let rows = orbits.iter().chain([&fall.orbit]).zip(1..).flat_map(|(orbit, number)| {
        orbit.iter().map(move |sample| format!("{number},{},{},{}", sample.time, sample.phase.x, sample.phase.y))
    });
    let centre = mobility
        .centre_pitch_deg()
        .map(|pitch| format!("the centre is at pitch {:.4}π ({pitch:.2}°), roll π/2", pitch / 180.0));
    Ok(Made { svg, csv: csv("orbit,t,pitch_deg,roll_deg", rows), findings: centre.into_iter().collect() })
}
