//! `#[invariant(...)]`.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{
    Attribute, DeriveInput, Error, Expr, Result, Token,
    parse::{Parse, ParseStream},
    parse_quote,
};

use crate::tokens::find_self;

/// `BrokenRules` keeps a bit for each.
const MOST_RULES: usize = 64;

struct Rule {
    is_const: bool,
    condition: Expr,
    /// A string literal, or a macro such as `concat!`.
    message: Option<Expr>,
}

impl Parse for Rule {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        if input.is_empty() {
            return Err(input.error("expected a condition, such as `self.lo <= self.hi`"));
        }
        let is_const = input.parse::<Option<Token![const]>>()?.is_some();
        let condition = input.parse()?;
        input.parse::<Option<Token![,]>>()?;
        let message = (!input.is_empty()).then(|| input.parse()).transpose()?;
        input.parse::<Option<Token![,]>>()?;
        if !input.is_empty()
            || matches!(message, Some(Expr::Binary(_) | Expr::Unary(_) | Expr::MethodCall(_)))
        {
            let advice =
                "expected a message in quotes; give each rule its own `#[invariant]` attribute";
            return Err(Error::new_spanned(&message, advice));
        }
        Ok(Self { is_const, condition, message })
    }
}

pub(crate) fn expand(arguments: TokenStream, item: TokenStream) -> Result<TokenStream> {
    let mut input: DeriveInput = syn::parse2(item)
        .map_err(|error| Error::new(error.span(), "`#[invariant]` goes on a struct or an enum"))?;
    let mut rules: Vec<Rule> = vec![syn::parse2(arguments)?];
    // The first attribute takes in the rest, so that there is one impl.
    for attribute in input.attrs.extract_if(.., |attribute| is_rule(attribute)) {
        rules.push(attribute.parse_args()?);
    }
    if let Some(extra) = rules.get(MOST_RULES) {
        let message = format!("a type can have at most {MOST_RULES} rules");
        return Err(Error::new_spanned(&extra.condition, message));
    }

    let names: Vec<_> = (0..rules.len()).map(|n| format_ident!("__invariant_rule_{n}")).collect();
    let functions = rules.iter().zip(&names).map(|(Rule { is_const, condition, .. }, name)| {
        let qualifiers = is_const.then(|| quote!(#[forbid(unsafe_code)] const));
        let receiver =
            find_self(condition.to_token_stream()).map_or(quote!(self), |it| quote!(#it));
        quote!(#[inline] #qualifiers fn #name(&#receiver) -> bool { #condition })
    });
    let messages = rules.iter().map(|Rule { condition, message, .. }| match message {
        Some(message) => message.to_token_stream(),
        None => quote!(::core::stringify!(#condition)),
    });
    let bits = 0..rules.len();

    let name = &input.ident;
    let (parameters, arguments, conditions) = input.generics.split_for_impl();
    let mut bounded = input.generics.clone();
    if input.generics.type_params().next().is_some() {
        let predicates = &mut bounded.make_where_clause().predicates;
        predicates.push(parse_quote!(Self: ::capsule_protocol::Encapsulated));
    }
    let bounded = &bounded.where_clause;
    Ok(quote! {
        #input

        impl #parameters #name #arguments #conditions { #(#functions)* }

        impl #parameters ::capsule_protocol::Invariant for #name #arguments #bounded {
            type Error = ::capsule_protocol::BrokenRules;

            #[inline]
            fn invariant(&self) -> ::core::result::Result<(), ::capsule_protocol::BrokenRules> {
                let failed = 0 #(| (!Self::#names(self) as u64) << #bits)*;
                ::capsule_protocol::__private::verdict(&[#(#messages),*], failed)
            }
        }
    })
}

fn is_rule(attribute: &Attribute) -> bool {
    attribute.path().segments.last().is_some_and(|last| last.ident == "invariant")
}
