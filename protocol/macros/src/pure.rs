//! `#[pure]`. The `pure` module of `capsule-protocol` says how the proof works, and takes one
//! expansion step by step.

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
