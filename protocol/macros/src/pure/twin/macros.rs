//! Generates the twins of std's macros, and of a few from the supported crates. `#[pure]` cannot
//! see into any other macro.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::{
    Error, Expr, Macro, Pat, Result, Token, parse::ParseStream, parse_quote_spanned,
    punctuated::Punctuated, spanned::Spanned,
};

use super::{SlotName, TwinBuilder, macro_span};
use crate::tokens::mentions;

const UNKNOWN: &str = "is not known to be pure, as `#[pure]` sees into only a few of std's macros; \
    write out what it does, put it in `const { }` if it gives a constant, or if you know it to be \
    pure, put it in `unsafe { }`";

/// The crates that the known macros are from.
const LIBRARIES: [&str; 6] = ["alloc", "anyhow", "core", "itertools", "serde_json", "std"];

const JSON_WORDS: [&str; 3] = ["false", "null", "true"];

impl TwinBuilder<'_> {
    pub(super) fn macro_call(&mut self, expr: &mut Expr) -> Option<SlotName> {
        let Expr::Macro(call) = &*expr else { return None };
        match self.macro_twin(&call.mac) {
            Ok(twin) => *expr = Expr::Verbatim(twin),
            Err(error) => self.report(error),
        }
        None
    }

    fn macro_twin(&mut self, call: &Macro) -> Result<TokenStream> {
        let at: Span = macro_span(call.path.span());
        let names: Vec<&Ident> = call.path.segments.iter().map(|segment| &segment.ident).collect();
        let name: String = match names[..] {
            [name] => name.to_string(),
            [library, name] if LIBRARIES.iter().any(|known| library == known) => name.to_string(),
            // `#[invariant]` writes a macro's path as `capsule_protocol::__private::name`.
            [_, support, name] if support == "__private" => name.to_string(),
            _ => String::new(),
        };
        let arguments = || call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated);
        let arguments = || arguments().map(Vec::from_iter);
        // `sample` holds any valid arguments for the macro, with which the twin calls it below.
        let (twin, sample): (TokenStream, TokenStream) = match name.as_str() {
            "matches" => (self.matches(call, at)?, quote!((), ())),
            "vec" => (self.vec(call, at)?, quote!(())),
            "format" => (self.formatted(arguments()?, quote!(__pure::syntax::String))?, quote!("")),
            "format_args" => {
                (self.formatted(arguments()?, quote!(::core::fmt::Arguments))?, quote!(""))
            }
            "write" | "writeln" => {
                (self.write(arguments()?, at)?, quote!(__pure::syntax::Sink, ""))
            }
            "assert" | "debug_assert" => (self.evaluated(arguments()?), quote!(true)),
            "assert_eq" | "assert_ne" | "debug_assert_eq" | "debug_assert_ne" => {
                (self.compared(arguments()?, at), quote!((), ()))
            }
            "panic" | "todo" | "unimplemented" | "unreachable" => {
                let evaluated: TokenStream = self.evaluated(arguments()?);
                (quote!(#evaluated loop {}), TokenStream::new())
            }
            "concat" | "include_str" | "stringify" => (quote!(""), call.tokens.clone()),
            "anyhow" | "bail" | "ensure" | "format_err" if cfg!(feature = "anyhow") => {
                return self.anyhow(call, &name, arguments()?, at);
            }
            "anyhow" | "bail" | "ensure" | "format_err" => {
                let advice =
                    "for anyhow's macros in pure code, turn on capsule-protocol's feature `anyhow`";
                return Err(Error::new_spanned(&call.path, advice));
            }
            "chain" | "iproduct" | "izip" if cfg!(feature = "itertools") => {
                (self.itertools(&name, arguments()?, at), quote!([()]))
            }
            "iproduct" | "izip" => {
                let advice = "for itertools' macros in pure code, turn on capsule-protocol's feature `itertools`";
                return Err(Error::new_spanned(&call.path, advice));
            }
            "json" if cfg!(feature = "serde_json") => {
                if mentions(call.tokens.clone(), &|word| {
                    !JSON_WORDS.iter().any(|json| word == json)
                }) {
                    let advice = "in pure code, `json!` may hold only literals; for any other value, \
                        write `serde_json::to_value`";
                    return Err(Error::new_spanned(&call.path, advice));
                }
                (quote!(__pure::any::<__pure::syntax::JsonValue>()), quote!(null))
            }
            "cfg" => (quote!(true), call.tokens.clone()),
            _ => {
                let name: &Ident = names[names.len() - 1];
                return Err(Error::new_spanned(&call.path, format!("`{name}!` {UNKNOWN}")));
            }
        };
        // The import clashes with a user's macro of the same name, so an impostor does not compile.
        let path = &call.path;
        Ok(quote_spanned!(at=> ({ { use __pure::macros::*; let _ = #path!(#sample); } #twin })))
    }

    fn anyhow(
        &mut self,
        call: &Macro,
        name: &str,
        mut arguments: Vec<Expr>,
        at: Span,
    ) -> Result<TokenStream> {
        let condition = (name == "ensure" && !arguments.is_empty())
            .then(|| self.rewritten(arguments.remove(0)));
        let error = quote!(__pure::syntax::AnyhowError);
        let error = match &arguments[..] {
            [Expr::Lit(_)] | [_, _, ..] => self.formatted(arguments, error)?,
            _ => {
                let evaluated = self.evaluated(arguments);
                quote!(#evaluated __pure::any::<#error>())
            }
        };
        let path = &call.path;
        let returned = self.returns.last().expect("the function's is first");
        let bail = quote_spanned!(at=> return __pure::tap(#returned, ::core::result::Result::Err({ #error })));
        let (twin, sample) = match name {
            "ensure" => (quote!(let _ = &(#condition); if true { #bail }), quote!(true, "")),
            "bail" => (bail, quote!("")),
            _ => (error, quote!("")),
        };
        // The sample call is in a closure, because the macro may return.
        Ok(quote_spanned!(at=> ({
            { use __pure::macros::*; let _ = || -> ::core::result::Result<(), __pure::syntax::AnyhowError> { loop {} let _ = #path!(#sample); loop {} }; }
            #twin
        })))
    }

    /// Returns the twin of `chain!`, `iproduct!` or `izip!`, which iterate over each argument. A
    /// product also clones the items of all but the last argument, and the iterators of all but the
    /// first.
    fn itertools(&mut self, name: &str, mut arguments: Vec<Expr>, at: Span) -> TokenStream {
        let count: usize = arguments.len();
        for (number, argument) in arguments.iter_mut().enumerate() {
            let slot: SlotName = self.rewrite_typed(argument);
            self.check(quote_spanned!(slot.span()=> __pure::syntax::iteration(#slot)));
            if name == "iproduct" && number + 1 < count {
                self.check(quote_spanned!(slot.span()=> __pure::syntax::cloned_items(#slot)));
            }
            if name == "iproduct" && number > 0 {
                self.check(quote_spanned!(slot.span()=> __pure::syntax::cloned_iterator(#slot)));
            }
        }
        let name = Ident::new(name, at);
        quote_spanned!(at=> __pure::macros::#name!(#(#arguments),*))
    }

    fn rewritten(&mut self, mut expr: Expr) -> TokenStream {
        self.rewrite(&mut expr);
        quote!(#expr)
    }

    fn matches(&mut self, call: &Macro, at: Span) -> Result<TokenStream> {
        let (value, pattern, guard) = call.parse_body_with(|input: ParseStream<'_>| {
            let value: Expr = input.parse()?;
            input.parse::<Token![,]>()?;
            let pattern: Pat = Pat::parse_multi_with_leading_vert(input)?;
            let guard: Option<Token![if]> = input.parse()?;
            let guard: Option<Expr> = guard.map(|_| input.parse()).transpose()?;
            input.parse::<Option<Token![,]>>()?;
            Ok((value, pattern, guard))
        })?;
        let guard = guard.iter();
        Ok(self.rewritten(parse_quote_spanned!(at=> match (#value) { #pattern #(if #guard)* => true, _ => false })))
    }

    fn vec(&mut self, call: &Macro, at: Span) -> Result<TokenStream> {
        let elements: &TokenStream = &call.tokens;
        Ok(match syn::parse2(quote_spanned!(at=> [#elements]))? {
            Expr::Repeat(repeat) => {
                let element = self.rewritten(*repeat.expr);
                let length = self.rewritten(*repeat.len);
                quote_spanned!(at=> __pure::syntax::vec_repeating(#element, #length))
            }
            array => {
                let array: TokenStream = self.rewritten(array);
                quote_spanned!(at=> __pure::syntax::vec_of(#array))
            }
        })
    }

    fn write(&mut self, mut arguments: Vec<Expr>, at: Span) -> Result<TokenStream> {
        let destination: Option<Expr> = (!arguments.is_empty()).then(|| arguments.remove(0));
        let shown: TokenStream = self.formatted(arguments, quote!(()))?;
        let write: TokenStream =
            self.rewritten(parse_quote_spanned!(at=> (#destination).write_fmt(loop {})));
        Ok(quote!(#shown; #write))
    }

    fn compared(&mut self, mut arguments: Vec<Expr>, at: Span) -> TokenStream {
        if let [left, right, ..] = &arguments[..] {
            let comparison: Expr = parse_quote_spanned!(at=> (#left) == (#right));
            arguments.splice(..2, [comparison]);
        }
        self.evaluated(arguments)
    }

    /// Returns the twin of the arguments of an assertion or a panic. Their formatting needs no
    /// check, because it happens only during a panic, when there is no result.
    fn evaluated(&mut self, arguments: Vec<Expr>) -> TokenStream {
        let values = arguments
            .into_iter()
            .map(|argument| self.rewritten(super::format::split_named_argument(argument).1));
        quote!(#(let _ = &(#values);)*)
    }
}
