//! The twin of each kind of expression.

use std::mem;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{
    BinOp, Expr, ExprBinary, ExprBlock, ExprClosure, Pat, Stmt, UnOp,
    spanned::Spanned,
    visit_mut::{self, VisitMut},
};

use super::{Slot, Twin, Within, ours, paths::last_name};
use crate::tokens::member_name;

/// What is done with an expression's value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Use {
    Any,
    /// It is not changed, so no `IndexMut` is called to get at it.
    Read,
    /// Nor is it coerced, or anything called on it but an operator, so it needs no vetting.
    Operand,
}

impl Twin<'_> {
    /// Rewrites `expr`, and returns the slot of its type if that was noted.
    pub(super) fn rewrite(&mut self, expr: &mut Expr) -> Option<Slot> {
        self.rewrite_for(Use::Any, expr)
    }

    pub(super) fn rewrite_for(&mut self, purpose: Use, expr: &mut Expr) -> Option<Slot> {
        let of_self = place_in_self(expr).filter(|_| self.conditions.is_empty());
        let value = self.unvetted(purpose, expr)?;
        if purpose != Use::Operand && of_self.is_none_or(|place| self.vetted.insert(place)) {
            self.vet(&value);
        }
        Some(value)
    }

    fn unvetted(&mut self, purpose: Use, expr: &mut Expr) -> Option<Slot> {
        let mut root = None;
        let expects_little = mem::take(&mut self.expects_little) || purpose == Use::Operand;
        // These give what their last part does.
        self.expects_little =
            expects_little && matches!(expr, Expr::Block(_) | Expr::Group(_) | Expr::Paren(_));
        let at = match expr {
            Expr::Path(_) => return self.path(expr),
            Expr::Call(_) => return Some(self.call(expr, expects_little)),
            Expr::MethodCall(_) => return Some(self.method_call(expr)),
            Expr::Macro(_) => return self.macro_call(expr),
            Expr::Paren(inner) => return self.unvetted(purpose, &mut inner.expr),
            Expr::Group(inner) => return self.unvetted(purpose, &mut inner.expr),
            Expr::Field(field) => {
                root = Some(self.base(purpose, &mut field.base).1);
                field.member.span()
            }
            Expr::Index(index) => {
                let at = ours(index.bracket_token.span.join());
                let (base, its_root) = self.base(purpose, &mut index.expr);
                let position = self.coerced(&mut index.index);
                let indexed =
                    quote_spanned!(at=> (*__pure::reference(#base)).__pure_index(#position));
                self.check(match purpose {
                    Use::Any => quote_spanned!(at=> #its_root.if_mutable(#indexed).may_index_mut()),
                    Use::Read | Use::Operand => indexed,
                });
                root = Some(its_root);
                at
            }
            Expr::Unary(unary) => {
                let at = ours(unary.op.span());
                if let UnOp::Deref(_) = unary.op {
                    root = Some(self.base(purpose, &mut unary.expr).1);
                } else {
                    let operand = self.typed_for(Use::Operand, &mut unary.expr);
                    let name = if let UnOp::Neg(_) = unary.op { "Neg" } else { "Not" };
                    self.operator(name, at, &operand, &operand);
                }
                at
            }
            Expr::Binary(binary) => self.binary(binary).then(|| binary.op.span())?,
            Expr::Cast(cast) if !matches!(*cast.expr, Expr::Lit(_)) => {
                let operand = self.typed_for(Use::Read, &mut cast.expr);
                self.check(quote_spanned!(ours(cast.as_token.span)=> #operand.is_cast()));
                cast.as_token.span
            }
            Expr::Try(attempt) => {
                let operand = self.typed(&mut attempt.expr);
                let at = ours(attempt.question_token.span);
                let returned = self.returns.last().expect("the function's is first").clone();
                let is_verdict = self.within == Within::Invariant && self.returns.len() == 1;
                let check = Ident::new(
                    if is_verdict { "question_mark_of_a_verdict" } else { "question_mark" },
                    at,
                );
                self.operands(
                    at,
                    &operand,
                    &returned,
                    quote_spanned!(at=> unless_boxed().#check()),
                );
                at
            }
            Expr::Struct(literal) => {
                for field in &mut literal.fields {
                    field.colon_token.get_or_insert_default();
                    self.under(&field.attrs, |twin| twin.visit_expr_mut(&mut field.expr));
                }
                if let Some(rest) = &mut literal.rest {
                    self.visit_expr_mut(rest);
                }
                let at = last_name(&literal.path).span();
                let made = self.note(expr, at);
                self.vet_made(&made);
                return Some(made);
            }
            Expr::Const(block) => {
                let at = block.const_token.span;
                return Some(self.global(expr, at));
            }
            Expr::Unsafe(block) => {
                let statics = self.statics_in(&block.block);
                let at = block.unsafe_token.span;
                *expr = Expr::Verbatim(quote!(({ #statics #block })));
                at
            }
            _ => {
                self.rewrite_within(expr);
                return None;
            }
        };
        let value = self.note(expr, at);
        self.roots.extend(root.map(|root| (value.clone(), root)));
        Some(value)
    }

    /// Rewrites what a place is in, and returns its slot and that of the place's root.
    fn base(&mut self, purpose: Use, base: &mut Expr) -> (Slot, Slot) {
        let purpose = if purpose == Use::Any { Use::Any } else { Use::Read };
        let base = self.typed_for(purpose, base);
        (base.clone(), self.roots.get(&base).unwrap_or(&base).clone())
    }

    /// For an expression that gives only what its parts do.
    fn rewrite_within(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Closure(closure) => _ = self.closure(closure),
            Expr::Assign(assignment) => {
                self.assignee(&mut assignment.left);
                self.visit_expr_mut(&mut assignment.right);
            }
            // A constant may be repeated though it is not `Copy`, but only as it is written.
            Expr::Repeat(repeat) if matches!(*repeat.expr, Expr::Path(_) | Expr::Const(_)) => {
                let mut element: Expr = (*repeat.expr).clone();
                self.visit_expr_mut(&mut element);
                let length: &Expr = &repeat.len;
                *expr = Expr::Verbatim(
                    quote!(::core::array::from_fn::<_, { #length }, _>(|_| { loop {} #element })),
                );
            }
            Expr::Repeat(repeat) => self.visit_expr_mut(&mut repeat.expr),
            Expr::If(_) | Expr::While(_) | Expr::ForLoop(_) | Expr::Let(_) => self.branch(expr),
            Expr::Reference(borrow) if borrow.mutability.is_none() => {
                _ = self.rewrite_for(Use::Read, &mut borrow.expr)
            }
            Expr::RawAddr(_) => self.refuse(expr, "pure code cannot use an address"),
            Expr::Array(_)
            | Expr::Block(_)
            | Expr::Break(_)
            | Expr::Cast(_)
            | Expr::Continue(_)
            | Expr::Infer(_)
            | Expr::Lit(_)
            | Expr::Loop(_)
            | Expr::Match(_)
            | Expr::Range(_)
            | Expr::Reference(_)
            | Expr::Return(_)
            | Expr::Tuple(_) => visit_mut::visit_expr_mut(self, expr),
            _ => self.refuse(expr, "this kind of expression cannot be proved pure"),
        }
    }

    /// Rewrites `expr`, and returns the slot of its own type.
    pub(super) fn typed(&mut self, expr: &mut Expr) -> Slot {
        self.typed_for(Use::Any, expr)
    }

    pub(super) fn typed_for(&mut self, purpose: Use, expr: &mut Expr) -> Slot {
        let needs_vetting = purpose != Use::Operand && !matches!(expr, Expr::Lit(_));
        self.rewrite_for(purpose, expr).unwrap_or_else(|| {
            let value = self.note(expr, first_span(expr));
            if needs_vetting {
                self.vet(&value);
            }
            value
        })
    }

    /// Rewrites `expr`, and returns the slot of the type that it is coerced to.
    pub(super) fn coerced(&mut self, expr: &mut Expr) -> Slot {
        let slot: Slot = self.slot(first_span(expr));
        self.visit_expr_mut(expr);
        *expr = Expr::Verbatim(quote_spanned!(slot.span()=> __pure::tap(#slot, #expr)));
        slot
    }

    /// Has a new slot note the type of `expr`, which stays a place if it was one.
    pub(super) fn note(&mut self, expr: &mut Expr, at: Span) -> Slot {
        let slot: Slot = self.slot(at);
        *expr = Expr::Verbatim(quote_spanned!(slot.span()=> (*__pure::place(#slot, &(#expr)))));
        slot
    }

    /// Notes the type of a constant or a static.
    pub(super) fn global(&mut self, expr: &mut Expr, at: Span) -> Slot {
        let value = self.slot(at);
        self.check(quote_spanned!(value.span()=> __pure::syntax::global(#value)));
        // The borrow checker does look into a closure.
        *expr = Expr::Verbatim(
            quote_spanned! {value.span()=> (*__pure::slot::then(__pure::place(#value, &(#expr)), || {
                use __pure::syntax::AnyGlobal as _;
                #value.is_a_static(&(#expr))
            }))},
        );
        value
    }

    pub(super) fn condition(&mut self, expr: &mut Expr) {
        self.expects_little = true;
        self.visit_expr_mut(expr);
    }

    /// Returns whether the result could be of any type, and so needs vetting.
    fn binary(&mut self, binary: &mut ExprBinary) -> bool {
        if matches!(binary.op, BinOp::And(_) | BinOp::Or(_)) {
            self.condition(&mut binary.left);
            self.condition(&mut binary.right);
            return false;
        }
        let at: Span = ours(binary.op.span());
        let symbol = binary.op.to_token_stream().to_string();
        let assigns = symbol.ends_with('=') && !["==", "!=", "<=", ">="].contains(&&*symbol);
        let left_use = if assigns { Use::Any } else { Use::Operand };
        let left = self.typed_for(left_use, &mut binary.left);
        let right = self.typed_for(Use::Read, &mut binary.right);
        match symbol.as_str() {
            "==" | "!=" => self.operands(at, &left, &right, quote_spanned!(at=> equality())),
            "<" | "<=" | ">" | ">=" => {
                self.operands(at, &left, &right, quote_spanned!(at=> order()))
            }
            _ => {
                let name: &str = operator_name(symbol.trim_end_matches('='));
                let suffix: &str = if symbol.ends_with('=') { "Assign" } else { "" };
                self.operator(&format!("{name}{suffix}"), at, &left, &right);
                return suffix.is_empty();
            }
        }
        false
    }

    pub(super) fn operator(&mut self, name: &str, at: Span, left: &Slot, right: &Slot) {
        let name = Ident::new(name, at);
        self.operands(at, left, right, quote_spanned!(at=> operator(__pure::mirror::op::#name)));
    }

    fn operands(&mut self, at: Span, left: &Slot, right: &Slot, check: TokenStream) {
        self.check(quote_spanned!(at=> __pure::syntax::Operands(#left, #right).#check));
    }

    /// The left of an `=`, where a call or a struct is a pattern.
    fn assignee(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Array(array) => array.elems.iter_mut().for_each(|part| self.assignee(part)),
            Expr::Tuple(tuple) => tuple.elems.iter_mut().for_each(|part| self.assignee(part)),
            Expr::Call(call) => call.args.iter_mut().for_each(|part| self.assignee(part)),
            Expr::Struct(literal) => {
                for field in &mut literal.fields {
                    field.colon_token.get_or_insert_default();
                    self.assignee(&mut field.expr);
                }
            }
            _ => self.visit_expr_mut(expr),
        }
    }

    /// Rewrites a closure, and returns a stand-in for it: another with the same signature. A
    /// closure's own type cannot be noted, or it would lose what is expected of its parameters.
    pub(super) fn closure(&mut self, closure: &mut ExprClosure) -> TokenStream {
        if closure.asyncness.is_some() {
            self.refuse(&closure.asyncness, "an `async` closure cannot be proved pure");
        }
        let outer_scope: usize = self.scope.len();
        let mut names = Vec::new();
        let mut notes = Vec::new();
        let mut bindings = Vec::new();
        for (number, input) in closure.inputs.iter_mut().enumerate() {
            let pattern: &mut Pat = match input {
                Pat::Type(typed) => &mut typed.pat,
                untyped => untyped,
            };
            let slot: Slot = self.slot(pattern.span());
            let name: Ident = format_ident!("__parameter_{number}", span = slot.span());
            self.bind(pattern);
            notes.push(quote!(__pure::place(#slot, &#name);));
            bindings.push(quote!(let #pattern = #name;));
            *pattern = Pat::Verbatim(quote!(#name));
            names.push(name);
        }
        let returned: Slot = self.slot(first_span(&closure.body));
        self.returns.push(returned.clone());
        self.visit_expr_mut(&mut closure.body);
        self.returns.pop();
        self.scope.truncate(outer_scope);

        let body: &Expr = &closure.body;
        let body = quote_spanned!(returned.span()=> loop {} #(#notes)* #(#bindings)* __pure::tap(#returned, #body));
        let mut block: ExprBlock = syn::parse_quote!({});
        block.block.stmts.push(Stmt::Expr(Expr::Verbatim(body), None));
        *closure.body = Expr::Block(block);
        quote_spanned!(returned.span()=> |#(#names),*| { loop {} #(#notes)* __pure::value(#returned) })
    }
}

fn operator_name(symbol: &str) -> &'static str {
    match symbol {
        "+" => "Add",
        "-" => "Sub",
        "*" => "Mul",
        "/" => "Div",
        "%" => "Rem",
        "&" => "BitAnd",
        "|" => "BitOr",
        "^" => "BitXor",
        "<<" => "Shl",
        ">>" => "Shr",
        other => unreachable!("`{other}` is not an operator"),
    }
}

/// The text of `self`, or of `self.a.b`, which has one type wherever it is.
fn place_in_self(expr: &Expr) -> Option<String> {
    match expr {
        Expr::Field(field) => {
            Some(format!("{}.{}", place_in_self(&field.base)?, member_name(&field.member)))
        }
        Expr::Path(path) => path.path.is_ident("self").then(|| "self".into()),
        _ => None,
    }
}

/// Where `expr` starts. To ask for its span would be to print all of it.
fn first_span(expr: &Expr) -> Span {
    match expr {
        Expr::Binary(binary) => first_span(&binary.left),
        Expr::Block(block) => block.block.brace_token.span.open(),
        Expr::Field(field) => first_span(&field.base),
        Expr::MethodCall(call) => first_span(&call.receiver),
        _ => expr.span(),
    }
}
