//! Warns at each field of a `#[pure]` type that holds a rule which is not proved.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::{DeriveInput, Field, Generics, Type, parse_quote, spanned::Spanned};

use crate::{
    encapsulated::unproved::MAX_DEPTH,
    tokens::{
        allowed_lints, cfg_attributes, depends_on, fields, is_primitive_or_string, mentions,
        replace_self, type_arguments, type_name,
    },
};

/// The containers whose generic arguments are all types, and are all stored as parts.
const CONTAINERS: [&str; 14] = [
    "Arc", "BTreeMap", "BTreeSet", "Box", "Cow", "HashMap", "HashSet", "List", "Map", "Option",
    "Rc", "Result", "Vec", "VecDeque",
];

pub(super) fn warnings(input: &DeriveInput) -> TokenStream {
    let name = &input.ident;
    let depth = MAX_DEPTH;
    let checked_fields = fields(input)
        .into_iter()
        .filter(|(_, field)| is_walked(field) && !is_primitive_or_string(&field.ty));
    let warnings = checked_fields.map(|(variant_cfgs, field)| {
        let held = without_parameters(&field.ty, &input.generics);
        let found = quote!(false #(|| __unproved::TypeQuery::<#held, #depth>::HOLDS_UNPROVED)*);
        let found = replace_self(found, &parse_quote!(#name));
        let at = field.ident.as_ref().map_or_else(|| field.ty.span(), syn::Ident::span);
        let warning = quote_spanned!(at=> let () = __unproved::FieldWarning::<__FOUND>::UNPROVED;);
        let field_cfgs = cfg_attributes(&field.attrs);
        let allowed_lints = allowed_lints(&field.attrs);
        quote!(#variant_cfgs #field_cfgs #allowed_lints {
            const __FOUND: bool = #found;
            #warning
        })
    });
    let allowed_lints = allowed_lints(&input.attrs);
    quote! {
        #allowed_lints
        const _: () = {
            use ::capsule_protocol::__private::pure::unproved::{self as __unproved, NotKnown as _};
            #(#warnings)*
        };
    }
}

fn is_walked(field: &Field) -> bool {
    let mut options =
        field.attrs.iter().filter(|attribute| attribute.path().is_ident("encapsulated"));
    !options.any(|attribute| {
        mentions(attribute.to_token_stream(), &|word| word == "draft" || word == "trust")
    })
}

/// Returns the largest types within `ty` that use none of the owner's parameters, since a constant
/// can ask only about those.
fn without_parameters<'a>(ty: &'a Type, owner: &Generics) -> Vec<&'a Type> {
    // Parentheses are removed too, because those that a reference needed would trigger a warning
    // without it.
    if !depends_on(ty, owner) && !matches!(ty, Type::Paren(_)) {
        return vec![ty];
    }
    let inside: Vec<&Type> = match ty {
        Type::Array(array) => vec![&array.elem],
        Type::Group(group) => vec![&group.elem],
        Type::Paren(paren) => vec![&paren.elem],
        Type::Reference(reference) => vec![&reference.elem],
        Type::Slice(slice) => vec![&slice.elem],
        Type::Tuple(tuple) => tuple.elems.iter().collect(),
        Type::Path(path)
            if type_name(ty)
                .is_some_and(|name| CONTAINERS.iter().any(|container| name == container)) =>
        {
            type_arguments(&path.path).filter(|argument| !looks_constant(argument)).collect()
        }
        _ => Vec::new(),
    };
    inside.into_iter().flat_map(|inner| without_parameters(inner, owner)).collect()
}

/// Returns whether a generic argument looks like a constant. In a user's own `List<T, CAPACITY>`,
/// the constant parses as a type.
fn looks_constant(argument: &Type) -> bool {
    !argument.to_token_stream().to_string().contains(char::is_lowercase)
}
