//! The functions of std, and of other crates, that are pure. To add one, add its name.
//! Leave out any that can tell equal values apart, such as `capacity`.
//!
//! ```text
//! Slice<T> for [T] {                        a group: its name, and its types
//!     len is_empty;                         methods that call no code of a user's but closures
//!     contains(&T) where T: PartialEq;      the parameters, and the mirrors that it needs
//!     sort_by_key(F) where F: Fn(P) -> R;   any other capital is a type to infer; `Q` may be unsized
//!     pair() -> [T; N];                     `N` is a length to infer
//!     fn new;                               no `self`; in a generic group it returns `Self`
//! }
//! trait Ord: core::cmp::Ord {               a trait's methods, on all that implements it
//!     self max(Self) where Self: Ord;       with the receiver as the trait has it
//! }
//! mod cmp: core::cmp {                      a module's functions
//!     fn max(T, T) where T: Ord;
//! }
//! ```
//!
//! Bounds name [mirrors](super::mirror). A type must list each method that it has in common with
//! its `Deref` target, or [the search](super::search) takes it for an unmarked one. And a group must be
//! for just the types that have its methods, as on any other the name could be an unmarked trait's.

mod capsules;
mod collections;
mod foreign;
pub mod functions;
mod iterators;
mod numbers;
pub mod once_lock;
mod options;
mod sequences;
mod text;
mod time_and_net;
mod traits;
mod unmarked;

/// Holds where `Self` has the real trait that `Group` stands for. With this one bound on all their
/// witnesses, a method that has the name of one of them, and no witness, is reported in these words.
#[diagnostic::on_unimplemented(
    message = "this method of `{Self}` is not known to be pure",
    label = "pure code calls this",
    note = "if it is yours, mark it `#[pure]`, with its impl and any trait that it is from; if it is \
            not, and you know it to be pure, put the call in `unsafe {{ }}`"
)]
pub trait KnownToBePure<Group> {}

pub mod all {
    // With these in scope, an unmarked trait's method of the same name is ambiguous, and so refused.
    #[cfg(feature = "anyhow")]
    pub use anyhow::Context as _;
    #[cfg(feature = "itertools")]
    pub use itertools::Itertools as _;

    pub use super::foreign::groups::*;
    pub use super::{
        capsules::*, collections::*, iterators::*, numbers::*, options::*, sequences::*, text::*,
        time_and_net::*, traits::*,
    };
    pub use crate::pure::search::traits::*;
}
