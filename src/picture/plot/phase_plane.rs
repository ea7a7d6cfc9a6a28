//! The phase plane: pitch across and roll up, as in the paper.

use super::{Axis, Canvas, Chart, Dash, Moment, Pen, Point, Region, TextStyle};
use crate::body::{Kind, Mobility, Release};
use crate::motion::{PhasePoint, Sample, Trajectory};

/// The paper's letters, in the order in which a flutterer's separatrices join them.
const LETTERS: [(&str, [f64; 2]); 6] = [
    ("A", [0.0, 0.0]),
    ("B", [90.0, 0.0]),
    ("C", [180.0, 0.0]),
    ("D", [180.0, 180.0]),
    ("E", [90.0, 180.0]),
    ("F", [0.0, 180.0]),
];

pub(crate) struct PhasePlane(pub Chart);

impl PhasePlane {
    /// The axes and the line at pitch 90°.
    pub fn empty(canvas: &mut Canvas, region: Region) -> Self {
        let step = if region.size().min() > 230.0 { 45.0 } else { 90.0 };
        let mut chart = Chart::within(
            region.inset(0.0, 8.0, 0.0, 0.0),
            Axis::degrees("pitch", [0.0, 180.0], step),
            Axis::degrees("roll", [0.0, 180.0], step),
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

    /// The separatrices, the lettered points, the centres and each half's handedness.
    pub fn landmarks(&self, canvas: &mut Canvas, mobility: &Mobility) {
        let (chart, palette) = (&self.0, canvas.palette);
        let strong = Pen::new(palette.tint(0.62), 1.6);
        canvas.outline(chart.area, strong);
        let (pitching, rolling) = (Point::new(mobility.pitch_rate, 0.0), Point::new(0.0, mobility.roll_rate));
        for (across, down, direction) in [
            (0.14, 1.0, pitching),
            (0.86, 1.0, pitching),
            (0.14, 0.0, -pitching),
            (0.86, 0.0, -pitching),
            (0.0, 0.62, rolling),
            (1.0, 0.62, -rolling),
        ] {
            canvas.arrowhead(chart.area.at(across, down), direction / direction.amax().max(1e-300), 4.5, strong.colour);
        }
        for (letter, place) in LETTERS {
            let at = chart.place(place.into());
            let inwards =
                (chart.area.at(0.5, 0.5) - at).map(|offset| if offset.abs() < 1.0 { 1.0 } else { offset.signum() });
            canvas.dot(at, if place[0] == 90.0 { 2.2 } else { 3.5 }, palette.ink);
            canvas.dot(at + 10.0 * inwards, 6.5, palette.tint(0.025));
            canvas.text(at + 10.0 * inwards, letter, TextStyle::new(palette.ink, 0.5, 0.5).bold());
        }
        let Some(centre) = mobility.centre_pitch_deg() else { return };
        for (pitch, across) in [(centre, 0.25), (180.0 - centre, 0.75)] {
            canvas.cross(chart.place(Point::new(pitch, 90.0)), 3.0, Pen::new(palette.ink, 1.4));
            if let Some(hand) = Trajectory::new(*mobility, Release::tilted(pitch, 90.0)).handedness() {
                canvas.text(
                    chart.area.at(across, 0.0) - Point::new(0.0, 3.0),
                    hand.text(),
                    TextStyle::new(palette.soft(), 0.5, 1.0),
                );
            }
        }
    }

    pub fn orbit(&self, canvas: &mut Canvas, orbit: &[Sample], pen: Pen) {
        self.0.curve(canvas, orbit.iter().map(|sample| sample.phase), pen);
        orbit.first().into_iter().for_each(|start| canvas.ring(self.0.place(start.phase), 4.0, pen.colour));
    }
}

pub(super) fn draw(canvas: &mut Canvas, region: Region, Moment { simulation, time, .. }: &Moment) -> Chart {
    let mobility = simulation.focused().trajectory.mobility;
    let note = match (simulation.measured(), mobility.kind()) {
        (Some((measured, _)), _) => format!("Runs: {:.40}. Each goes from □ to ■; dashed is its best orbit, with the misfit in degrees.", measured.label),
        (None, Kind::Flutterer) => "× centres. A, C, D, F: saddles, joined by separatrices. At pitch 90° roll and yaw are the same turn, so roll leaps while the disk barely moves.".into(),
        (None, Kind::Settler) => {
            let ends = if mobility.roll_rate > 0.0 { "A or D, the U upright" } else { "C or F, the U upside down" };
            format!("A settler: every orbit ends at {ends}. At pitch 90° roll and yaw are the same turn, so roll leaps while the disk barely moves.")
        }
        (None, Kind::Drifter) => "A drifter keeps its tilt, so its point stands still wherever it is released.".into(),
    };
    let above_note = if region.size().y > 235.0 || simulation.measured().is_some() {
        canvas.footnote(region, &note)
    } else {
        region
    };
    let plane = PhasePlane::empty(canvas, above_note);
    let strength = if simulation.measured().is_some() { 0.16 } else { 0.3 };
    plane.family(canvas, simulation.portrait(), Pen::new(canvas.palette.tint(strength), 1.0));
    plane.landmarks(canvas, &mobility);
    simulation.measured().into_iter().for_each(|(measured, fits)| plane.runs(canvas, measured, fits));
    for (index, fall) in simulation.falls.iter().enumerate() {
        plane.orbit(
            canvas,
            &fall.orbit,
            Pen::new(canvas.palette.series[index], if index == simulation.focus { 2.4 } else { 1.7 }),
        );
    }
    for (index, fall) in simulation.falls.iter().enumerate() {
        canvas.marker(plane.0.place(fall.trajectory.sample(*time).phase), index, simulation.falls.len());
    }
    plane.0
}
