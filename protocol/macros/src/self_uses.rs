//! Finds which fields of `self` some code uses. This module reads raw tokens, so that it sees
//! inside macros.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::ext::IdentExt;

use crate::tokens::{is_punct, macros_called, names_in, starts_path_separator};

/// The macros that use their arguments as written. Any other macro could do anything with a `self`.
const PLAIN_MACROS: [&str; 2] = ["matches", "vec"];

/// Returns the names that follow `self.` in `code`, or `None` if the code could use `self` in any
/// other way.
pub(crate) fn fields_used(code: TokenStream) -> Option<Vec<String>> {
    let is_plain = |name: &String| PLAIN_MACROS.contains(&name.as_str());
    let has_other_macro = !macros_called(code.clone()).iter().all(is_plain);
    if has_other_macro { None } else { fields_after_self(code, false) }
}

/// Returns the same as [`fields_used`], but assumes that a macro reads only what its arguments
/// name.
pub(crate) fn fields_named(code: TokenStream) -> Option<Vec<String>> {
    fields_after_self(code, true)
}

fn fields_after_self(code: TokenStream, may_format: bool) -> Option<Vec<String>> {
    let tokens: Vec<TokenTree> = code.into_iter().collect();
    let mut fields: Vec<String> = Vec::new();
    for at in 0..tokens.len() {
        match &tokens[at..] {
            [TokenTree::Group(group), ..] => {
                fields.extend(fields_after_self(group.stream(), may_format)?)
            }
            [_, after @ ..] if is_self_value(&tokens[at..]) => fields.push(field_at(after)?.name),
            [text @ TokenTree::Literal(_), ..] if may_format && shows_self(text) => return None,
            _ => {}
        }
    }
    Some(fields)
}

/// Returns whether `literal` could be a format string such as `"{self:?}"`.
fn shows_self(literal: &TokenTree) -> bool {
    names_in(literal.clone().into()).iter().any(|name| name == "self")
}

/// Returns whether `tokens` start with the value `self`, and not with the path `self::`.
pub(crate) fn is_self_value(tokens: &[TokenTree]) -> bool {
    match tokens {
        [_, next, ..] if starts_path_separator(next) => false,
        [TokenTree::Ident(word), ..] => word == "self",
        _ => false,
    }
}

/// A field access, which is the two tokens `.name`.
pub(crate) struct FieldAccess {
    pub(crate) name: String,
    /// The `1` of `self.0.1`, in which `0.1` is one token.
    pub(crate) inner_number: Option<usize>,
}

/// Returns the field access that `tokens` start with, unless they start with a method call.
pub(crate) fn field_at(tokens: &[TokenTree]) -> Option<FieldAccess> {
    let [dot, member, rest @ ..] = tokens else { return None };
    let is_call: bool = match rest.first() {
        Some(TokenTree::Group(group)) => group.delimiter() == Delimiter::Parenthesis,
        Some(next) => starts_path_separator(next),
        None => false,
    };
    if is_call || !is_punct(dot, '.') {
        return None;
    }
    match member {
        TokenTree::Ident(name) => {
            Some(FieldAccess { name: name.unraw().to_string(), inner_number: None })
        }
        TokenTree::Literal(number) => {
            let text: String = number.to_string();
            let mut numbers = text.split('.');
            let name: String = numbers.next()?.into();
            Some(FieldAccess {
                name,
                inner_number: numbers.next().and_then(|digits| digits.parse().ok()),
            })
        }
        TokenTree::Group(_) | TokenTree::Punct(_) => None,
    }
}
