//! Flat pictures as lists of marks. The window, the videos and the SVG files all paint the same lists.

mod canvas;
mod chart;
mod disk_glyph;
mod kinds;
mod linked;
mod palette;
mod phase_plane;
mod runs;
mod sphere;

pub(crate) use self::canvas::{Canvas, Dash, Mark, Pen, Point, Region, TextStyle};
pub(crate) use self::chart::{Axis, Chart};
pub(crate) use self::disk_glyph::disk_glyph;
pub(crate) use self::linked::{angle_traces, paths_from_above};
pub(crate) use self::palette::{Colour, Palette, outer_face, sequential, signed};
pub(crate) use self::phase_plane::PhasePlane;
use crate::scene::{FlowView, Plot, Scene};
use crate::simulation::{Scales, Simulation};

/// The regular and the semibold face of the one font.
pub(crate) const FONTS: [&[u8]; 2] = [
    include_bytes!("../../../assets/fonts/Inter-Regular.otf"),
    include_bytes!("../../../assets/fonts/Inter-SemiBold.otf"),
];

/// A scene at one place on its timeline: all that any view needs.
#[derive(Clone, Copy)]
pub(crate) struct Moment<'a> {
    pub scene: &'a Scene,
    pub simulation: &'a Simulation,
    pub time: f64,
}

impl Moment<'_> {
    pub fn scales(&self) -> Scales {
        Scales::new(self.scene.units)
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
    pub const LINKED: [Plot; 5] = [Plot::FromAbove, Plot::Angles, Plot::Torques, Plot::Sphere, Plot::Kinds];

    /// The view that stands beside the 3D one.
    pub fn main(scene: &Scene) -> Self {
        match (scene.cloud, scene.flow) {
            (Some(_), _) => Self::Spread,
            (_, Some(flow)) if flow.show == FlowView::Mesh => Self::Amplitudes,
            _ => Self::PhasePlane,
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
            Self::Spread => "Horizontal spread",
            Self::Amplitudes => "Rim amplitudes",
        }
    }

    /// Returns the axes of the views that can be clicked in.
    pub fn draw(self, canvas: &mut Canvas, region: Region, moment: &Moment) -> Option<Chart> {
        let inside = canvas.heading(region, self.name());
        match self {
            Self::PhasePlane => return Some(phase_plane::draw(canvas, inside, moment)),
            Self::Linked(Plot::Kinds) => return Some(kinds::draw(canvas, inside, moment)),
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
