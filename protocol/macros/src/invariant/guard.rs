//! Generates a rule's guard: an expression for whether the rule is certain not to panic.
//!
//! Only types can tell whether a rule could panic, and a macro sees no types. The guard therefore
//! holds a copy of the rule that never runs, in which a *slot* records the type of each receiver
//! and operand. The guard then asks `no_panic` about each slot. In short, the guard of
//! `self.name.len() < 9` is:
//!
//! ```text
//! if false { never(); note(&length, note(&name, self.name).len()) < 9; }
//! method(name, "len", length) && is_plain(length)
//! ```
//!
//! A rule has no guard if it holds code that this module does not know, such as a call of a user's
//! function.

mod arithmetic;
mod calls;

use std::mem;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{BinOp, Block, Expr, Pat, Stmt, Type, UnOp};

use super::{bindings, can_panic::can_panic};
use crate::tokens::{member_name, mentions};

/// What the surrounding code requires of an expression's type.
#[derive(Clone, Copy, PartialEq)]
enum TypeRequirement {
    Nothing,
    /// The value may be compared, printed or coerced, which could run a user's code.
    PlainData,
    /// The value is passed to a method, so it may be an iterator as well as plain data.
    Argument,
}

/// Returns the guard of a rule's condition.
pub(super) fn of_condition(condition: &Expr, fields: &[String]) -> Option<TokenStream> {
    GuardBuilder::write(condition, &quote!(bool), fields, |guard, copy| {
        guard.visit(copy, TypeRequirement::Nothing)
    })
}

/// Returns the guard of the expression that makes a rule's error, whose type is `error`.
pub(super) fn of_failure(
    failure: &Expr,
    error: &TokenStream,
    fields: &[String],
) -> Option<TokenStream> {
    GuardBuilder::write(failure, error, fields, |guard, copy| guard.error(copy))
}

/// Builds one guard. Each method that visits code rewrites it for the copy, and returns `None` if
/// the code could panic.
struct GuardBuilder<'a> {
    /// The struct's own fields, which are read with no `Deref`.
    fields: &'a [String],
    /// The names that the code binds, which mean nothing outside that code.
    bound: Vec<String>,
    /// Whether the code visibly indexes, divides or unwraps.
    visibly_can_panic: bool,
    /// Whether the expression being visited is under a `&` or a `!`, and so need not have the type
    /// that is expected of it.
    is_operand: bool,
    slots: Vec<Ident>,
    /// The conditions that make up the guard. They run in order, so a later one may evaluate code
    /// that the earlier ones have shown to be safe.
    checks: Vec<TokenStream>,
}

impl<'a> GuardBuilder<'a> {
    fn write(
        code: &Expr,
        ty: &TokenStream,
        fields: &'a [String],
        visit: fn(&mut Self, &mut Expr) -> Option<()>,
    ) -> Option<TokenStream> {
        // A `#[cfg]` could remove the code that gives a slot its type.
        if mentions(code.to_token_stream(), &|word| word == "cfg" || word == "cfg_attr") {
            return None;
        }
        let mut guard = Self {
            fields,
            bound: bindings::anywhere_in(code),
            visibly_can_panic: can_panic(code.to_token_stream()),
            is_operand: false,
            slots: Vec::new(),
            checks: Vec::new(),
        };
        let mut copy = code.clone();
        visit(&mut guard, &mut copy)?;
        let Self { slots, checks, .. } = guard;
        let diverge = diverge();
        Some(quote!({
            use ::capsule_protocol::__private::{no_panic as __no_panic, pure as __pure};
            use __no_panic::NotANumber as _;
            #(let #slots = __pure::slot();)*
            if false {
                #diverge
                let _: #ty = #copy;
            }
            true #(&& #checks)*
        }))
    }

    fn visit(&mut self, expr: &mut Expr, requirement: TypeRequirement) -> Option<()> {
        match expr {
            Expr::Lit(_) => Some(()),
            Expr::Group(group) => self.visit(&mut group.expr, requirement),
            Expr::Paren(paren) => self.visit(&mut paren.expr, requirement),
            Expr::Reference(borrow) if borrow.mutability.is_none() => {
                self.visit_operand(&mut borrow.expr, requirement)
            }
            Expr::Tuple(tuple) => self.visit_all(&mut tuple.elems, requirement),
            // A risky rule with an array always waits, because released programs may expect only
            // the errors of the rules before it.
            Expr::Array(_) if self.visibly_can_panic => None,
            Expr::Array(array) => self.visit_all(&mut array.elems, TypeRequirement::PlainData),
            Expr::Range(range) => {
                let bounds = range.start.iter_mut().chain(&mut range.end);
                self.visit_all(bounds.map(Box::as_mut), TypeRequirement::PlainData)
            }
            Expr::Binary(_) | Expr::Unary(_) if is_arithmetic(expr) => self.arithmetic(expr),
            Expr::Binary(binary) if is_logic_or_comparison(binary.op) => {
                self.visit_all([&mut *binary.left, &mut *binary.right], TypeRequirement::PlainData)
            }
            Expr::Unary(unary) if matches!(unary.op, UnOp::Not(_)) => {
                self.visit_operand(&mut unary.expr, TypeRequirement::PlainData)
            }
            Expr::Block(block) => self.block(&mut block.block),
            Expr::If(choice) => {
                self.visit(&mut choice.cond, TypeRequirement::Nothing)?;
                self.block(&mut choice.then_branch)?;
                self.visit_all(
                    choice.else_branch.iter_mut().map(|(_, branch)| &mut **branch),
                    TypeRequirement::PlainData,
                )
            }
            Expr::Let(test) => self.visit(&mut test.expr, TypeRequirement::Nothing),
            Expr::Match(choice) => {
                self.visit(&mut choice.expr, TypeRequirement::Nothing)?;
                choice.arms.iter_mut().try_for_each(|arm| {
                    if let Pat::Guard(guarded) = &mut arm.pat {
                        self.visit(&mut guarded.guard, TypeRequirement::Nothing)?;
                    }
                    self.visit(&mut arm.body, TypeRequirement::PlainData)
                })
            }
            Expr::Macro(call) => self.macro_call(&mut call.mac),
            Expr::Call(call) if is_std_variant(&call.func) => {
                self.visit_all(&mut call.args, TypeRequirement::PlainData)
            }
            _ => {
                let slot = self.visit_leaf(expr)?;
                self.require(&slot, requirement);
                Some(())
            }
        }
    }

    fn visit_operand(&mut self, operand: &mut Expr, requirement: TypeRequirement) -> Option<()> {
        let was_operand = mem::replace(&mut self.is_operand, true);
        self.visit(operand, requirement)?;
        self.is_operand = was_operand;
        Some(())
    }

    fn visit_all<'e>(
        &mut self,
        all: impl IntoIterator<Item = &'e mut Expr>,
        requirement: TypeRequirement,
    ) -> Option<()> {
        all.into_iter().try_for_each(|expr| self.visit(expr, requirement))
    }

    fn block(&mut self, block: &mut Block) -> Option<()> {
        block.stmts.iter_mut().try_for_each(|statement| match statement {
            Stmt::Expr(expr, None) => self.visit(expr, TypeRequirement::PlainData),
            Stmt::Local(local) => {
                let init = local.init.as_mut().filter(|init| init.diverge.is_none())?;
                let is_coerced = matches!(local.pat, Pat::Type(_));
                let requirement =
                    if is_coerced { TypeRequirement::PlainData } else { TypeRequirement::Nothing };
                self.visit(&mut init.expr, requirement)
            }
            _ => None,
        })
    }

    /// Visits an expression whose type does not depend on its context, and returns the slot of that
    /// type.
    fn visit_leaf(&mut self, expr: &mut Expr) -> Option<Ident> {
        match expr {
            Expr::Path(_) => {}
            Expr::Cast(cast) if !matches!(*cast.ty, Type::Infer(_)) => {
                self.visit(&mut cast.expr, TypeRequirement::Nothing)?
            }
            Expr::Field(field) => {
                let name = member_name(&field.member);
                let is_own = self.fields.contains(&name)
                    && matches!(&*field.base, Expr::Path(base) if base.path.is_ident("self"));
                if !is_own {
                    let base = self.visit_and_record(&mut field.base)?;
                    self.checks.push(quote!(__no_panic::has_plain_fields(#base)));
                }
            }
            Expr::Index(index) if index.index.to_token_stream().to_string() == ".." => {
                let base = self.visit_and_record(&mut index.expr)?;
                self.checks.push(quote!(__no_panic::method(#base, "whole_range", #base)));
            }
            Expr::Unary(unary) if matches!(unary.op, UnOp::Deref(_)) => {
                let pointer = self.visit_and_record(&mut unary.expr)?;
                self.checks.push(quote!(__no_panic::is_pointer(#pointer)));
            }
            Expr::Call(call) => self.call(call)?,
            Expr::MethodCall(_) => return self.method_call(expr),
            _ => return None,
        }
        Some(self.record_type(expr))
    }

    /// Visits any expression, and returns the slot of its type.
    fn visit_and_record(&mut self, expr: &mut Expr) -> Option<Ident> {
        self.visit(expr, TypeRequirement::Nothing)?;
        Some(self.record_type(expr))
    }

    /// Records the type of `expr` in a new slot. If `expr` was a place, it stays one.
    fn record_type(&mut self, expr: &mut Expr) -> Ident {
        let slot = self.new_slot();
        // A field of a packed struct cannot be borrowed, even in unreachable code.
        let address =
            if let Expr::Field(_) = expr { quote!(&raw const #expr) } else { quote!(&(#expr)) };
        *expr = Expr::Verbatim(quote!((*__no_panic::note(#slot, #address))));
        slot
    }

    fn new_slot(&mut self) -> Ident {
        let slot = format_ident!("__slot_{}", self.slots.len(), span = Span::mixed_site());
        self.slots.push(slot.clone());
        slot
    }

    fn require(&mut self, slot: &Ident, requirement: TypeRequirement) {
        match requirement {
            TypeRequirement::Nothing => {}
            TypeRequirement::PlainData => self.checks.push(quote!(__no_panic::is_plain(#slot))),
            TypeRequirement::Argument => self.checks.push(quote!(__no_panic::is_argument(#slot))),
        }
    }
}

/// Returns a statement that makes the code after it unreachable. The borrow checker ignores such
/// code, so the copy may borrow any expression. Unlike `loop {}`, the statement triggers no lint,
/// which a user might have forbidden.
fn diverge() -> TokenStream {
    quote!(if true {
        __no_panic::never();
    } else {
        __no_panic::never();
    })
}

/// Returns whether `function` is `Some`, `Ok` or `Err`.
fn is_std_variant(function: &Expr) -> bool {
    matches!(function, Expr::Path(function)
        if ["Err", "Ok", "Some"].iter().any(|name| function.path.is_ident(name)))
}

fn is_arithmetic(expr: &Expr) -> bool {
    match expr {
        Expr::Binary(binary) => arithmetic_symbol(binary.op).is_some(),
        Expr::Unary(unary) => matches!(unary.op, UnOp::Neg(_)),
        _ => false,
    }
}

fn arithmetic_symbol(operator: BinOp) -> Option<char> {
    match operator {
        BinOp::Add(_) => Some('+'),
        BinOp::Sub(_) => Some('-'),
        BinOp::Mul(_) => Some('*'),
        BinOp::Div(_) => Some('/'),
        BinOp::Rem(_) => Some('%'),
        _ => None,
    }
}

fn is_logic_or_comparison(operator: BinOp) -> bool {
    use BinOp::{And, BitAnd, BitOr, BitXor, Eq, Ge, Gt, Le, Lt, Ne, Or};
    matches!(
        operator,
        And(_)
            | BitAnd(_)
            | BitOr(_)
            | BitXor(_)
            | Eq(_)
            | Ge(_)
            | Gt(_)
            | Le(_)
            | Lt(_)
            | Ne(_)
            | Or(_)
    )
}
