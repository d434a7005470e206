//! What the module beside a user's pure function has. Where a call finds no such module, it takes
//! the function for std's of that name, and has these prove it.

use super::Slot;

/// Any function may be the user's.
pub fn __is<Called, Original>(_: Slot<Called>, _: Original) {}

pub fn __original() {}

pub mod __no_crate {
    pub mod __crate {}
}
