//! Generates witnesses: hidden functions that exist only beside a pure function.
//!
//! A witness takes the types of the call, and so can require the mirrors of their bounds. Its name
//! reads as advice, because the compiler sometimes shows it.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{FnArg, ReturnType, Signature, Type, WherePredicate};

use super::mirrors;
use crate::tokens::mentions;

/// Returns the name of the witness for a call written `value.name(..)`. That witness takes the
/// receiver, the other arguments and the result.
pub(super) fn method_name(name: &Ident) -> Ident {
    format_ident!("{name}__if_marked_pure", span = Span::call_site())
}

/// Returns the name of the witness for a function written `Type::name`. That witness takes the
/// first argument, the other arguments and the result.
pub(super) fn path_name(name: &Ident) -> Ident {
    format_ident!("{name}__path_if_marked_pure", span = Span::call_site())
}

/// Returns a fixed name that stands for any free function, since a function may be imported under
/// another name.
pub(super) fn function_name() -> Ident {
    format_ident!("function")
}

/// Returns the items as `(A, (B, ()))`, so that one type can stand for any number of arguments.
pub(super) fn nested_tuple(items: &[TokenStream]) -> TokenStream {
    items.iter().rev().fold(quote!(()), |tail, head| quote!((#head, #tail)))
}

/// Where a function is declared.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum FunctionLocation {
    Module,
    Impl,
    Trait,
}

/// Returns the witnesses of a user's function, each after `prefix`. `outer` holds the predicates
/// that the function's impl requires.
pub(super) fn of(
    original: &Signature,
    location: FunctionLocation,
    prefix: &TokenStream,
    outer: &[WherePredicate],
) -> TokenStream {
    let pure = quote!(::capsule_protocol::__private::pure);
    let mut signature: Signature = mirrors::in_signature(original);
    let receiver: Option<TokenStream> = original.receiver().map(|receiver| {
        let mut receiver = receiver.clone();
        receiver.mutability = None;
        receiver.into_token_stream()
    });
    let predicates = &mut signature.generics.make_where_clause().predicates;
    predicates.extend(outer.iter().cloned());
    if location == FunctionLocation::Trait
        && receiver.as_ref().is_none_or(|receiver| receiver.to_string() == "self")
    {
        predicates.push(syn::parse_quote!(Self: Sized));
    }
    let (generics, _, where_clause) = signature.generics.split_for_impl();

    let types: Vec<TokenStream> = (signature.inputs.iter())
        .filter_map(|input| match input {
            FnArg::Typed(parameter) => Some(parameter.ty.to_token_stream()),
            FnArg::Receiver(_) => None,
        })
        .collect();
    let (first, rest) = match (&receiver, types.as_slice()) {
        (Some(receiver), all) => (receiver.clone(), nested_tuple(all)),
        (None, [first, rest @ ..]) => (quote!(_: #first), nested_tuple(rest)),
        (None, []) => (quote!(_: #pure::slot::NoParameter), quote!(#pure::slot::NoParameter)),
    };
    let output: TokenStream = output(&signature.output);
    let rest = quote!(_: #rest, _: #pure::Slot<#output>);
    let prefix = quote!(#[doc(hidden)] #[allow(warnings)] #prefix);

    let name = if location == FunctionLocation::Module {
        function_name()
    } else {
        signature.ident.clone()
    };
    let by_path = path_name(&name);
    let by_method: Ident = method_name(&signature.ident);
    let method = receiver.map(|receiver| {
        // A trait's witness takes `&mut self` so that it is found last, because std's inherent
        // method of the same name would be found first.
        let (receiver, found) = match location {
            FunctionLocation::Trait => (quote!(&mut self), quote!(#pure::search::ByTrait)),
            FunctionLocation::Impl | FunctionLocation::Module => (receiver, quote!(Self)),
        };
        quote! {
            #prefix fn #by_method #generics (#receiver, #rest) -> #pure::Slot<#found> #where_clause {
                #pure::Slot::NEW
            }
        }
    });
    let this = (location == FunctionLocation::Module).then(|| quote!(self,));
    quote!(#method #prefix fn #by_path #generics (#this #first, #rest) #where_clause {})
}

fn output(written: &ReturnType) -> TokenStream {
    match written {
        ReturnType::Default => quote!(()),
        ReturnType::Type(_, ty) if matches!(**ty, Type::Never(_)) => quote!(impl Sized),
        ReturnType::Type(_, ty) if mentions(ty.to_token_stream(), &|word| word == "impl") => {
            quote!(impl Sized)
        }
        ReturnType::Type(_, ty) => ty.to_token_stream(),
    }
}
