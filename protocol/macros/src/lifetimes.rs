//! Makes explicit the lifetimes and bounds that an `impl` header implies, for a trait that is
//! generated from the impl.

use proc_macro2::Span;
use syn::{
    Generics, Lifetime, ParenthesizedGenericArguments, TypeFnPtr, TypeReference, WherePredicate,
    parse_quote,
    visit_mut::{self, VisitMut},
};

/// Names each elided lifetime that it visits.
#[derive(Default)]
pub(crate) struct ElidedLifetimeNamer(Vec<Lifetime>);

impl ElidedLifetimeNamer {
    /// Adds the newly named lifetimes to `generics`, and makes each type parameter outlive each
    /// lifetime parameter.
    pub(crate) fn declare(self, mut generics: Generics) -> Generics {
        for lifetime in self.0 {
            generics.params.insert(0, parse_quote!(#lifetime));
        }
        let outlives: Vec<WherePredicate> = (generics.type_params())
            .flat_map(|ty| {
                generics.lifetimes().map(move |parameter| (&ty.ident, &parameter.lifetime))
            })
            .map(|(ty, lifetime)| parse_quote!(#ty: #lifetime))
            .collect();
        generics.make_where_clause().predicates.extend(outlives);
        generics
    }
}

impl VisitMut for ElidedLifetimeNamer {
    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        if lifetime.ident == "_" {
            lifetime.ident = quote::format_ident!("__elided_{}", self.0.len());
            self.0.push(lifetime.clone());
        }
    }

    fn visit_type_reference_mut(&mut self, reference: &mut TypeReference) {
        reference.lifetime.get_or_insert_with(|| Lifetime::new("'_", Span::call_site()));
        visit_mut::visit_type_reference_mut(self, reference);
    }

    // Function types are skipped, because an elided lifetime in one belongs to that function.
    fn visit_type_fn_ptr_mut(&mut self, _: &mut TypeFnPtr) {}

    fn visit_parenthesized_generic_arguments_mut(&mut self, _: &mut ParenthesizedGenericArguments) {
    }
}
