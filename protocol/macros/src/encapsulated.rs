//! `#[derive(Encapsulated)]`.

pub(crate) mod bounds;
mod hints;
mod parts;
mod shape;

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::{DeriveInput, Generics, Result, spanned::Spanned};

use crate::tokens::mentions;
use shape::{Field, Role, Shape};

pub(crate) fn expand(item: TokenStream) -> Result<TokenStream> {
    let input: DeriveInput = syn::parse2(item.clone())?;
    let shape = Shape::of(&input)?;
    let generics: Generics = bounds::generics(&input, &shape)?;
    let (parameters, arguments, conditions) = generics.split_for_impl();
    let name = &input.ident;
    let methods: TokenStream = parts::methods(&shape, &input.generics);
    let type_survey: TokenStream = parts::type_survey(&input.generics);
    let survey: TokenStream = parts::fields_survey(&shape, &input.generics);
    let assertions: TokenStream = shape.for_each_field(&quote!(__value), assertion);
    let survey_type = quote!(::capsule_protocol::__private::Survey<'_>);
    // The fields' types are named again here.
    let allows_deprecated =
        mentions(item, &|word| word == "deprecated").then(|| quote!(#[allow(deprecated)]));
    // The fields are asserted in a body, as bounds on their types would loop on a recursive one.
    Ok(quote! {
        #allows_deprecated
        const _: () = {
            use ::capsule_protocol::__private::{ByDefault as _, OutOfReach as _, ThroughDeref as _};

            #[automatically_derived]
            unsafe impl #parameters ::capsule_protocol::Encapsulated for #name #arguments
            #conditions
            { #methods }

            // These are apart, as a type with no size cannot call what only sized ones have.
            trait __EncapsulatedFields {
                fn _assert(_: &Self);
                fn __surveyed(_: #survey_type) -> bool;
                fn __fields_surveyed(_: ::core::option::Option<&str>, _: #survey_type) -> bool;
            }
            #[automatically_derived]
            impl #parameters __EncapsulatedFields for #name #arguments #conditions {
                fn _assert(__value: &Self) { #assertions }

                #[inline(always)]
                fn __surveyed(__survey: #survey_type) -> bool { #type_survey }

                #[inline(always)]
                fn __fields_surveyed(__only: ::core::option::Option<&str>, __survey: #survey_type) -> bool {
                    #survey
                }
            }
        };
    })
}

fn assertion(field: &Field<'_>) -> TokenStream {
    let binding = &field.binding;
    match &field.role {
        Role::Checked => {
            quote_spanned!(field.ty.span()=> ::capsule_protocol::__private::encapsulated(#binding);)
        }
        Role::Trusted(opt_in) => opt_in.clone(),
        Role::Container { opt_in, held } => {
            let assertions = held.iter().map(|ty| {
                quote_spanned!(ty.span()=> ::capsule_protocol::__private::encapsulated::<#ty> as fn(_))
            });
            quote!(#opt_in #(let _ = #assertions;)*)
        }
    }
}
