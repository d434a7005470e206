//! Says whether a type holds a rule that is not proved pure, for `#[pure]` to warn of.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Generics, Ident, Type};

use super::shape::{Role, Shape};
use crate::tokens::is_plain;

/// How many structs and enums deep it looks.
pub(crate) const DEEPEST: usize = 2;

/// The impls of `Unproved`. A type that is `#[pure]` gives warnings of its own.
pub(super) fn impls(
    name: &Ident,
    generics: &Generics,
    shape: &Shape<'_>,
    is_pure: bool,
) -> TokenStream {
    let (parameters, arguments, conditions) = generics.split_for_impl();
    let module = quote!(__support::pure::unproved);
    let held: Vec<&Type> = (shape.fields().filter(|field| field.is_walked()))
        .flat_map(|field| match &field.role {
            Role::Container { held, .. } => held.clone(),
            Role::Checked | Role::Trusted(_) => vec![field.ty],
        })
        .filter(|ty| !is_plain(ty))
        .collect();
    // To ask a generic type for a hand-written rule would be to ask for its lifetimes too.
    let has_rule = if generics.params.is_empty() { quote!(HAS_RULE) } else { quote!(IS_DECLARED) };
    let found = |depth: usize| match depth.checked_sub(1) {
        _ if is_pure => quote!(false),
        None => {
            quote!(__Of::<Self>::#has_rule && !__Of::<Self>::IS_MARKED && !__Of::<Self>::IS_CONST)
        }
        Some(below) => {
            quote!(__Of::<Self>::HOLDS_UNPROVED #(|| __Of::<#held, #below>::HOLDS_UNPROVED)*)
        }
    };
    let impls = (0..=DEEPEST).map(|depth| {
        let found = found(depth);
        quote! {
            #[automatically_derived]
            #[doc(hidden)]
            impl #parameters #module::Unproved<#depth> for #name #arguments #conditions {
                const FOUND: bool = #found;
            }
        }
    });
    quote!(use #module::{NotKnown as _, Of as __Of}; #(#impls)*)
}
