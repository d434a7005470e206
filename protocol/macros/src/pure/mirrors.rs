//! Finds the mirror of a std trait, so that generic code is written as usual.
//!
//! A twin assumes the mirror of each bound, and a witness asks its caller for it.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::{
    Constraint, GenericArgument, Generics, Path, PathArguments, Signature, Token, TraitBound, Type,
    TypeImplTrait, TypeParamBound, TypeReference, WherePredicate, parse_quote,
    punctuated::Punctuated,
    visit_mut::{self, VisitMut},
};

use super::std_traits;
use crate::tokens::{mentions, type_arguments};

/// The traits of std and of this library through which pure code calls nothing.
const UNCALLED: [&str; 8] =
    ["AsMut", "BorrowMut", "Copy", "Encapsulated", "Error", "FusedIterator", "Send", "Sync"];

/// The iterator traits. They have mirrors too, but a bound needs none, because an iterator is
/// checked where it is made.
pub(super) const ITERATORS: [&str; 3] = ["DoubleEndedIterator", "ExactSizeIterator", "Iterator"];

pub(super) fn module() -> TokenStream {
    quote!(::capsule_protocol::__private::pure::mirror)
}

/// Returns the name and the type arguments of the mirror of std's trait `name`, which is at `path`.
pub(super) fn of(name: &str, path: &Path) -> Option<(Ident, Vec<TokenStream>)> {
    let mut arguments: Vec<TokenStream> = type_arguments(path).map(|ty| quote!(#ty)).collect();
    let mirror = match name {
        _ if UNCALLED.contains(&name) || ITERATORS.contains(&name) => return None,
        "Eq" => "PartialEq",
        "ToString" => "Display",
        "RangeBounds" => {
            arguments.clear();
            name
        }
        _ if std_traits::is_operator(name) => {
            let module = module();
            let operator = format_ident!("{name}");
            arguments.insert(0, quote!(#module::op::#operator));
            "Operator"
        }
        _ => name,
    };
    Some((Ident::new(mirror, path.segments.last()?.ident.span()), arguments))
}

/// Returns the mirror of the trait at `path`, as a bound.
fn of_bound(path: &Path, is_supertrait: bool) -> Option<Path> {
    let (name, arguments) = of(&std_traits::of_bound(path)?, path)?;
    let module = module();
    let is_std = std_traits::is_std(path);
    // These two mirrors have associated types, so not every type can be given them.
    if name == "Deref" || name == "IntoIterator" {
        return Some(parse_quote!(#module::#name));
    }
    // A derive never compares with another type, so `Proof` is known to be `()` here. Stating it
    // leaves a trait object no associated type to fill in.
    let is_with_another =
        !(arguments.is_empty() || mentions(quote!(#(#arguments)*), &|word| word == "Self"));
    if is_supertrait && is_with_another && std_traits::is_derivable(&name) {
        return Some(parse_quote!(#module::#name<#(#arguments),*, Proof = ()>));
    }
    Some(parse_quote!(#module::named::#name<#is_std, #(#arguments),*>))
}

type Bounds = Punctuated<TypeParamBound, Token![+]>;

/// Returns the mirrors of `bounds`.
pub(super) fn of_bounds(bounds: &Bounds) -> Vec<TypeParamBound> {
    of_each(bounds, false)
}

pub(super) fn of_supertraits(bounds: &Bounds) -> Vec<TypeParamBound> {
    of_each(bounds, true)
}

fn of_each(bounds: &Bounds, is_supertrait: bool) -> Vec<TypeParamBound> {
    let mirrors = bounds.iter().filter_map(|bound| match bound {
        TypeParamBound::Trait(bound) => Some(TypeParamBound::Trait(TraitBound {
            path: of_bound(&bound.path, is_supertrait)?,
            ..bound.clone()
        })),
        _ => None,
    });
    mirrors.collect()
}

/// Returns the predicates that must hold, besides `generics`, for code that relies on their bounds
/// to be pure.
pub(super) fn predicates(generics: &Generics) -> Vec<WherePredicate> {
    let inline =
        generics.type_params().filter(|parameter| !parameter.bounds.is_empty()).map(|parameter| {
            let name = &parameter.ident;
            let bounds = &parameter.bounds;
            parse_quote!(#name: #bounds)
        });
    let written = generics.where_clause.iter().flat_map(|clause| clause.predicates.iter().cloned());
    let mirrored = inline.chain(written).filter_map(|predicate| {
        let WherePredicate::Type(mut predicate) = predicate else { return None };
        let mut bounds: Vec<TypeParamBound> = of_bounds(&predicate.bounds);
        for mut bound in predicate.bounds.iter().filter(|bound| has_constraint(bound)).cloned() {
            AddMirrors.visit_type_param_bound_mut(&mut bound);
            bounds.push(bound);
        }
        predicate.bounds = bounds.into_iter().collect();
        (!predicate.bounds.is_empty()).then_some(WherePredicate::Type(predicate))
    });
    mirrored.collect()
}

/// Returns whether the bound constrains an associated type, as in `Iterator<Item: Ord>`.
fn has_constraint(bound: &TypeParamBound) -> bool {
    let TypeParamBound::Trait(bound) = bound else { return false };
    matches!(bound.path.segments.last().map(|last| &last.arguments),
        Some(PathArguments::AngleBracketed(bracketed))
            if bracketed.args.iter().any(|argument| matches!(argument, GenericArgument::Constraint(_))))
}

/// Returns `generics`, with the mirrors of their bounds added.
pub(super) fn in_generics(generics: &Generics) -> Generics {
    let mut mirrored: Generics = generics.clone();
    mirrored.make_where_clause().predicates.extend(predicates(generics));
    mirrored
}

/// Returns `generics` with one more parameter, for the depth of `DebugTo`.
pub(super) fn with_depth(generics: &Generics) -> Generics {
    let mut deeper = generics.clone();
    deeper.params.push(parse_quote!(__Depth));
    deeper
}

/// Returns the signature, with the mirrors of its bounds and of its `impl Trait` parameters.
pub(super) fn in_signature(signature: &Signature) -> Signature {
    let mut mirrored =
        Signature { generics: in_generics(&signature.generics), ..signature.clone() };
    for input in &mut mirrored.inputs {
        AddMirrors.visit_fn_arg_mut(input);
    }
    mirrored
}

struct AddMirrors;

fn add_mirrors(bounds: &mut Bounds) {
    let mirrors: Vec<TypeParamBound> = of_bounds(&*bounds);
    bounds.extend(mirrors);
}

impl VisitMut for AddMirrors {
    fn visit_type_impl_trait_mut(&mut self, ty: &mut TypeImplTrait) {
        visit_mut::visit_type_impl_trait_mut(self, ty);
        add_mirrors(&mut ty.bounds);
    }

    fn visit_type_reference_mut(&mut self, reference: &mut TypeReference) {
        visit_mut::visit_type_reference_mut(self, reference);
        if let Type::ImplTrait(bounds) = &*reference.elem {
            reference.elem = parse_quote!((#bounds));
        }
    }

    fn visit_constraint_mut(&mut self, constraint: &mut Constraint) {
        visit_mut::visit_constraint_mut(self, constraint);
        add_mirrors(&mut constraint.bounds);
    }
}
