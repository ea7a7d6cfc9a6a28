//! Slides in time: what each moment of a lecture shows, in the window and in its film.

mod cue;
mod morph;
mod running_order;
mod shooting;

pub(crate) use self::cue::{Cue, fade};
pub(crate) use self::running_order::RunningOrder;
pub(crate) use self::shooting::Shooting;
