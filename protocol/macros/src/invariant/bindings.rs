//! Finds the names that a rule's patterns bind.
//!
//! The names are compared as text, so two equal names may still be different variables, as when one
//! of them comes from a `macro_rules`.

use syn::{
    Expr, ExprClosure, Ident, Pat, PatIdent,
    ext::IdentExt,
    visit::{self, Visit},
};

/// Returns the names that are bound anywhere in `code`, once for each binding.
pub(super) fn anywhere_in(code: &Expr) -> Vec<String> {
    let mut bindings = BindingCollector { names: Vec::new(), enters_closures: true };
    bindings.visit_expr(code);
    as_text(&bindings.names)
}

/// Returns the names that are bound in `code`, leaving out those that its closures bind.
pub(super) fn outside_closures(code: &Expr) -> Vec<String> {
    let mut bindings = BindingCollector { names: Vec::new(), enters_closures: false };
    bindings.visit_expr(code);
    as_text(&bindings.names)
}

pub(super) fn of_pattern(pattern: &Pat) -> Vec<String> {
    as_text(&variables_of(pattern))
}

/// Returns the variables that a pattern binds, with their spans, so that generated code can use
/// them.
pub(super) fn variables_of(pattern: &Pat) -> Vec<Ident> {
    let mut bindings = BindingCollector { names: Vec::new(), enters_closures: false };
    bindings.visit_pat(pattern);
    bindings.names
}

fn as_text(names: &[Ident]) -> Vec<String> {
    names.iter().map(|name| name.unraw().to_string()).collect()
}

struct BindingCollector {
    names: Vec<Ident>,
    enters_closures: bool,
}

impl Visit<'_> for BindingCollector {
    fn visit_pat_ident(&mut self, pattern: &PatIdent) {
        self.names.push(pattern.ident.clone());
        visit::visit_pat_ident(self, pattern);
    }

    fn visit_expr_closure(&mut self, closure: &ExprClosure) {
        if self.enters_closures {
            visit::visit_expr_closure(self, closure);
        }
    }
}
