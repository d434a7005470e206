//! Expands `#[derive(Encapsulated)]`.

mod attributes;
mod bounds;
mod parts;
mod serde_names;
mod shape;
pub(crate) mod unproved;

use proc_macro2::TokenStream;
use quote::quote;
use syn::{DeriveInput, Ident, Result};

use crate::tokens::{allowed_lints, bitflags_storage, fields, mentions};
use attributes::TypeAttributes;
use shape::TypeShape;

pub(crate) fn expand(item: TokenStream) -> Result<TokenStream> {
    let input: DeriveInput = syn::parse2(item.clone())?;
    let shape = TypeShape::of(&input)?;
    let attributes = TypeAttributes::of(&input)?;
    let generics = bounds::generics(&input, &shape, &attributes);
    let (parameters, arguments, where_clause) = generics.split_for_impl();
    let name = &input.ident;
    let is_generic = !input.generics.params.is_empty();
    let methods = parts::methods(&shape, is_generic, &attributes);
    let unproved = unproved::impls(name, &generics, &shape, attributes.is_pure);
    let type_search = parts::type_search(is_generic);
    let fields_search = parts::fields_search(&shape);
    // The impl names the fields' types again, so a deprecated type would draw a second warning.
    let allows_deprecated =
        mentions(item, &|word| word == "deprecated").then(|| quote!(#[allow(deprecated)]));
    let is_flags = shape.fields().any(|field| bitflags_storage(field.ty).is_some());
    let bitflags_impls = is_flags.then(|| bitflags_impls(name));
    let field_attributes = fields(&input).into_iter().flat_map(|(_, field)| &field.attrs);
    let allowed_lints = allowed_lints(input.attrs.iter().chain(field_attributes));
    Ok(quote! {
        #allows_deprecated #allowed_lints
        const _: () = {
            use ::capsule_protocol::__private::{
                self as __support, ByDefault as _, OfAnySize as _, OfKnownSize as _,
                OutOfReach as _, ThroughDeref as _,
            };

            #[automatically_derived]
            unsafe impl #parameters ::capsule_protocol::Encapsulated for #name #arguments
            #where_clause
            { #methods }

            #[automatically_derived]
            #[doc(hidden)]
            impl #parameters __support::RuleSearchable for #name #arguments #where_clause {
                #[inline(always)]
                fn __search(__search: __support::RuleSearch<'_>) -> bool { #type_search }
            }

            #unproved
            #bitflags_impls

            // The search of the fields has a trait of its own, because an unsized type cannot call
            // the methods that only sized types have.
            trait __Fields {
                fn __search_fields(_: ::core::option::Option<&str>, _: __support::RuleSearch<'_>) -> bool;
            }

            #[automatically_derived]
            #[doc(hidden)]
            impl #parameters __Fields for #name #arguments #where_clause {
                #[inline(always)]
                fn __search_fields(__only: ::core::option::Option<&str>, __search: __support::RuleSearch<'_>) -> bool {
                    #fields_search
                }
            }
        };
    })
}

/// Returns the impls that mark a `bitflags!` type's methods and operators as pure. The mark is
/// sound because `bitflags!` writes them, and no other impl can replace them.
fn bitflags_impls(name: &Ident) -> TokenStream {
    let operators =
        quote!(BitAnd BitAndAssign BitOr BitOrAssign BitXor BitXorAssign Not Sub SubAssign);
    let operators = operators.into_iter();
    quote! {
        use __support::pure::mirror as __mirror;

        #[doc(hidden)]
        impl __support::pure::table::all::__Flags for #name {}
        #(#[doc(hidden)] unsafe impl __mirror::Operator<__mirror::op::#operators> for #name {})*
    }
}
