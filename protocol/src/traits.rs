//! The two traits that a capsule's value has.

mod encapsulated;
mod invariant;

pub use encapsulated::Encapsulated;
pub use invariant::Invariant;
