//! Generates the hidden methods through which a capsule finds the invariants of a value's parts.
//!
//! A *search* asks of a type whether it could hold a rule. A *walk* visits a value and checks the
//! rules that it holds.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::{Type, spanned::Spanned};

use super::{
    attributes::TypeAttributes,
    shape::{FieldRole, FieldShape, TypeShape},
};
use crate::tokens::member_name;

/// Returns an expression for whether the type has a rule, or any of its fields could hold one.
pub(super) fn type_search(is_generic: bool) -> TokenStream {
    let fields = quote!(|__search| Self::__search_fields(::core::option::Option::None, __search));
    let of_fields = if is_generic {
        quote!(__search.fields::<Self>(#fields))
    } else {
        quote!({
            static __CACHE: __support::RuleSearchCache = __support::RuleSearchCache::empty();
            __search.cached_fields::<Self>(&__CACHE, #fields)
        })
    };
    quote!(__support::has_rule::<Self>() || #of_fields)
}

/// Returns an expression for whether the field named `__only` could hold a rule. If `__only` is
/// `None`, the expression covers every field.
pub(super) fn fields_search(shape: &TypeShape<'_>) -> TokenStream {
    let searches = (shape.variants.iter())
        .flat_map(|variant| variant.fields.iter().map(move |field| (variant, field)))
        .filter(|(_, field)| field.is_walked())
        .map(|(variant, field)| {
            let holds_rule = match &field.role {
                FieldRole::Container { held, .. } => any_holds_rule(held, &quote!(__search)),
                FieldRole::Checked | FieldRole::Trusted(_) => {
                    let probe = shape.probe(variant, field);
                    quote!(#probe.__holds_rule(__search))
                }
            };
            let name = member_name(&field.member);
            quote!(__support::is_selected(#name, __only) && (#holds_rule))
        });
    quote!(false #(|| #searches)*)
}

/// Returns the methods of the `Encapsulated` impl.
pub(super) fn methods(
    shape: &TypeShape<'_>,
    is_generic: bool,
    attributes: &TypeAttributes,
) -> TokenStream {
    let proof = (is_generic && attributes.is_pure)
        .then(|| quote!(__support::pure::proof::require_proof::<Self>();));
    let checks = shape.for_each_field(|field| check(shape, field));
    let cells = shape.for_each_field(|field| find_cells(shape, field));
    let fields = shape.for_each_field(|field| add_to_key(shape, field));
    // The discriminant goes first in the key, because it says how the fields are to be read.
    let key = match shape.variants.len() {
        0 => fields,
        1 => quote!(#fields true),
        _ => quote!(__key.add(&::core::mem::discriminant(self)) && { #fields true }),
    };
    let self_probe = quote!(__support::Probe::<Self>::NEW);
    let arguments = quote!((self, __walk));
    let check_rule = match attributes.invariant {
        Some(at) => quote_spanned!(at=> __support::evaluate::<Self> #arguments),
        None if is_generic => quote!(#self_probe.__check_generic_rule #arguments),
        None => quote!(#self_probe.__check_rule #arguments),
    };
    let check_rule = if shape.is_newtype() {
        quote!(__walk.in_newtype(|__walk| #check_rule))
    } else {
        check_rule
    };
    let names_in_document = names_in_document(shape);
    // A generic type gives no error type, because its error may borrow.
    let error_type = (!is_generic).then(|| {
        quote! {
            #[inline]
            fn __error_type(&self) -> ::core::option::Option<__support::AnyErrorType> {
                #self_probe.__source_error().or(#self_probe.__plain_error())
            }
        }
    });
    quote! {
        #[inline]
        fn __check_parts<'__walk>(&'__walk self, __walk: &mut __support::Walk<'__walk>) {
            #proof
            ::capsule_protocol::Encapsulated::__check_fields(self, ::core::option::Option::None, __walk);
        }

        #[inline(always)]
        fn __check_fields<'__walk>(
            &'__walk self,
            __only: ::core::option::Option<&str>,
            __walk: &mut __support::Walk<'__walk>,
        ) {
            #checks
        }

        #[inline(always)]
        fn __fields_hold_rule(__only: ::core::option::Option<&str>, __search: __support::RuleSearch<'_>) -> bool {
            Self::__search_fields(__only, __search)
        }

        #[inline]
        fn __check_itself(&self, __walk: &mut __support::Walk<'_>) {
            #check_rule;
        }

        #[inline]
        fn __holds_rule(__search: __support::RuleSearch<'_>) -> bool {
            <Self as __support::RuleSearchable>::__search(__search)
        }

        #[inline(always)]
        fn __search_fn(&self) -> (::core::any::TypeId, __support::RuleSearchFn) {
            (__support::type_id::<Self>(), <Self as __support::RuleSearchable>::__search)
        }

        #[inline]
        fn __find_cells(&self, __cells: &mut __support::InteriorCells) {
            #cells
        }

        #[inline]
        fn __add_to_key(&self, __key: &mut __support::CaptureKey) -> bool {
            #key
        }

        #names_in_document
        #error_type
    }
}

/// Returns the method that gives serde's name for a field, or `None` if serde renames no field.
fn names_in_document(shape: &TypeShape<'_>) -> Option<TokenStream> {
    let is_renamed = |field: &FieldShape<'_>| field.path_segment != field.serde_segment;
    let names = shape.for_each_field(|field| {
        let FieldShape { path_segment, serde_segment, .. } = field;
        quote!(if __field == #path_segment { return #serde_segment; })
    });
    shape.fields().any(is_renamed).then(|| {
        quote! {
            #[inline]
            fn __name_in_document<'__name>(&self, __field: &'__name str) -> &'__name str {
                #names
                __field
            }
        }
    })
}

/// Returns the statements that check a field and require it to be `Encapsulated`.
///
/// The requirement is a statement and not a bound, because bounds on the fields' types would send
/// the compiler into a loop on a recursive type.
fn check(shape: &TypeShape<'_>, field: &FieldShape<'_>) -> TokenStream {
    let binding = &field.binding;
    let name = member_name(&field.member);
    let at = field.ty.span();
    let path_segment = &field.path_segment;
    let serde_segment = &field.serde_segment;
    let step = if path_segment == serde_segment {
        quote!(__support::PathStep::Field(#path_segment))
    } else {
        quote!(__support::PathStep::Renamed(&(#path_segment, #serde_segment)))
    };
    let probe = quote!(__support::Probe::of(#binding));
    let (required, visit) = match &field.role {
        FieldRole::Trusted(opt_in) => return opt_in.clone(),
        FieldRole::Container { opt_in, held } => {
            let holds_rule = any_holds_rule(held, &quote!(__support::RuleSearch::NEW));
            let requirements = held.iter().map(
                |ty| quote_spanned!(ty.span()=> let _ = __support::encapsulated::<#ty> as fn(_);),
            );
            let visit = quote!(if #holds_rule {
                #probe.__check_contents(__walk, #step, #binding);
            });
            (quote!(#opt_in #(#requirements)*), visit)
        }
        FieldRole::Checked if shape.is_packed || field.is_draft => {
            let packed = packed(field);
            let required = quote_spanned!(at=> __support::encapsulated(#binding););
            let visit = quote!(if #probe.__holds_rule(__support::RuleSearch::NEW) {
                #packed.__check(__walk, #step);
            });
            (required, visit)
        }
        FieldRole::Checked => {
            // `__walk` is quoted with the macro's own span. The field's span may come from a
            // `macro_rules`, where that name is not in scope.
            let walk = quote!(__walk);
            let visit = quote_spanned!(at=> __support::part(#walk, #step, #binding););
            (quote!(), quote!(if !#probe.__points_at_no_rule() { #visit }))
        }
    };
    let visit =
        field.is_walked().then(|| quote!(if __support::is_selected(#name, __only) { #visit }));
    quote!(#required #visit)
}

fn find_cells(shape: &TypeShape<'_>, field: &FieldShape<'_>) -> TokenStream {
    let binding = &field.binding;
    let packed = packed(field);
    match field.role {
        FieldRole::Checked if shape.is_packed => quote!(#packed.__find_cells(__cells);),
        FieldRole::Checked => {
            quote!(__support::Probe::of(#binding).__find_cells(#binding, __cells);)
        }
        FieldRole::Container { .. } | FieldRole::Trusted(_) => TokenStream::new(),
    }
}

fn add_to_key(shape: &TypeShape<'_>, field: &FieldShape<'_>) -> TokenStream {
    let binding = &field.binding;
    let is_added = match shape.is_packed {
        true => quote!(false),
        false => quote!(__support::Probe::of(#binding).__add_to_key(#binding, __key)),
    };
    quote!(if !#is_added { return false; })
}

fn packed(field: &FieldShape<'_>) -> TokenStream {
    let binding = &field.binding;
    quote!((unsafe { __support::Packed::new(self, #binding) }))
}

fn any_holds_rule(types: &[&Type], search: &TokenStream) -> TokenStream {
    quote!(#(__support::Probe::<#types>::NEW.__holds_rule(#search))||*)
}
