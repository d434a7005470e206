//! `#[pure]`. The `pure` module of `capsule-protocol` says how the proof works.

mod impls;
mod mirrors;
mod parts;
mod std_traits;
pub(crate) mod table;
mod traits;
mod twin;
mod types;
mod witness;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Attribute, Error, Item, ItemFn, Result};

use crate::tokens::{conditions, mentions};
use witness::Home;

pub(crate) fn expand(arguments: TokenStream, item: TokenStream) -> Result<TokenStream> {
    if !arguments.is_empty() {
        return Err(Error::new_spanned(arguments, "`#[pure]` takes no arguments"));
    }
    match syn::parse2(item)? {
        Item::Enum(item) => types::expand(item.into()),
        Item::Struct(item) => types::expand(item.into()),
        Item::Fn(item) => function(item),
        Item::Impl(item) => impls::expand(item),
        Item::Trait(item) => traits::expand(item),
        other => {
            let message = "`#[pure]` goes on a struct, an enum, a function, an impl or a trait";
            Err(Error::new_spanned(other, message))
        }
    }
}

/// A function by itself, or one method of an impl that has no trait.
fn function(mut item: ItemFn) -> Result<TokenStream> {
    allow_vouching(&mut item.attrs, &item.block);
    let ItemFn { vis, sig, block, .. } = &item;
    let twin: TokenStream = twin::of_function(sig, block, twin::Formatting::Neither)?;
    let is_in_impl: bool =
        sig.receiver().is_some() || mentions(quote!(#sig #block), &|word| word == "Self");
    if is_in_impl {
        let witnesses: TokenStream = witness::of(sig, Home::Impl, &quote!(#vis), &[]);
        return Ok(quote!(#item #witnesses #twin));
    }
    // A type may share a function's name, and `use` then imports the two together.
    let mut name: Ident = sig.ident.clone();
    name.set_span(Span::call_site().located_at(name.span()));
    let witness: TokenStream = witness::of(sig, Home::Module, &quote!(pub), &[]);
    Ok(quote! {
        #item

        #[doc(hidden)]
        #[allow(warnings)]
        #vis enum #name {}

        impl #name { #witness }

        const _: () = { #twin };
    })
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
