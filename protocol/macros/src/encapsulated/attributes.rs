//! Parses the `#[encapsulated(...)]` attributes on the type itself.

use proc_macro2::Span;
use syn::{
    DeriveInput, Result, Token, WherePredicate, meta::ParseNestedMeta, parse::Parse,
    punctuated::Punctuated, spanned::Spanned,
};

use crate::tokens::is_named;

#[derive(Default)]
pub(super) struct TypeAttributes {
    /// The bounds from `bound(...)`, which replace the inferred ones.
    pub(super) bounds: Option<Vec<WherePredicate>>,
    /// The span of the `invariant` option, which says that the type has a hand-written rule.
    pub(super) invariant: Option<Span>,
    pub(super) is_pure: bool,
    /// The bounds that `#[pure]` passes to the derive in `__pure(...)`.
    pub(super) pure_bounds: Vec<WherePredicate>,
}

impl TypeAttributes {
    pub(super) fn of(input: &DeriveInput) -> Result<Self> {
        let is_pure = input.attrs.iter().any(|attribute| is_named(attribute, "pure"));
        let mut attributes = Self { is_pure, ..Self::default() };
        for attribute in &input.attrs {
            if attribute.path().is_ident("encapsulated") {
                attribute.parse_nested_meta(|option| attributes.add(&option))?;
            }
        }
        Ok(attributes)
    }

    fn add(&mut self, option: &ParseNestedMeta<'_>) -> Result<()> {
        if option.path.is_ident("bound") {
            self.bounds.get_or_insert_default().extend(predicates(option)?);
        } else if option.path.is_ident("invariant") {
            self.invariant = Some(option.path.span());
        } else if option.path.is_ident("__pure") {
            self.is_pure = true;
            self.pure_bounds.extend(predicates(option)?);
        } else {
            return Err(option.error("expected `bound(T: Encapsulated, ...)` or `invariant`"));
        }
        Ok(())
    }
}

fn predicates(option: &ParseNestedMeta<'_>) -> Result<Punctuated<WherePredicate, Token![,]>> {
    let content;
    syn::parenthesized!(content in option.input);
    content.parse_terminated(WherePredicate::parse, Token![,])
}
