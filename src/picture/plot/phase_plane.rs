//! The phase plane: pitch across and roll up, as in the paper.

use super::{Axis, Canvas, Chart, Dash, Moment, PITCH_HINT, Pen, Point, ROLL_HINT, Region};
use crate::motion::{PhasePoint, Sample};

pub(crate) struct PhasePlane(pub Chart);

impl PhasePlane {
    /// The axes and the line at pitch 90°.
    pub fn empty(canvas: &mut Canvas, region: Region) -> Self {
        let step = if region.size().min() > 230.0 { 45.0 } else { 90.0 };
        let mut chart = Chart::within(
            region.inset(0.0, 13.0, 0.0, 0.0),
            Axis::degrees("pitch", [0.0, 180.0], step).explained(canvas.palette.pitch, PITCH_HINT),
            Axis::degrees("roll", [0.0, 180.0], step).explained(canvas.palette.roll, ROLL_HINT),
        );
        // Orbits read best when the plane is not far from square.
        let excess = (chart.area.size().y - 1.25 * chart.area.size().x).max(0.0);
        chart.area = chart.area.inset(0.0, 0.5 * excess, 0.0, 0.5 * excess);
        canvas.fill(chart.area, canvas.palette.tint(0.025));
        chart.draw_axes(canvas, false);
        chart.curve(
            canvas,
            [Point::new(90.0, 0.0), Point::new(90.0, 180.0)],
            Pen::new(canvas.palette.tint(0.5), 1.0).with(Dash::Dashed),
        );
        Self(chart)
    }

    /// The family of orbits in both halves, with arrows for their direction.
    pub fn family(&self, canvas: &mut Canvas, portrait: &[Vec<Sample>], pen: Pen) {
        for orbit in portrait {
            for half in [|point| point, |point| PhasePoint::repeat(180.0) - point] {
                self.0.curve(canvas, orbit.iter().map(|sample| half(sample.phase)), pen);
                // Every orbit starts from roll 90°, or passes it halfway.
                let start = orbit.iter().position(|sample| sample.time == 0.0).unwrap_or(0);
                let here = self.0.place(half(orbit[start].phase));
                let ahead = orbit[start..]
                    .iter()
                    .map(|sample| self.0.place(half(sample.phase)) - here)
                    .find(|step| step.norm() > 1.0);
                canvas.arrowhead(here, ahead.unwrap_or_default(), 3.5, pen.colour.mix(canvas.palette.ink, 0.25));
            }
        }
    }

    pub fn orbit(&self, canvas: &mut Canvas, orbit: &[Sample], pen: Pen) {
        self.0.curve(canvas, orbit.iter().map(|sample| sample.phase), pen);
        orbit.first().into_iter().for_each(|start| canvas.ring(self.0.place(start.phase), 4.0, pen.colour));
    }
}

pub(super) fn draw(canvas: &mut Canvas, region: Region, Moment { simulation, time, .. }: &Moment) -> Chart {
    let focused = simulation.focused();
    let above_key = match simulation.measured() {
        Some((measured, _)) => {
            canvas.footnote(region, &format!("{:.40}: runs from □ to ■, on their best orbits (dashed)", measured.label))
        }
        None => region,
    };
    let plane = PhasePlane::empty(canvas, above_key);
    let strength = if simulation.measured().is_some() { 0.14 } else { 0.24 };
    plane.family(canvas, simulation.portrait(), Pen::new(canvas.palette.tint(strength), 1.0));
    let mobility = &focused.trajectory.mobility;
    // The pictures would hide the measurements.
    match simulation.measured() {
        Some((measured, fits)) => plane.runs(canvas, measured, fits),
        None => plane.landmarks(canvas, mobility, &focused.problem.shape, canvas.palette.series[simulation.focus]),
    }
    for (index, fall) in simulation.falls.iter().enumerate() {
        plane.orbit(
            canvas,
            &fall.orbit,
            Pen::new(canvas.palette.series[index], if index == simulation.focus { 2.8 } else { 2.2 }),
        );
    }
    if let Some((measured, fits)) = simulation.measured() {
        plane.misfits(canvas, measured, fits);
    }
    for (index, fall) in simulation.falls.iter().enumerate() {
        canvas.marker(plane.0.place(fall.trajectory.sample(*time).phase), index, simulation.falls.len());
    }
    plane.0
}
