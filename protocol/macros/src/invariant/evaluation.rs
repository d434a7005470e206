//! Generates the code that evaluates each rule in turn. That code keeps one bit for each rule in
//! `__failed`, and one in `__skipped`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{Attribute, DeriveInput, Ident, Type};

use super::{readers::struct_fields, rules::ParsedRule, waiting};
use crate::lints::allow_unused_unsafe;

fn test_name(number: usize) -> Ident {
    format_ident!("__invariant_rule_{number}")
}

/// Returns the method that says whether a rule holds.
pub(super) fn test_method(number: usize, rule: &ParsedRule) -> TokenStream {
    let qualifiers = rule.is_const.then(|| quote!(#[forbid(unsafe_code)] const));
    let mut attributes: Vec<Attribute> = Vec::new();
    allow_unused_unsafe(&mut attributes, &rule.condition);
    let name = test_name(number);
    let (receiver, body) = rule.test_with_captures();
    quote!(#[inline] #(#attributes)* #qualifiers fn #name(#receiver) -> bool { #body })
}

/// Returns the statement that evaluates one rule unless it must wait, and the rule's guard methods.
pub(super) fn of_rule(
    input: &DeriveInput,
    rules: &[ParsedRule],
    number: usize,
    error_type: Option<&Type>,
) -> (TokenStream, TokenStream) {
    let name = test_name(number);
    let bit: u64 = 1 << number;
    let test = quote!(__failed |= (!Self::#name(self) as u64) << #number;);
    let awaited = waiting::awaited(input, rules, number);
    if awaited == 0 {
        return (quote!(if __rules & #bit != 0 { #test }), TokenStream::new());
    }

    let mut guards = TokenStream::new();
    let mut calls = Vec::new();
    for (index, (receiver, body)) in
        rules[number].guards(error_type, &struct_fields(input)).iter().enumerate()
    {
        let guard = format_ident!("__invariant_guard_{number}_{index}");
        guards.extend(quote!(#[inline] #[allow(warnings)] fn #guard(#receiver) -> bool { #body }));
        calls.push(quote!(Self::#guard(self)));
    }
    let or_cannot_panic = (!calls.is_empty()).then(|| quote!(|| #(#calls)&&*));

    let relations = waiting::earlier_relations(rules, number);
    let others = awaited & !relations;
    let among_relations = (relations != 0).then(|| {
        quote! {
            else if (__failed | __skipped) & #others == 0 {
                match ::capsule_protocol::__private::no_panic::unless_it_panics(|| Self::#name(self)) {
                    ::core::option::Option::Some(__holds) => __failed |= (!__holds as u64) << #number,
                    ::core::option::Option::None => __skipped |= #bit,
                }
            }
        }
    });
    let statement = quote! {
        if __rules & #bit != 0 {
            if (__failed | __skipped) & #awaited == 0 #or_cannot_panic {
                #test
            } #among_relations else {
                __skipped |= #bit;
            }
        }
    };
    (statement, guards)
}
