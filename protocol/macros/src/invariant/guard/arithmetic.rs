//! Generates the guard of a rule's arithmetic. Where it can, the guard does the same arithmetic
//! first, with checked operations.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Expr, ExprLit, Lit, UnOp};

use super::{GuardBuilder, arithmetic_symbol};
use crate::tokens::names_in;

/// What is known about the operations in one arithmetic expression.
#[derive(Default)]
struct Operations {
    /// The slots of the operands.
    operands: Vec<Ident>,
    /// Whether an operation could overflow or divide by zero, if the operands are integers.
    could_fail: bool,
}

impl GuardBuilder<'_> {
    pub(super) fn arithmetic(&mut self, expr: &mut Expr) -> Option<()> {
        let code = expr.to_token_stream();
        // The guard evaluates only code with no closure and no local variable. A closure may visit
        // a whole collection, and a local variable has no value in the guard.
        let can_be_evaluated = !code.to_string().contains('|')
            && !names_in(code).iter().any(|name| self.bound.contains(name));
        let mut operations = Operations::default();
        let result = self.number(expr, &mut operations)?;
        let operands = operations.operands;
        self.checks.push(if !operations.could_fail {
            quote!(#(__no_panic::is_number(#operands))&&*)
        } else if can_be_evaluated {
            quote!(#result.is_known())
        } else {
            quote!(#(__no_panic::is_float(#operands))&&*)
        });
        Some(())
    }

    /// Returns an expression for the `Number` that `expr` gives.
    fn number(&mut self, expr: &mut Expr, operations: &mut Operations) -> Option<TokenStream> {
        let original = expr.clone();
        let operand = match expr {
            Expr::Group(group) => return self.number(&mut group.expr, operations),
            Expr::Paren(paren) => return self.number(&mut paren.expr, operations),
            Expr::Binary(binary) => {
                let operator = arithmetic_symbol(binary.op)?;
                let is_safe = matches!(operator, '/' | '%') && is_positive_literal(&binary.right);
                operations.could_fail |= !is_safe;
                let left = self.number(&mut binary.left, operations)?;
                let right = self.number(&mut binary.right, operations)?;
                return Some(quote!(#left.apply(#operator, #right)));
            }
            Expr::Unary(unary) if matches!(*unary.expr, Expr::Lit(_)) => self.record_type(expr),
            Expr::Unary(unary) if matches!(unary.op, UnOp::Neg(_)) => {
                operations.could_fail = true;
                let number = self.number(&mut unary.expr, operations)?;
                return Some(quote!(#number.negated()));
            }
            Expr::Lit(_) => self.record_type(expr),
            _ => self.visit_leaf(expr)?,
        };
        operations.operands.push(operand.clone());
        // The slot gives a literal the type that it has in the rule.
        Some(quote!(__no_panic::Operand(__pure::tap(#operand, #original)).__number()))
    }
}

pub(super) fn is_positive_literal(expr: &Expr) -> bool {
    match expr {
        Expr::Group(group) => is_positive_literal(&group.expr),
        Expr::Lit(ExprLit { lit: Lit::Int(number), .. }) => {
            number.base10_parse::<u128>().is_ok_and(|number| number > 0)
        }
        _ => false,
    }
}
