//! Detects a rule that visibly indexes, divides or unwraps. Such a rule waits for all the rules
//! before it, even those on other fields. The detection only adds to the waiting, so a miss does no
//! harm.
//!
//! This module reads raw tokens, so that it sees inside macros such as `matches!`.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::Lit;

use crate::tokens::is_punct;

/// The methods and macros that can panic.
const PANICKING: [&str; 17] = [
    "assert",
    "assert_eq",
    "assert_ne",
    "clamp",
    "expect",
    "expect_err",
    "ilog",
    "ilog10",
    "ilog2",
    "index",
    "panic",
    "remove",
    "split_at",
    "split_off",
    "unreachable",
    "unwrap",
    "unwrap_err",
];

/// The methods that panic on an argument of zero.
const DIVIDING: [&str; 14] = [
    "chunks",
    "chunks_exact",
    "div",
    "div_ceil",
    "div_euclid",
    "next_multiple_of",
    "rchunks",
    "rem",
    "rem_euclid",
    "saturating_div",
    "step_by",
    "windows",
    "wrapping_div",
    "wrapping_rem",
];

/// The keywords after which square brackets are an array or a pattern, and not an index.
const KEYWORDS: [&str; 9] = ["as", "break", "for", "if", "in", "let", "match", "mut", "return"];

pub(super) fn can_panic(rule: TokenStream) -> bool {
    let tokens: Vec<TokenTree> = rule.into_iter().collect();
    (0..tokens.len()).any(|at| match &tokens[at] {
        TokenTree::Group(group) => {
            let indexes: bool = group.delimiter() == Delimiter::Bracket
                && tokens[..at].last().is_some_and(ends_a_value)
                && group.stream().to_string() != "..";
            indexes || can_panic(group.stream())
        }
        TokenTree::Punct(punct) => {
            matches!(punct.as_char(), '/' | '%') && !is_safe_divisor(&tokens[at + 1..])
        }
        TokenTree::Ident(word) => {
            call_can_panic(&word.to_string(), &tokens[..at], &tokens[at + 1..])
        }
        TokenTree::Literal(_) => false,
    })
}

fn ends_a_value(token: &TokenTree) -> bool {
    match token {
        TokenTree::Ident(word) => !KEYWORDS.iter().any(|keyword| word == keyword),
        TokenTree::Punct(punct) => punct.as_char() == '?',
        TokenTree::Group(_) | TokenTree::Literal(_) => true,
    }
}

fn call_can_panic(name: &str, before: &[TokenTree], after: &[TokenTree]) -> bool {
    match after {
        [TokenTree::Group(arguments), ..] if DIVIDING.contains(&name) => {
            let arguments: Vec<TokenTree> = arguments.stream().into_iter().collect();
            !(arguments.len() == 1 && is_safe_divisor(&arguments))
        }
        [TokenTree::Group(_), ..] => PANICKING.contains(&name),
        [next, TokenTree::Group(_), ..] if is_punct(next, '!') => PANICKING.contains(&name),
        // A function may be passed by its path, as in `map(Option::unwrap)`.
        _ => before.last().is_some_and(|token| is_punct(token, ':')) && PANICKING.contains(&name),
    }
}

/// Returns whether `tokens` start with a literal that is safe to divide by: a float, or an integer
/// other than zero.
fn is_safe_divisor(tokens: &[TokenTree]) -> bool {
    let [TokenTree::Literal(literal), rest @ ..] = tokens else { return false };
    let is_safe: bool = match Lit::new(literal.clone()) {
        Lit::Int(number) => number.base10_digits() != "0",
        Lit::Float(_) => true,
        _ => false,
    };
    is_safe && !rest.first().is_some_and(|next| is_punct(next, '.'))
}
