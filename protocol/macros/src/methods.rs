//! Expands `#[methods]` into a trait that offers an impl block's methods on the capsule.

mod body;
mod field_body;
mod method;

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{
    Error, Generics, Ident, ImplItem, ItemImpl, Result, Type, Visibility, WherePredicate,
    parse::Parser, parse_quote, visit_mut::VisitMut,
};

use method::CapsuleMethod;

use crate::{
    lifetimes::ElidedLifetimeNamer,
    options::{CallOptions, MutationStyle},
    tokens::{allowed_lints, replace_self, type_name},
};

pub(crate) fn expand(arguments: TokenStream, item: TokenStream) -> Result<TokenStream> {
    let mut block: ItemImpl = syn::parse2(item)
        .map_err(|error| Error::new(error.span(), "`#[methods]` goes on an `impl Type` block"))?;
    if let Some((path, _)) = &block.trait_ {
        return Err(Error::new_spanned(path, "`#[methods]` goes on a block with no trait"));
    }
    let (name, style) = parse_options(arguments)?;
    let name = name.map_or_else(|| default_name(&block.self_ty), Ok)?;
    let (owner, mut generics) = owner_and_generics(&block)?;

    let mut candidates = Vec::new();
    for item in &mut block.items {
        if let ImplItem::Fn(function) = item {
            let options = CallOptions::take(function)?;
            if function.sig.receiver().is_some() && !options.skip {
                candidates.push((&*function, options));
            }
        }
    }
    let visibility = visibility(candidates.iter().map(|(function, _)| &function.vis))?;
    let methods = (candidates
        .into_iter()
        .filter(|(function, _)| is_same_visibility(&function.vis, &visibility)))
    .map(|(function, options)| CapsuleMethod::new(function, &owner, options, &style))
    .collect::<Result<Vec<_>>>()?;
    let declarations = methods.iter().map(|method| &method.declaration);
    let definitions: Vec<&TokenStream> = methods.iter().map(|method| &method.definition).collect();

    let proofs = proofs(&block, &methods);

    generics
        .make_where_clause()
        .predicates
        .push(parse_quote!(#owner: ::capsule_protocol::Invariant));
    let (parameters, arguments, where_clause) = generics.split_for_impl();
    let mut with_protocol = generics.clone();
    with_protocol.params.push(parse_quote!(__P: ::capsule_protocol::Protocol));
    // The `for` defers the bound, so a type that is not `Clone` loses only the impl for `Shared`.
    let clone: WherePredicate = parse_quote!(for<'__any> #owner: ::core::clone::Clone);
    with_protocol.make_where_clause().predicates.push(clone);
    let (with_protocol, _, with_clone) = with_protocol.split_for_impl();
    let summary = format!("The methods of `{}`, on its capsule.", owner.to_token_stream());
    Ok(quote! {
        #block

        #proofs

        #[doc = #summary]
        #[allow(dead_code)]
        #visibility trait #name #parameters #where_clause { #(#declarations)* }

        impl #with_protocol #name #arguments for ::capsule_protocol::Capsule<#owner, __P>
        #where_clause
        { #(#definitions)* }

        impl #with_protocol #name #arguments for ::capsule_protocol::Shared<#owner, __P>
        #with_clone
        { #(#definitions)* }
    })
}

/// Returns an impl that holds the proof of each `#[call(field = ..)]` method, if there are any.
fn proofs(block: &ItemImpl, methods: &[CapsuleMethod]) -> Option<TokenStream> {
    let proofs: Vec<&TokenStream> = methods.iter().flat_map(|method| &method.proof).collect();
    let owner = &block.self_ty;
    let (parameters, _, where_clause) = block.generics.split_for_impl();
    let allowed_lints = allowed_lints(&block.attrs);
    (!proofs.is_empty()).then(
        || quote!(#allowed_lints #[doc(hidden)] impl #parameters #owner #where_clause { #(#proofs)* }),
    )
}

fn parse_options(arguments: TokenStream) -> Result<(Option<Ident>, MutationStyle)> {
    let mut name = None;
    let mut style = MutationStyle::Rollback;
    let parser = syn::meta::parser(|meta| {
        if meta.path.is_ident("name") {
            name = Some(meta.value()?.parse()?);
        } else if meta.path.is_ident("in_place") {
            style = MutationStyle::InPlace;
        } else {
            return Err(meta.error("expected `in_place` or `name = TraitName`"));
        }
        Ok(())
    });
    parser.parse2(arguments)?;
    Ok((name, style))
}

fn default_name(owner: &Type) -> Result<Ident> {
    let unnamed =
        || Error::new_spanned(owner, "name the trait with `#[methods(name = TraitName)]`");
    type_name(owner).map(|name| format_ident!("{name}Methods")).ok_or_else(unnamed)
}

/// Returns the block's type and generics, with everything that an `impl` implies but a trait must
/// state.
fn owner_and_generics(block: &ItemImpl) -> Result<(Type, Generics)> {
    let mut owner = (*block.self_ty).clone();
    let mut namer = ElidedLifetimeNamer::default();
    namer.visit_type_mut(&mut owner);
    let mut generics: Generics =
        syn::parse2(replace_self(block.generics.to_token_stream(), &owner))?;
    generics.where_clause =
        syn::parse2(replace_self(block.generics.where_clause.to_token_stream(), &owner))?;
    Ok((owner, namer.declare(generics)))
}

/// Returns the visibility of the trait. A trait has only one, so the methods that are not private
/// must agree.
fn visibility<'a>(all: impl Iterator<Item = &'a Visibility>) -> Result<Visibility> {
    let mut visible = all.filter(|visibility| !matches!(visibility, Visibility::Inherited));
    let first = visible.next().cloned().unwrap_or(Visibility::Inherited);
    match visible.find(|other| !is_same_visibility(other, &first)) {
        None => Ok(first),
        Some(other) => Err(Error::new_spanned(
            other,
            "these methods share one trait, and so one visibility; mark this one `#[call(skip)]`, \
             or move it to another block with `#[methods(name = TraitName)]`",
        )),
    }
}

fn is_same_visibility(a: &Visibility, b: &Visibility) -> bool {
    a.to_token_stream().to_string() == b.to_token_stream().to_string()
}
