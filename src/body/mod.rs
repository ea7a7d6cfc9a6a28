//! The disk: its shape, its resistance and mobility, and real units.

mod mobility;
mod resistance;
mod shape;
mod units;

pub use mobility::{Kind, Mobility};
pub use resistance::Resistance;
pub use shape::Shape;
pub(crate) use units::Units;
