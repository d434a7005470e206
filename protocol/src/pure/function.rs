//! The items that `#[pure]` puts in the module beside a user's pure function. If a call finds no
//! such module, the twin assumes that the function is std's function of that name, and checks that
//! assumption.

use super::Slot;

/// Accepts any function, since a function that has its own module is the user's.
pub fn __is<Called, Original>(_: Slot<Called>, _: Original) {}

pub fn __original() {}

pub mod __no_crate {
    pub mod __crate {}
}
