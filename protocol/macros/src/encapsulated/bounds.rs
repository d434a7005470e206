//! What the derive asks of a type's parameters.

use syn::{
    DeriveInput, Generics, Ident, Result, Token, TypePath, WherePredicate, parse::Parse,
    parse_quote, visit::Visit,
};

use super::shape::{Role, Shape};

/// The type's generics, with the bounds under which it is `Encapsulated`.
pub(super) fn generics(input: &DeriveInput, shape: &Shape<'_>) -> Result<Generics> {
    let mut inferred = InferredBounds {
        generics: &input.generics,
        parameters: data_parameters(&input.generics),
        found: vec![],
    };
    for field in shape.fields() {
        match &field.role {
            Role::Checked => inferred.field(field.ty),
            Role::Container { held, .. } => held.iter().for_each(|ty| inferred.field(ty)),
            Role::Trusted(_) => {}
        }
    }
    let bounds: Vec<WherePredicate> = written_bounds(input)?.unwrap_or(inferred.found);
    let mut generics: Generics = input.generics.clone();
    generics.make_where_clause().predicates.extend(bounds);
    Ok(generics)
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
