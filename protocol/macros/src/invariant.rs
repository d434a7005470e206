//! Expands `#[invariant(...)]`.

mod bindings;
mod can_panic;
mod captures;
mod evaluation;
mod guard;
mod readers;
pub(crate) mod rules;
mod unformatted;
mod waiting;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{DeriveInput, Error, Generics, Ident, Result, Type, parse_quote};

use crate::tokens::{depends_on, is_named};
use rules::{ParsedRule, ParsedRules};

pub(crate) fn expand(arguments: TokenStream, item: TokenStream) -> Result<TokenStream> {
    let mut input: DeriveInput = syn::parse2(item)
        .map_err(|error| Error::new(error.span(), "`#[invariant]` goes on a struct or an enum"))?;
    // `#[pure]` must see the rules, so it goes first.
    if let Some(at) = input.attrs.iter().position(|attribute| is_named(attribute, "pure")) {
        let pure = input.attrs.remove(at);
        return Ok(quote!(#pure #[::capsule_protocol::invariant(#arguments)] #input));
    }
    // The first `#[invariant]` also expands the later ones, so that the type gets a single impl.
    let ParsedRules { rules, error_type, proved, unformatted, .. } =
        ParsedRules::take(Some(arguments), &mut input)?;
    let tests =
        rules.iter().enumerate().map(|(number, rule)| evaluation::test_method(number, rule));
    let (evaluations, guards): (Vec<TokenStream>, Vec<TokenStream>) = (0..rules.len())
        .map(|number| evaluation::of_rule(&input, &rules, number, error_type.as_ref()))
        .unzip();
    let warnings = unformatted::warnings(&input, &unformatted);
    let fields: Vec<TokenStream> =
        rules.iter().map(|rule| readers::sole_field(&input, rule)).collect();
    let ErrorReporting { error, verdict, inherent_methods, trait_methods } = match &error_type {
        Some(ty) => ErrorReporting::with_errors(&rules, &fields, ty, &input.generics),
        None => ErrorReporting::with_messages(&rules, &fields),
    };

    let readers: TokenStream = readers::of_field(&input, &rules);

    let is_const = rules.iter().all(|rule| rule.is_const);
    let pure_marker = proved.map(|_| {
        quote!(
            fn __must_be_marked_pure() {}
        )
    });
    let name: &Ident = &input.ident;
    let (parameters, arguments, where_clause) = input.generics.split_for_impl();
    let bounded = with_encapsulated_bound(&input.generics).where_clause;
    Ok(quote! {
        #input
        #warnings

        #[doc(hidden)]
        impl #parameters #name #arguments #where_clause { #(#tests)* #(#guards)* #inherent_methods }

        impl #parameters ::capsule_protocol::Invariant for #name #arguments #bounded {
            type Error = #error;

            #[inline]
            fn invariant(&self) -> ::core::result::Result<(), #error> {
                ::capsule_protocol::Invariant::__invariant_among(self, u64::MAX)
            }

            #[inline(always)]
            fn __invariant_among(&self, __rules: u64) -> ::core::result::Result<(), #error> {
                let mut __failed: u64 = 0;
                let mut __skipped: u64 = 0;
                #(#evaluations)*
                #verdict
            }

            #[inline(always)]
            fn __rules_reading(&self, __field: &str) -> u64 {
                #readers
            }

            #trait_methods
            #pure_marker
        }

        #[doc(hidden)]
        impl #parameters ::capsule_protocol::__private::Declared for #name #arguments #bounded {
            const IS_CONST: bool = #is_const;
        }
    })
}

/// Returns the type's generics, for an impl that needs the type to be `Encapsulated`.
fn with_encapsulated_bound(generics: &Generics) -> Generics {
    let mut bounded: Generics = generics.clone();
    if generics.type_params().next().is_some() {
        let predicates = &mut bounded.make_where_clause().predicates;
        predicates.push(parse_quote!(Self: ::capsule_protocol::Encapsulated));
    }
    bounded
}

/// The generated code that turns the failed rules into the invariant's error.
struct ErrorReporting {
    /// The invariant's error type.
    error: TokenStream,
    /// The expression that builds the invariant's result from `__failed`.
    verdict: TokenStream,
    /// The methods that go in the type's inherent impl.
    inherent_methods: TokenStream,
    /// The hidden methods that go in the type's `Invariant` impl.
    trait_methods: TokenStream,
}

impl ErrorReporting {
    fn with_messages(rules: &[ParsedRule], fields: &[TokenStream]) -> Self {
        let messages = rules.iter().map(ParsedRule::message);
        Self {
            error: quote!(::capsule_protocol::BrokenRules),
            verdict: quote!(::capsule_protocol::__private::verdict(&[#((#messages, #fields)),*], __failed)),
            inherent_methods: TokenStream::new(),
            trait_methods: own_error_type(&quote!(
                ::capsule_protocol::__private::ErrorType::OF_MESSAGES
            )),
        }
    }

    fn with_errors(
        rules: &[ParsedRule],
        fields: &[TokenStream],
        ty: &Type,
        generics: &Generics,
    ) -> Self {
        let support = quote!(::capsule_protocol::__private);
        let names: Vec<Ident> =
            (0..rules.len()).map(|number| format_ident!("__invariant_error_{number}")).collect();
        let inherent_methods = (rules.iter().filter_map(ParsedRule::error).zip(&names))
            .map(|((receiver, body), name)| quote!(fn #name(#receiver) -> #ty { #body }));
        let trait_methods = (!depends_on(ty, generics)).then(|| {
            own_error_type(&quote!({ use #support::ByDefault as _; #support::Probe::<#ty>::NEW.__errors_type() }))
        });
        Self {
            error: quote!(::capsule_protocol::Errors<#ty>),
            verdict: quote!(#support::errors(self, &[#((Self::#names as fn(&Self) -> _, #fields)),*], __failed)),
            inherent_methods: quote!(#(#inherent_methods)*),
            trait_methods: trait_methods.unwrap_or_default(),
        }
    }
}

fn own_error_type(known: &TokenStream) -> TokenStream {
    quote! {
        #[inline]
        fn __own_error_type(&self) -> ::core::option::Option<::capsule_protocol::__private::ErrorType<Self::Error>> {
            ::core::option::Option::Some(#known)
        }
    }
}
