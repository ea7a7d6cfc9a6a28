//! Measured runs over the phase plane.

use super::{Canvas, Dash, Mark, Pen, PhasePlane, Point, Region, TextStyle};
use crate::measured::{Fit, Measured};

impl PhasePlane {
    /// Each run from a hollow square to a filled one, as in the paper, over its best orbit.
    pub(super) fn runs(&self, canvas: &mut Canvas, measured: &Measured, fits: &[Fit]) {
        let palette = canvas.palette;
        let colour = |run: usize| palette.series[1 + run % 7];
        for (index, fit) in fits.iter().enumerate() {
            self.0.curve(
                canvas,
                fit.orbit.iter().copied(),
                Pen::new(colour(index).mix(palette.panel, 0.3), 1.1).with(Dash::Dashed),
            );
        }
        for (index, run) in measured.runs.iter().enumerate() {
            let points: Vec<Point> = run.folded().into_iter().map(|point| self.0.place(point)).collect();
            // Roll leaps at pitch 90°, and a line there would join points that the plane holds apart.
            for piece in points.chunk_by(|a, b| (a - b).norm() < 0.35 * self.0.area.size().y) {
                canvas.line(piece.iter().copied(), Pen::new(colour(index), 1.0));
            }
            points.iter().step_by(points.len().div_ceil(60)).for_each(|&point| canvas.dot(point, 1.9, colour(index)));
            let (start, end) = (points[0], points[points.len() - 1]);
            for (centre, half, colour) in
                [(start, 4.5, colour(index)), (start, 3.0, palette.panel), (end, 4.5, colour(index))]
            {
                canvas.marks.push(Mark::Polygon(
                    [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)]
                        .map(|(x, y)| centre + half * Point::new(x, y))
                        .into(),
                    colour,
                ));
            }
        }
    }

    /// Each run's name and misfit beside its start, if there are few enough to read.
    pub(super) fn misfits(&self, canvas: &mut Canvas, measured: &Measured, fits: &[Fit]) {
        let (palette, mut taken) = (canvas.palette, Vec::<Region>::new());
        for (index, (run, fit)) in measured.runs.iter().zip(fits).enumerate().filter(|_| fits.len() <= 8) {
            let start = self.0.place(run.points[0].folded());
            let label = format!("{:.12}: {:.1}°", run.name, fit.misfit_deg);
            let style = TextStyle::new(palette.series[1 + index % 7], 0.0, 0.5).bold();
            let width = style.width_of(&label) + 4.0;
            let left = if start.x + 8.0 + width < self.0.area.max.x { start.x + 8.0 } else { start.x - 8.0 - width };
            let top = (start.y - 8.0).clamp(self.0.area.min.y, (self.0.area.max.y - 16.0).max(self.0.area.min.y));
            let mut places =
                [0.0, 17.0, -17.0, 34.0].into_iter().map(|down| Region::new(left, top + down, width, 16.0));
            if let Some(place) = places.find(|place| !taken.iter().any(|other| other.overlaps(place))) {
                canvas.fill(place, palette.panel);
                canvas.text(place.at(0.0, 0.5) + Point::new(2.0, 0.0), label, style);
                taken.push(place);
            }
        }
    }
}
