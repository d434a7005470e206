//! Expands `#[pure]` on an impl.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{
    Error, FnArg, Generics, ImplItem, ImplItemFn, ItemImpl, Path, PathArguments, Result, Signature,
    Type, WherePredicate, parse_quote,
    spanned::Spanned,
    visit_mut::{self, VisitMut},
};

use super::{
    mirrors, std_traits, traits,
    twin::{self, EnclosingTrait, HelperModules},
    witness::{self, FunctionLocation},
};
use crate::{
    lifetimes::ElidedLifetimeNamer,
    lints::{allow_unused_unsafe, allow_warnings},
    tokens::{cfg_attributes, is_named, replace_self, type_arguments},
};

pub(super) fn expand(mut item: ItemImpl) -> Result<TokenStream> {
    for member in &mut item.items {
        match member {
            ImplItem::Fn(function) => {
                function.attrs.retain(|attribute| !is_named(attribute, "pure"));
                allow_unused_unsafe(&mut function.attrs, &function.block);
            }
            ImplItem::Const(_) | ImplItem::Type(_) => {}
            other => {
                return Err(Error::new_spanned(other, "`#[pure]` cannot see what this expands to"));
            }
        }
    }
    let proof: TokenStream = match item.trait_.clone() {
        None => inherent(&item),
        Some((path, _)) => of_trait(&mut item, &path),
    };
    let allow_warnings: TokenStream = allow_warnings();
    Ok(quote!(#item #allow_warnings const _: () = { #proof };))
}

fn functions(item: &ItemImpl) -> impl Iterator<Item = &ImplItemFn> {
    item.items.iter().filter_map(|member| match member {
        ImplItem::Fn(function) => Some(function),
        _ => None,
    })
}

/// Returns the twins of the impl's functions, and the helper modules that they need.
fn twins(item: &ItemImpl, enclosing_trait: EnclosingTrait) -> (TokenStream, HelperModules) {
    let mut helpers = HelperModules::default();
    let twins = functions(item).map(|ImplItemFn { attrs, sig, block, .. }| {
        let cfgs = cfg_attributes(attrs);
        let twin = twin::of_function(sig, block, enclosing_trait, &mut helpers);
        quote!(#cfgs #twin)
    });
    (twins.collect(), helpers)
}

/// Returns the witnesses and the twins for an inherent impl.
fn inherent(item: &ItemImpl) -> TokenStream {
    // The mirrors are bounds on each witness and not on the impl, so that a witness is found
    // wherever its original is.
    let assumed: Vec<WherePredicate> = mirrors::predicates(&item.generics);
    let witnesses = functions(item).map(|ImplItemFn { attrs, vis, sig, .. }| {
        let cfgs = cfg_attributes(attrs);
        witness::of(sig, FunctionLocation::Impl, &quote!(#cfgs #vis), &assumed)
    });
    let owner = &item.self_ty;
    let (twins, helpers) = twins(item, EnclosingTrait::Other);
    let (parameters, _, as_written) = item.generics.split_for_impl();
    let mirrored = mirrors::in_generics(&item.generics).where_clause;
    quote! {
        #helpers
        #[doc(hidden)]
        impl #parameters #owner #as_written { #(#witnesses)* }
        #[doc(hidden)]
        impl #parameters #owner #mirrored { #twins }
    }
}

/// Returns the proof for an impl of the trait at `path`, and adds the trait's marker method to
/// `item`.
fn of_trait(item: &mut ItemImpl, path: &Path) -> TokenStream {
    let std_name = std_traits::of_impl(item, path);
    let is_user_trait = std_name.is_none();
    let name = std_name.unwrap_or_default();
    let proof = bodies_proof(item, &name);
    let mirror_impls = if is_user_trait { None } else { mirror_impl(item, path, &name) };
    if is_user_trait {
        let marker_method: Ident = traits::marker_method(path.span());
        item.items.push(parse_quote!(fn #marker_method(&self) {}));
    }
    if name == "Invariant" {
        item.items.push(parse_quote!(
            fn __must_be_marked_pure() {}
        ));
    }
    let bounds_check: Option<TokenStream> =
        (name == "Invariant").then(|| bounds_check(item)).flatten();
    // These impls need the mirrors as bounds of their own, because they are called with no witness:
    // through a trait object or a bound, or by a capsule.
    if is_user_trait || name == "Invariant" {
        item.generics = mirrors::in_generics(&item.generics);
    }
    quote!(#mirror_impls #proof #bounds_check)
}

/// Returns a check that the type is not `Encapsulated` without the mirrors that this impl gains.
///
/// A derive that lacked those mirrors would no longer find the impl, and the type's rule would go
/// unchecked where the type is a part of another.
fn bounds_check(item: &ItemImpl) -> Option<TokenStream> {
    if mirrors::predicates(&item.generics).is_empty() {
        return None;
    }
    let owner: &Type = &item.self_ty;
    let is_about_owner = |predicate: &WherePredicate| match predicate {
        WherePredicate::Type(bound) => bound.bounded_ty.to_token_stream().to_string() == "Self",
        _ => false,
    };
    let (parameters, _, where_clause) = item.generics.split_for_impl();
    let predicates = where_clause.iter().flat_map(|clause| &clause.predicates);
    let predicates = predicates.filter(|predicate| !is_about_owner(predicate));
    let check = quote_spanned!(owner.span()=> __Slot::<#owner>::NEW.must_need_mirrors(););
    let function = quote! {
        fn __bounds #parameters () where #(#predicates),* {
            use ::capsule_protocol::__private::pure::{Slot as __Slot, prelude::*};
            #check
        }
    };
    Some(replace_self(function, owner))
}

/// Returns the impl of the mirror of std's trait `name`, if that trait has one.
fn mirror_impl(item: &ItemImpl, path: &Path, name: &str) -> Option<TokenStream> {
    let mirror = mirrors::module();
    let owner = &item.self_ty;
    let argument: Option<&Type> = type_arguments(path).next();
    let (header, members): (TokenStream, TokenStream) = match name {
        "Eq" => return None,
        "Debug" => (quote!(#mirror::DebugTo<__Depth> for #owner), TokenStream::new()),
        "Deref" => {
            (quote!(#mirror::Deref for #owner), quote!(type Next = <Self as #path>::Target;))
        }
        "Into" => (quote!(#mirror::From<#owner> for #argument), TokenStream::new()),
        "TryInto" => (quote!(#mirror::TryFrom<#owner> for #argument), TokenStream::new()),
        "IntoIterator" => {
            let iterator = item.items.iter().find_map(|member| match member {
                ImplItem::Type(alias) if alias.ident == "IntoIter" => Some(&alias.ty),
                _ => None,
            });
            (quote!(#mirror::Becomes<#iterator> for #owner), TokenStream::new())
        }
        _ if mirrors::ITERATORS.contains(&name) => {
            let name = Ident::new(name, path.span());
            (quote!(#mirror::#name for #owner), TokenStream::new())
        }
        _ => {
            let (name, arguments) = mirrors::of(name, path)?;
            let proof = std_traits::is_derivable(&name).then(|| {
                quote!(
                    type Proof = ();
                )
            });
            (quote!(#mirror::claim::#name<#(#arguments),*> for #owner), quote!(#proof))
        }
    };
    let mut generics = mirrors::in_generics(&item.generics);
    if name == "Debug" {
        generics = mirrors::with_depth(&generics);
    }
    let (parameters, _, where_clause) = generics.split_for_impl();
    Some(quote!(#[doc(hidden)] unsafe impl #parameters #header #where_clause { #members }))
}

/// Returns the twins of a trait impl. They go in the impl of a subtrait, where `Self` and
/// `Self::Item` keep their meanings.
fn bodies_proof(item: &ItemImpl, name: &str) -> TokenStream {
    let mut item: ItemImpl = item.clone();
    let mut elided = ElidedLifetimeNamer::default();
    elided.visit_type_mut(&mut item.self_ty);
    let Some((mut path, _)) = item.trait_.take() else { return TokenStream::new() };
    elided.visit_path_mut(&mut path);
    let generics: Generics = elided.declare(mirrors::in_generics(&item.generics));

    let declarations = functions(&item).map(|ImplItemFn { attrs, sig, .. }| {
        let cfgs = cfg_attributes(attrs);
        let signature = declaration(sig, &item.self_ty);
        quote!(#cfgs #signature;)
    });
    let enclosing_trait = match name {
        "Debug" => EnclosingTrait::Debug,
        "Display" => EnclosingTrait::Display,
        "Invariant" => EnclosingTrait::Invariant,
        _ => EnclosingTrait::Other,
    };
    let owner = &item.self_ty;
    let (twins, helpers) = twins(&item, enclosing_trait);
    let related_impl_checks: TokenStream = related_impl_checks(name, &path);
    // An operator's right-hand side is `Self` unless it says otherwise.
    let sized = std_traits::is_operator(name).then(|| quote!(Sized+));
    let mut import: Path = path.clone();
    import.segments.iter_mut().for_each(|segment| segment.arguments = PathArguments::None);
    let (parameters, arguments, where_clause) = generics.split_for_impl();
    quote! {
        use #import as _;
        #helpers

        trait __Proof #parameters: #sized #path #where_clause {
            fn __companions();
            #(#declarations)*
        }

        #[doc(hidden)]
        impl #parameters __Proof #arguments for #owner #where_clause {
            fn __companions() {
                use ::capsule_protocol::__private::pure::{Slot as __Slot, prelude::*};
                #related_impl_checks
            }

            #twins
        }
    }
}

/// Returns checks of the impls that can be reached through this one with no visible call, such as
/// `DerefMut` through `Deref`.
fn related_impl_checks(name: &str, path: &Path) -> TokenStream {
    let this = quote_spanned!(path.span()=> __Slot::<Self>::NEW);
    match name {
        "Deref" => quote_spanned!(path.span()=> #this.may_deref_mut();),
        "Iterator" => {
            quote_spanned!(path.span()=> #this.may_iterate_backwards(); #this.may_have_length();)
        }
        _ => TokenStream::new(),
    }
}

/// Returns a twin's signature, for a trait in which `Self` is not known to be `Sized`.
fn declaration(original: &Signature, owner: &Type) -> Signature {
    struct SelfReplacer<'a>(&'a Type);

    impl VisitMut for SelfReplacer<'_> {
        fn visit_type_mut(&mut self, ty: &mut Type) {
            if ty.to_token_stream().to_string() == "Self" {
                *ty = self.0.clone();
            } else {
                visit_mut::visit_type_mut(self, ty);
            }
        }

        fn visit_receiver_mut(&mut self, receiver: &mut syn::Receiver) {
            receiver.mutability = None;
        }
    }

    let mut signature: Signature = twin::signature(original);
    for input in &mut signature.inputs {
        if let FnArg::Typed(parameter) = input {
            *parameter.pat = parse_quote!(_);
        }
    }
    SelfReplacer(owner).visit_signature_mut(&mut signature);
    signature
}
