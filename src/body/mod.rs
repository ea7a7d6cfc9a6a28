//! The disk: its shape, its orientation at release, its resistance and mobility, and real units.

mod cone;
mod materials;
mod mobility;
mod release;
mod resistance;
mod shape;
mod units;

pub(crate) use materials::{LIQUIDS, Liquid, PLASTICS, Plastic};
pub use mobility::{Kind, Mobility};
pub use release::Release;
pub(crate) use release::{sin_cos_deg, wrap_deg};
pub use resistance::Resistance;
pub use shape::Shape;
pub(crate) use units::Units;
