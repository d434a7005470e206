//! Describes the fields of a struct or an enum, and what their attributes say.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::{Data, DeriveInput, Error, Fields, Ident, Member, Result, Type, spanned::Spanned};

use super::serde_names::SerdeOptions;
use crate::{
    options::unsafe_opt_in,
    tokens::{bitflags_storage, has_newtype_fields, is_packed, member_name, type_arguments},
};

pub(super) struct TypeShape<'a> {
    /// The variants of an enum. A struct counts as one variant.
    pub(super) variants: Vec<VariantShape<'a>>,
    pub(super) is_packed: bool,
}

pub(super) struct VariantShape<'a> {
    /// The path in a pattern for the variant: `Self`, or `Self::Name`.
    path: TokenStream,
    pub(super) fields: Vec<FieldShape<'a>>,
}

pub(super) struct FieldShape<'a> {
    pub(super) member: Member,
    pub(super) ty: &'a Type,
    /// The variable that holds a reference to the field, or a pointer if the struct is packed.
    pub(super) binding: Ident,
    pub(super) role: FieldRole<'a>,
    pub(super) is_draft: bool,
    /// The field's segment in an error's path. The segment is empty for the field of a newtype.
    pub(super) path_segment: String,
    /// The field's segment in a path that uses serde's names.
    pub(super) serde_segment: String,
}

/// How the derive treats a field.
pub(super) enum FieldRole<'a> {
    /// The field must be `Encapsulated`, and the rules in it are checked.
    Checked,
    /// The field is not checked. The tokens are a statement that holds the user's `unsafe`.
    Trusted(TokenStream),
    /// The container is trusted, but its type arguments, in `held`, are checked.
    Container { opt_in: TokenStream, held: Vec<&'a Type> },
}

impl<'a> TypeShape<'a> {
    pub(super) fn of(input: &'a DeriveInput) -> Result<Self> {
        let options = SerdeOptions::of(&input.attrs);
        let variants: Result<Vec<VariantShape<'a>>> = match &input.data {
            Data::Struct(data) => {
                VariantShape::new(quote!(Self), &data.fields, &options).map(|variant| vec![variant])
            }
            Data::Enum(data) => (data.variants.iter())
                .map(|variant| {
                    let mut name: Ident = variant.ident.clone();
                    name.set_span(Span::call_site());
                    VariantShape::new(
                        quote!(Self::#name),
                        &variant.fields,
                        &options.of_variant(variant),
                    )
                })
                .collect(),
            Data::Union(data) => {
                Err(Error::new(data.union_token.span, "a union cannot derive `Encapsulated`"))
            }
        };
        Ok(Self { variants: variants?, is_packed: input.attrs.iter().any(is_packed) })
    }

    pub(super) fn fields(&self) -> impl Iterator<Item = &FieldShape<'a>> {
        self.variants.iter().flat_map(|variant| &variant.fields)
    }

    /// Returns whether every value is a single field that adds nothing to a path.
    pub(super) fn is_newtype(&self) -> bool {
        self.variants.len() == 1 && self.fields().any(|field| field.path_segment.is_empty())
    }

    /// Returns code that runs `statement` for each field of `*self`.
    ///
    /// The code uses an exhaustive pattern and not the types as written, because an attribute below
    /// the derive may yet add or change a field.
    pub(super) fn for_each_field(
        &self,
        statement: impl Fn(&FieldShape<'_>) -> TokenStream,
    ) -> TokenStream {
        let arms = self.variants.iter().map(|VariantShape { path, fields }| {
            let members: Vec<&Member> = fields.iter().map(|field| &field.member).collect();
            let bindings = fields.iter().map(|field| &field.binding);
            let statements = fields.iter().map(&statement);
            if self.is_packed {
                quote!(#path { #(#members: _),* } => {
                    #(let #bindings = &raw const self.#members;)*
                    #(#statements)*
                })
            } else {
                quote!(#path { #(#members: ref #bindings),* } => { #(#statements)* })
            }
        });
        quote!(match *self { #(#arms)* })
    }

    /// Returns a `Probe` of the type of `field`, for code that has no value to take it from.
    pub(super) fn probe(&self, variant: &VariantShape<'_>, field: &FieldShape<'_>) -> TokenStream {
        let path = &variant.path;
        let member = &field.member;
        let pointer: TokenStream = if self.is_packed {
            quote!(&raw const __value.#member)
        } else {
            quote!(match *__value {
                #path { #member: ref __field, .. } => ::core::ptr::from_ref(__field),
                _ => ::core::unreachable!(),
            })
        };
        quote!(__support::Probe::of_field(|__value: &Self| #pointer))
    }
}

impl<'a> VariantShape<'a> {
    fn new(path: TokenStream, fields: &'a Fields, options: &SerdeOptions) -> Result<Self> {
        let is_newtype_field = has_newtype_fields(fields);
        let fields = (fields.iter().zip(fields.members()).enumerate())
            .map(|(index, (field, member))| {
                FieldShape::new(index, field, member, is_newtype_field, options)
            })
            .collect::<Result<_>>()?;
        Ok(Self { path, fields })
    }
}

impl<'a> FieldShape<'a> {
    /// Returns whether the rules inside the field are checked.
    pub(super) fn is_walked(&self) -> bool {
        !(self.is_draft || matches!(self.role, FieldRole::Trusted(_)))
    }

    fn new(
        index: usize,
        source: &'a syn::Field,
        mut member: Member,
        is_newtype_field: bool,
        owner: &SerdeOptions,
    ) -> Result<Self> {
        let at: Span = source.ty.span();
        if let Member::Named(name) = &mut member {
            // The name takes the macro's span, so that a deprecated field draws no warning.
            name.set_span(Span::call_site().located_at(at));
        }
        let binding: Ident = format_ident!("_field_{index}", span = at);
        let ty = &source.ty;
        // The storage of a `bitflags!` type is only a number, so it is trusted. The path in the
        // statement proves that bitflags really wrote the struct.
        let role = bitflags_storage(ty).map_or(FieldRole::Checked, |_| {
            FieldRole::Trusted(
                quote!(let _: &<Self as ::bitflags::__private::PublicFlags>::Internal = #binding;),
            )
        });
        let path_segment = if is_newtype_field { String::new() } else { member_name(&member) };
        let serde_segment = SerdeOptions::of(&source.attrs).path(&path_segment, owner);
        let mut field =
            Self { member, ty, binding, role, is_draft: false, path_segment, serde_segment };
        for attribute in
            source.attrs.iter().filter(|attribute| attribute.path().is_ident("encapsulated"))
        {
            attribute.parse_nested_meta(|meta| {
                if meta.path.is_ident("draft") {
                    field.is_draft = true;
                    return Ok(());
                }
                let (word, opt_in) = unsafe_opt_in(&meta, &["trust", "container"])?;
                field.role = match word {
                    "container" => FieldRole::Container { opt_in, held: held_types(ty)? },
                    _ => FieldRole::Trusted(opt_in),
                };
                Ok(())
            })?;
        }
        Ok(field)
    }
}

fn held_types(container: &Type) -> Result<Vec<&Type>> {
    let held: Vec<&Type> = match container {
        Type::Group(group) => return held_types(&group.elem),
        Type::Path(path) => type_arguments(&path.path).collect(),
        _ => Vec::new(),
    };
    if held.is_empty() {
        let message = "write the container with its type arguments, as in `Slab<Line>`";
        return Err(Error::new_spanned(container, message));
    }
    Ok(held)
}
