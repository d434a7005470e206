//! The hidden methods through which a capsule finds the invariants of a value's parts.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Generics, Type};

use super::{
    hints,
    shape::{Field, Role, Shape},
};
use crate::tokens::member_name;

/// An expression for whether the type has a rule, or any field could hold one.
pub(super) fn type_survey(generics: &Generics) -> TokenStream {
    let support = quote!(::capsule_protocol::__private);
    let fields = quote!(|__survey| Self::__fields_surveyed(::core::option::Option::None, __survey));
    let rest: TokenStream = if generics.params.is_empty() {
        quote!({
            static __CACHE: #support::SurveyCache = #support::SurveyCache::empty();
            __survey.fields_once(&__CACHE, #fields)
        })
    } else {
        quote!(__survey.has_hinted_rule::<Self>() || __survey.fields(#fields))
    };
    quote!(#support::Probe::<Self>::NEW.__rule().is_some() || #rest)
}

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
    let own = quote!(#support::Probe::<Self>::NEW);
    // A generic type may have an invariant that it cannot see, and an error that borrows.
    let (unseen_rule, error_type) = if generics.params.is_empty() {
        (TokenStream::new(), quote!(#own.__source_error().or(#own.__plain_error())))
    } else {
        (quote!(__walk.hinted_rule(self, __place);), quote!(::core::option::Option::None))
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
        fn __check_itself(
            &self,
            __walk: &mut #support::Walk,
            __place: #support::Place<'_>,
            __except: ::core::option::Option<::core::any::TypeId>,
        ) {
            if __except != ::core::option::Option::Some(#own.id()) && !#own.__evaluate(__walk, self, __place) {
                #unseen_rule
            }
        }

        #[inline]
        fn __holds_rule(__survey: #support::Survey<'_>) -> bool {
            Self::__surveyed(__survey)
        }

        fn __surveyor(&self) -> (::core::any::TypeId, #support::Surveyor) {
            (#own.id(), Self::__surveyed)
        }

        #[inline]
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
                __probe.__check_contents(__walk, #binding, __place);
            }
        })
    } else if shape.is_packed {
        quote!(unsafe { __walk.packed_field(#binding, __probe.__rule(), __place) })
    } else {
        quote!(__probe.__check(__walk, #binding, __probe.__rule(), __place))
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
    quote!(#probe.__rule().is_some() || #probe.__survey().is_none_or(|__holds_rule| __holds_rule(__survey)))
}
