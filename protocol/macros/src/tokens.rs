//! Helpers that inspect and rewrite tokens and syntax trees. Those that work on raw tokens also
//! reach into the arguments of other macros.

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};
use quote::quote;
use syn::{
    Attribute, Data, DeriveInput, Expr, Field, Fields, GenericArgument, GenericParam, Generics,
    Lit, Member, Meta, Path, PathArguments, Type, ext::IdentExt,
};

use crate::format_string::{Placeholder, placeholders};

pub(crate) const PRIMITIVES: [&str; 17] = [
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "str", "u8", "u16",
    "u32", "u64", "u128", "usize",
];

/// Puts real parentheses round each `$e:expr` from a `macro_rules`. The compiler ignores invisible
/// groups in a macro's output, which would turn `2 * $e` into `2 * 1 + 1`.
pub(crate) fn keep_precedence(tokens: TokenStream) -> TokenStream {
    let bracket = |token: TokenTree| {
        let TokenTree::Group(group) = token else { return token };
        let inner = keep_precedence(group.stream());
        let is_operation = || {
            use Expr::{Binary, Cast, Closure, Range, Reference, Unary};
            matches!(
                syn::parse2(inner.clone()),
                Ok(Binary(_) | Cast(_) | Closure(_) | Range(_) | Reference(_) | Unary(_))
            )
        };
        if group.delimiter() == Delimiter::None && is_operation() {
            return Group::new(Delimiter::Parenthesis, inner).into();
        }
        with_contents(&group, inner)
    };
    tokens.into_iter().map(bracket).collect()
}

/// Replaces each `Self` in `tokens` with `owner`.
pub(crate) fn replace_self(tokens: TokenStream, owner: &Type) -> TokenStream {
    let mut result = TokenStream::new();
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        let starts_path = tokens.peek().is_some_and(starts_path_separator);
        result.extend(match token {
            TokenTree::Ident(word) if word == "Self" && starts_path => quote!(<#owner>),
            TokenTree::Ident(word) if word == "Self" => quote!(#owner),
            TokenTree::Group(group) => {
                with_contents(&group, replace_self(group.stream(), owner)).into()
            }
            other => other.into(),
        });
    }
    result
}

/// Returns the user's own `self` token. Hygiene keeps a `self` from a `macro_rules` from matching
/// any `self` that this crate writes.
pub(crate) fn find_self(tokens: TokenStream) -> Option<Ident> {
    tokens.into_iter().find_map(|token| match token {
        TokenTree::Ident(word) if word == "self" => Some(word),
        TokenTree::Group(group) => find_self(group.stream()),
        _ => None,
    })
}

/// Returns whether `tokens` hold an identifier for which `is_wanted` is true, at any depth.
pub(crate) fn mentions(tokens: TokenStream, is_wanted: &dyn Fn(&Ident) -> bool) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(word) => is_wanted(&word),
        TokenTree::Group(group) => mentions(group.stream(), is_wanted),
        _ => false,
    })
}

/// Returns each name in `tokens` that could be a variable's, including those in the placeholders of
/// a format string.
pub(crate) fn names_in(tokens: TokenStream) -> Vec<String> {
    let names = |token| match token {
        TokenTree::Ident(word) => vec![word.unraw().to_string()],
        TokenTree::Group(group) => names_in(group.stream()),
        TokenTree::Literal(literal) => match Lit::new(literal) {
            Lit::Str(text) => {
                placeholders(&text.value()).iter().flat_map(Placeholder::words).collect()
            }
            _ => Vec::new(),
        },
        TokenTree::Punct(_) => Vec::new(),
    };
    tokens.into_iter().flat_map(names).collect()
}

/// Returns the name of each macro that `tokens` call, at any depth.
pub(crate) fn macros_called(tokens: TokenStream) -> Vec<String> {
    let tokens = Vec::from_iter(tokens);
    let names = |at: usize| match &tokens[at..] {
        [TokenTree::Group(group), ..] => macros_called(group.stream()),
        [TokenTree::Ident(name), punct, TokenTree::Group(_), ..] if is_punct(punct, '!') => {
            // A keyword before a `!` is not a macro call, as in `if !(..)`.
            let is_keyword =
                ["if", "match", "return", "while"].iter().any(|keyword| name == keyword);
            if is_keyword { Vec::new() } else { vec![name.to_string()] }
        }
        _ => Vec::new(),
    };
    (0..tokens.len()).flat_map(names).collect()
}

/// Returns whether `ty` could depend on one of the parameters in `generics`.
pub(crate) fn depends_on(ty: &Type, generics: &Generics) -> bool {
    let is_parameter = |word: &Ident| {
        word == "Self"
            || generics.params.iter().any(|parameter| match parameter {
                GenericParam::Lifetime(parameter) => parameter.lifetime.ident == *word,
                GenericParam::Type(parameter) => parameter.ident == *word,
                GenericParam::Const(parameter) => parameter.ident == *word,
            })
    };
    let tokens: TokenStream = quote!(#ty);
    let has_macro: bool = tokens.to_string().contains('!');
    !generics.params.is_empty() && (has_macro || mentions(tokens, &is_parameter))
}

/// Returns a field's name as an error's path shows it.
pub(crate) fn member_name(member: &Member) -> String {
    match member {
        Member::Named(name) => name.unraw().to_string(),
        Member::Unnamed(number) => number.index.to_string(),
    }
}

/// Returns whether `fields` belong to a newtype: a tuple struct or variant with only one field.
pub(crate) fn has_newtype_fields(fields: &Fields) -> bool {
    matches!(fields, Fields::Unnamed(_)) && fields.len() == 1
}

/// Returns the type arguments in the angle brackets at the end of `path`.
pub(crate) fn type_arguments(path: &Path) -> impl Iterator<Item = &Type> {
    let arguments = path.segments.last().and_then(|last| match &last.arguments {
        PathArguments::AngleBracketed(bracketed) => Some(&bracketed.args),
        _ => None,
    });
    arguments.into_iter().flatten().filter_map(|argument| match argument {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    })
}

/// Returns whether the attribute's path ends in `name`.
pub(crate) fn is_named(attribute: &Attribute, name: &str) -> bool {
    attribute.path().segments.last().is_some_and(|last| last.ident == name)
}

/// Returns the last name in a type's path: `Result` for `io::Result<()>`.
pub(crate) fn type_name(ty: &Type) -> Option<&Ident> {
    match ty {
        Type::Group(group) => type_name(&group.elem),
        Type::Paren(paren) => type_name(&paren.elem),
        Type::Path(ty) => ty.path.segments.last().map(|last| &last.ident),
        _ => None,
    }
}

pub(crate) fn is_punct(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

pub(crate) fn starts_path_separator(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == ':' && punct.spacing() == Spacing::Joint)
}

/// Returns a group with the delimiter and the span of `group`, and with `inner` as its contents.
pub(crate) fn with_contents(group: &Group, inner: TokenStream) -> TokenTree {
    let mut new = Group::new(group.delimiter(), inner);
    new.set_span(group.span());
    new.into()
}

/// Returns the `#[cfg]`s among `attributes`. Any code that is generated from their item needs them
/// too.
pub(crate) fn cfg_attributes(attributes: &[Attribute]) -> TokenStream {
    let cfgs = attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    quote!(#(#cfgs)*)
}

/// Returns the fields of a struct or an enum, each paired with the `#[cfg]`s of its variant.
pub(crate) fn fields(input: &DeriveInput) -> Vec<(TokenStream, &Field)> {
    match &input.data {
        Data::Struct(data) => data.fields.iter().map(|field| (TokenStream::new(), field)).collect(),
        Data::Enum(data) => (data.variants.iter())
            .flat_map(|variant| {
                variant.fields.iter().map(|field| (cfg_attributes(&variant.attrs), field))
            })
            .collect(),
        Data::Union(_) => Vec::new(),
    }
}

/// Returns an `#[allow]` for each lint that `attributes` allow or expect, for generated code that
/// repeats their item.
pub(crate) fn allowed_lints<'a>(
    attributes: impl IntoIterator<Item = &'a Attribute>,
) -> TokenStream {
    let lints = attributes.into_iter().filter_map(|attribute| match &attribute.meta {
        Meta::List(list) if list.path.is_ident("allow") || list.path.is_ident("expect") => {
            Some(&list.tokens)
        }
        _ => None,
    });
    quote!(#(#[allow(#lints)])*)
}

pub(crate) fn is_packed(attribute: &Attribute) -> bool {
    matches!(&attribute.meta, Meta::List(list)
        if list.path.is_ident("repr") && mentions(list.tokens.clone(), &|word| word == "packed"))
}

/// Returns the struct that `bitflags!` wrote, if `ty` is the type of that struct's one field.
pub(crate) fn bitflags_storage(ty: &Type) -> Option<&Type> {
    let Type::Path(path) = ty else { return None };
    let mut names = path.path.segments.iter().rev().map(|segment| &segment.ident);
    let is_storage = names.next()? == "Internal" && names.next()? == "PublicFlags";
    Some(&*path.qself.as_ref().filter(|_| is_storage)?.ty)
}

/// Returns whether `ty` is written as a primitive or as `String`. Such a type holds no user's type,
/// so generated code need not ask about it.
pub(crate) fn is_primitive_or_string(ty: &Type) -> bool {
    let name = match ty {
        Type::Path(path) if path.qself.is_none() => path.path.get_ident(),
        _ => None,
    };
    name.is_some_and(|name| {
        name == "String" || PRIMITIVES.iter().any(|primitive| name == primitive)
    })
}
