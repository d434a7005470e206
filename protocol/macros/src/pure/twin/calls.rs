//! Generates the twins of function calls and method calls.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Expr, ExprPath, visit_mut::VisitMut};

use super::{
    EnclosingTrait, SlotName, TwinBuilder,
    helpers::CallKind,
    macro_span,
    paths::{FunctionUse, last_name, own_function},
    with_span,
};
use crate::pure::{
    table::takes_type_arguments,
    witness::{method_name, nested_tuple},
};

/// The number of autoderef steps of a receiver that are searched for a method with no `#[pure]`.
const SEARCH_STEPS: usize = 4;

impl TwinBuilder<'_> {
    pub(super) fn call(&mut self, expr: &mut Expr, expects_no_coercion: bool) -> SlotName {
        let Expr::Call(call) = expr else { unreachable!("the caller has matched it") };
        let at = call.paren_token.span.join();
        let is_named = matches!(&*call.func, Expr::Path(path) if !self.is_variable(path));
        if expects_no_coercion
            && is_named
            && !call.args.iter().any(may_hold_closure)
            && let Some(name) = own_function(&call.func)
        {
            return self.call_as_written(expr, &name);
        }
        let output = is_named.then(|| self.function(&mut call.func, FunctionUse::Called));
        if output.is_none() {
            // The callee is a closure or a function value, which was checked where it was written.
            self.visit_callee(&mut call.func);
        }
        call.args.iter_mut().for_each(|argument| self.visit_expr_mut(argument));
        output.unwrap_or_else(|| self.record_type(expr, at))
    }

    /// Rewrites a call without naming its function as a value, so that a misspelt name gives the
    /// compiler's usual error. In this form, the expected type of the result does not reach the
    /// arguments.
    fn call_as_written(&mut self, expr: &mut Expr, path: &ExprPath) -> SlotName {
        let Expr::Call(call) = expr else { unreachable!("the caller has matched it") };
        let output = self.slot(last_name(&path.path).span());
        let arguments: Vec<TokenStream> =
            call.args.iter_mut().map(|argument| self.argument(argument)).collect();
        let none = quote_spanned!(output.span()=> __pure::slot::NoParameter);
        let (first, rest) = match arguments.split_first() {
            Some((first, rest)) => (first.clone(), nested_tuple(rest)),
            None => (none.clone(), none),
        };
        let witness =
            self.own_witness(path, &quote_spanned!(output.span()=> (#first, #rest, #output)));
        *expr = Expr::Verbatim(quote_spanned! {output.span()=> (match (#call) {
            __output => {
                __pure::place(#output, &__output);
                { #witness }
                __output
            }
        })});
        output
    }

    fn visit_callee(&mut self, callee: &mut Expr) {
        self.rewrite(callee);
        *callee = Expr::Verbatim(quote!((#callee)));
    }

    pub(super) fn method_call(&mut self, expr: &mut Expr) -> SlotName {
        let Expr::MethodCall(call) = expr else { unreachable!("the caller has matched it") };
        self.expects_no_coercion = true;
        let receiver = self.rewrite_typed(&mut call.receiver);
        let reads_before: usize = self.variables_read.len();
        let mut arguments: Vec<TokenStream> = Vec::new();
        for argument in &mut call.args {
            arguments.push(self.argument(argument));
        }
        let once_lock = (call.method == "get_or_init").then(|| self.once_lock(reads_before));

        let name = &call.method;
        let at = macro_span(call.method.span());
        let output = self.slot(at);
        let listed = self.listed_name(name);
        let helpers = self.helpers.module(CallKind::Method, name, &listed);
        let witness = with_span(&method_name(&listed), at);
        let arguments = nested_tuple(&arguments);
        let types = call.turbofish.as_ref().filter(|_| takes_type_arguments(name));
        let step = quote_spanned! {at=>
            let (__type, mut __search) = __search.next_type();
            let _: __pure::search::NoUnmarkedMethodOfThisName = (*__type).#name();
        };
        let steps = std::iter::repeat_n(step, SEARCH_STEPS);
        *expr = Expr::Verbatim(quote_spanned! {at=> (match (#call) {
            __output => {
                __pure::place(#output, &__output);
                use #helpers::*;
                #once_lock
                let mut __search = (*__pure::reference(#receiver))
                    .#witness #types(#arguments, #output)
                    .search_from(#receiver, #helpers::__Dummy);
                #(#steps)*
                __output
            }
        })});
        output
    }

    /// Imports the witness for filling a `OnceLock`, which holds only if the arguments read no
    /// variable. The arguments' reads are those in `variables_read` from `first_read` onwards.
    fn once_lock(&self, first_read: usize) -> TokenStream {
        // A closure's own variables have gone out of scope by now.
        if self.variables_read[first_read..].iter().any(|name| self.is_local(name)) {
            quote!(
                use __pure::table::once_lock::from_variables::*;
            )
        } else {
            quote!(
                use __pure::table::once_lock::from_constants::*;
            )
        }
    }

    /// Rewrites an argument, and returns a value of its type for the witness.
    fn argument(&mut self, argument: &mut Expr) -> TokenStream {
        match argument {
            Expr::Closure(closure) => self.closure(closure),
            Expr::Paren(inner) if matches!(*inner.expr, Expr::Closure(_)) => {
                self.argument(&mut inner.expr)
            }
            Expr::Group(inner) => self.argument(&mut inner.expr),
            _ => {
                let slot: SlotName = self.rewrite_coerced(argument);
                quote_spanned!(slot.span()=> __pure::value(#slot))
            }
        }
    }

    /// Returns the name under which the table lists a method.
    fn listed_name(&self, name: &Ident) -> Ident {
        match self.enclosing_trait {
            EnclosingTrait::Display if name == "fmt" => Ident::new("fmt_display", name.span()),
            EnclosingTrait::Debug if name == "fmt" => Ident::new("fmt_debug", name.span()),
            _ => name.clone(),
        }
    }
}

/// Returns whether `argument` could hold a closure. Such a call needs its function as a value,
/// because a closure takes its signature from the function, and its type may be in the result.
fn may_hold_closure(argument: &Expr) -> bool {
    quote!(#argument).to_string().contains('|')
}
