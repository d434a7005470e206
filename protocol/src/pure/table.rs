//! Lists the pure functions of std and of other crates. To add a function, add its name. Leave out
//! any function that can tell equal values apart, such as `capacity`.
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
//! The bounds name [mirrors](super::mirror). A type must list each method that it has in common
//! with its `Deref` target, or [the search](super::search) treats that method as unmarked. A group
//! must cover only the types that have its methods, because on any other type the name could belong
//! to an unmarked trait.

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

/// Holds if `Self` implements the real trait that `Group` stands for. The witnesses of all the
/// trait groups have this one bound, so an unmarked method that shares a name with one of them gets
/// the message below.
#[diagnostic::on_unimplemented(
    message = "this method of `{Self}` is not known to be pure",
    label = "pure code calls this",
    note = "if it is yours, mark it `#[pure]`, with its impl and any trait that it is from; if it is \
            not, and you know it to be pure, put the call in `unsafe {{ }}`"
)]
pub trait KnownToBePure<Group> {}

pub mod all {
    // With these traits in scope, an unmarked trait's method of the same name is ambiguous, and so
    // is refused.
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
