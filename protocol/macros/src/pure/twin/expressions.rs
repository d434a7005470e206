//! The twin of each kind of expression.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{
    BinOp, Expr, ExprBinary, ExprBlock, ExprClosure, Pat, Stmt, UnOp,
    spanned::Spanned,
    visit_mut::{self, VisitMut},
};

use super::{Slot, Twin, ours};

impl Twin {
    /// Rewrites `expr`, and returns the slot of its type if that was noted.
    pub(super) fn rewrite(&mut self, expr: &mut Expr) -> Option<Slot> {
        let at: Span = ours(expr.span());
        match expr {
            Expr::Path(_) => return self.path(expr),
            Expr::Call(_) => return self.call(expr),
            Expr::MethodCall(_) => return Some(self.method_call(expr)),
            Expr::Macro(_) => return self.macro_call(expr),
            Expr::Paren(inner) => return self.rewrite(&mut inner.expr),
            Expr::Group(inner) => return self.rewrite(&mut inner.expr),
            Expr::Field(field) => _ = self.typed(&mut field.base),
            Expr::Index(index) => {
                let (base, position) =
                    (self.typed(&mut index.expr), self.coerced(&mut index.index));
                self.check(quote_spanned!(at=> (*#base.reference()).__pure_index(#position)));
            }
            Expr::Unary(unary) => {
                let operand: Slot = self.typed(&mut unary.expr);
                match unary.op {
                    UnOp::Neg(_) => self.operator("Neg", at, &operand, &operand),
                    UnOp::Not(_) => self.operator("Not", at, &operand, &operand),
                    _ => {}
                }
            }
            Expr::Binary(binary) => {
                if !self.binary(binary) {
                    return None;
                }
            }
            Expr::Cast(cast) if !matches!(*cast.expr, Expr::Lit(_)) => {
                let operand: Slot = self.typed(&mut cast.expr);
                self.check(quote_spanned!(at=> #operand.is_cast()));
            }
            Expr::Try(attempt) => {
                let operand: Slot = self.typed(&mut attempt.expr);
                let returned: Slot = self.returns.last().expect("the function's is first").clone();
                self.operands(at, &operand, &returned, quote_spanned!(at=> question_mark()));
            }
            Expr::Struct(literal) => {
                for field in &mut literal.fields {
                    field.colon_token.get_or_insert_default();
                    self.under(&field.attrs, |twin| twin.visit_expr_mut(&mut field.expr));
                }
                if let Some(rest) = &mut literal.rest {
                    self.visit_expr_mut(rest);
                }
                let made: Slot = self.note(expr, at);
                self.vet_made(&made);
                return Some(made);
            }
            Expr::Const(_) => {
                let value: Slot = self.note(expr, at);
                self.global(&value);
                return Some(value);
            }
            Expr::Unsafe(block) => {
                let statics: TokenStream = self.statics_in(&block.block);
                *expr = Expr::Verbatim(quote!(({ #statics #block })));
            }
            _ => {
                self.rewrite_within(expr);
                return None;
            }
        }
        let value: Slot = self.note(expr, at);
        self.vet(&value);
        Some(value)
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
        let at: Span = expr.span();
        self.rewrite(expr).unwrap_or_else(|| {
            let value: Slot = self.note(expr, at);
            self.vet(&value);
            value
        })
    }

    /// Rewrites `expr`, and returns the slot of the type that it is coerced to.
    pub(super) fn coerced(&mut self, expr: &mut Expr) -> Slot {
        let slot: Slot = self.slot(expr.span());
        self.visit_expr_mut(expr);
        *expr = Expr::Verbatim(quote_spanned!(slot.span()=> #slot.tap(#expr)));
        slot
    }

    /// Has a new slot note the type of `expr`, which stays a place if it was one.
    pub(super) fn note(&mut self, expr: &mut Expr, at: Span) -> Slot {
        let slot: Slot = self.slot(at);
        *expr = Expr::Verbatim(quote_spanned!(slot.span()=> (*#slot.place(&(#expr)))));
        slot
    }

    pub(super) fn global(&mut self, value: &Slot) {
        self.check(quote_spanned!(value.span()=> __pure::syntax::global(#value)));
        self.vet(value);
    }

    /// Returns whether the result could be of any type, and so needs vetting.
    fn binary(&mut self, binary: &mut ExprBinary) -> bool {
        if matches!(binary.op, BinOp::And(_) | BinOp::Or(_)) {
            self.visit_expr_mut(&mut binary.left);
            self.visit_expr_mut(&mut binary.right);
            return false;
        }
        let at: Span = ours(binary.op.span());
        let (left, right) = (self.typed(&mut binary.left), self.typed(&mut binary.right));
        let symbol: String = binary.op.to_token_stream().to_string();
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

    fn operator(&mut self, name: &str, at: Span, left: &Slot, right: &Slot) {
        let name = Ident::new(name, at);
        self.operands(at, left, right, quote_spanned!(at=> operator(__pure::mirror::op::#name)));
    }

    fn operands(&mut self, at: Span, left: &Slot, right: &Slot, check: TokenStream) {
        self.check(quote_spanned!(at=> __pure::syntax::Operands(#left, #right).#check));
    }

    /// The left of an `=`, where a call or a struct is a pattern.
    fn assignee(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Array(array) => array.elems.iter_mut().for_each(|it| self.assignee(it)),
            Expr::Tuple(tuple) => tuple.elems.iter_mut().for_each(|it| self.assignee(it)),
            Expr::Call(call) => call.args.iter_mut().for_each(|it| self.assignee(it)),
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
        let (mut names, mut notes, mut bindings) = (Vec::new(), Vec::new(), Vec::new());
        for (number, input) in closure.inputs.iter_mut().enumerate() {
            let pattern: &mut Pat = match input {
                Pat::Type(typed) => &mut typed.pat,
                untyped => untyped,
            };
            let slot: Slot = self.slot(pattern.span());
            let name: Ident = format_ident!("__parameter_{number}", span = slot.span());
            self.bind(pattern);
            notes.push(quote!(#slot.place(&#name);));
            bindings.push(quote!(let #pattern = #name;));
            *pattern = Pat::Verbatim(quote!(#name));
            names.push(name);
        }
        let returned: Slot = self.slot(closure.body.span());
        self.returns.push(returned.clone());
        self.visit_expr_mut(&mut closure.body);
        self.returns.pop();
        self.scope.truncate(outer_scope);

        let body: &Expr = &closure.body;
        let body =
            quote_spanned!(returned.span()=> loop {} #(#notes)* #(#bindings)* #returned.tap(#body));
        let mut block: ExprBlock = syn::parse_quote!({});
        block.block.stmts.push(Stmt::Expr(Expr::Verbatim(body), None));
        *closure.body = Expr::Block(block);
        quote_spanned!(returned.span()=> |#(#names),*| { loop {} #(#notes)* #returned.value() })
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
