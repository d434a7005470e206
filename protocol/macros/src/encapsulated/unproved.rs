//! Says whether a type holds a rule that is not proved pure, for `#[pure]` to warn of.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Generics, Ident, Type};

use super::shape::{FieldRole, TypeShape};
use crate::tokens::is_primitive_or_string;

/// How many structs and enums deep it looks.
pub(crate) const MAX_DEPTH: usize = 2;

/// The impls of `Unproved`. A type that is `#[pure]` gives warnings of its own.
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
    quote!(use #module::{NotKnown as _, Of as __Of}; #(#impls)*)
}
