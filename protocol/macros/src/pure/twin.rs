//! Writes the twin of a body: the same code, with a check on each thing that could call other code.
//!
//! A twin starts with `loop {}`. The borrow checker ignores what cannot be reached, so the twin
//! may treat any expression as a place behind a `&`, and only types are checked.

mod calls;
mod expressions;
mod format;
mod macros;
mod paths;
mod scopes;

use std::collections::BTreeMap;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{Block, Error, Expr, FnArg, Result, Safety, Signature, parse_quote, visit_mut::VisitMut};

use super::{mirrors, quiet};

/// How many steps of autoderef are checked. A type that has more is refused.
const DEREF_STEPS: usize = 7;

/// Which trait `value.fmt(f)` is from: that of the impl that it is in, if any.
#[derive(Clone, Copy)]
pub(super) enum Formatting {
    Display,
    Debug,
    Neither,
}

pub(super) fn signature(original: &Signature) -> Signature {
    Signature {
        ident: format_ident!("__pure_twin_{}", original.ident, span = Span::call_site()),
        constness: None,
        safety: Safety::Default,
        abi: None,
        ..mirrors::in_signature(original)
    }
}

pub(super) fn of_function(
    original: &Signature,
    body: &Block,
    formatting: Formatting,
) -> Result<TokenStream> {
    if let Some(token) = original.asyncness {
        return Err(Error::new(token.span, "an `async` function cannot be proved pure"));
    }
    let mut twin = Twin::new(formatting);
    for input in &original.inputs {
        if let FnArg::Typed(parameter) = input {
            twin.bind(&parameter.pat);
        }
    }
    let signature: Signature = signature(original);
    twin.finish(&quote!(#signature), parse_quote!(#body))
}

/// The twin of a rule, whose `signature` has no parameter but `self`.
pub(super) fn of_code(signature: &TokenStream, body: TokenStream) -> Result<TokenStream> {
    Twin::new(Formatting::Neither).finish(signature, syn::parse2(body)?)
}

/// Names a `Slot` in a twin.
type Slot = Ident;

struct Twin {
    formatting: Formatting,
    /// The names in scope, innermost last, and whether each is a local variable.
    scope: Vec<(Ident, bool)>,
    /// The `#[cfg]`s around the code being visited.
    conditions: TokenStream,
    /// What each enclosing closure returns, after what the function does.
    returns: Vec<Slot>,
    slots: Vec<TokenStream>,
    /// These come after the body, when its types have been inferred.
    checks: Vec<TokenStream>,
    /// The helpers for each name that is called.
    helpers: BTreeMap<String, TokenStream>,
    errors: Vec<Error>,
}

impl Twin {
    fn new(formatting: Formatting) -> Self {
        Self {
            formatting,
            scope: Vec::new(),
            conditions: TokenStream::new(),
            returns: Vec::new(),
            slots: Vec::new(),
            checks: Vec::new(),
            helpers: BTreeMap::new(),
            errors: Vec::new(),
        }
    }

    fn finish(mut self, signature: &TokenStream, mut body: Expr) -> Result<TokenStream> {
        let returned: Slot = self.slot(Span::call_site());
        self.returns.push(returned.clone());
        self.visit_expr_mut(&mut body);
        let Self { slots, checks, helpers, errors, .. } = self;
        if let Some(mut first) = errors.first().cloned() {
            first.extend(errors.into_iter().skip(1));
            return Err(first);
        }
        let (helpers, quiet) = (helpers.values(), quiet());
        Ok(quote! {
            #quiet
            #signature {
                use ::capsule_protocol::__private::pure::{self as __pure, prelude::*};
                #(#helpers)*
                loop {}
                #(#slots)*
                return #returned.tap(#body);
                #(#checks)*
                loop {}
            }
        })
    }

    /// A new slot, for the code at `at`.
    fn slot(&mut self, at: Span) -> Slot {
        let slot: Slot = format_ident!("__slot_{}", self.slots.len(), span = ours(at));
        let conditions: &TokenStream = &self.conditions;
        self.slots.push(quote_spanned!(ours(at)=> #conditions let #slot = __pure::Slot::NEW;));
        slot
    }

    fn check(&mut self, check: TokenStream) {
        let conditions: &TokenStream = &self.conditions;
        self.checks.push(quote!(#conditions { #check; }));
    }

    /// Checks the calls that any use of a value could make unseen.
    fn vet(&mut self, value: &Slot) {
        let steps =
            std::iter::repeat_n(quote_spanned!(value.span()=> .dereferenced()), DEREF_STEPS);
        self.check(quote_spanned!(value.span()=> #value #(#steps)* .is_the_last_step()));
        self.check(quote_spanned!(value.span()=> #value.is_state_iterator()));
    }

    /// Checks the calls that a value made here could make unseen.
    fn vet_made(&mut self, value: &Slot) {
        self.vet(value);
        self.check(quote_spanned!(value.span()=> #value.may_drop(); #value.may_iterate()));
    }

    fn refuse(&mut self, code: &impl quote::ToTokens, message: impl std::fmt::Display) {
        self.errors.push(Error::new_spanned(code, message));
    }
}

/// A span for our own tokens, whose errors point at the user's.
fn ours(at: Span) -> Span {
    Span::mixed_site().located_at(at)
}
