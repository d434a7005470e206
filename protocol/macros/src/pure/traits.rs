//! Expands `#[pure]` on a trait. Every impl of the trait must then be `#[pure]`, in any crate.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::{Error, ItemTrait, Result, TraitItem, TraitItemFn, TypeParamBound};

use super::{
    mirrors, twin,
    witness::{self, FunctionLocation},
};
use crate::{
    lints::{allow_unused_unsafe, allow_warnings},
    tokens::cfg_attributes,
};

/// Returns the name of a marker method that only `#[pure] impl` writes. The name is advice, because
/// the compiler shows it when the method is missing.
pub(super) fn marker_method(at: Span) -> Ident {
    Ident::new("__both_trait_and_impl_must_be_marked_pure", at)
}

pub(super) fn expand(mut item: ItemTrait) -> Result<TokenStream> {
    // The trait itself requires the mirrors, because pure code that has a `T: Trait` relies on them
    // with no call site at which to ask.
    let supertraits: Vec<TypeParamBound> = mirrors::of_supertraits(&item.supertraits);
    item.supertraits.extend(supertraits);
    item.generics = mirrors::in_generics(&item.generics);

    let mut witnesses = TokenStream::new();
    let mut twins = TokenStream::new();
    for member in &mut item.items {
        match member {
            TraitItem::Fn(TraitItemFn { attrs, sig, default, .. }) => {
                let cfgs = cfg_attributes(attrs);
                witnesses.extend(witness::of(sig, FunctionLocation::Trait, &cfgs, &[]));
                if let Some(block) = default {
                    allow_unused_unsafe(attrs, block);
                    let twin = twin::self_contained(sig, block);
                    twins.extend(quote!(#cfgs #twin));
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
    let marker_method: Ident = marker_method(Span::call_site());
    item.items
        .push(TraitItem::Verbatim(quote!(#[doc(hidden)] fn #marker_method(&self); #witnesses)));

    let name = &item.ident;
    let allow_warnings = allow_warnings();
    let (parameters, arguments, where_clause) = item.generics.split_for_impl();
    Ok(quote! {
        #item

        #allow_warnings
        const _: () = {
            trait __Proof #parameters: #name #arguments #where_clause { #twins }
        };
    })
}
