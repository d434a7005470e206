//! `#[pure]` on a trait: every impl of it must be `#[pure]`, in any crate.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::{Error, ItemTrait, Result, TraitItem, TraitItemFn, TypeParamBound};

use super::{
    mirrors, twin,
    witness::{self, Home},
};
use crate::{
    lints::{allow_vouching, quiet},
    tokens::conditions,
};

/// The method that only `#[pure] impl` writes. The compiler names it when it is missing.
pub(super) fn mark(at: Span) -> Ident {
    Ident::new("__both_trait_and_impl_must_be_marked_pure", at)
}

pub(super) fn expand(mut item: ItemTrait) -> Result<TokenStream> {
    // Pure code that has a `T: Trait` relies on these, with no call site to ask for them.
    let supertraits: Vec<TypeParamBound> = mirrors::of_supertraits(&item.supertraits);
    item.supertraits.extend(supertraits);
    item.generics = mirrors::in_generics(&item.generics);

    let mut witnesses = TokenStream::new();
    let mut twins = TokenStream::new();
    for member in &mut item.items {
        match member {
            TraitItem::Fn(TraitItemFn { attrs, sig, default, .. }) => {
                let cfgs = cfg_attributes(attrs);
                witnesses.extend(witness::of(sig, Home::Trait, &conditions, &[]));
                if let Some(block) = default {
                    allow_vouching(attrs, block);
                    let twin = twin::alone(sig, block);
                    twins.extend(quote!(#conditions #twin));
                }
            }
            TraitItem::Type(alias) => {
                let mirrors: Vec<TypeParamBound> = mirrors::of_bounds(&alias.bounds);
                alias.bounds.extend(mirrors);
            }
            TraitItem::Const(_) => {}
            other => {
                return Err(Error::new_spanned(other, "`#[pure]` cannot see what this expands to"));
            }
        }
    }
    let mark: Ident = mark(Span::call_site());
    item.items.push(TraitItem::Verbatim(quote!(#[doc(hidden)] fn #mark(&self); #witnesses)));

    let name = &item.ident;
    let quiet = quiet();
    let (parameters, arguments, conditions) = item.generics.split_for_impl();
    Ok(quote! {
        #item

        #quiet
        const _: () = {
            trait __Proof #parameters: #name #arguments #conditions { #twins }
        };
    })
}
