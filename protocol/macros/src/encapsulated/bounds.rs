//! Infers the bounds that the derive puts on a type's parameters.

use syn::{
    DeriveInput, Generics, Ident, Type, TypePath, WherePredicate, parse_quote, visit::Visit,
};

use super::{
    attributes::TypeAttributes,
    shape::{FieldRole, TypeShape},
};

/// Returns the type's generics, with the bounds under which it is `Encapsulated`.
pub(super) fn generics(
    input: &DeriveInput,
    shape: &TypeShape<'_>,
    attributes: &TypeAttributes,
) -> Generics {
    let fields = shape.fields().flat_map(|field| match &field.role {
        FieldRole::Checked => vec![field.ty],
        FieldRole::Container { held, .. } => held.clone(),
        FieldRole::Trusted(_) => Vec::new(),
    });
    let inferred = (stored_parameters(&input.generics, fields).into_iter())
        .map(|ty| parse_quote!(#ty: ::capsule_protocol::Encapsulated));
    let mut generics: Generics = input.generics.clone();
    let predicates = &mut generics.make_where_clause().predicates;
    predicates.extend(attributes.bounds.clone().unwrap_or_else(|| inferred.collect()));
    predicates.extend(attributes.pure_bounds.clone());
    generics
}

/// Returns the type parameters, and their associated types, that are stored in `fields`.
fn stored_parameters<'a>(
    generics: &Generics,
    fields: impl IntoIterator<Item = &'a Type>,
) -> Vec<Type> {
    let mut finder = StoredParameterFinder {
        generics,
        parameters: data_parameters(generics),
        found: Vec::new(),
    };
    for ty in fields {
        finder.field(ty);
    }
    finder.found
}

/// Returns the type parameters that are not bounded by `Protocol`.
fn data_parameters(generics: &Generics) -> Vec<&Ident> {
    let is_protocol = |bound: &syn::TypeParamBound| {
        matches!(bound, syn::TypeParamBound::Trait(bound)
            if bound.path.segments.last().is_some_and(|last| last.ident == "Protocol"))
    };
    let is_protocol_in_where_clause = |name: &Ident| {
        generics.where_clause.iter().flat_map(|clause| &clause.predicates).any(|predicate| {
            matches!(predicate, WherePredicate::Type(predicate)
                if matches!(&predicate.bounded_ty, Type::Path(ty) if ty.path.is_ident(name))
                    && predicate.bounds.iter().any(is_protocol))
        })
    };
    generics
        .type_params()
        .filter(|parameter| {
            !parameter.bounds.iter().any(is_protocol)
                && !is_protocol_in_where_clause(&parameter.ident)
        })
        .map(|parameter| &parameter.ident)
        .collect()
}

/// Collects the type parameters that a field stores.
///
/// The finder recognises types by name. That is safe, because a wrong guess can only fail the
/// compile-time assertion that each field is `Encapsulated`.
struct StoredParameterFinder<'a> {
    generics: &'a Generics,
    parameters: Vec<&'a Ident>,
    found: Vec<Type>,
}

impl StoredParameterFinder<'_> {
    fn field(&mut self, ty: &Type) {
        // A parameter that is a whole field is data, even if its trait is also named `Protocol`.
        let is_parameter = |name: &Ident| matches!(ty, Type::Path(ty) if ty.path.is_ident(name));
        if self.generics.type_params().any(|parameter| is_parameter(&parameter.ident)) {
            self.found.push(ty.clone());
        } else {
            self.visit_type(ty);
        }
    }
}

impl Visit<'_> for StoredParameterFinder<'_> {
    fn visit_type_path(&mut self, ty: &TypePath) {
        let (Some(first), Some(last)) = (ty.path.segments.first(), ty.path.segments.last()) else {
            return;
        };
        if ty.qself.is_some() || self.parameters.contains(&&first.ident) {
            self.found.push(Type::Path(ty.clone()));
        } else if last.ident != "PhantomData" && last.ident != "MutOnly" {
            syn::visit::visit_type_path(self, ty);
        }
    }
}
