//! What the phase plane holds at one moment: the family of orbits, each disk's own, and where it is on it.

use super::{Canvas, Chart, Dash, Drawing, Moment, Pen, PhasePlane, Region, TextStyle, View};
use crate::motion::PhasePoint;
use crate::picture::plot::Naming;

const NO_TURNING: &str = "Every tilt stays as it is";

pub(super) const VIEW: View = View {
    heading: "Phase plane: a map of every tilt",
    ..View::new(
        "Phase plane",
        "Each point is one tilt: a pitch and a roll. The ring is the tilt at release and the dot is the tilt now. The \
         curves show how other tilts would change. Click anywhere to release the disk at that tilt.",
        Drawing::Tilts(draw),
    )
};

fn draw(canvas: &mut Canvas, region: Region, Moment { simulation, time, .. }: &Moment) -> Chart {
    let focused = simulation.focused();
    let above_key = match simulation.measured() {
        Some((measured, _)) => {
            canvas.footnote(region, &format!("{:.40}: runs from □ to ■, on their best orbits (dashed)", measured.label))
        }
        None if focused.company.is_some() => canvas.footnote(region, "Grey and dashed: alone. Bold: as it falls here."),
        None => region,
    };
    let (mobility, is_whole) = (&focused.trajectory.mobility, simulation.needs_whole_plane());
    let plane = PhasePlane::from_pitch(if is_whole { -180.0 } else { 0.0 }, canvas, above_key);
    let faint = Pen::new(canvas.palette.tint(if simulation.measured().is_some() { 0.14 } else { 0.24 }), 1.0);
    if mobility.has_two_mirrors() {
        plane.family(canvas, simulation.portrait(), faint);
    } else {
        plane.orbits_with_arrows(canvas, simulation.portrait(), |point| point, faint);
    }
    if is_whole && mobility.has_two_mirrors() {
        plane.orbits_with_arrows(canvas, simulation.portrait(), |point| PhasePoint::new(-point.x, point.y), faint);
        let turned = |point: PhasePoint| PhasePoint::new(point.x - 180.0, 180.0 - point.y);
        plane.orbits_with_arrows(canvas, simulation.portrait(), turned, faint);
    }
    let colour = canvas.palette.series[simulation.focus];
    let never_turns = focused.company.is_none() && !focused.body.is_a_u() && mobility.spin_matrix().amax() == 0.0;
    match simulation.measured() {
        // The pictures would hide the measurements.
        Some((measured, fits)) => plane.runs(canvas, measured, fits),
        None if never_turns => {
            let (style, at) = (TextStyle::new(canvas.palette.soft(), 0.5, 0.5), plane.0.area.at(0.5, 0.2));
            canvas.fill(style.room_for(at, NO_TURNING), canvas.palette.panel);
            canvas.text(at, NO_TURNING, style);
        }
        None if is_whole => plane.steady_marks(canvas, focused, colour),
        None => plane.landmarks(canvas, mobility, &focused.body, colour, Naming::PlainWords),
    }
    for (fall, colour) in simulation.falls.iter().zip(canvas.palette.series).filter(|(fall, _)| fall.company.is_some())
    {
        plane.orbit(canvas, &fall.orbit, Pen::new(colour.mix(canvas.palette.panel, 0.3), 1.2).with(Dash::Dashed));
    }
    let former_paths = simulation.together.iter().flat_map(|together| together.former_paths());
    for (path, colour) in former_paths.zip(canvas.palette.series) {
        plane.trace(
            canvas,
            path.iter().map(|sample| sample.phase),
            Pen::new(colour.mix(canvas.palette.panel, 0.3), 2.2),
        );
    }
    // Thin enough to tell the loops of an endless orbit apart, and under the closed ones.
    for is_open in [true, false] {
        let falls = simulation.falls.iter().enumerate().filter(|(_, fall)| fall.trajectory.is_open() == is_open);
        for (index, fall) in falls {
            let width = if is_open && fall.company.is_none() {
                1.3
            } else if index == simulation.focus {
                2.8
            } else {
                2.2
            };
            plane.orbit(canvas, fall.tilts(), Pen::new(canvas.palette.series[index], width));
        }
    }
    match simulation.measured() {
        Some((measured, fits)) => plane.misfits(canvas, measured, fits),
        None if never_turns || is_whole => {}
        None => plane.centres(canvas, mobility, &focused.body, colour),
    }
    for (index, fall) in simulation.falls.iter().enumerate() {
        canvas.marker(plane.0.place(fall.trajectory.sample(*time).phase), index, simulation.falls.len());
    }
    plane.0
}
