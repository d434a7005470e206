//! `#[derive(Encapsulated)]`.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{
    Data, DeriveInput, Error, Field, Fields, Generics, Ident, Member, Result, Token, TypePath,
    Variant, WherePredicate, parse::Parse, parse_quote, spanned::Spanned, visit::Visit,
};

pub(crate) fn expand(item: TokenStream) -> Result<TokenStream> {
    let input: DeriveInput = syn::parse2(item)?;
    let mut bounds = InferredBounds {
        generics: &input.generics,
        parameters: data_parameters(&input.generics),
        found: vec![],
    };
    let assertions = assertions(&input, &mut bounds)?;

    let mut generics = input.generics.clone();
    generics.make_where_clause().predicates.extend(written_bounds(&input)?.unwrap_or(bounds.found));
    let (parameters, arguments, conditions) = generics.split_for_impl();
    let name = &input.ident;
    // The fields are asserted in a body, as bounds on their types would loop on a recursive one.
    Ok(quote! {
        #[automatically_derived]
        unsafe impl #parameters ::capsule_protocol::Encapsulated for #name #arguments #conditions {}

        const _: () = {
            trait __EncapsulatedFields {
                fn _assert(_: &Self);
            }
            #[automatically_derived]
            impl #parameters __EncapsulatedFields for #name #arguments #conditions {
                fn _assert(__value: &Self) { #assertions }
            }
        };
    })
}

/// These go by an exhaustive pattern and not by the types as written, since an attribute below
/// the derive may yet add or change a field.
fn assertions(input: &DeriveInput, bounds: &mut InferredBounds<'_>) -> Result<TokenStream> {
    let mut arm = |path: TokenStream, fields: &Fields, is_enum: bool| {
        let (mut patterns, mut checks) = (Vec::new(), Vec::new());
        for (index, (field, mut member)) in fields.iter().zip(fields.members()).enumerate() {
            let at = field.ty.span();
            if let Member::Named(name) = &mut member {
                // As ours, so that a deprecated field draws no warning.
                name.set_span(Span::call_site().located_at(at));
            }
            let binding = format_ident!("_field_{index}", span = at);
            if is_enum {
                patterns.push(quote!(#member: ref #binding));
            } else {
                patterns.push(quote!(#member: _));
                checks.push(quote!(let #binding = &raw const __value.#member;));
            }
            checks.push(trust(field)?.unwrap_or_else(|| {
                bounds.field(&field.ty);
                quote_spanned!(at=> ::capsule_protocol::__private::encapsulated(#binding);)
            }));
        }
        Ok(quote!(#path { #(#patterns),* } => { #(#checks)* }))
    };
    let arms: Result<Vec<TokenStream>> = match &input.data {
        Data::Struct(data) => arm(quote!(Self), &data.fields, false).map(|arm| vec![arm]),
        Data::Enum(data) => (data.variants.iter())
            .map(|Variant { ident, fields, .. }| {
                let mut name = ident.clone();
                name.set_span(Span::call_site());
                arm(quote!(Self::#name), fields, true)
            })
            .collect(),
        Data::Union(data) => {
            Err(Error::new(data.union_token.span, "a union cannot derive `Encapsulated`"))
        }
    };
    arms.map(|arms| quote!(match *__value { #(#arms)* }))
}

fn trust(field: &Field) -> Result<Option<TokenStream>> {
    let mut opt_in = None;
    for attribute in field.attrs.iter().filter(|a| a.path().is_ident("encapsulated")) {
        attribute.parse_nested_meta(|meta| {
            opt_in = Some(crate::options::unsafe_opt_in(&meta, "trust")?);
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
    generics: &'a Generics,
    parameters: Vec<&'a Ident>,
    found: Vec<WherePredicate>,
}

impl InferredBounds<'_> {
    fn field(&mut self, ty: &syn::Type) {
        // A parameter that is a whole field is data, even if its trait is also named `Protocol`.
        if self
            .generics
            .type_params()
            .any(|it| matches!(ty, syn::Type::Path(ty) if ty.path.is_ident(&it.ident)))
        {
            self.found.push(parse_quote!(#ty: ::capsule_protocol::Encapsulated));
        } else {
            self.visit_type(ty);
        }
    }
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
