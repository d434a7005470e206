//! The lint attributes that keep generated code from causing warnings.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Attribute;

use crate::tokens::mentions;

/// Allows `unused_unsafe` if `code` has any `unsafe`. In pure code, `unsafe { }` vouches for a
/// call, which need not be unsafe in any other way.
pub(crate) fn allow_unused_unsafe(attributes: &mut Vec<Attribute>, code: &impl ToTokens) {
    if mentions(code.to_token_stream(), &|word| word == "unsafe") {
        attributes.push(syn::parse_quote!(#[allow(unused_unsafe)]));
    }
}

/// Returns an attribute that silences the lints in code that only has to compile. Clippy's lints
/// are not named, because that would clash with a `forbid`, and Clippy leaves a macro's code alone.
pub(crate) fn allow_warnings() -> TokenStream {
    quote!(#[allow(warnings, unused)])
}
