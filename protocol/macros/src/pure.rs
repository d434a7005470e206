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
use quote::{ToTokens, quote};
use syn::{Attribute, Error, Item, Result};

use crate::tokens::{conditions, mentions};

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

/// `unsafe { }` vouches for a call, which need not be unsafe in any other way.
pub(crate) fn allow_vouching(attributes: &mut Vec<Attribute>, code: &impl ToTokens) {
    if mentions(code.to_token_stream(), &|word| word == "unsafe") {
        attributes.push(syn::parse_quote!(#[allow(unused_unsafe)]));
    }
}

/// Silences the lints in code that only has to compile. Clippy's are not named, as that would
/// clash with a `forbid`, and it leaves a macro's code alone.
fn quiet() -> TokenStream {
    quote!(#[allow(warnings, unused)])
}
