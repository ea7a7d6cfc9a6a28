//! Flat pictures as lists of marks. The window, the videos and the SVG files all paint the same lists.

mod canvas;
mod chart;
mod glossary;
mod glyph;
mod landmarks;
#[cfg(feature = "viewer")]
mod live;
mod palette;
mod phase_plane;
#[cfg(all(test, feature = "viewer"))]
mod tests;
mod traces;

pub(crate) use self::canvas::{Canvas, Dash, Mark, Pen, Point, Region, TextStyle};
pub(crate) use self::chart::{Axis, Chart};
pub(crate) use self::glossary::{HANDEDNESS_HINT, PITCH_HINT, ROLL_HINT};
pub(crate) use self::glyph::glyph;
pub(crate) use self::landmarks::Naming;
#[cfg(feature = "viewer")]
pub(crate) use self::live::{Figure, Moment};
pub(crate) use self::palette::{Colour, Palette, outer_face, sequential, signed};
pub(crate) use self::phase_plane::PhasePlane;
pub(crate) use self::traces::{angle_traces, paths_from_above};

/// The regular and the semibold face of the one font.
pub(crate) const FONTS: [&[u8]; 2] = [
    include_bytes!("../../../assets/fonts/Inter-Regular.otf"),
    include_bytes!("../../../assets/fonts/Inter-SemiBold.otf"),
];
