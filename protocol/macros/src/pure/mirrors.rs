//! Finds the mirror of a std trait, so that generic code is written as usual.
//!
//! A twin assumes the mirror of each bound, and a witness asks its caller for it.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::{
    Constraint, GenericArgument, Generics, Path, PathArguments, Signature, Token, TraitBound, Type,
    TypeImplTrait, TypeParamBound, WherePredicate, parse_quote,
    punctuated::Punctuated,
    visit_mut::{self, VisitMut},
};

use crate::tokens::type_arguments;

/// These have a mirror of the same name, with the same type arguments.
const MIRRORED: [&str; 30] = [
    "AsRef",
    "Borrow",
    "BuildHasher",
    "Clone",
    "Debug",
    "Default",
    "Deref",
    "DerefMut",
    "Display",
    "Drop",
    "Extend",
    "From",
    "FromIterator",
    "FromStr",
    "Hash",
    "Hasher",
    "Index",
    "IndexMut",
    "Into",
    "IntoIterator",
    "Invariant",
    "Ord",
    "PartialEq",
    "PartialOrd",
    "Product",
    "Sum",
    "ToOwned",
    "TryFrom",
    "TryInto",
    "Write",
];

/// These have a mirror too, but a bound needs none: an iterator is checked where it is made.
pub(super) const ITERATORS: [&str; 3] = ["DoubleEndedIterator", "ExactSizeIterator", "Iterator"];

const OPERATORS: [&str; 12] =
    ["Add", "BitAnd", "BitOr", "BitXor", "Div", "Mul", "Neg", "Not", "Rem", "Shl", "Shr", "Sub"];

pub(super) fn is_operator(name: &str) -> bool {
    OPERATORS.contains(&name.trim_end_matches("Assign"))
}

pub(super) fn module() -> TokenStream {
    quote!(::capsule_protocol::__private::pure::mirror)
}

/// The mirror of the trait at `path`, as a bound.
pub(super) fn of(path: &Path) -> Option<Path> {
    let name: &Ident = &path.segments.last()?.ident;
    let (mirror, text) = (module(), name.to_string());
    let arguments: Vec<&Type> = type_arguments(path).collect();
    match text.as_str() {
        "Eq" => Some(parse_quote!(#mirror::PartialEq)),
        "ToString" => Some(parse_quote!(#mirror::Display)),
        "RangeBounds" => Some(parse_quote!(#mirror::RangeBounds)),
        _ if MIRRORED.contains(&text.as_str()) => {
            Some(parse_quote!(#mirror::#name<#(#arguments),*>))
        }
        _ if is_operator(&text) => {
            let operator: Ident = format_ident!("{text}");
            Some(parse_quote!(#mirror::Operator<#mirror::op::#operator, #(#arguments),*>))
        }
        _ => None,
    }
}

/// The mirrors of `bounds`.
pub(super) fn of_bounds<'a>(
    bounds: impl IntoIterator<Item = &'a TypeParamBound>,
) -> Vec<TypeParamBound> {
    let mirrors = bounds.into_iter().filter_map(|bound| match bound {
        TypeParamBound::Trait(bound) => {
            Some(TypeParamBound::Trait(TraitBound { path: of(&bound.path)?, ..bound.clone() }))
        }
        _ => None,
    });
    mirrors.collect()
}

/// What must hold, beyond `generics` themselves, for code that relies on their bounds to be pure.
pub(super) fn predicates(generics: &Generics) -> Vec<WherePredicate> {
    let inline = generics.type_params().filter(|it| !it.bounds.is_empty()).map(|parameter| {
        let (name, bounds) = (&parameter.ident, &parameter.bounds);
        parse_quote!(#name: #bounds)
    });
    let written = generics.where_clause.iter().flat_map(|clause| clause.predicates.iter().cloned());
    let mirrored = inline.chain(written).filter_map(|predicate| {
        let WherePredicate::Type(mut predicate) = predicate else { return None };
        let mut bounds: Vec<TypeParamBound> = of_bounds(&predicate.bounds);
        for mut bound in predicate.bounds.iter().filter(|it| has_constraint(it)).cloned() {
            AddMirrors.visit_type_param_bound_mut(&mut bound);
            bounds.push(bound);
        }
        predicate.bounds = bounds.into_iter().collect();
        (!predicate.bounds.is_empty()).then_some(WherePredicate::Type(predicate))
    });
    mirrored.collect()
}

/// As in `Iterator<Item: Ord>`.
fn has_constraint(bound: &TypeParamBound) -> bool {
    let TypeParamBound::Trait(bound) = bound else { return false };
    matches!(bound.path.segments.last().map(|last| &last.arguments),
        Some(PathArguments::AngleBracketed(bracketed))
            if bracketed.args.iter().any(|it| matches!(it, GenericArgument::Constraint(_))))
}

pub(super) fn in_generics(generics: &Generics) -> Generics {
    let mut mirrored: Generics = generics.clone();
    mirrored.make_where_clause().predicates.extend(predicates(generics));
    mirrored
}

/// The signature, with the mirrors of its bounds and of its `impl Trait` parameters.
pub(super) fn in_signature(signature: &Signature) -> Signature {
    let mut mirrored =
        Signature { generics: in_generics(&signature.generics), ..signature.clone() };
    for input in &mut mirrored.inputs {
        AddMirrors.visit_fn_arg_mut(input);
    }
    mirrored
}

struct AddMirrors;

fn add_to(bounds: &mut Punctuated<TypeParamBound, Token![+]>) {
    let mirrors: Vec<TypeParamBound> = of_bounds(&*bounds);
    bounds.extend(mirrors);
}

impl VisitMut for AddMirrors {
    fn visit_type_impl_trait_mut(&mut self, ty: &mut TypeImplTrait) {
        visit_mut::visit_type_impl_trait_mut(self, ty);
        add_to(&mut ty.bounds);
    }

    fn visit_constraint_mut(&mut self, constraint: &mut Constraint) {
        visit_mut::visit_constraint_mut(self, constraint);
        add_to(&mut constraint.bounds);
    }
}
