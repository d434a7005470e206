//! Tells the library about the types that are written inside a field's type.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Generics, Type};

use crate::tokens::{depends_on, type_arguments, type_name};

/// An expression for the `Hints` inside a field, given its `Probe` and the hints around it.
pub(super) fn inside(
    ty: &Type,
    owner: &Generics,
    probe: &TokenStream,
    around: &TokenStream,
) -> TokenStream {
    let mut inner: Vec<&Type> = Vec::new();
    collect_inner(ty, owner, &mut inner);
    let support = quote!(::capsule_protocol::__private);
    let lookup = quote!(|_wanted| {
        ::core::option::Option::None
        #(.or_else(|| {
            let probe = #support::Probe::<#inner>::NEW;
            probe.hint(_wanted, probe.survey(), probe.erased_rule())
        }))*
    });
    if depends_on(ty, owner) {
        quote!(#around.generic(#lookup))
    } else {
        quote!(unsafe { #support::Hints::concrete(#probe, #lookup) })
    }
}

fn collect_inner<'a>(ty: &'a Type, owner: &Generics, found: &mut Vec<&'a Type>) {
    for inner in directly_inside(ty, owner) {
        if matches!(inner, Type::Path(_) | Type::Slice(_) | Type::Array(_) | Type::Tuple(_)) {
            found.push(inner);
        }
        collect_inner(inner, owner, found);
    }
}

fn directly_inside<'a>(ty: &'a Type, owner: &Generics) -> Vec<&'a Type> {
    match ty {
        Type::Array(array) => vec![&array.elem],
        Type::Group(group) => vec![&group.elem],
        Type::Paren(paren) => vec![&paren.elem],
        Type::Reference(reference) => vec![&reference.elem],
        Type::Slice(slice) => vec![&slice.elem],
        Type::Tuple(tuple) => tuple.elems.iter().collect(),
        Type::Path(path) => {
            let takes_only_types: bool = type_name(ty).is_some_and(|name| {
                ["Arc", "Box", "Cow", "Option", "Rc", "Vec"].iter().any(|known| name == known)
            });
            let arguments = type_arguments(&path.path);
            arguments.filter(|it| takes_only_types || !may_be_constant(it, owner)).collect()
        }
        _ => Vec::new(),
    }
}

/// `Buffer<SIZE>` parses as if `SIZE` were a type.
fn may_be_constant(argument: &Type, owner: &Generics) -> bool {
    match argument {
        Type::Group(group) => may_be_constant(&group.elem, owner),
        Type::Path(path) => path.path.get_ident().is_some_and(|name| {
            let is_in_capitals: bool = !name.to_string().contains(char::is_lowercase);
            owner.const_params().any(|it| it.ident == *name)
                || is_in_capitals && owner.type_params().all(|it| it.ident != *name)
        }),
        _ => false,
    }
}
