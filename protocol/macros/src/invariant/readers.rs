//! Works out which rules read each field, so that a field update can leave out the rest.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Data, DeriveInput};

use super::rules::Rule;
use crate::{self_uses::fields_used, tokens::member_name};

/// An expression for the rules that read the field named `__field`, with a bit for each.
pub(super) fn of_field(input: &DeriveInput, rules: &[Rule]) -> TokenStream {
    let fields: Vec<String> = match &input.data {
        Data::Struct(data) => (data.fields.iter().zip(data.fields.members()))
            .filter(|(field, _)| !field.attrs.iter().any(|it| it.path().is_ident("cfg")))
            .map(|(_, member)| member_name(&member))
            .collect(),
        Data::Enum(_) | Data::Union(_) => Vec::new(),
    };
    // Any other name after `self.` is reached through `Deref`, which reads what it likes.
    let uses: Vec<Option<Vec<String>>> = (rules.iter())
        .map(|rule| fields_used(rule.condition.to_token_stream()))
        .map(|used| used.filter(|used| used.iter().all(|name| fields.contains(name))))
        .collect();
    let readers = fields.iter().map(|field| {
        let numbered = uses.iter().enumerate();
        let reading =
            numbered.filter(|(_, used)| used.as_ref().is_none_or(|it| it.contains(field)));
        reading.fold(0_u64, |bits, (number, _)| bits | 1 << number)
    });
    quote!(match __field { #(#fields => #readers,)* _ => u64::MAX })
}
