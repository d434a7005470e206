//! The hidden methods through which a capsule finds the invariants of a value's parts.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Generics, Type};

use super::{
    hints,
    shape::{Field, Role, Shape},
};
use crate::tokens::member_name;

/// An expression for whether the field named `__only`, or else any field, could hold a rule.
pub(super) fn fields_survey(shape: &Shape<'_>, generics: &Generics) -> TokenStream {
    let surveys = (shape.variants.iter())
        .flat_map(|variant| variant.fields.iter().map(move |field| (variant, field)))
        .filter(|(_, field)| is_walked(shape, field))
        .map(|(variant, field)| survey(field, &shape.probe(variant, field), generics));
    quote!(false #(|| #surveys)*)
}

pub(super) fn methods(shape: &Shape<'_>, generics: &Generics) -> TokenStream {
    let support = quote!(::capsule_protocol::__private);
    let checks: TokenStream =
        shape.for_each_field(&quote!(self), |field| check(shape, field, generics));
    let fields = quote!(|__survey| Self::__fields_surveyed(::core::option::Option::None, __survey));
    let own = quote!(#support::Probe::<Self>::NEW);

    // A generic type may have an invariant that it cannot see, and an error that borrows.
    let (unseen_rule, rest_holds_rule, error_type) = if generics.params.is_empty() {
        let cached = quote!({
            static CACHE: #support::SurveyCache = #support::SurveyCache::empty();
            __survey.fields_once(&CACHE, #fields)
        });
        (quote!(false), cached, quote!(#own.source_error().or(#own.plain_error())))
    } else {
        (
            quote!(__walk.hinted_rule(self, __place)),
            quote!((__survey.has_hinted_rule::<Self>() || __survey.fields(#fields))),
            quote!(::core::option::Option::None),
        )
    };
    quote! {
        #[inline]
        fn __check_parts(&self, __walk: &mut #support::Walk, __place: #support::Place<'_>) {
            let __all = ::core::option::Option::None;
            ::capsule_protocol::Encapsulated::__check_fields(self, __all, __walk, __place);
        }

        #[inline(always)]
        fn __check_fields(
            &self,
            __only: ::core::option::Option<&str>,
            __walk: &mut #support::Walk,
            __place: #support::Place<'_>,
        ) {
            #checks
        }

        #[inline(always)]
        fn __fields_hold_rule(__only: ::core::option::Option<&str>, __survey: #support::Survey<'_>) -> bool {
            Self::__fields_surveyed(__only, __survey)
        }

        #[inline]
        fn __check_itself(&self, __walk: &mut #support::Walk, __place: #support::Place<'_>) -> bool {
            match #own.rule() {
                ::core::option::Option::Some(__rule) => {
                    __rule(__walk, self, __place);
                    true
                }
                ::core::option::Option::None => #unseen_rule,
            }
        }

        #[inline]
        fn __holds_rule(__survey: #support::Survey<'_>) -> bool {
            #own.rule().is_some() || #rest_holds_rule
        }

        fn __error_type(&self) -> ::core::option::Option<(::core::any::TypeId, #support::AnyErrorType)> {
            #error_type
        }
    }
}

fn is_walked(shape: &Shape<'_>, field: &Field<'_>) -> bool {
    // A packed field is checked in a copy, which needs a size.
    let is_out_of_reach: bool = shape.is_packed && matches!(field.ty, Type::Slice(_));
    !(field.is_draft || is_out_of_reach || matches!(field.role, Role::Trusted(_)))
}

fn check(shape: &Shape<'_>, field: &Field<'_>, generics: &Generics) -> TokenStream {
    if !is_walked(shape, field) {
        return TokenStream::new();
    }
    let support = quote!(::capsule_protocol::__private);
    let (binding, name) = (&field.binding, member_name(&field.member));
    let step = if field.is_wrapped { quote!(Inside) } else { quote!(Field(#name)) };
    let hints = hints::inside(field.ty, generics, &quote!(__probe), &quote!(__place.hints));
    let visit = if let Role::Container { held, .. } = &field.role {
        let holds_rule: TokenStream = any_holds_rule(held);
        quote!({
            let __survey = #support::Survey::new(__place.hints);
            if #holds_rule {
                __probe.check_contents(__walk, #binding, __place);
            }
        })
    } else if shape.is_packed {
        quote!(unsafe { __walk.packed_field(#binding, __probe.rule(), __place) })
    } else {
        quote!(__probe.check(__walk, #binding, __probe.rule(), __place))
    };
    quote!(if #support::is_among(#name, __only) {
        let __probe = #support::Probe::of(#binding);
        let __place = __place.then_hinted(#support::Step::#step, #hints);
        #visit;
    })
}

fn survey(field: &Field<'_>, probe: &TokenStream, generics: &Generics) -> TokenStream {
    let hints = hints::inside(field.ty, generics, &quote!(__probe), &quote!(__survey.hints));
    let holds_rule: TokenStream = match &field.role {
        Role::Container { held, .. } => any_holds_rule(held),
        Role::Checked | Role::Trusted(_) => probe_holds_rule(&quote!(__probe)),
    };
    let name: String = member_name(&field.member);
    quote!((::capsule_protocol::__private::is_among(#name, __only) && {
        let __probe = #probe;
        let __survey = __survey.hinted(#hints);
        #holds_rule
    }))
}

fn any_holds_rule(types: &[&Type]) -> TokenStream {
    let each = (types.iter())
        .map(|ty| probe_holds_rule(&quote!(::capsule_protocol::__private::Probe::<#ty>::NEW)));
    quote!(#(#each)||*)
}

fn probe_holds_rule(probe: &TokenStream) -> TokenStream {
    quote!(#probe.rule().is_some() || #probe.survey().is_none_or(|holds_rule| holds_rule(__survey)))
}
