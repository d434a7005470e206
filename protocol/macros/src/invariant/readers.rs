//! Works out which fields each rule reads. A field update can then skip the other rules, and an
//! error can name its field.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Data, DeriveInput};

use super::rules::ParsedRule;
use crate::{
    self_uses::{fields_named, fields_used},
    tokens::{has_newtype_fields, member_name, names_in},
};

/// Returns an expression for the field that `rule` reads, if it reads exactly one. The field of a
/// newtype has an empty name, because it adds nothing to a path.
pub(super) fn sole_field(input: &DeriveInput, rule: &ParsedRule) -> TokenStream {
    let fields = match (&rule.variant, &input.data) {
        (Some(variant), _) => Some(&variant.fields),
        (None, Data::Struct(data)) => Some(&data.fields),
        (None, _) => None,
    };
    let mut read = if fields.is_some_and(has_newtype_fields) {
        vec![String::new()]
    } else {
        named_by(input, rule, rule.condition.to_token_stream()).unwrap_or_default()
    };
    read.dedup();
    match read.as_slice() {
        [field] => quote!(::core::option::Option::Some(#field)),
        _ => quote!(::core::option::Option::None),
    }
}

/// Returns the fields that `code`, a part of `rule`, names, or `None` if the code could read any.
pub(super) fn named_by(
    input: &DeriveInput,
    rule: &ParsedRule,
    code: TokenStream,
) -> Option<Vec<String>> {
    let Some(variant) = &rule.variant else {
        return among_fields(fields_named(code), &struct_fields(input));
    };
    let names = names_in(code);
    if names.iter().any(|name| name == "self") {
        return None;
    }
    let is_named = |field: &String| {
        let is_number = field.starts_with(|first: char| first.is_ascii_digit());
        let binding = if is_number { format!("_{field}") } else { field.clone() };
        names.contains(&binding)
    };
    Some(variant.fields.members().map(|member| member_name(&member)).filter(is_named).collect())
}

/// Returns the fields that a struct has in every configuration, which are those with no `#[cfg]`.
pub(super) fn struct_fields(input: &DeriveInput) -> Vec<String> {
    let Data::Struct(data) = &input.data else { return Vec::new() };
    (data.fields.iter().zip(data.fields.members()))
        .filter(|(field, _)| !field.attrs.iter().any(|attribute| attribute.path().is_ident("cfg")))
        .map(|(_, member)| member_name(&member))
        .collect()
}

/// Returns `names` if they are all fields. Any other name is reached through `Deref`, which could
/// read any field.
fn among_fields(names: Option<Vec<String>>, fields: &[String]) -> Option<Vec<String>> {
    names.filter(|names| names.iter().all(|name| fields.contains(name)))
}

/// Returns an expression for the rules that could read the field named `__field`, as a bit mask.
pub(super) fn of_field(input: &DeriveInput, rules: &[ParsedRule]) -> TokenStream {
    let fields = struct_fields(input);
    let uses: Vec<Option<Vec<String>>> = (rules.iter())
        .map(|rule| among_fields(fields_used(rule.condition.to_token_stream()), &fields))
        .collect();
    let readers = fields.iter().map(|field| {
        let numbered = uses.iter().enumerate();
        let reading =
            numbered.filter(|(_, used)| used.as_ref().is_none_or(|used| used.contains(field)));
        reading.fold(0_u64, |bits, (number, _)| bits | 1 << number)
    });
    quote!(match __field { #(#fields => #readers,)* _ => u64::MAX })
}
