//! Tells the library about the types that are written inside a field's type.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Generics, Type};

use crate::tokens::{depends_on, type_arguments, type_name};

const TAKE_ONLY_TYPES: [&str; 14] = [
    "Arc", "BTreeMap", "BTreeSet", "Box", "Cow", "HashMap", "HashSet", "List", "Map", "Option",
    "Rc", "Result", "Vec", "VecDeque",
];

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
    let lookup = quote!(|__wanted| {
        ::core::option::Option::None
        #(.or_else(|| {
            let __probe = #support::Probe::<#inner>::NEW;
            __probe.hint(__wanted, __probe.__survey(), __probe.__erased_rule())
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
        if matches!(
            inner,
            Type::Array(_) | Type::Path(_) | Type::Slice(_) | Type::TraitObject(_) | Type::Tuple(_)
        ) {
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
            let takes_only_types: bool =
                type_name(ty).is_some_and(|name| TAKE_ONLY_TYPES.iter().any(|known| name == known));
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
        Type::Path(path) => (path.path.get_ident())
            .is_some_and(|name| owner.type_params().all(|parameter| parameter.ident != *name)),
        _ => false,
    }
}
