//! The two traits that a capsule's value has.

mod cells;
mod encapsulated;
mod invariant;
mod unproved;

pub use cells::Cells;
pub use encapsulated::Encapsulated;
pub(crate) use invariant::evaluate;
pub use invariant::{Declared, Invariant};
pub use unproved::Unproved;
