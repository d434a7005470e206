//! Expands `#[pure]` on a struct or an enum, which proves its rules and the derives below the
//! attribute.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{DeriveInput, Generics, Result, parse_quote};

use super::{derives, mirrors, parts, twin};
use crate::{invariant::rules::ParsedRules, lints::allow_warnings};

pub(super) fn expand(mut input: DeriveInput) -> Result<TokenStream> {
    let derives = derives::names(&input);
    let is_encapsulated = derives.iter().any(|name| name == "Encapsulated");
    // A rule may assume that the type's parameters are pure only if the derive keeps all other
    // parameters out of a capsule.
    let assumed = if is_encapsulated { mirrors::predicates(&input.generics) } else { Vec::new() };
    let mut generics: Generics = input.generics.clone();
    generics.make_where_clause().predicates.extend(assumed.iter().cloned());

    // Errors are ignored, because `#[invariant]` reports them itself.
    let rules: ParsedRules = ParsedRules::take(None, &mut input.clone()).unwrap_or_default();
    let proof: TokenStream = rules_proof(&input.ident, &generics, &rules, &derives)?;
    let mirror_impls = derives::mirror_impls(&input, &derives);

    if is_encapsulated {
        input.attrs.push(parse_quote!(#[encapsulated(__pure(#(#assumed),*))]));
    }
    if rules.is_declared {
        let proved = rules.rules.len();
        input.attrs.push(parse_quote!(#[::capsule_protocol::invariant(__proved = #proved)]));
    }
    let warnings = is_encapsulated.then(|| parts::warnings(&input));
    let allow_warnings: TokenStream = allow_warnings();
    Ok(quote! {
        #input

        #allow_warnings
        const _: () = { #proof #mirror_impls };

        #warnings
    })
}

fn rules_proof(
    name: &Ident,
    generics: &Generics,
    rules: &ParsedRules,
    derives: &[Ident],
) -> Result<TokenStream> {
    let mut twins = TokenStream::new();
    let mut helpers = twin::HelperModules::default();
    for (number, rule) in rules.rules.iter().enumerate() {
        let twin = format_ident!("__pure_rule_{number}");
        let (receiver, body) = rule.test();
        twins.extend(twin::of_rule(&quote!(fn #twin(#receiver) -> bool), body, &mut helpers)?);
        if let (Some(ty), Some((receiver, body))) = (&rules.error_type, rule.error()) {
            let twin: Ident = format_ident!("__pure_error_{number}");
            twins.extend(twin::of_rule(&quote!(fn #twin(#receiver) -> #ty), body, &mut helpers)?);
        }
    }

    let (parameters, arguments, where_clause) = generics.split_for_impl();
    let mirror: TokenStream = mirrors::module();
    let mirror_impls = rules.is_declared.then(
        || quote!(#[doc(hidden)] unsafe impl #parameters #mirror::Invariant for #name #arguments #where_clause {}),
    );
    let impls = other_impls(name, generics, rules, derives);
    Ok(quote! {
        #mirror_impls
        #helpers

        #[doc(hidden)]
        impl #parameters #name #arguments #where_clause { #twins #impls }
    })
}

/// Returns functions that check the type's other impls: a hand-written `Invariant`, `Drop` and
/// `Iterator`.
fn other_impls(
    name: &Ident,
    generics: &Generics,
    rules: &ParsedRules,
    derives: &[Ident],
) -> TokenStream {
    let pure = quote!(::capsule_protocol::__private::pure);
    let this = quote!(#pure::Slot::<Self>::NEW);
    // An impl may ask more of the parameters than the type does.
    let parameters = generics.type_params().map(|parameter| &parameter.ident);
    let by_hand = (!rules.is_declared).then(|| {
        let check = quote_spanned!(name.span()=> #this.may_have_invariant(););
        quote!(fn __pure_invariant() where #(#parameters: #pure::proof::CommonBounds,)* { use #pure::prelude::*; #check })
    });
    // A generic type's `Drop` and `Iterator` are checked here, because `derives` cannot ask about
    // them in a bound.
    let makes_values = derives.iter().any(|name| name == "Clone" || name == "Default");
    let as_made = (makes_values && !generics.params.is_empty()).then(|| {
        let check = quote_spanned!(name.span()=> #this.may_drop(); #this.may_iterate(););
        quote!(fn __pure_as_made() { use #pure::prelude::*; #check })
    });
    quote!(#by_hand #as_made)
}
