//! Expands `#[pure]`.
//!
//! The proof uses four terms. A *twin* is a copy of a body that never runs, and compiles only if
//! the body is pure. A *slot* is a variable of a twin that records the type of one expression. A
//! *witness* is a hidden function that exists only beside a pure function. A *mirror* is a marker
//! trait which says that a type's impl of one of std's traits is pure.
//!
//! The `pure` module of `capsule-protocol` explains how the proof works, and follows one expansion
//! step by step.

mod derives;
mod function;
mod impls;
mod mirrors;
mod parts;
mod std_traits;
pub(crate) mod table;
mod traits;
mod twin;
mod types;
mod witness;

use proc_macro2::TokenStream;
use syn::{Error, Item, Result};

pub(crate) fn expand(arguments: TokenStream, item: TokenStream) -> Result<TokenStream> {
    if !arguments.is_empty() {
        return Err(Error::new_spanned(arguments, "`#[pure]` takes no arguments"));
    }
    match syn::parse2(item)? {
        Item::Enum(item) => types::expand(item.into()),
        Item::Struct(item) => types::expand(item.into()),
        Item::Fn(item) => Ok(function::expand(item)),
        Item::Impl(item) => impls::expand(item),
        Item::Trait(item) => traits::expand(item),
        other => {
            let message = "`#[pure]` goes on a struct, an enum, a function, an impl or a trait";
            Err(Error::new_spanned(other, message))
        }
    }
}
