//! The names that a rule's patterns bind. They are text, so two may be alike and yet be different
//! variables, as where one is from a `macro_rules`.

use syn::{
    Expr, ExprClosure, Pat, PatIdent,
    ext::IdentExt,
    visit::{self, Visit},
};

/// The names that are bound anywhere in `code`, once for each time.
pub(super) fn anywhere_in(code: &Expr) -> Vec<String> {
    let mut bindings = Bindings { names: Vec::new(), enters_closures: true };
    bindings.visit_expr(code);
    bindings.names
}

/// As [`anywhere_in`], but for those that its closures bind.
pub(super) fn outside_closures(code: &Expr) -> Vec<String> {
    let mut bindings = Bindings { names: Vec::new(), enters_closures: false };
    bindings.visit_expr(code);
    bindings.names
}

pub(super) fn of_pattern(pattern: &Pat) -> Vec<String> {
    let mut bindings = Bindings { names: Vec::new(), enters_closures: false };
    bindings.visit_pat(pattern);
    bindings.names
}

struct Bindings {
    names: Vec<String>,
    enters_closures: bool,
}

impl Visit<'_> for Bindings {
    fn visit_pat_ident(&mut self, pattern: &PatIdent) {
        self.names.push(pattern.ident.unraw().to_string());
        visit::visit_pat_ident(self, pattern);
    }

    fn visit_expr_closure(&mut self, closure: &ExprClosure) {
        if self.enters_closures {
            visit::visit_expr_closure(self, closure);
        }
    }
}
