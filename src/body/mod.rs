//! What falls: its shape, its orientation at release, its resistance and mobility, and real units.

mod any;
mod cone;
mod corrections;
pub(crate) mod gallery;
mod glycerol;
mod materials;
mod mesh;
mod mobility;
mod packed;
mod release;
mod resistance;
mod shape;
mod units;

pub(crate) use any::Body;
pub(crate) use corrections::BodyUp;
pub(crate) use materials::{Fluid, LIQUIDS, PLASTICS, Plastic};
pub(crate) use mesh::{Detail, MeshBody};
pub use mobility::{Kind, Mobility};
pub use release::Release;
pub(crate) use release::{sin_cos_deg, wrap_deg};
pub use resistance::Resistance;
pub use shape::Shape;
pub(crate) use units::Units;
