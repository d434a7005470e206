//! Works out which rules read each field, so that a field update can leave out the rest.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Data, DeriveInput};

use super::rules::Rule;
use crate::{self_uses::fields_used, tokens::member_name};

/// An expression for the one field that each rule reads, if it reads just one.
pub(super) fn sole_fields(input: &DeriveInput, rules: &[Rule]) -> Vec<TokenStream> {
    let fields = struct_fields(input);
    let sole = |rule: &Rule| {
        let mut read = if fields.is_empty() {
            rule.variant_fields_read()
        } else {
            fields_read(rule, &fields)?
        };
        read.dedup();
        // A newtype adds nothing to a path.
        read.pop().filter(|_| read.is_empty() && fields != ["0"])
    };
    let option = |rule| sole(rule).map_or(quote!(None), |field| quote!(Some(#field)));
    rules.iter().map(option).map(|option| quote!(::core::option::Option::#option)).collect()
}

fn struct_fields(input: &DeriveInput) -> Vec<String> {
    let Data::Struct(data) = &input.data else { return Vec::new() };
    (data.fields.iter().zip(data.fields.members()))
        .filter(|(field, _)| !field.attrs.iter().any(|it| it.path().is_ident("cfg")))
        .map(|(_, member)| member_name(&member))
        .collect()
}

/// `None` if it could read any. A name that is no field is reached through `Deref`.
fn fields_read(rule: &Rule, fields: &[String]) -> Option<Vec<String>> {
    fields_used(rule.condition.to_token_stream())
        .filter(|used| used.iter().all(|name| fields.contains(name)))
}

/// An expression for the rules that read the field named `__field`, with a bit for each.
pub(super) fn of_field(input: &DeriveInput, rules: &[Rule]) -> TokenStream {
    let fields = struct_fields(input);
    let uses: Vec<Option<Vec<String>>> =
        rules.iter().map(|rule| fields_read(rule, &fields)).collect();
    let readers = fields.iter().map(|field| {
        let numbered = uses.iter().enumerate();
        let reading =
            numbered.filter(|(_, used)| used.as_ref().is_none_or(|it| it.contains(field)));
        reading.fold(0_u64, |bits, (number, _)| bits | 1 << number)
    });
    quote!(match __field { #(#fields => #readers,)* _ => u64::MAX })
}
