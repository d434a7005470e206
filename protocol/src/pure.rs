//! What `#[pure]` proves a body against. None of this ever runs.
//!
//! The macro leaves a body as written, and adds a *twin* of it that only has to compile. The twin
//! makes the same calls, notes each one's types in a [`Slot`], and asks for its *witness*: a hidden
//! method, named after the call, that exists only if the call is pure.
//!
//! | module | holds |
//! |---|---|
//! | [`table`] | the witnesses of std and of other crates; `#[pure]` writes those of a user's code |
//! | [`mirror`] | a marker for each trait through which std calls a user's code |
//! | [`vet`] | checks on a value's type, for the calls that have no syntax |
//! | [`proof`] | a check that no invariant of a generic type is left unmarked |
//! | [`unproved`] | the warning for a part whose rule is not proved |
//! | [`stand_in`], [`function`] | how a user's trait or function is told from std's of the same name |
//! | [`search`] | a check that no unmarked method comes before the witness |

#![allow(
    missing_docs,
    non_snake_case,
    missing_debug_implementations,
    clippy::multiple_bound_locations,
    clippy::wrong_self_convention
)]

pub mod function;
pub mod mirror;
pub mod proof;
pub mod search;
pub mod slot;
pub mod stand_in;
pub mod syntax;
pub mod table;
pub mod unproved;
pub mod vet;

pub use slot::{Slot, any, place, reference, slot, tap, value};

/// The traits that a twin's checks need in scope. Its body needs only the table's, and each trait
/// in scope slows every call down.
pub mod prelude {
    pub use crate::pure::{
        syntax::{AnyQuestion as _, Indexing as _},
        vet::traits::*,
    };
}

/// The modules of the traits that a twin may name, with or without `std`.
pub mod std {
    pub use alloc::{borrow, string};
    pub use core::{clone, cmp, convert, default, fmt, iter, ops, str};
}

/// The macros that a twin knows. Imported by a glob, each clashes with any other of its name.
pub mod macros {
    pub use alloc::{format, vec};
    #[cfg(feature = "anyhow")]
    pub use anyhow::{anyhow, bail, ensure, format_err};
    pub use core::{
        assert, assert_eq, assert_ne, concat, debug_assert, debug_assert_eq, debug_assert_ne,
        format_args, include_str, matches, stringify, todo, unimplemented, unreachable, write,
        writeln,
    };
    #[cfg(feature = "itertools")]
    pub use itertools::{chain, iproduct, izip};
    #[cfg(feature = "serde_json")]
    pub use serde_json::json;
}
