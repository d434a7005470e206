//! Generates the twin of a body: the same code, with a check on everything that could call other
//! code.
//!
//! A twin starts with `loop {}`. The borrow checker ignores what cannot be reached, so the twin
//! may treat any expression as a place behind a `&`, and only types are checked.

mod calls;
mod expressions;
mod format;
mod helpers;
mod macros;
mod paths;
mod scopes;

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{
    Block, Error, Expr, ExprBlock, FnArg, Result, ReturnType, Safety, Signature,
    visit_mut::VisitMut,
};

use super::mirrors;
use crate::{lints::allow_warnings, tokens::is_primitive_or_string};
pub(super) use helpers::HelperModules;

/// The trait whose impl a body is in. The trait decides which `fmt` the body calls, and what its
/// `?` returns.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum EnclosingTrait {
    Display,
    Debug,
    Invariant,
    Other,
}

/// Returns the signature of a function's twin.
pub(super) fn signature(original: &Signature) -> Signature {
    Signature {
        ident: format_ident!("__pure_twin_{}", original.ident, span = Span::call_site()),
        constness: None,
        safety: Safety::Default,
        abi: None,
        ..mirrors::in_signature(original)
    }
}

/// Returns the twin of a function, with its helper modules inside it.
pub(super) fn self_contained(original: &Signature, body: &Block) -> TokenStream {
    let mut helpers = HelperModules::default();
    let code = code_of(original, body, EnclosingTrait::Other, &mut helpers);
    function(&signature(original), &quote!(#helpers #code))
}

/// Returns the twin of a function. The caller must put `helpers` where the twin can see them.
pub(super) fn of_function(
    original: &Signature,
    body: &Block,
    enclosing_trait: EnclosingTrait,
    helpers: &mut HelperModules,
) -> TokenStream {
    function(&signature(original), &code_of(original, body, enclosing_trait, helpers))
}

fn function(signature: &impl ToTokens, code: &TokenStream) -> TokenStream {
    let allow_warnings = allow_warnings();
    quote!(#allow_warnings #signature { #code })
}

fn code_of(
    original: &Signature,
    body: &Block,
    enclosing_trait: EnclosingTrait,
    helpers: &mut HelperModules,
) -> TokenStream {
    let mut twin = TwinBuilder::new(enclosing_trait, helpers);
    if let Some(token) = original.asyncness {
        twin.refuse(&token, "an `async` function cannot be proved pure");
    }
    for input in &original.inputs {
        if let FnArg::Typed(parameter) = input {
            twin.bind(&parameter.pat);
        }
    }
    twin.expects_no_coercion =
        matches!(&original.output, ReturnType::Type(_, ty) if is_primitive_or_string(ty));
    let body = ExprBlock { attrs: Vec::new(), label: None, block: body.clone() };
    twin.finish(Expr::Block(body))
}

/// Returns the twin of a rule, whose `signature` has no parameter but `self`.
pub(super) fn of_rule(
    signature: &TokenStream,
    body: TokenStream,
    helpers: &mut HelperModules,
) -> Result<TokenStream> {
    let twin = TwinBuilder {
        expects_no_coercion: true,
        ..TwinBuilder::new(EnclosingTrait::Other, helpers)
    };
    Ok(function(signature, &twin.finish(syn::parse2(body)?)))
}

/// The name of a variable that holds a `Slot` in a twin.
type SlotName = Ident;

/// Rewrites one body into its twin, and collects the slots and checks that the twin needs.
struct TwinBuilder<'a> {
    enclosing_trait: EnclosingTrait,
    /// The names in scope, innermost last, and whether each is a local variable.
    scope: Vec<(Ident, bool)>,
    /// The structs, enums and traits that the enclosing blocks declare.
    local_types: Vec<Ident>,
    /// Each use of a variable so far.
    variables_read: Vec<Ident>,
    /// The `#[cfg]`s around the code being visited.
    cfgs: TokenStream,
    /// Whether the next expression has no expected type, or only a primitive or `String`. Nothing
    /// in such an expression is coerced for the sake of its result.
    expects_no_coercion: bool,
    /// The slot of the function's return type, and then that of each enclosing closure.
    returns: Vec<SlotName>,
    /// The statements that declare the slots.
    slots: Vec<TokenStream>,
    /// The checks that follow the body, where its types have been inferred.
    checks: Vec<TokenStream>,
    /// The places in `self` whose implicit calls have been checked, so that each is checked once.
    checked_places: BTreeSet<String>,
    /// Maps the slot of a place such as `a.b[c]` to the slot of its root, `a`.
    roots: BTreeMap<SlotName, SlotName>,
    helpers: &'a mut HelperModules,
    /// The errors, keyed by their text, so that a mistake that is made twice is reported once.
    errors: BTreeMap<String, Error>,
}

impl<'a> TwinBuilder<'a> {
    fn new(enclosing_trait: EnclosingTrait, helpers: &'a mut HelperModules) -> Self {
        Self {
            enclosing_trait,
            scope: Vec::new(),
            variables_read: Vec::new(),
            local_types: Vec::new(),
            cfgs: TokenStream::new(),
            expects_no_coercion: false,
            returns: Vec::new(),
            slots: Vec::new(),
            checks: Vec::new(),
            checked_places: BTreeSet::new(),
            roots: BTreeMap::new(),
            helpers,
            errors: BTreeMap::new(),
        }
    }

    /// Rewrites `body`, and returns the code of its twin. After an error that code is only the
    /// error, but the function is still generated, so that its callers get no error of their own.
    fn finish(mut self, mut body: Expr) -> TokenStream {
        let returned = self.slot(Span::call_site());
        self.returns.push(returned.clone());
        self.visit_expr_mut(&mut body);
        let Self { slots, checks, errors, .. } = self;
        if !errors.is_empty() {
            let errors = errors.into_values().map(Error::into_compile_error);
            return quote!(#(#errors)* loop {});
        }
        quote! {
                use ::capsule_protocol::__private::pure as __pure;
                loop {}
                #(#slots)*
                {
                    use __pure::table::all::*;
                    return __pure::tap(#returned, #body);
                }
                {
                    use __pure::prelude::*;
                    #(#checks)*
                }
                loop {}
        }
    }

    /// Declares a new slot for the code at `at`.
    fn slot(&mut self, at: Span) -> SlotName {
        let slot: SlotName = format_ident!("__slot_{}", self.slots.len(), span = macro_span(at));
        let cfgs: &TokenStream = &self.cfgs;
        self.slots.push(quote_spanned!(macro_span(at)=> #cfgs let #slot = __pure::slot();));
        slot
    }

    fn check(&mut self, check: TokenStream) {
        let cfgs: &TokenStream = &self.cfgs;
        self.checks.push(if cfgs.is_empty() { quote!(#check;) } else { quote!(#cfgs { #check; }) });
    }

    /// Checks the calls that any use of a value could make implicitly, such as `Deref`.
    fn check_implicit_calls(&mut self, value: &SlotName) {
        self.check(quote_spanned! {value.span()=>
            #value.dereferenced().dereferenced().is_the_last_step();
            #value.is_state_iterator()
        });
    }

    /// Checks the calls that a newly constructed value could make implicitly: `Drop`, and an
    /// iterator's `next`.
    fn check_constructed(&mut self, value: &SlotName) {
        self.check(quote_spanned!(value.span()=> #value.may_drop(); #value.may_iterate()));
    }

    fn refuse(&mut self, code: &impl ToTokens, message: impl std::fmt::Display) {
        self.report(Error::new_spanned(code, message));
    }

    fn report(&mut self, error: Error) {
        self.errors.entry(error.to_string()).or_insert(error);
    }
}

/// Returns a span for generated tokens. It has the macro's hygiene, but errors point at the user's
/// code at `at`.
fn macro_span(at: Span) -> Span {
    Span::mixed_site().located_at(at)
}

/// Returns a copy of `name` that has the span `at`.
fn with_span(name: &Ident, at: Span) -> Ident {
    let mut moved = name.clone();
    moved.set_span(at);
    moved
}
