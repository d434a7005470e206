//! Parses the `#[invariant]` attributes of one type.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{
    Attribute, Data, DeriveInput, Error, Expr, ExprLit, Ident, Lit, LitStr, Member, Meta, Result,
    Stmt, Token, Type, Variant,
    parse::{Parse, ParseStream},
    parse_quote,
};

use super::{captures, guard, unformatted};
use crate::tokens::{find_self, is_named};

/// The limit on a type's rules. `BrokenRules` keeps one bit of a `u64` for each.
const MAX_RULES: usize = 64;

mod keyword {
    syn::custom_keyword!(__proved);
    syn::custom_keyword!(error);
    syn::custom_keyword!(then);
}

#[derive(Default)]
pub(crate) struct ParsedRules {
    /// Whether the type has an `#[invariant]`, even a bare one.
    pub(crate) is_declared: bool,
    pub(crate) rules: Vec<ParsedRule>,
    /// The type from `error = Type`.
    pub(crate) error_type: Option<Type>,
    /// The number of rules that `#[pure]` has proved, or `None` if the type is not `#[pure]`.
    pub(super) proved: Option<usize>,
    /// The messages that look like format strings, but are not.
    pub(super) unformatted: Vec<LitStr>,
}

pub(crate) struct ParsedRule {
    pub(super) is_const: bool,
    /// Whether the rule starts with `then:`, and so runs only if all the rules before it held.
    pub(super) is_marked_then: bool,
    pub(super) condition: Expr,
    /// What the rule reports when it fails: a message, or a value of the error type.
    pub(super) failure: Option<Expr>,
    /// Whether `failure` is a message with no arguments, and so is the same for every value.
    has_fixed_message: bool,
    /// The format arguments that follow the message.
    arguments: Option<TokenStream>,
    /// The enum variant that the rule is on.
    pub(super) variant: Option<Variant>,
}

/// The contents of one `#[invariant(...)]` attribute.
enum InvariantArguments {
    /// A bare attribute, for a type whose rules are all on its variants or its parts.
    Empty,
    ErrorType(Box<Type>),
    /// The number of rules that `#[pure]` has proved, which it passes as `__proved = number`.
    Proved(usize),
    Rule(Box<ParsedRule>),
}

impl ParsedRules {
    /// Removes the `#[invariant]` attributes from `input`, and parses them. The compiler has
    /// already removed the attribute that is being expanded, so its arguments come as `first`.
    pub(crate) fn take(first: Option<TokenStream>, input: &mut DeriveInput) -> Result<Self> {
        let mut parsed = Self::default();
        for arguments in first.into_iter().chain(take_arguments(&mut input.attrs)) {
            parsed.is_declared = true;
            parsed.add(syn::parse2(arguments)?, None)?;
        }
        if let Data::Enum(data) = &mut input.data {
            for variant in &mut data.variants {
                for arguments in take_arguments(&mut variant.attrs) {
                    parsed.add(syn::parse2(arguments)?, Some(variant))?;
                }
            }
        }
        for rule in &mut parsed.rules {
            rule.has_fixed_message = parsed.error_type.is_none() && rule.arguments.is_none();
            let fixed = rule.failure.as_ref().filter(|_| rule.has_fixed_message);
            parsed.unformatted.extend(fixed.and_then(unformatted::find));
        }
        parsed.format_messages()?;
        parsed.rules.iter().try_for_each(|rule| rule.validate(parsed.error_type.as_ref()))?;
        if parsed.proved.is_some_and(|proved| proved != parsed.rules.len()) {
            let message = "`#[pure]` cannot see this rule; write it as `#[invariant(..)]`";
            return Err(Error::new(Span::call_site(), message));
        }
        Ok(parsed)
    }

    /// Makes the type's errors `String`s if any message has arguments, because such a message is
    /// formatted when its rule fails.
    fn format_messages(&mut self) -> Result<()> {
        let Some(first) = self.rules.iter().find_map(|rule| rule.arguments.as_ref()) else {
            return Ok(());
        };
        if self.error_type.is_some() {
            let advice = "only a message takes arguments; put these in the rule's error";
            return Err(Error::new_spanned(first, advice));
        }
        let support = quote!(::capsule_protocol::__private);
        for rule in &mut self.rules {
            rule.validate(None)?;
            let message = rule.message();
            rule.failure = Some(match &rule.arguments {
                Some(arguments) => parse_quote!(#support::format!(#message, #arguments)),
                None => parse_quote!(#support::String::from(#message)),
            });
        }
        self.error_type = Some(parse_quote!(#support::String));
        Ok(())
    }

    fn add(&mut self, arguments: InvariantArguments, variant: Option<&Variant>) -> Result<()> {
        match arguments {
            InvariantArguments::Empty if variant.is_some() => return Err(no_condition()),
            InvariantArguments::Empty => {}
            InvariantArguments::Proved(count) => self.proved = Some(count),
            InvariantArguments::ErrorType(ty) if variant.is_some() || self.error_type.is_some() => {
                return Err(Error::new_spanned(ty, "name the error type once, on the type itself"));
            }
            InvariantArguments::ErrorType(ty) => self.error_type = Some(*ty),
            InvariantArguments::Rule(rule) if self.rules.len() == MAX_RULES => {
                let message = format!("a type can have at most {MAX_RULES} rules");
                return Err(Error::new_spanned(&rule.condition, message));
            }
            InvariantArguments::Rule(rule) => {
                self.rules.push(ParsedRule { variant: variant.cloned(), ..*rule })
            }
        }
        Ok(())
    }
}

fn no_condition() -> Error {
    Error::new(Span::call_site(), "expected a condition, such as `self.lo <= self.hi`")
}

fn take_arguments(attributes: &mut Vec<Attribute>) -> Vec<TokenStream> {
    let rules = attributes.extract_if(.., |attribute| is_named(attribute, "invariant"));
    let arguments = rules.map(|attribute| match attribute.meta {
        Meta::List(list) => list.tokens,
        Meta::NameValue(_) | Meta::Path(_) => TokenStream::new(),
    });
    arguments.collect()
}

/// Returns a pattern that binds each field of `variant` to its own name, or to `_0`, `_1` and so
/// on.
fn variant_pattern(variant: &Variant) -> TokenStream {
    let name: &Ident = &variant.ident;
    let fields = variant.fields.iter().zip(variant.fields.members()).map(|(field, member)| {
        let cfgs = field.attrs.iter().filter(|attribute| attribute.path().is_ident("cfg"));
        match member {
            Member::Named(field) => quote!(#(#cfgs)* #field),
            Member::Unnamed(number) => {
                let binding: Ident = format_ident!("_{}", number.index, span = name.span());
                quote!(#number: #binding)
            }
        }
    });
    let cfgs = variant.attrs.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    quote!(#(#cfgs)* #[allow(unused_variables)] Self::#name { #(#fields,)* .. })
}

impl ParsedRule {
    /// Returns an expression for the text of a rule that has no error of its own.
    pub(super) fn message(&self) -> TokenStream {
        let condition = &self.condition;
        self.failure
            .as_ref()
            .map_or_else(|| quote!(::core::stringify!(#condition)), Expr::to_token_stream)
    }

    /// Returns the receiver and the body of a method that says whether the rule holds.
    pub(crate) fn test(&self) -> (TokenStream, TokenStream) {
        self.method(&self.condition, &quote!(true))
    }

    /// Returns the same as `test`, but with each fold told what its closure captures.
    pub(super) fn test_with_captures(&self) -> (TokenStream, TokenStream) {
        if self.is_const || self.variant.is_some() {
            return self.test();
        }
        self.method(&captures::annotate(&self.condition), &quote!(true))
    }

    /// Returns the code that builds the rule's error from the value, unless the message is fixed.
    pub(super) fn computed_failure(&self) -> Option<&Expr> {
        self.failure.as_ref().filter(|_| !self.has_fixed_message)
    }

    /// Returns the receiver and the body of each guard method. A rule that would wait may run if
    /// all its guards return `true`. A rule that could panic regardless has no guards. `fields`
    /// holds the names of the struct's fields.
    pub(super) fn guards(
        &self,
        error_type: Option<&Type>,
        fields: &[String],
    ) -> Vec<(TokenStream, TokenStream)> {
        let mut guards = vec![guard::of_condition(&self.condition, fields)];
        if let Some(failure) = self.computed_failure() {
            guards.push(guard::of_failure(failure, &error_type.to_token_stream(), fields));
        }
        let guards: Option<Vec<TokenStream>> = guards.into_iter().collect();
        let method = |guard| self.method(&Expr::Verbatim(guard), &quote!(true));
        guards.filter(|_| !self.is_marked_then).into_iter().flatten().map(method).collect()
    }

    /// Returns the receiver and the body of a method that builds the rule's error.
    pub(crate) fn error(&self) -> Option<(TokenStream, TokenStream)> {
        Some(self.method(self.failure.as_ref()?, &quote!(::core::unreachable!())))
    }

    fn method(
        &self,
        result: &Expr,
        for_other_variants: &TokenStream,
    ) -> (TokenStream, TokenStream) {
        let this: TokenStream =
            find_self(result.to_token_stream()).map_or(quote!(self), |token| quote!(#token));
        // The result is printed as a statement, so that `unsafe { a } && b` gets the parentheses
        // that it needs in that position.
        let result = Stmt::Expr(result.clone(), None);
        let body: TokenStream = match self.variant.as_ref().map(variant_pattern) {
            Some(arm) => quote!(match #this { #arm => { #result } _ => #for_other_variants }),
            None => quote!(#result),
        };
        (quote!(&#this), body)
    }

    fn validate(&self, error_type: Option<&Type>) -> Result<()> {
        match (error_type, &self.failure) {
            (Some(ty), None) => {
                let ty: TokenStream = ty.to_token_stream();
                let message = format!("after this condition, give the `{ty}` for when it fails");
                Err(Error::new_spanned(&self.condition, message))
            }
            (None, Some(failure @ (Expr::Binary(_) | Expr::Unary(_) | Expr::MethodCall(_)))) => {
                Err(not_a_message(failure))
            }
            _ => Ok(()),
        }
    }
}

fn is_text(message: &Expr) -> bool {
    match message {
        Expr::Group(group) => is_text(&group.expr),
        _ => matches!(message, Expr::Lit(ExprLit { lit: Lit::Str(_), .. }) | Expr::Macro(_)),
    }
}

fn not_a_message(found: &impl ToTokens) -> Error {
    let advice = "expected a message in quotes; give each rule its own `#[invariant]` attribute";
    Error::new_spanned(found, advice)
}

impl Parse for InvariantArguments {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        if input.is_empty() {
            return Ok(Self::Empty);
        }
        if input.parse::<Option<keyword::__proved>>()?.is_some() {
            input.parse::<Token![=]>()?;
            return input.parse::<syn::LitInt>()?.base10_parse().map(Self::Proved);
        }
        if input.peek(keyword::error) && input.peek2(Token![=]) && !input.peek2(Token![==]) {
            input.parse::<keyword::error>()?;
            input.parse::<Token![=]>()?;
            return input.parse().map(Self::ErrorType);
        }
        input.parse().map(Self::Rule)
    }
}

impl Parse for ParsedRule {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let is_marked_then =
            input.peek(keyword::then) && input.peek2(Token![:]) && !input.peek2(Token![::]);
        if is_marked_then {
            input.parse::<keyword::then>()?;
            input.parse::<Token![:]>()?;
        }
        let is_const: bool = input.parse::<Option<Token![const]>>()?.is_some();
        let condition: Expr = input.parse()?;
        input.parse::<Option<Token![,]>>()?;
        let failure: Option<Expr> = (!input.is_empty()).then(|| input.parse()).transpose()?;
        input.parse::<Option<Token![,]>>()?;
        let arguments: Option<TokenStream> =
            (!input.is_empty()).then(|| input.parse()).transpose()?;
        if arguments.is_some() && !failure.as_ref().is_some_and(is_text) {
            return Err(not_a_message(&failure));
        }
        Ok(Self {
            is_const,
            is_marked_then,
            condition,
            failure,
            has_fixed_message: false,
            arguments,
            variant: None,
        })
    }
}
