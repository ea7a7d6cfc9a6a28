//! A frame as plain data: the 3D stage and the flat plots. Nothing here knows Bevy or egui.

pub(crate) mod plot;
#[cfg(feature = "viewer")]
pub(crate) mod stage;
