//! `#[methods]`: the trait that offers an impl block on the capsule.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{
    Error, Ident, ImplItem, ImplItemFn, ItemImpl, Result, Type, Visibility, parse::Parser,
    parse_quote,
};

use crate::method::{Method, Style};

pub(crate) fn expand(arguments: TokenStream, item: TokenStream) -> Result<TokenStream> {
    let mut block: ItemImpl = syn::parse2(item)
        .map_err(|error| Error::new(error.span(), "`#[methods]` goes on an `impl Type` block"))?;
    if let Some((path, _)) = &block.trait_ {
        return Err(Error::new_spanned(path, "`#[methods]` goes on a block with no trait"));
    }
    let (name, style) = options(arguments)?;
    let name = name.map_or_else(|| default_name(&block.self_ty), Ok)?;
    let visibility = visibility(&block)?;

    let owner = &*block.self_ty;
    let mut methods = Vec::new();
    for item in &mut block.items {
        if let ImplItem::Fn(function) = item
            && function.sig.receiver().is_some()
            && same(&function.vis, &visibility)
        {
            methods.push(Method::new(function, owner, style.clone())?);
        }
    }
    let declarations = methods.iter().map(|method| &method.declaration);
    let definitions = methods.iter().map(|method| &method.definition);

    let mut generics = block.generics.clone();
    let predicates = &mut generics.make_where_clause().predicates;
    predicates.push(parse_quote!(#owner: ::capsule_protocol::Invariant));
    if methods.iter().any(|method| method.needs_clone) {
        predicates.push(parse_quote!(#owner: ::core::clone::Clone));
    }
    let (parameters, arguments, conditions) = generics.split_for_impl();
    let mut with_protocol = generics.clone();
    with_protocol.params.push(parse_quote!(__P: ::capsule_protocol::Protocol));
    let (with_protocol, _, _) = with_protocol.split_for_impl();
    let summary = format!("The methods of `{}`, on its capsule.", owner.to_token_stream());
    Ok(quote! {
        #block

        #[doc = #summary]
        #[allow(dead_code)]
        #visibility trait #name #parameters #conditions { #(#declarations)* }

        impl #with_protocol #name #arguments for ::capsule_protocol::Capsule<#owner, __P>
        #conditions
        { #(#definitions)* }
    })
}

fn options(arguments: TokenStream) -> Result<(Option<Ident>, Style)> {
    let (mut name, mut style) = (None, Style::Rollback);
    let parser = syn::meta::parser(|meta| {
        if meta.path.is_ident("name") {
            name = Some(meta.value()?.parse()?);
        } else if meta.path.is_ident("in_place") {
            style = Style::InPlace;
        } else {
            return Err(meta.error("expected `in_place` or `name = TraitName`"));
        }
        Ok(())
    });
    parser.parse2(arguments)?;
    Ok((name, style))
}

fn default_name(owner: &Type) -> Result<Ident> {
    match owner {
        Type::Path(ty) if let Some(last) = ty.path.segments.last() => {
            Ok(format_ident!("{}Methods", last.ident))
        }
        _ => Err(Error::new_spanned(owner, "name the trait with `#[methods(name = TraitName)]`")),
    }
}

/// A trait has one visibility, so the methods that are not private must agree.
fn visibility(block: &ItemImpl) -> Result<Visibility> {
    let mut visible = block.items.iter().filter_map(|item| match item {
        ImplItem::Fn(ImplItemFn { vis: Visibility::Inherited, .. }) => None,
        ImplItem::Fn(function) => function.sig.receiver().map(|_| &function.vis),
        _ => None,
    });
    let first = visible.next().cloned().unwrap_or(Visibility::Inherited);
    match visible.find(|other| !same(other, &first)) {
        None => Ok(first),
        Some(other) => Err(Error::new_spanned(
            other,
            "these methods share one trait, and so one visibility; move this one to another \
             block, with `#[methods(name = TraitName)]`",
        )),
    }
}

fn same(a: &Visibility, b: &Visibility) -> bool {
    a.to_token_stream().to_string() == b.to_token_stream().to_string()
}
