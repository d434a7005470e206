//! Parses `#[call(...)]` on a method, and the `unsafe(...)` option of a method or a field.

use proc_macro2::TokenStream;
use syn::{ImplItemFn, Member, Result, meta::ParseNestedMeta, spanned::Spanned};

/// How a mutator reaches the value.
#[derive(Clone)]
pub(crate) enum MutationStyle {
    /// The mutator changes a clone, which replaces the value only if it is valid.
    Rollback,
    /// The mutator changes the value itself, and a failure poisons the capsule.
    InPlace,
    /// The mutator changes only this field.
    Field(Member),
    /// The mutator works in place, and a value that is still valid after an `Err` is kept.
    Keep,
    /// The user promises that the mutator keeps the invariant. The tokens hold the user's `unsafe`.
    Proved(TokenStream),
}

/// The options in a method's `#[call(...)]` attributes.
#[derive(Default)]
pub(crate) struct CallOptions {
    pub(crate) style: Option<MutationStyle>,
    pub(crate) fallible: Option<bool>,
    pub(crate) capsule: bool,
    pub(crate) skip: bool,
}

impl CallOptions {
    /// Removes the `#[call]` attributes from `function`, and parses them.
    pub(crate) fn take(function: &mut ImplItemFn) -> Result<Self> {
        let mut options = Self::default();
        for attribute in
            function.attrs.extract_if(.., |attribute| attribute.path().is_ident("call"))
        {
            attribute.parse_nested_meta(|meta| {
                match meta.path.get_ident().map(ToString::to_string).as_deref() {
                    Some("in_place") => _ = options.style.get_or_insert(MutationStyle::InPlace),
                    Some("field") => options.style = Some(MutationStyle::Field(meta.value()?.parse()?)),
                    Some("keep") => options.style = Some(MutationStyle::Keep),
                    Some("unsafe") => {
                        options.style = Some(MutationStyle::Proved(unsafe_opt_in(&meta, &["proved"])?.1))
                    }
                    Some("fallible") => options.fallible = Some(true),
                    Some("infallible") => options.fallible = Some(false),
                    Some("capsule") => options.capsule = true,
                    Some("skip") => options.skip = true,
                    _ => return Err(meta.error(
                        "expected `field = name`, `in_place`, `keep`, `fallible`, `infallible`, `capsule`, `skip` or `unsafe(proved)`",
                    )),
                }
                Ok(())
            })?;
        }
        Ok(options)
    }
}

/// Parses `unsafe(word)`, with `meta` at the `unsafe`. Returns the word, and a statement that
/// triggers the user's `unsafe_code` lint. The statement has the user's span, because that lint
/// ignores any `unsafe` that a macro writes.
pub(crate) fn unsafe_opt_in(
    meta: &ParseNestedMeta<'_>,
    words: &[&'static str],
) -> Result<(&'static str, TokenStream)> {
    let choices: Vec<String> = words.iter().map(|word| format!("`unsafe({word})`")).collect();
    let expected = || meta.error(format!("expected {}", choices.join(" or ")));
    if !meta.path.is_ident("unsafe") {
        return Err(expected());
    }
    let mut chosen: Option<&str> = None;
    meta.parse_nested_meta(|inner| {
        chosen = words.iter().copied().find(|word| inner.path.is_ident(word));
        chosen.map(drop).ok_or_else(expected)
    })?;
    let opt_in = quote::quote_spanned! {meta.path.span()=>
        #[allow(unused_unsafe, clippy::undocumented_unsafe_blocks)]
        let () = unsafe {};
    };
    Ok((chosen.ok_or_else(expected)?, opt_in))
}
