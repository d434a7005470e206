//! Tells each fold in a rule what its closure captures, so that it can still be remembered.
//!
//! To miss a capture would leave a stale result, so in any doubt the fold is left as it is.

use proc_macro2::Ident;
use quote::{ToTokens, quote};
use syn::{
    Block, Expr, ExprClosure, ExprMethodCall, Macro, Pat, PatIdent, Stmt,
    visit::{self, Visit},
    visit_mut::{self, VisitMut},
};

const FOLDS: [&str; 7] = ["all", "all_adjacent", "any", "count", "greatest", "least", "sum"];

pub(super) fn noted(rule: &Expr) -> Expr {
    let (mut rule, mut bound) = (rule.clone(), Bound::default());
    bound.visit_expr(&rule);
    if !bound.is_hidden {
        Folds { bound: bound.names, in_scope: Vec::new() }.visit_expr_mut(&mut rule);
    }
    rule
}

/// Every binding of a name.
#[derive(Default)]
struct Bound {
    names: Vec<Ident>,
    /// Whether a macro could bind others.
    is_hidden: bool,
}

impl Visit<'_> for Bound {
    fn visit_pat_ident(&mut self, pattern: &PatIdent) {
        self.names.push(pattern.ident.clone());
        visit::visit_pat_ident(self, pattern);
    }

    fn visit_pat(&mut self, pattern: &Pat) {
        self.is_hidden |= matches!(pattern, Pat::Macro(_));
        visit::visit_pat(self, pattern);
    }

    fn visit_stmt(&mut self, statement: &Stmt) {
        self.is_hidden |= matches!(statement, Stmt::Item(_) | Stmt::Macro(_));
        visit::visit_stmt(self, statement);
    }
}

struct Folds {
    bound: Vec<Ident>,
    /// The variables of the `let`s so far.
    in_scope: Vec<Ident>,
}

impl VisitMut for Folds {
    fn visit_block_mut(&mut self, block: &mut Block) {
        let outer_scope = self.in_scope.len();
        for statement in &mut block.stmts {
            self.visit_stmt_mut(statement);
            if let Stmt::Local(local) = statement
                && local.init.is_some()
                && local.attrs.is_empty()
            {
                let mut bound = Bound::default();
                bound.visit_pat(&local.pat);
                self.in_scope.extend(bound.names);
            }
        }
        self.in_scope.truncate(outer_scope);
    }

    fn visit_expr_method_call_mut(&mut self, call: &mut ExprMethodCall) {
        let is_fold = FOLDS.iter().any(|name| call.method == name)
            && call.args.len() == 1
            && matches!(*call.receiver, Expr::Field(_))
            && root(&call.receiver).is_some_and(|root| root == "self");
        let captured = match call.args.first() {
            Some(Expr::Closure(closure)) if is_fold => self.captured(closure),
            _ => Vec::new(),
        };
        visit_mut::visit_expr_method_call_mut(self, call);
        if !captured.is_empty() {
            let (receiver, closure) = (&call.receiver, &call.args[0]);
            let probe = quote!(::capsule_protocol::__private::Probe);
            call.args[0] = Expr::Verbatim(quote!({
                {
                    use ::capsule_protocol::__private::ByDefault as _;
                    #probe::of(&#receiver).__note_captures(|__key| {
                        #(#probe::of(&#captured).__add_to_key(&#captured, __key))&&*
                    });
                }
                #closure
            }));
        }
    }
}

impl Folds {
    /// The places that `closure` reads from outside it, or none if they are not sure.
    fn captured(&self, closure: &ExprClosure) -> Vec<Expr> {
        let (mut parameters, mut inside) = (Bound::default(), Bound::default());
        closure.inputs.iter().for_each(|input| parameters.visit_pat(input));
        inside.visit_expr_closure(closure);
        let times = |names: &[Ident], name: &Ident| names.iter().filter(|it| *it == name).count();
        let is_outside = |name: &&Ident| {
            !parameters.names.contains(name)
                && times(&self.bound, name) > times(&inside.names, name)
        };
        let outside: Vec<&Ident> = self.bound.iter().filter(is_outside).collect();

        let mut reads = Reads { outside: &outside, places: Vec::new(), is_hidden: false };
        reads.visit_expr(&closure.body);
        let is_sure = |name: &Ident| {
            name == "self" || (self.in_scope.contains(name) && times(&self.bound, name) == 1)
        };
        let are_sure = reads.places.iter().all(|place| root(place).is_some_and(is_sure));
        if are_sure && !reads.is_hidden { reads.places } else { Vec::new() }
    }
}

struct Reads<'a> {
    outside: &'a [&'a Ident],
    places: Vec<Expr>,
    /// Whether a macro could read others.
    is_hidden: bool,
}

impl Visit<'_> for Reads<'_> {
    fn visit_expr(&mut self, expr: &Expr) {
        let text = |expr: &Expr| expr.to_token_stream().to_string();
        if !root(expr).is_some_and(|root| root == "self" || self.outside.contains(&root)) {
            visit::visit_expr(self, expr);
        } else if self.places.iter().all(|place| text(place) != text(expr)) {
            self.places.push(expr.clone());
        }
    }

    fn visit_macro(&mut self, call: &Macro) {
        // As text, since a format string may name a variable.
        let text = call.tokens.to_string();
        self.is_hidden |= text.contains("self")
            || self
                .outside
                .iter()
                .any(|name| text.contains(name.to_string().trim_start_matches("r#")));
    }
}

/// The `a` of `a.b.c`.
fn root(place: &Expr) -> Option<&Ident> {
    match place {
        Expr::Field(field) => root(&field.base),
        Expr::Path(path) if path.qself.is_none() => path.path.get_ident(),
        _ => None,
    }
}
