//! `#[pure]` on a function by itself, or on one method of an impl that has no trait.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::{Item, ItemFn, ext::IdentExt, visit_mut::VisitMut};

use super::{
    twin,
    witness::{self, FunctionLocation},
};
use crate::{
    lints::allow_unused_unsafe,
    tokens::{PRIMITIVES, mentions},
};

/// Other names that are always in scope, and that cannot be imported from.
const RESERVED: [&str; 7] =
    ["clippy", "diagnostic", "f16", "f128", "miri", "rust_analyzer", "rustfmt"];

pub(super) fn expand(mut item: ItemFn) -> TokenStream {
    allow_unused_unsafe(&mut item.attrs, &item.block);
    let ItemFn { vis, sig, block, .. } = &item;
    let twin = twin::self_contained(sig, block);
    if is_in_impl(&item) {
        let witnesses = witness::of(sig, FunctionLocation::Impl, &quote!(#vis), &[]);
        return quote!(#item #witnesses #twin);
    }
    // A module may share a function's name, and `use` then imports the two together.
    let mut name = sig.ident.clone();
    name.set_span(Span::call_site().located_at(name.span()));
    let witness = witness::of(sig, FunctionLocation::Module, &quote!(pub), &[]);
    let crate_reexport = reexport_hidden_crate(&name);
    quote! {
        #item

        #[doc(hidden)]
        #[allow(warnings)]
        #vis mod #name {
            pub use ::capsule_protocol::__private::pure::function::*;
            pub struct __Pure;
            #crate_reexport
        }

        impl #name::__Pure { #witness }

        const _: () = { #twin };
    }
}

/// Whether a function mentions `self` or `Self`. An item inside it has a `Self` of its own.
fn is_in_impl(function: &ItemFn) -> bool {
    struct RemoveItems;

    impl VisitMut for RemoveItems {
        fn visit_item_mut(&mut self, item: &mut Item) {
            *item = Item::Verbatim(TokenStream::new());
        }
    }

    let signature = &function.sig;
    let mut body = function.block.clone();
    RemoveItems.visit_block_mut(&mut body);
    signature.receiver().is_some() || mentions(quote!(#signature #body), &|word| word == "Self")
}

/// Passes on all that is in the crate called `name`, if there is one, as the module hides it.
///
/// An import needs only one of the things that a name can mean, so the function here keeps it from
/// failing. Where it finds no crate, it leaves the empty module from the glob.
fn reexport_hidden_crate(name: &Ident) -> Option<TokenStream> {
    let is_reserved = PRIMITIVES.iter().chain(&RESERVED).any(|reserved| name.unraw() == reserved);
    (!is_reserved).then(|| {
        quote! {
            mod __outside {
                pub use ::capsule_protocol::__private::pure::function::__no_crate::*;
                pub fn #name() {}
                pub use #name as __crate;
            }
            pub use self::__outside::__crate::*;
        }
    })
}
