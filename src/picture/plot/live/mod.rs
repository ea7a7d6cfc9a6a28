//! The flat views that follow the time cursor, in the window and in videos. Each one's file has its [`View`].

mod kinds;
mod linked;
mod orbits;
mod pinches;
mod runs;
mod sphere;
mod steady_marks;

use super::{Axis, Canvas, Chart, Colour, Dash, Mark, Pen, PhasePlane, Point, Region, TextStyle, glyph};
use crate::scene::{FlowView, Plot, ReleasedBody, Scene, Views};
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
        let repeats = |plot: &Plot| !scene.video.seamless || plot.repeats();
        let linked = scene.video.linked_plots(&scene.view).into_iter().filter(repeats).map(Self::Linked);
        match scene.video.views {
            Views::AsOnScreen => Self::on_screen(scene),
            Views::Scene => Vec::new(),
            Views::PhasePlane | Views::All => [Self::main(scene)].into_iter().chain(linked).collect(),
        }
    }

    fn view(self) -> &'static View {
        match self {
            Self::PhasePlane => &orbits::VIEW,
            Self::Linked(Plot::FromAbove) => &linked::FROM_ABOVE,
            Self::Linked(Plot::Angles) => &linked::ANGLES,
            Self::Linked(Plot::Torques) => &linked::TORQUES,
            Self::Linked(Plot::Sphere) => &sphere::VIEW,
            Self::Linked(Plot::Kinds) => &kinds::VIEW,
            Self::Linked(Plot::Pinches) => &pinches::VIEW,
            Self::Spread => &linked::SPREAD,
            Self::Amplitudes => &linked::AMPLITUDES,
        }
    }

    pub fn name(self) -> &'static str {
        self.view().name
    }

    /// What a click in it does to the selected disk's shape, if anything.
    pub fn pick(self) -> Option<Pick> {
        if let Drawing::Shapes(_, pick) = self.view().drawing { Some(pick) } else { None }
    }

    /// Returns the axes of the views that can be clicked in.
    pub fn draw(self, canvas: &mut Canvas, region: Region, moment: &Moment) -> Option<Chart> {
        let view = self.view();
        let width = TextStyle::new(Colour::BLACK, 0.0, 0.0).sized(14.0).bold().width_of(view.heading);
        let inside = canvas.heading(region, if width + 8.0 < region.size().x { view.heading } else { view.name });
        canvas.hint(Region { max: inside.at(1.0, 0.0), ..region }, view.hint);
        let moment = &moment.retraced();
        if let Some(lines) = (view.why_not)(moment.simulation.focused()) {
            for (line, down) in lines.into_iter().zip([1.0, 0.0]) {
                canvas.text(inside.at(0.5, 0.45), line, TextStyle::new(canvas.palette.soft(), 0.5, down));
            }
            return None;
        }
        match view.drawing {
            Drawing::Tilts(draw) | Drawing::Shapes(draw, _) => Some(draw(canvas, inside, moment)),
            Drawing::Plain(draw) => {
                draw(canvas, inside, moment);
                None
            }
        }
    }
}

/// Gives a disk the shape at this point of a chart's axes.
type Pick = fn(&mut ReleasedBody, Point);

/// How a view is drawn, and what the pointer does in it.
enum Drawing {
    Plain(fn(&mut Canvas, Region, &Moment)),
    /// Its axes are pitch and roll, and the pointer releases the disk there.
    Tilts(fn(&mut Canvas, Region, &Moment) -> Chart),
    Shapes(fn(&mut Canvas, Region, &Moment) -> Chart, Pick),
}

/// All that the rest of the program knows of one flat view.
struct View {
    name: &'static str,
    /// Takes the name's place where there is room.
    heading: &'static str,
    /// What pointing at that says.
    hint: &'static str,
    drawing: Drawing,
    /// Two short lines, if it does not apply to the body.
    why_not: fn(&Fall) -> Option<[&'static str; 2]>,
}

impl View {
    /// For any body.
    const fn new(name: &'static str, hint: &'static str, drawing: Drawing) -> Self {
        Self { name, heading: name, hint, drawing, why_not: |_| None }
    }

    const fn only_for_disks(self) -> Self {
        let why_not = |fall: &Fall| match fall.body.can_bend() {
            true => None,
            false => Some(["This maps the disk's shapes,", "and this body is no disk."]),
        };
        Self { why_not, ..self }
    }
}
