//! Generates the helper modules that twins need for each name that they call. The twins of one item
//! share these modules.

use std::collections::BTreeMap;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;

use crate::pure::{
    table::is_trait_method,
    witness::{function_name, method_name, path_name},
};

const ADVICE: &str = "if it is yours, mark it `#[pure]`, with its impl and any trait that it is \
    from; if it is not, and you know it to be pure, put the call in `unsafe {{ }}`";

/// How a name is called. A variant's `Debug` name is part of its helper module's name.
#[derive(Clone, Copy, Debug)]
pub(super) enum CallKind {
    Method,
    /// The call is written `Type::name`.
    Associated,
    Free,
}

#[derive(Default)]
pub(crate) struct HelperModules(BTreeMap<String, TokenStream>);

impl HelperModules {
    /// Returns the name of the helper module for calls of `name`, which the table lists as
    /// `listed`.
    ///
    /// The module has a fallback witness that never applies, so that a missing witness is reported
    /// with this crate's own message.
    pub(super) fn module(&mut self, call: CallKind, name: &Ident, listed: &Ident) -> Ident {
        let module = format_ident!(
            "__{}_{}",
            format!("{call:?}").to_lowercase(),
            listed,
            span = Span::mixed_site()
        );
        self.0.entry(module.to_string()).or_insert_with(|| {
            let items = items(call, name, listed);
            quote!(mod #module { #items })
        });
        module
    }
}

impl ToTokens for HelperModules {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.0.values().cloned());
    }
}

fn items(call: CallKind, name: &Ident, listed: &Ident) -> TokenStream {
    let message = format!("`{}` is not known to be pure", name.unraw());
    let known = quote! {
        #[diagnostic::on_unimplemented(message = #message, label = "pure code calls this", note = #ADVICE)]
        pub trait KnownToBePure {}
    };
    // The table has its own message for its traits' methods, and the compiler shows neither message
    // if it finds both.
    let (declared, bound) = match is_trait_method(listed) {
        true => (quote!(), quote!(::capsule_protocol::__private::pure::table::KnownToBePure<()>)),
        false => (known.clone(), quote!(KnownToBePure)),
    };
    let unlisted = |witness: TokenStream| {
        quote! {
            #declared
            pub trait __Unlisted { fn #witness {} }
            impl<T: #bound + ?Sized> __Unlisted for T {}
        }
    };
    match call {
        CallKind::Method => {
            let witness = method_name(listed);
            let unlisted = unlisted(quote!(#witness(&mut self)));
            let decoy = decoy(name);
            quote!(#unlisted #decoy)
        }
        CallKind::Associated => {
            let witness = path_name(listed);
            unlisted(quote!(#witness()))
        }
        CallKind::Free => {
            let witness = path_name(&function_name());
            quote! {
                #known
                pub struct __Pure;
                // With no impl at all, the compiler would advise adding one.
                #[diagnostic::do_not_recommend]
                impl KnownToBePure for __Pure {}
                impl __Pure { pub fn #witness<F, R, O: KnownToBePure>(self, _: F, _: R, _: O) {} }
            }
        }
    }
}

/// Returns the decoy methods with which a twin searches for a method of this name that has no
/// `#[pure]`.
fn decoy(name: &Ident) -> TokenStream {
    // The name takes the macro's span, so that no lint is reported at the user's call.
    let mut name = name.clone();
    name.set_span(Span::mixed_site());
    let found = quote!(::capsule_protocol::__private::pure::search::NoUnmarkedMethodOfThisName);
    quote! {
        pub trait __Decoy { fn #name(&mut self) -> #found { loop {} } }
        impl<T: ?Sized> __Decoy for T {}
        pub struct __Dummy;
        impl __Dummy { pub fn #name(self) -> #found { loop {} } }
    }
}
