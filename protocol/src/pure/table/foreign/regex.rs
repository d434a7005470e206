//! The pure methods of `regex`. `shortest_match` is left out, because its answer depends on the
//! engine that is used.

use capsule_protocol_macros::__pure_table as table;
use regex::bytes;

use crate::pure::mirror::*;

/// A replacement that is text or a closure. `Kind` is inferred, and keeps the two impls apart.
#[diagnostic::on_unimplemented(
    message = "replacing with `{Self}` is not known to be pure",
    note = "replace with text, or with a closure that returns text"
)]
pub trait __Replacer<Kind> {}

#[diagnostic::do_not_recommend]
impl<T: Plain> __Replacer<()> for T {}

#[diagnostic::do_not_recommend]
impl<F: FnOnce(P) -> R, P, R: Plain> __Replacer<(P, R)> for F {}

table! {
    Regex for regex::Regex, bytes::Regex {
        is_match is_match_at find find_at find_iter captures captures_at captures_iter split splitn
        as_str captures_len static_captures_len capture_names;
        replace replace_all(_, B) where B: __Replacer<K>;
        replacen(_, _, B) where B: __Replacer<K>;
        fn new;
    }

    RegexBuilder for regex::RegexBuilder, bytes::RegexBuilder {
        build unicode case_insensitive multi_line dot_matches_new_line crlf line_terminator
        swap_greed ignore_whitespace octal size_limit nest_limit;
        fn new;
    }

    RegexSet for regex::RegexSet, bytes::RegexSet {
        is_match is_match_at matches matches_at len is_empty patterns;
        fn empty;
        fn new(I) where I: IntoIterator<Item: Plain>;
    }

    RegexSetMatches for regex::SetMatches, bytes::SetMatches {
        matched matched_any matched_all len iter;
    }

    RegexMatch for regex::Match<'_>, bytes::Match<'_> {
        start end len is_empty range;
    }

    RegexTextMatch for regex::Match<'_> {
        as_str;
    }

    RegexBytesMatch for bytes::Match<'_> {
        as_bytes;
    }

    RegexCaptures for regex::Captures<'_>, bytes::Captures<'_> {
        get name len iter expand;
        extract() -> (impl Sized, [impl Sized; N]);
    }
}
