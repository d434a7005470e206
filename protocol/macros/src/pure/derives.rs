//! Generates the mirrors of a `#[pure]` type's derives. A derive's mirror holds when the fields'
//! mirrors do, and the compiler asks about it only where pure code uses the derive.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Data, DeriveInput, Field, Path, Token, Type, parse_quote, punctuated::Punctuated};

use super::{mirrors, std_traits::DERIVES};
use crate::tokens::{bitflags_storage, cfg_attributes, fields, replace_self};

/// Returns the names of the type's derives.
pub(super) fn names(input: &DeriveInput) -> Vec<Ident> {
    let lists = input.attrs.iter().filter(|attribute| attribute.path().is_ident("derive"));
    let paths = lists.filter_map(|list| {
        list.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated).ok()
    });
    paths.flatten().filter_map(|path| Some(path.segments.last()?.ident.clone())).collect()
}

/// Returns the impls of the mirrors for `derives`.
pub(super) fn mirror_impls(input: &DeriveInput, derives: &[Ident]) -> TokenStream {
    let name = &input.ident;
    let (parameters, arguments, _) = input.generics.split_for_impl();
    let owner: Type = parse_quote!(#name #arguments);
    let own_bounds = input.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let own_bounds = replace_self(quote!(#(#own_bounds,)*), &owner);
    let (held, aliases) = held_types(input, &owner);
    let mirror = mirrors::module();
    let made_purely = made_purely(input);

    let impls = derives.iter().enumerate().map(|(number, derive)| {
        if derive == "Default" {
            // An enum's default is a variant with no fields.
            let bounds = matches!(input.data, Data::Struct(_)).then(|| field_bounds(&held, "Default", None));
            return quote!(#[doc(hidden)] unsafe impl #parameters #mirror::Default for #owner where #own_bounds #bounds #made_purely {});
        }
        if derive == "Debug" {
            // A bound from `field_bounds` takes one more step of the recursion limit at each depth,
            // so only a type with lifetimes uses it.
            let bounds = match input.generics.lifetimes().next() {
                Some(_) => field_bounds(&held, "Debug", Some(quote!(__Depth))),
                None => quote!(#(for<'__any> #held: #mirror::DebugTo<__Depth>,)*),
            };
            let deeper = mirrors::with_depth(&input.generics);
            let deeper = deeper.split_for_impl().0;
            return quote! {
                #[doc(hidden)]
                unsafe impl #parameters #mirror::DebugTo<()> for #owner where #own_bounds {}
                #[doc(hidden)]
                unsafe impl #deeper #mirror::DebugTo<(__Depth,)> for #owner where #own_bounds #bounds {}
            };
        }
        if derive == "Error" {
            // anyhow only boxes an error, and pure code has no way to read the box.
            let boxed = cfg!(feature = "anyhow").then(|| {
                let anyhow = quote!(::capsule_protocol::__private::pure::syntax::AnyhowError);
                quote!(#[doc(hidden)] unsafe impl #parameters #mirror::From<#owner> for #anyhow where #own_bounds {})
            });
            let conversions = conversions(input, &owner, &own_bounds);
            return quote!(#boxed #conversions);
        }
        let Some((_, calls)) = DERIVES.iter().find(|(name, _)| derive == name) else { return quote!() };
        let bounds: TokenStream = calls.iter().map(|call| field_bounds(&held, call, None)).collect();
        let made_purely = made_purely.as_ref().filter(|_| derive == "Clone");
        quote! {
            #[doc(hidden)]
            unsafe impl #parameters #mirror::claim::#derive for #owner where #own_bounds {
                type Proof = __Derived<Self, #number>;
            }

            impl #parameters ::core::marker::Unpin for __Derived<#owner, #number> where #own_bounds #bounds #made_purely {}
        }
    });
    quote!(pub struct __Derived<T: ?Sized, const DERIVE: usize>(*const T); #aliases #(#impls)*)
}

/// Returns bounds that require the mirror called `mirror` of each type in `held`.
///
/// Each bound carries the number of its field, because the compiler cannot choose between two
/// bounds that differ only in lifetimes. The `for` defers a bound, so that one which does not hold
/// is no error until it is needed.
fn field_bounds(held: &[TokenStream], mirror: &str, depth: Option<TokenStream>) -> TokenStream {
    let module = mirrors::module();
    let mirror = quote::format_ident!("{mirror}");
    let bounds = held.iter().enumerate().map(|(number, ty)| {
        quote!(for<'__any> #module::field::#mirror<#ty, #number, #depth>: ::core::marker::Unpin,)
    });
    bounds.collect()
}

/// Returns the distinct types of the fields, and the aliases that those under a `#[cfg]` need.
fn held_types(input: &DeriveInput, owner: &Type) -> (Vec<TokenStream>, TokenStream) {
    let mut held = Vec::<TokenStream>::new();
    let mut aliases = TokenStream::new();
    let fields =
        fields(input).into_iter().filter(|(_, field)| bitflags_storage(&field.ty).is_none());
    for (number, (variant_cfgs, Field { attrs, ty, .. })) in fields.enumerate() {
        let field_cfgs = cfg_attributes(attrs);
        let mut ty = replace_self(ty.to_token_stream(), owner);
        // A bound cannot be under a `#[cfg]`, but what it names can be.
        if !(variant_cfgs.is_empty() && field_cfgs.is_empty()) {
            let alias = quote::format_ident!("__Field{number}");
            let (parameters, arguments, where_clause) = input.generics.split_for_impl();
            let cfg_predicates = syn::parse::Parser::parse2(
                syn::Attribute::parse_outer,
                quote!(#variant_cfgs #field_cfgs),
            );
            let cfg_predicates = cfg_predicates
                .iter()
                .flatten()
                .filter_map(|attribute| Some(&attribute.meta.require_list().ok()?.tokens));
            let is_enabled = quote!(all(#(#cfg_predicates),*));
            aliases.extend(quote! {
                trait #alias { type Is: ?Sized; }
                impl #parameters #alias for #owner #where_clause {
                    #[cfg(#is_enabled)] type Is = #ty;
                    #[cfg(not(#is_enabled))] type Is = ();
                }
            });
            let name = &input.ident;
            ty = quote!(<#name #arguments as #alias>::Is);
        }
        if held.iter().all(|earlier| earlier.to_string() != ty.to_string()) {
            held.push(ty);
        }
    }
    (held, aliases)
}

/// Returns a bound that requires the type's `Drop` and `Iterator` impls, if any, to be pure.
///
/// `Clone` and `Default` need the bound, because they make a value with no constructor for a twin
/// to see. Only a type with no parameters can be asked this in a bound.
fn made_purely(input: &DeriveInput) -> Option<TokenStream> {
    let name = &input.ident;
    let module = quote!(::capsule_protocol::__private::pure::unproved);
    input.generics.params.is_empty().then(|| {
        quote! {
            for<'__any> #name: #module::MadePurely<{
                use #module::{NotKnown as _, TypeQuery as __TypeQuery};
                __TypeQuery::<#name>::HAS_DROP == __TypeQuery::<#name>::HAS_PURE_DROP
                    && __TypeQuery::<#name>::IS_ITERATOR == __TypeQuery::<#name>::IS_PURE_ITERATOR
            }>,
        }
    })
}

/// Returns a mirror for each `From` that thiserror writes for a lone `#[from]` field. Such a
/// conversion is pure, because it only wraps the field.
fn conversions(input: &DeriveInput, owner: &Type, own_bounds: &TokenStream) -> TokenStream {
    let variants = match &input.data {
        Data::Enum(data) => data
            .variants
            .iter()
            .map(|variant| (cfg_attributes(&variant.attrs), &variant.fields))
            .collect(),
        Data::Struct(data) => vec![(TokenStream::new(), &data.fields)],
        Data::Union(_) => Vec::new(),
    };
    let mirror = mirrors::module();
    let (parameters, ..) = input.generics.split_for_impl();
    let impls = variants.into_iter().filter_map(|(cfgs, fields)| {
        let Field { attrs, ty, .. } = fields.iter().next().filter(|_| fields.len() == 1)?;
        attrs.iter().any(|attribute| attribute.path().is_ident("from")).then(|| {
            quote!(#cfgs #[doc(hidden)] unsafe impl #parameters #mirror::From<#ty> for #owner where #own_bounds {})
        })
    });
    impls.collect()
}
