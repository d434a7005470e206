//! Defines the two traits that a capsule's value implements.

mod cells;
mod encapsulated;
mod invariant;
#[cfg_attr(not(feature = "macros"), allow(dead_code, unreachable_pub))]
mod unproved;

pub use cells::InteriorCells;
pub use encapsulated::Encapsulated;
pub(crate) use invariant::Implementor;
#[cfg(feature = "serde")]
pub(crate) use invariant::name_fields;
pub use invariant::{Declared, Invariant, evaluate};
#[cfg_attr(not(feature = "macros"), allow(unreachable_pub))]
pub use unproved::Unproved;
