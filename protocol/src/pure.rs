//! The types and traits that `#[pure]` uses to prove a body pure. The code that calls them is
//! type-checked but never runs.
//!
//! The macro leaves a body as written, and adds a copy of it that only has to compile. These terms
//! describe the parts of that proof:
//!
//! - A *twin* is the added copy of a body. It makes the same calls as the original.
//! - A [`Slot`] is a value of no size that records the type of one expression in the twin.
//! - A *witness* is a hidden method, named after a function, that exists only if that function is
//!   pure. The twin calls the witness of each function that it calls.
//! - A *mirror* is a marker trait with the name of one of std's traits. A type has the mirror only
//!   if its impl of std's trait is pure.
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
//! **1. A twin.** The twin has the same signature, and starts with `loop {}`, so that only its
//! types are checked. A macro cannot see types, so the twin declares a slot for each type that it
//! needs.
//!
//! ```text
//! fn twin(name: &str) -> bool {
//!     loop {}
//!     let receiver = slot();
//!     let length = slot();
//!     let limit = slot();
//! ```
//!
//! **2. The same call.** [`place`] returns its argument, and the compiler infers the slot's type
//! from that argument. Here `receiver` becomes a `Slot<&str>`, and `length` and `limit` each become
//! a `Slot<usize>`.
//!
//! ```text
//!     let output = place(receiver, &name).len();
//!     place(length, &output);
//!     return output < *place(limit, &9);
//! ```
//!
//! **3. The call's witness.** The twin calls the witness on a value of the receiver's type, with
//! the other arguments and the result's slot. The [`table`] gives `str` a witness for `len`. It
//! gives none for `capacity`, so this line would not compile if the body called `capacity` instead.
//!
//! ```text
//!     reference(receiver).len__if_marked_pure((), length);
//! ```
//!
//! **4. The implicit calls.** `<` calls `PartialOrd`, so the twin requires that trait's [`mirror`],
//! which `usize` has. Any use of `name` could call `Deref`, so the twin checks its type with
//! [`implicit_calls`].
//!
//! ```text
//!     Operands(length, limit).order();
//!     receiver.dereferenced().is_the_last_step();
//! }
//! ```
//!
//! **5. The function's own witness.** Other pure code finds this witness when it calls `is_short`.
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
//! | [`implicit_calls`] | checks on a value's type, for the calls that the source does not show |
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

/// The traits that a twin's checks need in scope. The twin's body imports only the table's traits,
/// because each trait in scope makes every call slower to compile.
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

/// The macros that a twin knows. The twin imports them with a glob, so that each one clashes with
/// any other macro of its name.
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
