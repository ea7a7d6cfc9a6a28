//! In the plane of every tilt: the steady states and limit cycles, and where the release ends.

use super::{Canvas, Colour, Dash, Pen, PhasePlane, Point, Region, TextStyle, glyph};
use crate::body::Release;
use crate::motion::{Ending, Skeleton, Stability, SteadyState, Trajectory};
use crate::simulation::Fall;

impl PhasePlane {
    pub(super) fn steady_marks(&self, canvas: &mut Canvas, fall: &Fall, colour: Colour) {
        let (mobility, palette) = (&fall.trajectory.mobility, canvas.palette);
        let skeleton = Skeleton::of(mobility);
        for cycle in &skeleton.cycles {
            let orbit = Trajectory::new(*mobility, Release::with_up(cycle.through)).outline();
            let pen = Pen::new(palette.ink, 1.8).with(if cycle.attracts { Dash::Solid } else { Dash::Dashed });
            self.trace(canvas, orbit.iter().map(|sample| sample.phase), pen);
        }
        for (state, at) in skeleton.states.iter().flat_map(|state| self.places_of(state).map(|at| (state, at))) {
            match state.stability {
                Stability::Stable => canvas.dot(at, 4.0, palette.ink),
                Stability::Unstable => canvas.ring(at, 3.5, palette.ink),
                _ => canvas.cross(at, 3.0, Pen::new(palette.ink, 1.4)),
            }
            canvas.hint(Region::around(at, 7.0), &format!("A steady tilt: {}.", fall.steady_state_text(state)));
        }
        if let Some(state) = fall.trajectory.ending().state {
            self.destination(canvas, fall, &state, colour);
        }
    }

    /// The two differ for a tilt in the mirror plane x1 = 0, which lies on both the bottom and the top edge.
    fn places_of(&self, state: &SteadyState) -> [Point; 2] {
        [0.0, 180.0].map(|roll| self.0.place(Release::tilted(0.0, roll).unfolded(state.direction())))
    }

    /// A picture of the disk as it ends up. It stands on a leader in the other half, clear of the orbit.
    fn destination(&self, canvas: &mut Canvas, fall: &Fall, state: &SteadyState, colour: Colour) {
        let (palette, area, radius) = (canvas.palette, self.0.area, 1.3 * self.badge_radius());
        let at = self.0.place(fall.phase_point_of(state));
        let picture = area.at(if at.x > area.at(0.5, 0.0).x { 0.44 } else { 0.56 }, 0.24);
        canvas.line([picture, at], Pen::new(palette.tint(0.6), 1.0));
        canvas.dot(picture, radius + 1.0, palette.tint(0.22));
        canvas.dot(picture, radius, palette.lens[0]);
        let release = Release::with_up(state.direction());
        glyph(canvas, picture, 0.85 * radius, &fall.body, &release, [-35.0, 30.0], colour);
        let (style, above) = (TextStyle::new(palette.ink, 0.5, 1.0).bold(), picture - Point::new(0.0, radius + 2.0));
        let name = Ending::at(&fall.trajectory.mobility, state).fate.noun();
        canvas.fill(style.room_for(above, name), palette.panel);
        canvas.explained_text(above, name, style, "This release ends at the tilt that the line points to.");
    }
}
