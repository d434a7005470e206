//! The twins of calls.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{Expr, ext::IdentExt, spanned::Spanned};

use super::{Formatting, Slot, Twin, ours};
use crate::pure::witness::{function_name, list, method_name, path_name};

/// How many types of a receiver's autoderef are searched for an unmarked method.
const SEARCH_STEPS: usize = 4;

/// std's functions that are often given type arguments. Their witnesses have other parameters, and
/// infer them from the call.
const INFERRED: [&str; 33] = [
    "align_of",
    "and_then",
    "array_windows",
    "as_array",
    "as_chunks",
    "collect",
    "contains",
    "contains_key",
    "empty",
    "filter_map",
    "first_chunk",
    "flat_map",
    "fold",
    "from_fn",
    "get",
    "last_chunk",
    "map",
    "map_err",
    "map_or",
    "max",
    "min",
    "ok_or",
    "parse",
    "partition",
    "product",
    "range",
    "size_of",
    "split_first_chunk",
    "split_last_chunk",
    "sum",
    "try_fold",
    "try_for_each",
    "unzip",
];

pub(super) const ADVICE: &str = "if it is yours, mark it `#[pure]`, with its impl and any trait \
    that it is from; if it is not, and you know it to be pure, put the call in `unsafe {{ }}`";

impl Twin {
    pub(super) fn call(&mut self, expr: &mut Expr) -> Option<Slot> {
        let at: Span = expr.span();
        let Expr::Call(call) = expr else { return None };
        let output: Option<Slot> = self.function(&mut call.func);
        if output.is_none() {
            // A closure or a function, which was checked where it was written.
            self.visit_callee(&mut call.func);
        }
        for argument in &mut call.args {
            self.rewrite(argument);
        }
        output.or_else(|| {
            let output: Slot = self.note(expr, at);
            self.vet(&output);
            Some(output)
        })
    }

    fn visit_callee(&mut self, callee: &mut Expr) {
        self.rewrite(callee);
        *callee = Expr::Verbatim(quote!((#callee)));
    }

    pub(super) fn method_call(&mut self, expr: &mut Expr) -> Slot {
        let Expr::MethodCall(call) = expr else { unreachable!("the caller has matched it") };
        let receiver: Slot = self.typed(&mut call.receiver);
        let mut arguments: Vec<TokenStream> = Vec::new();
        for argument in &mut call.args {
            arguments.push(self.argument(argument));
        }

        let (name, at) = (&call.method, ours(call.method.span()));
        let (output, helpers) = (self.slot(at), self.helpers_for(name));
        let listed: Ident = self.listed_name(name);
        let (witness, arguments) = (at_span(&method_name(&listed), at), list(&arguments));
        let types = call.turbofish.as_ref().filter(|_| takes_types(name));
        let step = quote_spanned! {at=>
            let (__type, mut __search) = __search.next_type();
            let _: __pure::search::NoUnmarkedMethodOfThisName = (*__type.reference()).#name();
        };
        let steps = std::iter::repeat_n(step, SEARCH_STEPS);
        *expr = Expr::Verbatim(quote_spanned! {at=> (match (#call) {
            __output => {
                #output.place(&__output);
                use #helpers::{Decoy as _, Unlisted as _};
                let __found = (*#receiver.reference()).#witness #types(#arguments, #output);
                let mut __search = __found.search_from(#receiver, #helpers::Dummy);
                #(#steps)*
                __output
            }
        })});
        self.vet(&output);
        output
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
                let slot: Slot = self.coerced(argument);
                quote_spanned!(slot.span()=> #slot.value())
            }
        }
    }

    /// The name that the table has for a method.
    fn listed_name(&self, name: &Ident) -> Ident {
        match self.formatting {
            Formatting::Display if name == "fmt" => Ident::new("fmt_display", name.span()),
            Formatting::Debug if name == "fmt" => Ident::new("fmt_debug", name.span()),
            Formatting::Debug | Formatting::Display | Formatting::Neither => name.clone(),
        }
    }

    /// The module of what a twin needs for calls of this name.
    ///
    /// `Unlisted` has witnesses that never apply, so that a missing one is reported in our words.
    pub(super) fn helpers_for(&mut self, name: &Ident) -> Ident {
        let module: Ident = format_ident!("__calls_of_{}", name, span = Span::mixed_site());
        let message: String = format!("`{}` is not known to be pure", name.unraw());
        // As ours, so that no lint is reported at the user's call.
        let name: &Ident = &at_span(name, Span::mixed_site());
        let listed: Ident = self.listed_name(name);
        let (by_method, by_path) = (method_name(&listed), path_name(name));
        let free = path_name(&function_name());
        let pure = quote!(::capsule_protocol::__private::pure);
        let unshadowed = quote!(#pure::search::NoUnmarkedMethodOfThisName);
        self.helpers.entry(module.to_string()).or_insert_with(|| {
            quote!(mod #module {
                #[diagnostic::on_unimplemented(message = #message, label = "pure code calls this", note = #ADVICE)]
                pub trait KnownToBePure {}

                pub trait Unlisted {
                    fn #by_method(&mut self) {}
                    fn #by_path() {}
                }

                impl<T: KnownToBePure + ?Sized> Unlisted for T {}

                pub use #pure::function::*;

                pub enum __Pure {}

                impl __Pure {
                    pub fn #free<F, R, O>(_: F, _: R, _: O) where O: KnownToBePure {}
                }

                pub trait Decoy {
                    fn #name(&mut self) -> #unshadowed { #unshadowed }
                }

                impl<T: ?Sized> Decoy for T {}

                pub struct Dummy;

                impl Dummy {
                    pub fn #name(self) -> #unshadowed { #unshadowed }
                }
            })
        });
        module
    }
}

/// Whether the witness of a function of this name takes the type arguments that it was given.
pub(super) fn takes_types(name: &Ident) -> bool {
    !INFERRED.iter().any(|inferred| name == inferred)
}

pub(super) fn at_span(name: &Ident, at: Span) -> Ident {
    let mut moved: Ident = name.clone();
    moved.set_span(at);
    moved
}
