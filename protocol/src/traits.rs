//! The two traits that a capsule's value has.

mod cells;
mod encapsulated;
mod invariant;

pub use cells::Cells;
pub use encapsulated::Encapsulated;
pub(crate) use invariant::evaluate;
pub use invariant::{Declared, Invariant};
