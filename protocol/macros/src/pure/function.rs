//! Expands `#[pure]` on a free function, or on one method of an inherent impl.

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

/// The names, besides the primitives, that are always in scope and cannot be imported from.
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

/// Returns whether a function mentions `self` or `Self`. Items inside the function are ignored,
/// because each has a `Self` of its own.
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

/// Returns items that re-export everything in the crate called `name`, if there is one, because the
/// function's module hides that crate.
///
/// An import succeeds if the name exists in any namespace, so the dummy function keeps the import
/// from failing. If there is no such crate, `__crate` is the empty module from the glob import.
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
