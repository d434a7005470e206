//! `#[pure]` on a struct or an enum: its rules, and the derives below the attribute.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{
    Data, DeriveInput, Field, Generics, Path, Result, Token, Type, WherePredicate, parse_quote,
    punctuated::Punctuated, spanned::Spanned,
};

use super::{conditions, mirrors, parts, quiet, twin};
use crate::{encapsulated::bounds::held_parameters, invariant::rules::Rules, tokens::fields};

/// The derives that write code which std may call.
const DERIVES: [&str; 7] = ["Clone", "Debug", "Default", "Hash", "Ord", "PartialEq", "PartialOrd"];

pub(super) fn expand(mut input: DeriveInput) -> Result<TokenStream> {
    let derives: Vec<Ident> = derives(&input);
    let is_encapsulated = derives.iter().any(|name| name == "Encapsulated");
    // A rule may rely on its parameters being pure only if no other type can be in a capsule.
    let assumed = if is_encapsulated { mirrors::predicates(&input.generics) } else { Vec::new() };
    let mut generics: Generics = input.generics.clone();
    generics.make_where_clause().predicates.extend(assumed.iter().cloned());

    // `#[invariant]` reports its own mistakes.
    let rules: Rules = Rules::take(None, &mut input.clone()).unwrap_or_default();
    let proof: TokenStream = rules_proof(&input.ident, &generics, &rules, &derives)?;
    let granted = derives.iter().filter(|name| DERIVES.iter().any(|it| name == it));
    let granted: TokenStream = granted.map(|derive| derived_mirror(&input, derive)).collect();

    if is_encapsulated {
        input.attrs.push(parse_quote!(#[encapsulated(__pure(#(#assumed),*))]));
    }
    if rules.is_declared {
        let proved = rules.rules.len();
        input.attrs.push(parse_quote!(#[::capsule_protocol::invariant(__proved = #proved)]));
    }
    let warnings = is_encapsulated.then(|| parts::warnings(&input));
    let quiet: TokenStream = quiet();
    Ok(quote! {
        #input

        #quiet
        const _: () = { #proof #granted };

        #warnings
    })
}

fn derives(input: &DeriveInput) -> Vec<Ident> {
    let lists = input.attrs.iter().filter(|attribute| attribute.path().is_ident("derive"));
    let paths = lists.filter_map(|list| {
        list.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated).ok()
    });
    paths.flatten().filter_map(|path| Some(path.segments.last()?.ident.clone())).collect()
}

fn rules_proof(
    name: &Ident,
    generics: &Generics,
    rules: &Rules,
    derives: &[Ident],
) -> Result<TokenStream> {
    let (mut twins, mut helpers) = (TokenStream::new(), twin::Helpers::default());
    for (number, rule) in rules.rules.iter().enumerate() {
        let (twin, (receiver, body)) = (format_ident!("__pure_rule_{number}"), rule.test());
        twins.extend(twin::of_code(&quote!(fn #twin(#receiver) -> bool), body, &mut helpers)?);
        if let (Some(ty), Some((receiver, body))) = (&rules.error_type, rule.error()) {
            let twin: Ident = format_ident!("__pure_error_{number}");
            twins.extend(twin::of_code(&quote!(fn #twin(#receiver) -> #ty), body, &mut helpers)?);
        }
    }

    let (parameters, arguments, conditions) = generics.split_for_impl();
    let mirror: TokenStream = mirrors::module();
    let granted = rules.is_declared.then(
        || quote!(unsafe impl #parameters #mirror::Invariant for #name #arguments #conditions {}),
    );
    // These derives make a value with no constructor for a twin to see.
    let makes_values: bool = derives.iter().any(|name| name == "Clone" || name == "Default");
    let as_made =
        makes_values.then(|| quote_spanned!(name.span()=> this.may_drop(); this.may_iterate();));
    let has_invariant = quote_spanned!(name.span()=> this.may_have_invariant(););
    // An impl may ask more of the parameters than the type does.
    let generous = generics.type_params().map(|parameter| &parameter.ident);
    let generous = quote!(#(#generous: ::capsule_protocol::__private::pure::proof::Generous,)*);
    let this = Ident::new("this", name.span());
    let probe = quote! {
        use ::capsule_protocol::__private::pure::prelude::*;
        let #this = ::capsule_protocol::__private::pure::Slot::<Self>::NEW;
    };
    Ok(quote! {
        #granted
        #helpers

        #[doc(hidden)]
        impl #parameters #name #arguments #conditions {
            #twins

            fn __pure_impls() {
                #probe
                #as_made
            }

            fn __pure_invariant() where #generous {
                #probe
                #has_invariant
            }
        }
    })
}

/// A derived impl is pure if those of the fields are. That is checked in a body, as bounds on the
/// fields' types would loop on a recursive one.
fn derived_mirror(input: &DeriveInput, derive: &Ident) -> TokenStream {
    // An enum's default is a variant with no fields.
    let is_default_variant = derive == "Default" && matches!(input.data, Data::Enum(_));
    let fields = if is_default_variant { Vec::new() } else { fields(input) };
    let mirror: TokenStream = mirrors::module();
    let held: Vec<Type> = held_parameters(&input.generics, fields.iter().map(|(_, it)| &it.ty));
    let mut generics: Generics = input.generics.clone();
    let bounds = held.iter().map(|ty| -> WherePredicate { parse_quote!(#ty: #mirror::#derive) });
    generics.make_where_clause().predicates.extend(bounds);

    let checks = fields.iter().map(|(of_variant, Field { attrs, ty, .. })| {
        let of_field: TokenStream = conditions(attrs);
        quote_spanned!(ty.span()=> #of_variant #of_field derived::<#ty>();)
    });
    let (name, check) = (
        &input.ident,
        format_ident!("__pure_derived_{derive}", span = proc_macro2::Span::call_site()),
    );
    let (parameters, arguments, conditions) = generics.split_for_impl();
    quote! {
        unsafe impl #parameters #mirror::#derive for #name #arguments #conditions {}

        impl #parameters #name #arguments #conditions {
            fn #check() {
                fn derived<T: #mirror::#derive + ?Sized>() {}
                #(#checks)*
            }
        }
    }
}
