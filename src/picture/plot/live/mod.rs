//! The flat views that follow the time cursor, in the window and in videos.

mod kinds;
mod linked;
mod orbits;
mod pinches;
mod runs;
mod sphere;
mod steady_marks;

use super::{Axis, Canvas, Chart, Colour, Dash, Mark, Pen, PhasePlane, Point, Region, TextStyle, glyph};
use crate::scene::{FlowView, Plot, Scene, Views};
use crate::simulation::{Fall, Scales, Simulation};

/// A scene at one place on its timeline: all that any view needs.
#[derive(Clone, Copy)]
pub(crate) struct Moment<'a> {
    pub scene: &'a Scene,
    pub simulation: &'a Simulation,
    pub time: f64,
}

impl Moment<'_> {
    pub fn scales(&self) -> Scales {
        Scales::new(self.scene.real_units())
    }

    fn reversal_time(&self) -> Option<f64> {
        self.scene.playback.reverses.then(|| self.scene.playback.falling_cycles() * self.simulation.cycle)
    }

    pub fn is_gravity_reversed(&self) -> bool {
        self.reversal_time().is_some_and(|reversal| self.time > reversal)
    }

    /// With the time at which the falling disk was where it is now. Velocity and spin are proportional to the weight,
    /// so reversing gravity is the same as running time backwards.
    pub fn retraced(&self) -> Self {
        let Some(reversal) = self.reversal_time() else { return *self };
        Self { time: (reversal - (self.time - reversal).abs()).max(0.0), ..*self }
    }
}

/// One of the flat views.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Figure {
    PhasePlane,
    Linked(Plot),
    Spread,
    Amplitudes,
}

impl Figure {
    pub const LINKED: [Plot; 6] =
        [Plot::FromAbove, Plot::Angles, Plot::Torques, Plot::Sphere, Plot::Kinds, Plot::Pinches];

    /// The view that stands beside the 3D one.
    pub fn main(scene: &Scene) -> Self {
        match (scene.cloud, scene.flow) {
            (Some(_), _) => Self::Spread,
            (_, Some(flow)) if flow.show == FlowView::Mesh && scene.disks[0].body.is_none() => Self::Amplitudes,
            _ => Self::PhasePlane,
        }
    }

    /// The views that a scene asks for, the most important first.
    pub fn on_screen(scene: &Scene) -> Vec<Self> {
        let main = Some(Self::main(scene)).filter(|&main| main != Self::PhasePlane || scene.view.phase_plane);
        main.into_iter().chain(scene.view.plots.iter().copied().map(Self::Linked)).collect()
    }

    pub fn in_video(scene: &Scene) -> Vec<Self> {
        let repeats = |plot: &Plot| !scene.video.seamless || !matches!(plot, Plot::FromAbove | Plot::Angles);
        let linked = scene.video.linked_plots(&scene.view).into_iter().filter(repeats).map(Self::Linked);
        match scene.video.views {
            Views::AsOnScreen => Self::on_screen(scene),
            Views::Scene => Vec::new(),
            Views::PhasePlane | Views::All => [Self::main(scene)].into_iter().chain(linked).collect(),
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::PhasePlane => "Phase plane",
            Self::Linked(Plot::FromAbove) => "Path from above",
            Self::Linked(Plot::Angles) => "Angles in time",
            Self::Linked(Plot::Torques) => "Torques",
            Self::Linked(Plot::Sphere) => "Sphere of tilts",
            Self::Linked(Plot::Kinds) => "Map of kinds",
            Self::Linked(Plot::Pinches) => "Map of pinches",
            Self::Spread => "Horizontal spread",
            Self::Amplitudes => "Rim amplitudes",
        }
    }

    fn heading(self) -> &'static str {
        if self == Self::PhasePlane { "Phase plane: a map of every tilt" } else { self.name() }
    }

    /// What pointing at the heading says.
    fn hint(self) -> &'static str {
        match self {
            Self::PhasePlane => {
                "Each point is one tilt: a pitch and a roll. The ring is the tilt at release and the dot is the tilt \
                 now. The curves show how other tilts would change. Click anywhere to release the disk at that tilt."
            }
            Self::Linked(Plot::FromAbove) => "The path's shadow on the floor. The bold part has been travelled.",
            Self::Linked(Plot::Angles) => {
                "The selected disk's pitch and roll, and its yaw: its turn about the vertical."
            }
            Self::Linked(Plot::Torques) => {
                "The torque on a disk that is held at one angle and lowered at unit speed. Above the line it tips the \
                 disk further, and below the line it brings the disk back."
            }
            Self::Linked(Plot::Sphere) => {
                "Which way is up, as the disk sees it. The whole line at pitch 90° of the phase plane is one point here."
            }
            Self::Linked(Plot::Kinds) => {
                "Which shapes keep turning for ever (flutterers), and which end up falling straight (settlers). \
                 Click to pick a shape."
            }
            Self::Linked(Plot::Pinches) => {
                "Which pinched round disks end in a helix, and which in a glide. Click to pick one."
            }
            Self::Spread => "The root-mean-square distance of each cloud's disks from the verticals they started on.",
            Self::Amplitudes => {
                "How much of each flow past a straight edge the solution holds, at unit speed. 0° and 180° are the \
                 tips of the U."
            }
        }
    }

    /// Two short lines, if this view does not apply to the body.
    fn why_not(self, fall: &Fall) -> Option<[&'static str; 2]> {
        match self {
            _ if fall.body.is_disk() => None,
            Self::Linked(Plot::Kinds | Plot::Pinches) => {
                Some(["This maps the disk's shapes,", "and this body is no disk."])
            }
            Self::Linked(Plot::Torques) if !fall.trajectory.mobility.has_two_mirrors() => {
                Some(["This needs a body with", "the U's two mirror planes."])
            }
            _ => None,
        }
    }

    /// Returns the axes of the views that can be clicked in.
    pub fn draw(self, canvas: &mut Canvas, region: Region, moment: &Moment) -> Option<Chart> {
        let fits =
            TextStyle::new(Colour::BLACK, 0.0, 0.0).sized(14.0).bold().width_of(self.heading()) + 8.0 < region.size().x;
        let inside = canvas.heading(region, if fits { self.heading() } else { self.name() });
        canvas.hint(Region { max: inside.at(1.0, 0.0), ..region }, self.hint());
        let moment = &moment.retraced();
        if let Some(lines) = self.why_not(moment.simulation.focused()) {
            for (line, down) in lines.into_iter().zip([1.0, 0.0]) {
                canvas.text(inside.at(0.5, 0.45), line, TextStyle::new(canvas.palette.soft(), 0.5, down));
            }
            return None;
        }
        match self {
            Self::PhasePlane => return Some(orbits::draw(canvas, inside, moment)),
            Self::Linked(Plot::Kinds) => return Some(kinds::draw(canvas, inside, moment)),
            Self::Linked(Plot::Pinches) => return Some(pinches::draw(canvas, inside, moment)),
            Self::Linked(Plot::FromAbove) => linked::from_above(canvas, inside, moment),
            Self::Linked(Plot::Angles) => linked::angles(canvas, inside, moment),
            Self::Linked(Plot::Torques) => linked::torques(canvas, inside, moment),
            Self::Linked(Plot::Sphere) => sphere::draw(canvas, inside, moment),
            Self::Spread => linked::spread(canvas, inside, moment),
            Self::Amplitudes => linked::amplitudes(canvas, inside, moment),
        }
        None
    }
}
