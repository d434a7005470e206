//! Warns of a message that looks like a format string but, having no arguments, is shown as it is.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::{DeriveInput, Expr, ExprLit, Lit, LitStr};

use crate::{format_string::placeholders, tokens::allowed_lints};

/// Returns the text of `message` if it has a named placeholder, such as `{MOST}` or `{self.most}`.
pub(super) fn find(message: &Expr) -> Option<LitStr> {
    match message {
        Expr::Group(group) => find(&group.expr),
        Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) => {
            let found = placeholders(&text.value());
            found.iter().any(|placeholder| is_name(&placeholder.argument)).then(|| text.clone())
        }
        _ => None,
    }
}

fn is_name(argument: &str) -> bool {
    argument.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && argument.chars().all(|letter| letter.is_alphanumeric() || "_.()".contains(letter))
}

/// Returns code that triggers a warning at each of `messages`, unless the type allows that lint.
pub(super) fn warnings(input: &DeriveInput, messages: &[LitStr]) -> Option<TokenStream> {
    let allowed_lints = allowed_lints(&input.attrs);
    let warnings = messages.iter().map(|message| {
        quote_spanned!(message.span()=> let () = ::capsule_protocol::__private::UNFORMATTED_MESSAGE;)
    });
    (!messages.is_empty()).then(|| quote!(#allowed_lints const _: () = { #(#warnings)* };))
}
