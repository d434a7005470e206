//! Walks statements and branches, keeping track of which names are local variables.

use std::mem;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{
    Arm, Attribute, Block, Expr, ExprMacro, Item, ItemEnum, ItemImpl, ItemStruct, Pat, PatIdent,
    Stmt, Type, UseName, UseRename,
    parse::{ParseStream, Parser},
    parse_quote,
    visit::{self, Visit},
    visit_mut::VisitMut,
};

use super::{SlotName, TwinBuilder, expressions::ValueUse, paths::is_capitalised};
use crate::tokens::{cfg_attributes, is_named, mentions};

impl VisitMut for TwinBuilder<'_> {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        self.rewrite(expr);
    }

    fn visit_block_mut(&mut self, block: &mut Block) {
        let outer_scope: usize = self.scope.len();
        let expects_no_coercion = mem::take(&mut self.expects_no_coercion);
        let last = block.stmts.len().saturating_sub(1);
        let outer_types: usize = self.local_types.len();
        self.local_types.extend(block.stmts.iter().filter_map(declared_type));
        for statement in &mut block.stmts {
            if let Stmt::Item(item) = statement {
                self.item(item);
            }
        }
        for (at, mut statement) in mem::take(&mut block.stmts).into_iter().enumerate() {
            self.expects_no_coercion =
                expects_no_coercion && at == last && matches!(statement, Stmt::Expr(_, None));
            let bound_before: usize = self.scope.len();
            self.statement(&mut statement);
            if let Stmt::Local(local) = &statement
                && !cfg_attributes(&local.attrs).is_empty()
            {
                block.stmts.extend(self.stand_ins(bound_before));
            }
            block.stmts.push(statement);
        }
        self.local_types.truncate(outer_types);
        self.scope.truncate(outer_scope);
    }

    fn visit_arm_mut(&mut self, arm: &mut Arm) {
        let outer_scope: usize = self.scope.len();
        self.with_cfgs(&arm.attrs, |twin| {
            twin.bind(&arm.pat);
            if let Pat::Guard(guarded) = &mut arm.pat {
                twin.visit_expr_mut(&mut guarded.guard);
            }
            twin.visit_expr_mut(&mut arm.body);
        });
        self.scope.truncate(outer_scope);
    }

    // Types and attributes are skipped, because the compiler evaluates any expression in them.
    fn visit_type_mut(&mut self, _: &mut Type) {}

    fn visit_attribute_mut(&mut self, _: &mut Attribute) {}
}

impl TwinBuilder<'_> {
    pub(super) fn is_local(&self, name: &Ident) -> bool {
        let innermost = self.scope.iter().rfind(|(bound, _)| bound == name);
        name == "self" || innermost.is_some_and(|&(_, is_variable)| is_variable)
    }

    /// Brings the variables that `pattern` binds into scope.
    pub(super) fn bind(&mut self, pattern: &Pat) {
        struct ScopeBinder<'a, 'b>(&'a mut TwinBuilder<'b>);

        impl Visit<'_> for ScopeBinder<'_, '_> {
            fn visit_pat_ident(&mut self, pattern: &PatIdent) {
                if !is_capitalised(&pattern.ident) {
                    self.0.scope.push((pattern.ident.clone(), true));
                }
                visit::visit_pat_ident(self, pattern);
            }

            fn visit_macro(&mut self, call: &syn::Macro) {
                self.0.refuse(call, "`#[pure]` cannot see what this expands to");
            }

            fn visit_expr(&mut self, _: &Expr) {}

            fn visit_type(&mut self, _: &Type) {}
        }

        ScopeBinder(self).visit_pat(pattern);
    }

    /// Visits code that is compiled only under the `#[cfg]`s among `attributes`.
    pub(super) fn with_cfgs(&mut self, attributes: &[Attribute], visit: impl FnOnce(&mut Self)) {
        let outer: TokenStream = self.cfgs.clone();
        self.cfgs.extend(cfg_attributes(attributes));
        visit(self);
        self.cfgs = outer;
    }

    /// Returns statements that bind the names from `first` onwards to `()`. If a `#[cfg]` removes
    /// their real `let`, those names could otherwise be functions that the twin mistook for
    /// variables.
    fn stand_ins(&self, first: usize) -> Vec<Stmt> {
        let (earlier, names) = self.scope.split_at(first);
        let new = names.iter().filter(|name| !earlier.contains(name));
        new.map(|(name, _)| parse_quote!(let #name = ();)).collect()
    }

    /// Rewrites an expression that binds names for only a part of itself.
    pub(super) fn branch(&mut self, expr: &mut Expr) {
        let outer_scope: usize = self.scope.len();
        match expr {
            // The names of a `let` stay in scope until the enclosing `if`, `while` or match arm
            // ends.
            Expr::Let(test) => {
                self.visit_expr_mut(&mut test.expr);
                return self.bind(&test.pat);
            }
            Expr::If(choice) => {
                self.condition(&mut choice.cond);
                self.visit_block_mut(&mut choice.then_branch);
                self.scope.truncate(outer_scope);
                if let Some((_, otherwise)) = &mut choice.else_branch {
                    self.visit_expr_mut(otherwise);
                }
            }
            Expr::While(repetition) => {
                self.condition(&mut repetition.cond);
                self.visit_block_mut(&mut repetition.body);
            }
            Expr::ForLoop(repetition) => {
                let items: SlotName = self.rewrite_typed(&mut repetition.expr);
                self.check(quote_spanned!(items.span()=> __pure::syntax::iteration(#items)));
                self.bind(&repetition.pat);
                self.visit_block_mut(&mut repetition.body);
            }
            _ => unreachable!("it binds no names"),
        }
        self.scope.truncate(outer_scope);
    }

    fn statement(&mut self, statement: &mut Stmt) {
        match statement {
            Stmt::Item(_) => {}
            Stmt::Local(local) => self.with_cfgs(&local.attrs, |twin| {
                if let Some(init) = &mut local.init {
                    twin.visit_expr_mut(&mut init.expr);
                    if let Some((_, otherwise)) = &mut init.diverge {
                        twin.visit_expr_mut(otherwise);
                    }
                }
                twin.bind(&local.pat);
            }),
            Stmt::Macro(call) => {
                let expr = ExprMacro { attrs: call.attrs.clone(), mac: call.mac.clone() };
                *statement = Stmt::Expr(Expr::Macro(expr), call.semi_token);
                self.statement(statement);
            }
            Stmt::Expr(expr, semicolon) => {
                let attributes: Vec<Attribute> = take_attributes(expr);
                let was_block: bool =
                    matches!(expr, Expr::Unsafe(_) | Expr::Const(_) | Expr::Macro(_));
                // A discarded value makes no implicit calls, and after `Err(error)?` it has no type
                // to check.
                let is_thrown_away = semicolon.is_some() && matches!(expr, Expr::Try(_));
                let purpose = if is_thrown_away { ValueUse::Operand } else { ValueUse::Any };
                self.with_cfgs(&attributes, |twin| _ = twin.rewrite_for(purpose, expr));
                // The statement is wrapped in a block, which needs no semicolon and may carry an
                // attribute.
                if was_block || !attributes.is_empty() {
                    let cfgs = cfg_attributes(&attributes);
                    let semicolon = semicolon.take();
                    let mut block: syn::ExprBlock = parse_quote!(#cfgs {});
                    block.block.stmts.push(Stmt::Expr(expr.clone(), semicolon));
                    *expr = Expr::Block(block);
                }
            }
        }
    }

    /// Declares an item of a block, and marks it `#[pure]` where it needs that. An item hides a
    /// variable of the same name throughout its block.
    fn item(&mut self, item: &mut Item) {
        struct ImportCollector<'a>(&'a mut Vec<(Ident, bool)>);

        impl Visit<'_> for ImportCollector<'_> {
            fn visit_use_name(&mut self, import: &UseName) {
                self.0.push((import.ident.clone(), false));
            }

            fn visit_use_rename(&mut self, import: &UseRename) {
                self.0.push((import.rename.clone(), false));
            }
        }

        match item {
            Item::Fn(function) => {
                self.scope.push((function.sig.ident.clone(), false));
                mark_pure(&mut function.attrs);
            }
            Item::Use(import) => ImportCollector(&mut self.scope).visit_item_use(import),
            Item::Const(constant) => self.scope.push((constant.ident.clone(), false)),
            Item::Static(global) => self.scope.push((global.ident.clone(), false)),
            Item::Enum(ItemEnum { attrs, .. }) | Item::Struct(ItemStruct { attrs, .. }) => {
                // A type with rules gets no `#[pure]`, which would demand a proof of rules that the
                // body may never evaluate.
                if !attrs.iter().any(declares_rules) {
                    mark_pure(attrs);
                }
            }
            Item::Trait(declared) => mark_pure(&mut declared.attrs),
            Item::Impl(block) if self.is_for_a_local_type(block) => mark_pure(&mut block.attrs),
            Item::Type(_) => {}
            _ => self.refuse(item, "move this out of the pure code"),
        }
    }

    /// Returns whether an impl mentions a local type. The twin has its own copy of each local type,
    /// but its copy of any other impl would clash with the original.
    fn is_for_a_local_type(&self, block: &ItemImpl) -> bool {
        let owner = &block.self_ty;
        let implemented = block.trait_.as_ref().map(|(path, _)| path);
        mentions(quote!(#implemented #owner), &|word| self.local_types.contains(word))
    }
}

/// Adds `#[pure]` to the twin's copy of an item that is declared inside pure code.
fn mark_pure(attributes: &mut Vec<Attribute>) {
    if !attributes.iter().any(|attribute| is_named(attribute, "pure")) {
        attributes.insert(0, parse_quote!(#[::capsule_protocol::pure]));
    }
}

fn declares_rules(attribute: &Attribute) -> bool {
    mentions(attribute.to_token_stream(), &|word| word == "Encapsulated" || word == "invariant")
}

/// Returns the name of the struct, enum or trait that `statement` declares.
fn declared_type(statement: &Stmt) -> Option<Ident> {
    match statement {
        Stmt::Item(Item::Enum(declared)) => Some(declared.ident.clone()),
        Stmt::Item(Item::Struct(declared)) => Some(declared.ident.clone()),
        Stmt::Item(Item::Trait(declared)) => Some(declared.ident.clone()),
        _ => None,
    }
}

fn take_attributes(statement: &mut Expr) -> Vec<Attribute> {
    let split = |input: ParseStream<'_>| Ok((input.call(Attribute::parse_outer)?, input.parse()?));
    match split.parse2(statement.to_token_stream()) {
        Ok((attributes, bare)) if !attributes.is_empty() => {
            *statement = bare;
            attributes
        }
        _ => Vec::new(),
    }
}
