//! `#[derive(Encapsulated)]`.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::{
    Data, DeriveInput, Error, Field, Generics, Ident, Result, Token, TypePath, WherePredicate,
    parse::Parse, parse_quote, spanned::Spanned, visit::Visit,
};

pub(crate) fn expand(item: TokenStream) -> Result<TokenStream> {
    let input: DeriveInput = syn::parse2(item)?;
    let mut bounds = InferredBounds { parameters: data_parameters(&input.generics), found: vec![] };
    let mut assertions = Vec::new();
    for field in fields(&input)? {
        let ty = &field.ty;
        assertions.push(trust(field)?.unwrap_or_else(|| {
            bounds.visit_type(ty);
            quote_spanned!(ty.span()=> ::capsule_protocol::__private::encapsulated::<#ty>();)
        }));
    }

    let mut generics = input.generics.clone();
    generics.make_where_clause().predicates.extend(written_bounds(&input)?.unwrap_or(bounds.found));
    let (parameters, arguments, conditions) = generics.split_for_impl();
    let name = &input.ident;
    // The fields are asserted in a body, as bounds on their types would loop on a recursive one.
    Ok(quote! {
        #[automatically_derived]
        unsafe impl #parameters ::capsule_protocol::Encapsulated for #name #arguments #conditions {}

        const _: () = {
            #[allow(dead_code)]
            trait __EncapsulatedFields {
                fn assert();
            }
            impl #parameters __EncapsulatedFields for #name #arguments #conditions {
                fn assert() { #(#assertions)* }
            }
        };
    })
}

fn fields(input: &DeriveInput) -> Result<Vec<&Field>> {
    match &input.data {
        Data::Struct(data) => Ok(data.fields.iter().collect()),
        Data::Enum(data) => Ok(data.variants.iter().flat_map(|variant| &variant.fields).collect()),
        Data::Union(data) => {
            Err(Error::new(data.union_token.span, "a union cannot derive `Encapsulated`"))
        }
    }
}

fn trust(field: &Field) -> Result<Option<TokenStream>> {
    let mut opt_in = None;
    for attribute in field.attrs.iter().filter(|a| a.path().is_ident("encapsulated")) {
        attribute.parse_nested_meta(|meta| {
            opt_in = Some(crate::unsafe_opt_in(&meta, "trust")?);
            Ok(())
        })?;
    }
    Ok(opt_in)
}

fn written_bounds(input: &DeriveInput) -> Result<Option<Vec<WherePredicate>>> {
    let mut bounds: Option<Vec<WherePredicate>> = None;
    for attribute in input.attrs.iter().filter(|a| a.path().is_ident("encapsulated")) {
        attribute.parse_nested_meta(|meta| {
            if !meta.path.is_ident("bound") {
                return Err(meta.error("expected `bound(T: Encapsulated, ...)`"));
            }
            let content;
            syn::parenthesized!(content in meta.input);
            let written = content.parse_terminated(WherePredicate::parse, Token![,])?;
            bounds.get_or_insert_default().extend(written);
            Ok(())
        })?;
    }
    Ok(bounds)
}

/// The type parameters, less those declared as a `Protocol`.
fn data_parameters(generics: &Generics) -> Vec<&Ident> {
    let is_protocol = |bound: &syn::TypeParamBound| {
        matches!(bound, syn::TypeParamBound::Trait(bound)
            if bound.path.segments.last().is_some_and(|last| last.ident == "Protocol"))
    };
    let declared_later = |name: &Ident| {
        generics.where_clause.iter().flat_map(|clause| &clause.predicates).any(|predicate| {
            matches!(predicate, WherePredicate::Type(predicate)
                if matches!(&predicate.bounded_ty, syn::Type::Path(ty) if ty.path.is_ident(name))
                    && predicate.bounds.iter().any(is_protocol))
        })
    };
    generics
        .type_params()
        .filter(|it| !it.bounds.iter().any(is_protocol) && !declared_later(&it.ident))
        .map(|it| &it.ident)
        .collect()
}

/// Going by names is safe here: a wrong guess can only fail the fields' assertions.
struct InferredBounds<'a> {
    parameters: Vec<&'a Ident>,
    found: Vec<WherePredicate>,
}

impl Visit<'_> for InferredBounds<'_> {
    fn visit_type_path(&mut self, ty: &TypePath) {
        let (Some(first), Some(last)) = (ty.path.segments.first(), ty.path.segments.last()) else {
            return;
        };
        if ty.qself.is_some() || self.parameters.contains(&&first.ident) {
            self.found.push(parse_quote!(#ty: ::capsule_protocol::Encapsulated));
        } else if last.ident != "PhantomData" && last.ident != "MutOnly" {
            syn::visit::visit_type_path(self, ty);
        }
    }
}
