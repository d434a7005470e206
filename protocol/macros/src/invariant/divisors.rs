//! Spots a rule that could panic only by dividing, and so need wait only if a divisor is unsafe.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{
    BinOp, Expr, Type, UnOp,
    visit::{self, Visit},
};

use super::can_panic::DIVIDING;
use crate::tokens::mentions;

/// Methods of std that do not panic, whatever they are given.
const TOTAL: [&str; 20] = [
    "abs_diff",
    "all",
    "any",
    "as_millis",
    "as_secs",
    "bytes",
    "chars",
    "contains",
    "copied",
    "count",
    "filter",
    "get",
    "is_empty",
    "is_multiple_of",
    "is_none_or",
    "is_some_and",
    "iter",
    "keys",
    "len",
    "values",
];

/// An expression for whether `rule` is sure not to panic, if one can be written.
pub(super) fn is_safe(rule: &Expr) -> Option<TokenStream> {
    let mut found = Divisors { all: Vec::new(), has_other_risk: false };
    found.visit_expr(rule);
    let divisors = &found.all;
    (!found.has_other_risk).then(|| {
        quote!({
            use ::capsule_protocol::__private::{AnyDivisor as _, Divisor as _};
            true #(&& (&::capsule_protocol::__private::Dividing(#divisors)).__is_safe())*
        })
    })
}

struct Divisors<'a> {
    all: Vec<&'a Expr>,
    has_other_risk: bool,
}

impl<'a> Divisors<'a> {
    fn add(&mut self, divisor: &'a Expr) {
        self.has_other_risk |= !stands_alone(divisor);
        let text = divisor.to_token_stream();
        // A literal would take a type of its own here, and the compiler checks it anyway.
        if mentions(text.clone(), &|_| true) {
            self.all.push(divisor);
        } else {
            self.has_other_risk |= text.to_string().contains('-');
        }
    }
}

impl<'a> Visit<'a> for Divisors<'a> {
    fn visit_expr(&mut self, expr: &'a Expr) {
        if is_constant(expr) {
            return;
        }
        match expr {
            Expr::Binary(binary) => match binary.op {
                BinOp::Div(_) | BinOp::Rem(_) => self.add(&binary.right),
                BinOp::Add(_) | BinOp::Mul(_) | BinOp::Shl(_) | BinOp::Shr(_) | BinOp::Sub(_) => {
                    self.has_other_risk = true;
                }
                _ => {}
            },
            // The one can overflow, and the other is the user's own, whatever its name.
            Expr::MethodCall(call)
                if call.method == "next_multiple_of" || is_self(&call.receiver) =>
            {
                self.has_other_risk = true;
            }
            Expr::MethodCall(call) => match call.args.first() {
                Some(divisor) if DIVIDING.iter().any(|name| call.method == name) => {
                    self.add(divisor)
                }
                _ => self.has_other_risk |= !TOTAL.iter().any(|name| call.method == name),
            },
            Expr::Unary(unary) => self.has_other_risk |= matches!(unary.op, UnOp::Neg(_)),
            Expr::Cast(_)
            | Expr::Closure(_)
            | Expr::Field(_)
            | Expr::Group(_)
            | Expr::Paren(_)
            | Expr::Path(_)
            | Expr::Range(_)
            | Expr::Reference(_) => {}
            _ => self.has_other_risk = true,
        }
        visit::visit_expr(self, expr);
    }
}

/// Whether it means the same outside the rule, as a closure's parameter would not.
fn stands_alone(expr: &Expr) -> bool {
    match expr {
        Expr::Cast(cast) if matches!(*cast.ty, Type::Infer(_)) => false,
        Expr::Cast(cast) => stands_alone(&cast.expr),
        Expr::Field(field) => stands_alone(&field.base),
        Expr::Group(group) => stands_alone(&group.expr),
        Expr::MethodCall(call) => call.args.is_empty() && stands_alone(&call.receiver),
        Expr::Paren(paren) => stands_alone(&paren.expr),
        _ => is_self(expr) || is_constant(expr),
    }
}

fn is_self(expr: &Expr) -> bool {
    matches!(expr, Expr::Path(path) if path.path.is_ident("self"))
}

fn is_constant(expr: &Expr) -> bool {
    match expr {
        Expr::Binary(product) if matches!(product.op, BinOp::Mul(_)) => {
            is_constant(&product.left) && is_constant(&product.right)
        }
        Expr::Cast(cast) => is_constant(&cast.expr),
        Expr::Group(group) => is_constant(&group.expr),
        Expr::Lit(_) => true,
        Expr::Paren(paren) => is_constant(&paren.expr),
        Expr::Path(path) => path.path.segments.last().is_some_and(|last| {
            let name = last.ident.to_string();
            name.starts_with(char::is_uppercase) && !name.contains(char::is_lowercase)
        }),
        Expr::Unary(unary) => is_constant(&unary.expr),
        _ => false,
    }
}
