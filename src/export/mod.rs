//! Files for other programs: videos, figures, tables and meshes.

pub(crate) mod figures;
#[cfg(not(target_arch = "wasm32"))]
pub(crate) mod raster;
pub(crate) mod reports;
pub(crate) mod stl;
pub(crate) mod subtitles;
pub(crate) mod svg;
pub(crate) mod table_description;
pub(crate) mod trajectory_table;
#[cfg(feature = "viewer")]
pub(crate) mod video;
pub(crate) mod vtu;
