//! Tells each fold in a rule what its closure captures, so that the fold's result can be cached.
//!
//! A missed capture would leave a stale result, so a fold is left unchanged whenever its captures
//! are uncertain. A macro cannot tell which variable a name means, so a name that is bound twice
//! makes them uncertain.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{
    Attribute, Block, Expr, ExprClosure, ExprMethodCall, Macro, Pat, Stmt,
    ext::IdentExt,
    visit::{self, Visit},
    visit_mut::{self, VisitMut},
};

use super::bindings;
use crate::tokens::{macros_called, mentions, names_in};

/// The methods of `List` and `Map` that cache their results.
const FOLDS: [&str; 7] = ["all", "all_adjacent", "any", "count", "greatest", "least", "sum"];

/// The macros that read only the variables that their arguments name. Any other macro could read
/// more.
const STD_MACROS: [&str; 11] = [
    "assert",
    "assert_eq",
    "assert_ne",
    "debug_assert",
    "debug_assert_eq",
    "debug_assert_ne",
    "format",
    "matches",
    "panic",
    "unreachable",
    "vec",
];

/// Returns the rule, with a record of the captures before each fold whose captures are certain.
pub(super) fn annotate(rule: &Expr) -> Expr {
    let mut annotated = rule.clone();
    let mut opaque_code = OpaqueCodeFinder::default();
    opaque_code.visit_expr(rule);
    if !opaque_code.is_found {
        let mut annotator = CaptureAnnotator {
            outside: bindings::outside_closures(rule),
            in_scope: Vec::new(),
            may_read_a_union: mentions(rule.to_token_stream(), &|word| word == "unsafe"),
        };
        annotator.visit_expr_mut(&mut annotated);
    }
    annotated
}

/// Looks for code that could bind or use a name out of the macro's sight, or that a `#[cfg]` could
/// remove.
#[derive(Default)]
struct OpaqueCodeFinder {
    is_found: bool,
}

impl Visit<'_> for OpaqueCodeFinder {
    fn visit_attribute(&mut self, attribute: &Attribute) {
        self.is_found |=
            !(attribute.path().is_ident("allow") || attribute.path().is_ident("expect"));
    }

    fn visit_expr(&mut self, expr: &Expr) {
        self.is_found |= matches!(expr, Expr::Verbatim(_));
        visit::visit_expr(self, expr);
    }

    fn visit_pat(&mut self, pattern: &Pat) {
        self.is_found |= matches!(pattern, Pat::Macro(_) | Pat::Verbatim(_));
        visit::visit_pat(self, pattern);
    }

    fn visit_stmt(&mut self, statement: &Stmt) {
        self.is_found |= matches!(statement, Stmt::Item(_) | Stmt::Macro(_));
        visit::visit_stmt(self, statement);
    }
}

/// Walks a rule, and adds a record of the captures to each fold.
struct CaptureAnnotator {
    /// Every binding that could be in scope at the expression being visited.
    outside: Vec<String>,
    /// The variables of the `let` statements that are certainly in scope.
    in_scope: Vec<String>,
    /// Whether the rule uses `unsafe`. A nested field could then belong to a union, and may be read
    /// only where the rule itself reads it.
    may_read_a_union: bool,
}

impl VisitMut for CaptureAnnotator {
    fn visit_block_mut(&mut self, block: &mut Block) {
        let outer_scope = self.in_scope.len();
        for statement in &mut block.stmts {
            self.visit_stmt_mut(statement);
            if let Stmt::Local(local) = statement
                && local.init.is_some()
            {
                self.in_scope.extend(bindings::of_pattern(&local.pat));
            }
        }
        self.in_scope.truncate(outer_scope);
    }

    fn visit_expr_closure_mut(&mut self, closure: &mut ExprClosure) {
        let outer_bindings = self.outside.len();
        self.outside.extend(closure.inputs.iter().flat_map(bindings::of_pattern));
        self.outside.extend(bindings::outside_closures(&closure.body));
        visit_mut::visit_expr_closure_mut(self, closure);
        self.outside.truncate(outer_bindings);
    }

    fn visit_expr_method_call_mut(&mut self, call: &mut ExprMethodCall) {
        let is_fold = FOLDS.iter().any(|name| call.method == name)
            && call.args.len() == 1
            && matches!(*call.receiver, Expr::Field(_))
            && root(&call.receiver).is_some_and(|root| root == "self");
        let captured = match call.args.first() {
            Some(closure @ Expr::Closure(_)) if is_fold => self.captured(closure),
            _ => Vec::new(),
        };
        visit_mut::visit_expr_method_call_mut(self, call);
        if !captured.is_empty() {
            let note = record_captures(&call.receiver, &captured);
            let closure = &call.args[0];
            call.args[0] = Expr::Verbatim(quote!({ #note #closure }));
        }
    }
}

impl CaptureAnnotator {
    /// Returns the places that `closure` reads from outside itself, or none if they are uncertain.
    fn captured(&self, closure: &Expr) -> Vec<Expr> {
        let mut reads =
            CaptureFinder { outside: &self.outside, places: Vec::new(), is_uncertain: false };
        reads.visit_expr(closure);
        let inside = bindings::anywhere_in(closure);
        let is_certain = |place: &Expr| self.is_certain(place, &inside);
        if reads.is_uncertain || !reads.places.iter().all(is_certain) {
            return Vec::new();
        }
        reads.places
    }

    /// Returns whether `place` means the same just before the closure as it does within it. The
    /// closure binds the names in `inside`.
    fn is_certain(&self, place: &Expr, inside: &[String]) -> bool {
        let Some(root) = root(place) else { return false };
        if self.may_read_a_union
            && let Expr::Field(field) = place
            && !matches!(&*field.base, Expr::Path(base) if base.path.is_ident("self"))
        {
            return false;
        }
        let times_bound = self.outside.iter().chain(inside).filter(|name| **name == root).count();
        root == "self" || (self.in_scope.contains(&root) && times_bound == 1)
    }
}

/// Returns a statement that records what the next fold of `collection` captures. The statement
/// reaches each field through a pointer, because a field of a packed struct cannot be borrowed.
fn record_captures(collection: &Expr, captured: &[Expr]) -> TokenStream {
    let probe = quote!(::capsule_protocol::__private::Probe);
    let additions = captured.iter().map(|place| match place {
        Expr::Field(_) => quote!({
            let __field = &raw const #place;
            unsafe { #probe::of(__field).__add_field_to_key(__field, __key) }
        }),
        _ => quote!(#probe::of(&#place).__add_to_key(&#place, __key)),
    });
    quote!({
        use ::capsule_protocol::__private::ByDefault as _;
        #probe::of(&raw const #collection).__note_captures(|__key| true #(&& #additions)*);
    })
}

/// Finds the places whose root is `self`, or has the name of a binding from outside.
struct CaptureFinder<'a> {
    outside: &'a [String],
    places: Vec<Expr>,
    /// Whether a macro could read places other than those found.
    is_uncertain: bool,
}

impl CaptureFinder<'_> {
    fn could_be_captured(&self, name: &String) -> bool {
        name == "self" || self.outside.contains(name)
    }
}

impl Visit<'_> for CaptureFinder<'_> {
    fn visit_expr(&mut self, expr: &Expr) {
        if !root(expr).is_some_and(|root| self.could_be_captured(&root)) {
            return visit::visit_expr(self, expr);
        }
        // Two variables with the same spelling can differ in hygiene, so only places in `self` are
        // deduplicated.
        let text = |expr: &Expr| expr.to_token_stream().to_string();
        let is_of_self = root(expr).is_some_and(|root| root == "self");
        if !(is_of_self && self.places.iter().any(|place| text(place) == text(expr))) {
            self.places.push(expr.clone());
        }
    }

    fn visit_macro(&mut self, call: &Macro) {
        let is_std = |name: &String| STD_MACROS.contains(&name.as_str());
        self.is_uncertain |= !macros_called(call.to_token_stream()).iter().all(is_std);
        self.is_uncertain |=
            names_in(call.tokens.clone()).iter().any(|name| self.could_be_captured(name));
    }
}

/// Returns the variable at the root of a place: the `a` of `a.b.c`.
fn root(place: &Expr) -> Option<String> {
    match place {
        Expr::Field(field) => root(&field.base),
        Expr::Path(path) if path.qself.is_none() => {
            Some(path.path.get_ident()?.unraw().to_string())
        }
        _ => None,
    }
}
