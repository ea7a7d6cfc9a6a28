//! The window, the web page and the offscreen film. Bevy and egui appear nowhere else.
//!
//! Each frame, [`panels`] edit the [`session`]'s scene, [`frame`] draws the flat views with egui and
//! describes the 3D view as a stage, and [`render`] draws both. A [`Film`] is the same
//! picture without the panels.

#[cfg(feature = "benchmarks")]
pub(crate) mod benchmarks;
mod film;
mod fonts;
mod frame;
mod host;
mod notice;
mod pacing;
#[cfg(target_arch = "wasm32")]
mod page;
mod paint;
mod panels;
#[cfg(not(target_arch = "wasm32"))]
mod prerequisites;
#[cfg(not(target_arch = "wasm32"))]
mod recording;
mod render;
mod session;
mod style;
#[cfg(not(target_arch = "wasm32"))]
mod window;

pub(crate) use film::Film;
pub(crate) use fonts::glyph_warning;
pub(crate) use frame::words_trouble;
pub(crate) use host::Start;
#[cfg(not(target_arch = "wasm32"))]
pub(crate) use window::open_window;
