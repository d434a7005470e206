//! Records whether a type holds a rule that is not proved pure, so that `#[pure]` can warn of it.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Generics, Ident, Type};

use super::shape::{FieldRole, TypeShape};
use crate::tokens::is_primitive_or_string;

/// The number of nested structs and enums that the search for an unproved rule looks through.
pub(crate) const MAX_DEPTH: usize = 2;

/// Returns the impls of `Unproved`, one for each depth. A `#[pure]` type reports no unproved rule
/// to its owners, because it gives warnings of its own.
pub(super) fn impls(
    name: &Ident,
    generics: &Generics,
    shape: &TypeShape<'_>,
    is_pure: bool,
) -> TokenStream {
    let (parameters, arguments, where_clause) = generics.split_for_impl();
    let module = quote!(__support::pure::unproved);
    let held: Vec<&Type> = (shape.fields().filter(|field| field.is_walked()))
        .flat_map(|field| match &field.role {
            FieldRole::Container { held, .. } => held.clone(),
            FieldRole::Checked | FieldRole::Trusted(_) => vec![field.ty],
        })
        .filter(|ty| !is_primitive_or_string(ty))
        .collect();
    // A generic type is asked only about declared rules, because asking for a hand-written one
    // would constrain its lifetimes too.
    let has_rule = if generics.params.is_empty() { quote!(HAS_RULE) } else { quote!(IS_DECLARED) };
    let found = |depth: usize| match depth.checked_sub(1) {
        _ if is_pure => quote!(false),
        None => {
            quote!(__TypeQuery::<Self>::#has_rule && !__TypeQuery::<Self>::IS_MARKED && !__TypeQuery::<Self>::IS_CONST)
        }
        Some(below) => {
            quote!(__TypeQuery::<Self>::HOLDS_UNPROVED #(|| __TypeQuery::<#held, #below>::HOLDS_UNPROVED)*)
        }
    };
    let impls = (0..=MAX_DEPTH).map(|depth| {
        let found = found(depth);
        quote! {
            #[automatically_derived]
            #[doc(hidden)]
            impl #parameters #module::Unproved<#depth> for #name #arguments #where_clause {
                const FOUND: bool = #found;
            }
        }
    });
    quote!(use #module::{NotKnown as _, TypeQuery as __TypeQuery}; #(#impls)*)
}
