//! What `#[pure]` proves a body against. None of this ever runs.
//!
//! The macro leaves a body as written, and adds a *twin* of it that only has to compile. The twin
//! makes the same calls, notes each one's types in a [`Slot`], and asks for its *witness*: a hidden
//! method, named after the call, that exists only if the call is pure.
//!
//! # One expansion, step by step
//!
//! Take this function. The code below is what the macro adds, with shorter names and less detail.
//!
//! ```text
//! #[pure]
//! fn is_short(name: &str) -> bool { name.len() < 9 }
//! ```
//!
//! **1. A twin.** It has the same signature, and starts with `loop {}`, so that only its types are
//! checked. A macro cannot see types, so the twin declares a slot for each one that it needs.
//!
//! ```text
//! fn twin(name: &str) -> bool {
//!     loop {}
//!     let receiver = slot();
//!     let length = slot();
//!     let limit = slot();
//! ```
//!
//! **2. The same call.** [`place`] gives back what it is given, and the compiler infers the slot's
//! type from that. So `receiver` becomes a `Slot<&str>`, `length` a `Slot<usize>`, and `limit` too.
//!
//! ```text
//!     let output = place(receiver, &name).len();
//!     place(length, &output);
//!     return output < *place(limit, &9);
//! ```
//!
//! **3. Its witness.** The twin calls it on a value of the receiver's type, with the other arguments
//! and the result's slot. The [`table`] gives `str` a method of this name. It gives none for
//! `capacity`, so with that in place of `len`, this is the line that would not compile.
//!
//! ```text
//!     reference(receiver).len__if_marked_pure((), length);
//! ```
//!
//! **4. The calls that have no name.** `<` calls `PartialOrd`, so the twin asks for that trait's
//! [`mirror`], which `usize` has. Any use of `name` could call `Deref`, so the twin [`implicit_calls`]s its type.
//!
//! ```text
//!     Operands(length, limit).order();
//!     receiver.dereferenced().is_the_last_step();
//! }
//! ```
//!
//! **5. A witness of its own.** Other pure code finds this when it calls `is_short`.
//!
//! ```text
//! mod is_short { pub struct __Pure; }
//! impl is_short::__Pure {
//!     fn function__path_if_marked_pure(self, first: &str, rest: (), output: Slot<bool>) {}
//! }
//! ```
//!
//! # The modules
//!
//! | module | holds |
//! |---|---|
//! | [`table`] | the witnesses of std and of other crates; `#[pure]` writes those of a user's code |
//! | [`mirror`] | a marker for each trait through which std calls a user's code |
//! | [`implicit_calls`] | checks on a value's type, for the calls that have no syntax |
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
pub mod implicit_calls;
pub mod mirror;
pub mod proof;
pub mod search;
pub mod slot;
pub mod stand_in;
pub mod syntax;
pub mod table;
pub mod unproved;

pub use slot::{Slot, any, place, reference, slot, tap, value};

/// The traits that a twin's checks need in scope. Its body needs only the table's, and each trait
/// in scope slows every call down.
pub mod prelude {
    pub use crate::pure::{
        implicit_calls::traits::*,
        syntax::{AnyQuestion as _, Indexing as _},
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
