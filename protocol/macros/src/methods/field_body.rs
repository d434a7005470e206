//! Proves that a `#[call(field = name)]` method can change nothing else.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use syn::{Error, ImplItemFn, Index, Member, Result, Signature, Type};

use crate::{
    self_uses::{field_at, is_self_value},
    tokens::{allowed_lints, cfg_attributes, member_name, with_contents},
};

/// Returns a method that never runs, but must compile. Its body is that of `function`, with mutable
/// access to `field` and only read access to the rest of the value.
pub(super) fn proof(function: &ImplItemFn, field: &Member, owner: &Type) -> Result<TokenStream> {
    let ident =
        format_ident!("__changes_one_field_{}", function.sig.ident, span = Span::call_site());
    let signature = Signature { ident, constness: None, ..function.sig.clone() };
    let this = signature.receiver().map(|receiver| receiver.self_token);
    let cfgs = cfg_attributes(&function.attrs);
    let statements = &function.block.stmts;
    let body = rewrite_self(quote!(#(#statements)*), &member_name(field))?;
    let field = accessor(owner, field);
    let allowed_lints = allowed_lints(&function.attrs);
    Ok(quote! {
        #cfgs
        #allowed_lints
        #[allow(warnings)]
        #signature {
            match ::capsule_protocol::__private::split_owner_and_field(#field, #this) {
                (__value, __field) => { #body }
            }
        }
    })
}

/// Returns an expression for the `Field` that gives access to `field`.
pub(super) fn accessor(mut owner: &Type, field: &Member) -> TokenStream {
    while let Type::Group(group) = owner {
        owner = &group.elem;
    }
    let Type::Path(ty) = owner else { return quote!(::capsule_protocol::field!(#owner.#field)) };
    let names = ty.path.segments.iter().map(|segment| &segment.ident);
    quote!(::capsule_protocol::field!(#(#names)::*.#field))
}

/// Rewrites `self.field` in `code` to `(*__field)`, and any other `self.name` to `__value.name`.
fn rewrite_self(code: TokenStream, field: &str) -> Result<TokenStream> {
    let tokens: Vec<TokenTree> = code.into_iter().collect();
    let mut result = TokenStream::new();
    let mut rest: &[TokenTree] = &tokens;
    while let [token, after @ ..] = rest {
        let is_self: bool = is_self_value(rest);
        rest = after;
        match token {
            TokenTree::Group(group) => {
                result.extend([with_contents(group, rewrite_self(group.stream(), field)?)])
            }
            _ if is_self => {
                let access = field_at(after).ok_or_else(|| bare_self_error(token))?;
                let at: Span = token.span().resolved_at(Span::call_site());
                if access.name == field {
                    let inner = access.inner_number.map(Index::from).into_iter();
                    result.extend(quote_spanned!(at=> (*__field) #(.#inner)*));
                    rest = &after[2..];
                } else {
                    result.extend([Ident::new("__value", at)]);
                }
            }
            other => result.extend([other.clone()]),
        }
    }
    Ok(result)
}

fn bare_self_error(token: &TokenTree) -> Error {
    let message = "a field update can use `self` only as `self.field`; \
                   to call methods on it, take off `#[call(field = ..)]`";
    Error::new(token.span(), message)
}
