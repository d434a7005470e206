//! Turns the body of a `#[call(field = name)]` method into code that can change nothing else.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Error, FnArg, ImplItemFn, Index, Member, Result, ReturnType, Signature, Type};

use crate::{
    self_uses::{field_at, is_self_value},
    tokens::{member_name, mentions, regrouped, replace_self},
};

/// An expression that runs the body of `function` on `__field`, a copy of the field, and
/// `__value`, a shared reference to the rest. `renamed` has the capsule's names for the parameters.
pub(super) fn expression(
    function: &ImplItemFn,
    renamed: &Signature,
    field: &Member,
    owner: &Type,
) -> Result<TokenStream> {
    let parameters = function.sig.inputs.iter().zip(&renamed.inputs);
    let bindings = parameters.filter_map(|pair| match pair {
        (FnArg::Typed(written), FnArg::Typed(renamed)) => {
            let (pattern, name) = (&written.pat, &renamed.pat);
            Some(quote!(let #pattern = #name;))
        }
        _ => None,
    });
    let output: Option<&ReturnType> = Some(&function.sig.output)
        .filter(|output| !mentions(output.to_token_stream(), &|word| word == "impl"));
    let statements = &function.block.stmts;
    let body: TokenStream = redirect(quote!(#(#statements)*), &member_name(field))?;
    let run = quote!({
        #[allow(clippy::redundant_locals)]
        let __body = move || #output { #(#bindings)* #body };
        ::capsule_protocol::__private::call_once(__body)
    });
    Ok(replace_self(run, owner))
}

fn redirect(code: TokenStream, field: &str) -> Result<TokenStream> {
    let tokens: Vec<TokenTree> = code.into_iter().collect();
    let mut result = TokenStream::new();
    let mut rest: &[TokenTree] = &tokens;
    while let [token, after @ ..] = rest {
        let is_self: bool = is_self_value(rest);
        rest = after;
        match token {
            TokenTree::Group(group) => {
                result.extend([regrouped(group, redirect(group.stream(), field)?)])
            }
            _ if is_self => {
                let access = field_at(after).ok_or_else(|| passes_self_on(token))?;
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

fn passes_self_on(token: &TokenTree) -> Error {
    let message = "a field update can use `self` only as `self.field`; \
                   to call methods on it, take off `#[call(field = ..)]`";
    Error::new(token.span(), message)
}
