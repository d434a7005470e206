//! Tells std's traits apart from a user's traits of the same names.

use std::ops::RangeInclusive;

use proc_macro2::TokenStream;
use quote::quote;
use syn::{GenericArgument, Ident, ImplItem, ItemImpl, Path, PathArguments, parse_quote};

use crate::tokens::type_arguments;

/// The traits that have a mirror, or through which pure code calls nothing. Each row holds the
/// trait's name, how many type arguments it takes, the method that an impl must have, and that
/// method's number of inputs.
const TRAITS: [(&str, RangeInclusive<usize>, &str, usize); 47] = [
    ("AsMut", 1..=1, "as_mut", 1),
    ("AsRef", 1..=1, "as_ref", 1),
    ("Borrow", 1..=1, "borrow", 1),
    ("BorrowMut", 1..=1, "borrow_mut", 1),
    ("BuildHasher", 0..=0, "build_hasher", 1),
    ("Clone", 0..=0, "clone", 1),
    ("Copy", 0..=0, "", 0),
    ("Debug", 0..=0, "fmt", 2),
    ("Default", 0..=0, "default", 0),
    ("Deref", 0..=0, "deref", 1),
    ("DerefMut", 0..=0, "deref_mut", 1),
    ("Display", 0..=0, "fmt", 2),
    ("DoubleEndedIterator", 0..=0, "next_back", 1),
    ("Drop", 0..=0, "drop", 1),
    ("Encapsulated", 0..=0, "", 0),
    ("Eq", 0..=0, "", 0),
    ("Error", 0..=0, "", 0),
    ("ExactSizeIterator", 0..=0, "", 0),
    ("Extend", 1..=1, "extend", 2),
    ("From", 1..=1, "from", 1),
    ("FromIterator", 1..=1, "from_iter", 1),
    ("FromStr", 0..=0, "from_str", 1),
    ("FusedIterator", 0..=0, "", 0),
    ("Hash", 0..=0, "hash", 2),
    ("Hasher", 0..=0, "write", 2),
    ("Index", 1..=1, "index", 2),
    ("IndexMut", 1..=1, "index_mut", 2),
    ("Into", 1..=1, "into", 1),
    ("IntoIterator", 0..=0, "into_iter", 1),
    ("Invariant", 0..=0, "invariant", 1),
    ("Iterator", 0..=0, "next", 1),
    ("Neg", 0..=0, "neg", 1),
    ("Not", 0..=0, "not", 1),
    ("Ord", 0..=0, "cmp", 2),
    ("PartialEq", 0..=1, "eq", 2),
    ("PartialOrd", 0..=1, "partial_cmp", 2),
    ("Product", 0..=1, "product", 1),
    ("RangeBounds", 1..=1, "start_bound", 1),
    ("Send", 0..=0, "", 0),
    ("Sum", 0..=1, "sum", 1),
    ("Sync", 0..=0, "", 0),
    ("ToOwned", 0..=0, "to_owned", 1),
    ("ToString", 0..=0, "to_string", 1),
    ("TryFrom", 1..=1, "try_from", 1),
    ("TryInto", 1..=1, "try_into", 1),
    ("Write", 0..=0, "flush", 1),
    ("Write", 0..=0, "write_str", 2),
];

const BINARY_OPERATORS: [&str; 10] =
    ["Add", "BitAnd", "BitOr", "BitXor", "Div", "Mul", "Rem", "Shl", "Shr", "Sub"];

/// The provided methods that an impl may override, for the traits that require no method.
const PROVIDED: [(&str, &str); 4] = [
    ("Error", "cause"),
    ("Error", "description"),
    ("Error", "source"),
    ("ExactSizeIterator", "len"),
];

/// The functions of std's traits that take no `self`, although a user's method of the same name
/// would.
const ASSOCIATED: [&str; 7] =
    ["default", "from", "from_iter", "from_str", "product", "sum", "try_from"];

/// The traits that have an associated type.
const WITH_ASSOCIATED_TYPE: [&str; 12] = [
    "BuildHasher",
    "Deref",
    "FromStr",
    "Index",
    "IntoIterator",
    "Invariant",
    "Iterator",
    "Neg",
    "Not",
    "ToOwned",
    "TryFrom",
    "TryInto",
];

/// The derives, other than `Debug` and `Default`, that write code which std may call. Each is
/// listed with the traits that its code calls on the fields.
pub(super) const DERIVES: [(&str, &[&str]); 5] = [
    ("Clone", &["Clone"]),
    ("Hash", &["Hash"]),
    ("Ord", &["Ord", "PartialOrd", "PartialEq"]),
    ("PartialEq", &["PartialEq"]),
    ("PartialOrd", &["PartialOrd", "PartialEq"]),
];

pub(super) fn is_derivable(mirror: &Ident) -> bool {
    DERIVES.iter().any(|(name, _)| mirror == name)
}

pub(super) fn is_operator(name: &str) -> bool {
    BINARY_OPERATORS.contains(&name.trim_end_matches("Assign")) || matches!(name, "Neg" | "Not")
}

/// Returns the method of an operator's trait: `add_assign` for `AddAssign`.
pub(super) fn operator_method(name: &str) -> String {
    name.replace("Assign", "_assign").to_lowercase()
}

/// Returns the name of the std trait that `path` could be, judging by its name and its arguments.
/// Also returns each method that would show an impl to be of that trait.
fn candidate(path: &Path) -> Option<(String, Vec<(String, usize)>)> {
    let last = path.segments.last()?;
    let arguments = match &last.arguments {
        PathArguments::None => 0,
        PathArguments::AngleBracketed(bracketed) => {
            let is_other = |argument: &GenericArgument| {
                matches!(argument, GenericArgument::Lifetime(_) | GenericArgument::Const(_))
            };
            if bracketed.args.iter().any(is_other) {
                return None;
            }
            type_arguments(path).count()
        }
        PathArguments::Parenthesized(_) => return None,
    };
    let name = last.ident.to_string();
    let mut methods: Vec<(String, usize)> = (TRAITS.iter())
        .filter(|(listed, arity, ..)| *listed == name && arity.contains(&arguments))
        .map(|&(_, _, method, inputs)| (method.into(), inputs))
        .collect();
    if BINARY_OPERATORS.contains(&name.trim_end_matches("Assign")) && arguments <= 1 {
        methods.push((operator_method(&name), 2));
    }
    (!methods.is_empty()).then_some((name, methods))
}

/// Returns the name of the std trait that a bound could be.
pub(super) fn of_bound(path: &Path) -> Option<String> {
    candidate(path).map(|(name, _)| name)
}

/// Returns the name of the std trait that `item` implements, judging by its methods as well.
pub(super) fn of_impl(item: &ItemImpl, path: &Path) -> Option<String> {
    let (name, required) = candidate(path)?;
    let mut written = item.items.iter().filter_map(|member| match member {
        ImplItem::Fn(function) => Some(&function.sig),
        _ => None,
    });
    let has_methods = if required.iter().any(|(method, _)| method.is_empty()) {
        written.all(|signature| {
            PROVIDED.iter().any(|(owner, method)| *owner == name && signature.ident == method)
        })
    } else {
        written.any(|signature| {
            let has_self = !ASSOCIATED.iter().any(|associated| signature.ident == associated);
            required.contains(&(signature.ident.to_string(), signature.inputs.len()))
                && signature.receiver().is_some() == has_self
        })
    };
    let has_a_type = item.items.iter().any(|member| matches!(member, ImplItem::Type(_)));
    let needs_a_type = WITH_ASSOCIATED_TYPE.contains(&&*name) || BINARY_OPERATORS.contains(&&*name);
    (has_methods && has_a_type == needs_a_type).then_some(name)
}

/// Returns a constant expression for whether the bound at `path` is std's trait of that name.
pub(super) fn is_std(path: &Path) -> TokenStream {
    let is_written_in_full = path.segments.len() > 1
        && ["alloc", "core", "std"].iter().any(|library| path.segments[0].ident == library);
    if is_written_in_full {
        return quote!(true);
    }
    let module = quote!(::capsule_protocol::__private::pure::stand_in);
    let mut asked = path.clone();
    let arguments = type_arguments(path).map(|_| quote!(#module::StandIn));
    if let Some(last) = asked.segments.last_mut() {
        last.arguments = PathArguments::AngleBracketed(parse_quote!(<#(#arguments),*>));
    }
    quote!({
        use #module::NotStd as _;
        struct __Ask<T>(T);
        impl<__Any: #asked> __Ask<__Any> {
            const IS_STD: bool = true;
        }
        __Ask::<#module::StandIn>::IS_STD
    })
}
