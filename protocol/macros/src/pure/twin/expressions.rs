//! Generates the twin of each kind of expression.

use std::mem;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{
    BinOp, Expr, ExprBinary, ExprBlock, ExprClosure, Pat, Stmt, UnOp,
    spanned::Spanned,
    visit_mut::{self, VisitMut},
};

use super::{EnclosingTrait, SlotName, TwinBuilder, macro_span, paths::last_name};
use crate::tokens::member_name;

/// What is done with an expression's value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum ValueUse {
    /// The value may be used in any way.
    Any,
    /// The value is not changed, so no `IndexMut` is called to reach it.
    Read,
    /// The value is only the operand of an operator. It is not changed or coerced, so it makes no
    /// implicit calls that need a check.
    Operand,
}

impl TwinBuilder<'_> {
    /// Rewrites `expr`, and returns the slot of its type if that type was recorded.
    pub(super) fn rewrite(&mut self, expr: &mut Expr) -> Option<SlotName> {
        self.rewrite_for(ValueUse::Any, expr)
    }

    pub(super) fn rewrite_for(&mut self, purpose: ValueUse, expr: &mut Expr) -> Option<SlotName> {
        let of_self = place_in_self(expr).filter(|_| self.cfgs.is_empty());
        let value = self.rewrite_unchecked(purpose, expr)?;
        if purpose != ValueUse::Operand
            && of_self.is_none_or(|place| self.checked_places.insert(place))
        {
            self.check_implicit_calls(&value);
        }
        Some(value)
    }

    /// Rewrites `expr` as `rewrite_for` does, but leaves its implicit calls unchecked.
    fn rewrite_unchecked(&mut self, purpose: ValueUse, expr: &mut Expr) -> Option<SlotName> {
        let mut root = None;
        let expects_no_coercion =
            mem::take(&mut self.expects_no_coercion) || purpose == ValueUse::Operand;
        // A block or a group has the value of its last part, so the expectation passes on to that
        // part.
        self.expects_no_coercion =
            expects_no_coercion && matches!(expr, Expr::Block(_) | Expr::Group(_) | Expr::Paren(_));
        let at = match expr {
            Expr::Path(_) => return self.path(expr),
            Expr::Call(_) => return Some(self.call(expr, expects_no_coercion)),
            Expr::MethodCall(_) => return Some(self.method_call(expr)),
            Expr::Macro(_) => return self.macro_call(expr),
            Expr::Paren(inner) => return self.rewrite_unchecked(purpose, &mut inner.expr),
            Expr::Group(inner) => return self.rewrite_unchecked(purpose, &mut inner.expr),
            Expr::Field(field) => {
                root = Some(self.base(purpose, &mut field.base).1);
                field.member.span()
            }
            Expr::Index(index) => {
                let at = macro_span(index.bracket_token.span.join());
                let (base, base_root) = self.base(purpose, &mut index.expr);
                let position = self.rewrite_coerced(&mut index.index);
                let indexed =
                    quote_spanned!(at=> (*__pure::reference(#base)).__pure_index(#position));
                self.check(match purpose {
                    ValueUse::Any => {
                        quote_spanned!(at=> #base_root.if_mutable(#indexed).may_index_mut())
                    }
                    ValueUse::Read | ValueUse::Operand => indexed,
                });
                root = Some(base_root);
                at
            }
            Expr::Unary(unary) => {
                let at = macro_span(unary.op.span());
                if let UnOp::Deref(_) = unary.op {
                    root = Some(self.base(purpose, &mut unary.expr).1);
                } else {
                    let operand = self.rewrite_typed_for(ValueUse::Operand, &mut unary.expr);
                    let name = if let UnOp::Neg(_) = unary.op { "Neg" } else { "Not" };
                    self.operator(name, at, &operand, &operand);
                }
                at
            }
            Expr::Binary(binary) => self.binary(binary).then(|| binary.op.span())?,
            Expr::Cast(cast) if !matches!(*cast.expr, Expr::Lit(_)) => {
                let operand = self.rewrite_typed_for(ValueUse::Read, &mut cast.expr);
                self.check(quote_spanned!(macro_span(cast.as_token.span)=> #operand.is_cast()));
                cast.as_token.span
            }
            Expr::Try(attempt) => {
                let operand = self.rewrite_typed(&mut attempt.expr);
                let at = macro_span(attempt.question_token.span);
                let returned = self.returns.last().expect("the function's is first").clone();
                let is_verdict =
                    self.enclosing_trait == EnclosingTrait::Invariant && self.returns.len() == 1;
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
                    self.with_cfgs(&field.attrs, |twin| twin.visit_expr_mut(&mut field.expr));
                }
                if let Some(rest) = &mut literal.rest {
                    self.visit_expr_mut(rest);
                }
                let at = last_name(&literal.path).span();
                let made = self.record_type(expr, at);
                self.check_constructed(&made);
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
                self.rewrite_parts(expr);
                return None;
            }
        };
        let value = self.record_type(expr, at);
        self.roots.extend(root.map(|root| (value.clone(), root)));
        Some(value)
    }

    /// Rewrites the base of a place, and returns the slots of the base and of the place's root.
    fn base(&mut self, purpose: ValueUse, base: &mut Expr) -> (SlotName, SlotName) {
        let purpose = if purpose == ValueUse::Any { ValueUse::Any } else { ValueUse::Read };
        let base = self.rewrite_typed_for(purpose, base);
        (base.clone(), self.roots.get(&base).unwrap_or(&base).clone())
    }

    /// Rewrites the parts of an expression whose value comes only from those parts, and so needs no
    /// slot of its own.
    fn rewrite_parts(&mut self, expr: &mut Expr) {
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
                _ = self.rewrite_for(ValueUse::Read, &mut borrow.expr)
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
    pub(super) fn rewrite_typed(&mut self, expr: &mut Expr) -> SlotName {
        self.rewrite_typed_for(ValueUse::Any, expr)
    }

    pub(super) fn rewrite_typed_for(&mut self, purpose: ValueUse, expr: &mut Expr) -> SlotName {
        let needs_check = purpose != ValueUse::Operand && !matches!(expr, Expr::Lit(_));
        self.rewrite_for(purpose, expr).unwrap_or_else(|| {
            let value = self.record_type(expr, first_span(expr));
            if needs_check {
                self.check_implicit_calls(&value);
            }
            value
        })
    }

    /// Rewrites `expr`, and returns the slot of the type that it is coerced to.
    pub(super) fn rewrite_coerced(&mut self, expr: &mut Expr) -> SlotName {
        let slot: SlotName = self.slot(first_span(expr));
        self.visit_expr_mut(expr);
        *expr = Expr::Verbatim(quote_spanned!(slot.span()=> __pure::tap(#slot, #expr)));
        slot
    }

    /// Records the type of `expr` in a new slot. If `expr` was a place, it stays one.
    pub(super) fn record_type(&mut self, expr: &mut Expr, at: Span) -> SlotName {
        let slot: SlotName = self.slot(at);
        *expr = Expr::Verbatim(quote_spanned!(slot.span()=> (*__pure::place(#slot, &(#expr)))));
        slot
    }

    /// Records the type of a constant or a static, and checks that pure code may read it.
    pub(super) fn global(&mut self, expr: &mut Expr, at: Span) -> SlotName {
        let value = self.slot(at);
        self.check(quote_spanned!(value.span()=> __pure::syntax::global(#value)));
        // The check for a static is inside a closure, because the borrow checker checks a closure
        // even in unreachable code.
        *expr = Expr::Verbatim(
            quote_spanned! {value.span()=> (*__pure::slot::then(__pure::place(#value, &(#expr)), || {
                use __pure::syntax::AnyGlobal as _;
                #value.is_a_static(&(#expr))
            }))},
        );
        value
    }

    pub(super) fn condition(&mut self, expr: &mut Expr) {
        self.expects_no_coercion = true;
        self.visit_expr_mut(expr);
    }

    /// Rewrites a binary operation. Returns whether the result could be of any type, and so needs
    /// its implicit calls checked.
    fn binary(&mut self, binary: &mut ExprBinary) -> bool {
        if matches!(binary.op, BinOp::And(_) | BinOp::Or(_)) {
            self.condition(&mut binary.left);
            self.condition(&mut binary.right);
            return false;
        }
        let at: Span = macro_span(binary.op.span());
        let symbol = binary.op.to_token_stream().to_string();
        let assigns = symbol.ends_with('=') && !["==", "!=", "<=", ">="].contains(&&*symbol);
        let left_use = if assigns { ValueUse::Any } else { ValueUse::Operand };
        let left = self.rewrite_typed_for(left_use, &mut binary.left);
        let right = self.rewrite_typed_for(ValueUse::Read, &mut binary.right);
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

    pub(super) fn operator(&mut self, name: &str, at: Span, left: &SlotName, right: &SlotName) {
        let name = Ident::new(name, at);
        self.operands(at, left, right, quote_spanned!(at=> operator(__pure::mirror::op::#name)));
    }

    fn operands(&mut self, at: Span, left: &SlotName, right: &SlotName, check: TokenStream) {
        self.check(quote_spanned!(at=> __pure::syntax::Operands(#left, #right).#check));
    }

    /// Rewrites the left side of an `=`, where a call or a struct literal is a pattern.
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

    /// Rewrites a closure, and returns a stand-in for it: another closure with the same signature.
    /// The closure's own type cannot be recorded, or its parameters would lose their expected
    /// types.
    pub(super) fn closure(&mut self, closure: &mut ExprClosure) -> TokenStream {
        if closure.asyncness.is_some() {
            self.refuse(&closure.asyncness, "an `async` closure cannot be proved pure");
        }
        let outer_scope: usize = self.scope.len();
        let mut names = Vec::new();
        let mut records = Vec::new();
        let mut bindings = Vec::new();
        for (number, input) in closure.inputs.iter_mut().enumerate() {
            let pattern: &mut Pat = match input {
                Pat::Type(typed) => &mut typed.pat,
                untyped => untyped,
            };
            let slot: SlotName = self.slot(pattern.span());
            let name: Ident = format_ident!("__parameter_{number}", span = slot.span());
            self.bind(pattern);
            records.push(quote!(__pure::place(#slot, &#name);));
            bindings.push(quote!(let #pattern = #name;));
            *pattern = Pat::Verbatim(quote!(#name));
            names.push(name);
        }
        let returned: SlotName = self.slot(first_span(&closure.body));
        self.returns.push(returned.clone());
        self.visit_expr_mut(&mut closure.body);
        self.returns.pop();
        self.scope.truncate(outer_scope);

        let body: &Expr = &closure.body;
        let body = quote_spanned!(returned.span()=> loop {} #(#records)* #(#bindings)* __pure::tap(#returned, #body));
        let mut block: ExprBlock = syn::parse_quote!({});
        block.block.stmts.push(Stmt::Expr(Expr::Verbatim(body), None));
        *closure.body = Expr::Block(block);
        quote_spanned!(returned.span()=> |#(#names),*| { loop {} #(#records)* __pure::value(#returned) })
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

/// Returns the text of `self` or of `self.a.b`. Such a place has the same type wherever it appears.
fn place_in_self(expr: &Expr) -> Option<String> {
    match expr {
        Expr::Field(field) => {
            Some(format!("{}.{}", place_in_self(&field.base)?, member_name(&field.member)))
        }
        Expr::Path(path) => path.path.is_ident("self").then(|| "self".into()),
        _ => None,
    }
}

/// Returns the span at which `expr` starts. Asking syn for the whole span would convert the whole
/// expression to tokens.
fn first_span(expr: &Expr) -> Span {
    match expr {
        Expr::Binary(binary) => first_span(&binary.left),
        Expr::Block(block) => block.block.brace_token.span.open(),
        Expr::Field(field) => first_span(&field.base),
        Expr::MethodCall(call) => first_span(&call.receiver),
        _ => expr.span(),
    }
}
