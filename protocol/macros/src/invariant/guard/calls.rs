//! Generates the guard of a call to a method, a function, a constructor or a macro.

use proc_macro2::Ident;
use quote::{ToTokens, quote};
use syn::{
    Expr, ExprCall, ExprLit, Lit, Macro, Pat, Token, parse::ParseStream, parse_quote,
    punctuated::Punctuated,
};

use super::{GuardBuilder, TypeRequirement, arithmetic::is_positive_literal, diverge};
use crate::{
    format_string::{Placeholder, placeholders},
    invariant::bindings,
    tokens::PRIMITIVES,
};

impl GuardBuilder<'_> {
    /// Visits a method call, and returns the slot of its result.
    pub(super) fn method_call(&mut self, expr: &mut Expr) -> Option<Ident> {
        let Expr::MethodCall(call) = expr else { return None };
        let name = call.method.to_string();
        let is_given_a_positive_number = call.args.len() == 1 && is_positive_literal(&call.args[0]);
        let receiver = self.visit_and_record(&mut call.receiver)?;
        call.args.iter_mut().try_for_each(|argument| self.argument(argument))?;
        let output = if call.args.is_empty() || self.is_operand {
            self.record_type(expr)
        } else {
            self.record_coerced_type(expr)
        };
        let or_with_that_number = is_given_a_positive_number
            .then(|| quote!(|| __no_panic::method_given_a_positive_number(#receiver, #name)));
        self.checks
            .push(quote!((__no_panic::method(#receiver, #name, #output) #or_with_that_number)));
        Some(output)
    }

    /// Records the type of `call` in a new slot. Unlike `record_type`, this lets the type that is
    /// expected of the result reach the call's arguments.
    fn record_coerced_type(&mut self, call: &mut Expr) -> Ident {
        let slot = self.new_slot();
        *call = Expr::Verbatim(quote!(__pure::tap(#slot, #call)));
        slot
    }

    fn argument(&mut self, argument: &mut Expr) -> Option<()> {
        if let Some((owner, name)) = method_of_std_type(argument) {
            // The type of the result is unknown, so `fn()`, which is not plain data, stands for it.
            let receiver = quote!(__pure::slot::<#owner>());
            let output = quote!(__pure::slot::<fn()>());
            self.checks.push(quote!(__no_panic::method(#receiver, #name, #output)));
            return Some(());
        }
        let Expr::Closure(closure) = argument else {
            return self.visit(argument, TypeRequirement::Argument);
        };
        if closure.asyncness.is_some() {
            return None;
        }
        self.visit(&mut closure.body, TypeRequirement::PlainData)?;
        let body = &closure.body;
        // The borrow checker checks a closure even in unreachable code, so the body diverges too.
        // The parameters are borrowed first, so that they do not seem unused.
        let diverge = diverge();
        let parameters = closure.inputs.iter().flat_map(bindings::variables_of);
        *closure.body = parse_quote!({ #(let _ = &#parameters;)* #diverge (#body) });
        closure.capture = None;
        Some(())
    }

    /// Accepts `u64::from(..)` and the like. Also accepts a call that is given only literals,
    /// because a failed rule cannot be the reason why such a call panics.
    pub(super) fn call(&mut self, call: &mut ExprCall) -> Option<()> {
        if let Some((owner, name)) = method_of_std_type(&call.func)
            && name == "from"
        {
            self.checks.push(quote!(__no_panic::is_plain(__pure::slot::<#owner>())));
            return self.visit_all(&mut call.args, TypeRequirement::PlainData);
        }
        let is_of_a_type = matches!(&*call.func, Expr::Path(function)
            if function.path.segments.len() > 1 && function.path.segments[0].ident != "Self");
        let has_only_literals = call.args.iter().all(|argument| matches!(argument, Expr::Lit(_)));
        (is_of_a_type && has_only_literals && !call.args.is_empty()).then_some(())
    }

    /// Visits the value of a rule's error type, which is usually made by a constructor.
    pub(super) fn error(&mut self, error: &mut Expr) -> Option<()> {
        match error {
            Expr::Group(group) => self.error(&mut group.expr),
            Expr::Path(_) if is_constructor(error) => Some(()),
            Expr::Call(call) if is_constructor(&call.func) => {
                call.args.iter_mut().try_for_each(|argument| self.error(argument))
            }
            Expr::Struct(literal) if literal.rest.is_none() => {
                literal.fields.iter_mut().try_for_each(|field| {
                    field.colon_token.get_or_insert_default();
                    self.error(&mut field.expr)
                })
            }
            _ => self.visit(error, TypeRequirement::PlainData),
        }
    }

    pub(super) fn macro_call(&mut self, call: &mut Macro) -> Option<()> {
        match call.path.segments.last()?.ident.to_string().as_str() {
            "format" => self.format(call),
            "matches" => self.matches(call),
            _ => None,
        }
    }

    fn matches(&mut self, call: &mut Macro) -> Option<()> {
        let parse = |input: ParseStream<'_>| {
            let value: Expr = input.parse()?;
            input.parse::<Token![,]>()?;
            let pattern = Pat::parse_multi_with_leading_vert(input)?;
            let keyword: Option<Token![if]> = input.parse()?;
            let condition: Option<Expr> = keyword.map(|_| input.parse()).transpose()?;
            input.parse::<Option<Token![,]>>()?;
            Ok((value, pattern, condition))
        };
        let (mut value, pattern, mut condition) = call.parse_body_with(parse).ok()?;
        self.bound.extend(bindings::of_pattern(&pattern));
        self.bound.extend(condition.iter().chain([&value]).flat_map(bindings::anywhere_in));
        self.visit_all(condition.iter_mut().chain([&mut value]), TypeRequirement::Nothing)?;
        let condition = condition.iter();
        call.tokens = quote!(#value, #pattern #(if #condition)*);
        Some(())
    }

    fn format(&mut self, call: &mut Macro) -> Option<()> {
        let expressions =
            call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated).ok()?;
        self.bound.extend(expressions.iter().flat_map(bindings::anywhere_in));
        let mut expressions = expressions.into_iter();
        let Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) = without_group(expressions.next()?)
        else {
            return None;
        };
        let mut arguments = Vec::from_iter(expressions);
        for Placeholder { argument, specification } in placeholders(&text.value()) {
            // A width that is a variable panics if it is too large.
            if specification.contains(['$', '*']) {
                return None;
            }
            // A variable that the text names becomes an argument, so that it can have a slot.
            if let Ok(mut name) = syn::parse_str::<Ident>(&argument)
                && !arguments.iter().any(|given| is_assignment_to(given, &name))
            {
                name.set_span(text.span());
                arguments.push(parse_quote!(#name = #name));
            } else if argument == "self" {
                return None;
            }
        }
        for argument in &mut arguments {
            match argument {
                Expr::Assign(named) => self.visit(&mut named.right, TypeRequirement::PlainData)?,
                _ => self.visit(argument, TypeRequirement::PlainData)?,
            }
        }
        call.tokens = quote!(#text #(, #arguments)*);
        Some(())
    }
}

fn is_constructor(function: &Expr) -> bool {
    let Expr::Path(function) = function else { return false };
    let last = function.path.segments.last();
    last.is_some_and(|last| last.ident.to_string().starts_with(char::is_uppercase))
}

/// Splits a path such as `char::is_alphabetic` into the type and the method's name.
fn method_of_std_type(expr: &Expr) -> Option<(Ident, String)> {
    let Expr::Path(expr) = expr else { return None };
    let [owner, method] = Vec::from_iter(&expr.path.segments)[..] else { return None };
    let is_std = owner.ident == "String" || PRIMITIVES.iter().any(|name| owner.ident == name);
    let name = method.ident.to_string();
    (is_std && name.starts_with(char::is_lowercase)).then(|| (owner.ident.clone(), name))
}

fn is_assignment_to(argument: &Expr, name: &Ident) -> bool {
    matches!(argument, Expr::Assign(named) if *name == named.left.to_token_stream().to_string())
}

fn without_group(expr: Expr) -> Expr {
    match expr {
        Expr::Group(group) => without_group(*group.expr),
        other => other,
    }
}
