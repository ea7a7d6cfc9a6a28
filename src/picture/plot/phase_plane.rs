//! The phase plane: pitch across and roll up, as in the paper.

use super::{Axis, Canvas, Chart, Dash, PITCH_HINT, Pen, Point, ROLL_HINT, Region};
use crate::motion::{PhasePoint, Sample};

pub(crate) struct PhasePlane(pub Chart);

impl PhasePlane {
    /// The axes and the line at pitch 90°.
    pub fn empty(canvas: &mut Canvas, region: Region) -> Self {
        Self::from_pitch(0.0, canvas, region)
    }

    /// The plane of every tilt starts at −180°.
    pub(super) fn from_pitch(least: f64, canvas: &mut Canvas, region: Region) -> Self {
        let step = if region.size().min() > 230.0 { 45.0 } else { 90.0 };
        let pitch_step = if least < 0.0 { 2.0 * step } else { step };
        let mut chart = Chart::within(
            region.inset(0.0, 13.0, 0.0, 0.0),
            Axis::degrees("pitch", [least, 180.0], pitch_step).explained(canvas.palette.pitch, PITCH_HINT),
            Axis::degrees("roll", [0.0, 180.0], step).explained(canvas.palette.roll, ROLL_HINT),
        );
        // Orbits read best when the plane is not far from square.
        let excess = (chart.area.size().y - 1.25 * chart.area.size().x).max(0.0);
        chart.area = chart.area.inset(0.0, 0.5 * excess, 0.0, 0.5 * excess);
        chart.draw_axes(canvas, false);
        for pitch in [-90.0, 90.0].into_iter().filter(|&pitch| pitch > least) {
            let ends = [Point::new(pitch, 0.0), Point::new(pitch, 180.0)];
            chart.curve(canvas, ends, Pen::new(canvas.palette.tint(0.5), 1.0).with(Dash::Dashed));
        }
        Self(chart)
    }

    /// A curve, broken where it leaves by one edge and comes back by another.
    pub(super) fn trace(&self, canvas: &mut Canvas, points: impl Iterator<Item = PhasePoint>, pen: Pen) {
        let joins = |a: &PhasePoint, b: &PhasePoint| {
            let step = (a - b).abs();
            step.x < 90.0 && (step.y < 150.0 || step.x < 10.0)
        };
        for piece in points.collect::<Vec<_>>().chunk_by(joins) {
            self.0.curve(canvas, piece.iter().copied(), pen);
        }
    }

    /// The family of orbits in both halves of the square.
    pub fn family(&self, canvas: &mut Canvas, portrait: &[Vec<Sample>], pen: Pen) {
        self.orbits_with_arrows(canvas, portrait, |point| point, pen);
        self.orbits_with_arrows(canvas, portrait, |point| PhasePoint::repeat(180.0) - point, pen);
    }

    pub(super) fn orbits_with_arrows(
        &self,
        canvas: &mut Canvas,
        orbits: &[Vec<Sample>],
        image: fn(PhasePoint) -> PhasePoint,
        pen: Pen,
    ) {
        for orbit in orbits {
            self.trace(canvas, orbit.iter().map(|sample| image(sample.phase)), pen);
            // Every orbit starts from roll 90°, or passes it halfway.
            let start = orbit.iter().position(|sample| sample.time == 0.0).unwrap_or(0);
            let here = self.0.place(image(orbit[start].phase));
            let mut steps = orbit[start..].iter().map(|sample| self.0.place(image(sample.phase)) - here);
            let ahead = steps.find(|step| step.norm() > 1.0);
            canvas.arrowhead(here, ahead.unwrap_or_default(), 3.5, pen.colour.mix(canvas.palette.ink, 0.25));
        }
    }

    pub fn orbit(&self, canvas: &mut Canvas, orbit: &[Sample], pen: Pen) {
        self.trace(canvas, orbit.iter().map(|sample| sample.phase), pen);
        orbit.first().into_iter().for_each(|start| canvas.ring(self.0.place(start.phase), 4.0, pen.colour));
    }
}
