//! Generates the return type and the body of a method on the capsule.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::{Error, Result, Type, spanned::Spanned};

use super::field_body;
use crate::{
    options::MutationStyle,
    tokens::{type_arguments, type_name},
};

pub(super) struct MethodBody {
    pub(super) output: TokenStream,
    pub(super) code: TokenStream,
}

/// The inputs from which the body of one method is built.
pub(super) struct BodyBuilder<'a> {
    /// The type whose impl block has the original method.
    pub(super) owner: &'a Type,
    /// The method's own `self` token.
    pub(super) this: TokenStream,
    /// The call of the original method on `__value`.
    pub(super) original_call: TokenStream,
    pub(super) output: Type,
}

impl BodyBuilder<'_> {
    /// Builds the body for a `&self` method.
    pub(super) fn accessor(&self, is_getter: bool) -> MethodBody {
        let Self { this, original_call, output, .. } = self;
        let holder = self.holder();
        let kind = if is_getter { quote!(Getter) } else { quote!(Computed) };
        let read = quote!(::capsule_protocol::Read::#kind);
        MethodBody {
            output: quote!(#output),
            code: quote!(#holder::read(#this, #read, move |__value| #original_call)),
        }
    }

    /// Builds the body for a method that takes `self` by value.
    pub(super) fn consumer(&self) -> MethodBody {
        let Self { this, original_call, output, .. } = self;
        let holder = self.holder();
        let violation = self.violation();
        let check = self.output_check(output);
        MethodBody {
            output: quote!(::core::result::Result<#output, #violation>),
            code: quote! {
                let __caller = ::core::panic::Location::caller();
                let __value = #holder::release(#this)?;
                let __output = #original_call;
                #check
                ::core::result::Result::Ok(__output)
            },
        }
    }

    /// Builds the body for a `self` or `&self` method whose result goes in a new capsule.
    pub(super) fn constructor(&self, takes_self: bool) -> Result<MethodBody> {
        if !self.is_owner(&self.output) {
            let message = "`#[call(capsule)]` is for a method that returns `Self`";
            return Err(Error::new_spanned(&self.output, message));
        }
        let Self { this, original_call, .. } = self;
        let holder = self.holder();
        let violation = self.violation();
        let value: TokenStream = if takes_self {
            quote!({ let __value = #holder::release(#this)?; #original_call })
        } else {
            self.accessor(false).code
        };
        Ok(MethodBody {
            output: quote!(::core::result::Result<Self, #violation>),
            code: quote!(#holder::try_wrap(#value)),
        })
    }

    /// Builds the body for a `&mut self` method. `fallible` is what `#[call(...)]` says, if
    /// anything.
    pub(super) fn mutator(&self, style: &MutationStyle, fallible: Option<bool>) -> MethodBody {
        let Self { this, original_call, output, owner } = self;
        let holder = self.holder();
        let support = quote!(::capsule_protocol::__private);
        let fallible: Option<bool> = match style {
            MutationStyle::Proved(_) => Some(false),
            _ => {
                fallible.or(type_name(output).is_some_and(|name| name == "Result").then_some(true))
            }
        };
        let (success, error, finish) = if fallible == Some(true) {
            let as_fallible = quote!(<#output as #support::Fallible>);
            let broken = quote!(<#owner as ::capsule_protocol::Invariant>::Error);
            let error = quote!(::capsule_protocol::TransformError<#as_fallible::Err, #broken>);
            (
                quote!(#as_fallible::Ok),
                error,
                quote!(__output.map_err(::capsule_protocol::TransformError::Aborted)),
            )
        } else {
            (quote!(#output), self.violation(), quote!(::core::result::Result::Ok(__output)))
        };
        let no_hidden_result = fallible.is_none().then(|| {
            let check = quote_spanned!(output.span()=> is_no_result);
            quote!({ use #support::AnyOutput as _; #support::Output::of(&__output).#check(); })
        });
        let check: TokenStream = self.output_check(output);
        let steps = quote!({
            let __output = #original_call;
            #no_hidden_result
            #check
            #finish
        });
        let change: TokenStream = match style {
            MutationStyle::Rollback => quote!(#holder::change_copy(#this, move |__value| #steps)),
            MutationStyle::InPlace => {
                quote!(#holder::change_in_place(#this, move |__value| #steps))
            }
            MutationStyle::Field(field) => {
                let field = field_body::accessor(owner, field);
                quote!({
                    let __field = #field;
                    unsafe { #holder::change_field(#this, __field, move |__value| #steps) }
                })
            }
            MutationStyle::Keep => quote! {
                #holder::change_in_place(#this, move |__value| {
                    ::core::result::Result::Ok::<_, #error>((move || #steps)())
                })?
            },
            MutationStyle::Proved(opt_in) => {
                quote!(#opt_in unsafe { #holder::change_proved(#this, move |__value| #steps) })
            }
        };
        MethodBody {
            output: quote!(::core::result::Result<#success, #error>),
            code: quote!(let __caller = ::core::panic::Location::caller(); #change),
        }
    }

    /// Returns a statement that checks `__output` if it is the owner, or an `Option` or a `Result`
    /// of the owner.
    fn output_check(&self, output: &Type) -> TokenStream {
        let wrapped: Option<&Type> = match output {
            Type::Group(group) => return self.output_check(&group.elem),
            Type::Path(path) => type_arguments(&path.path).next(),
            _ => None,
        };
        let owner: &Type = self.owner;
        let wrapper = type_name(output).filter(|_| wrapped.is_some_and(|ty| self.is_owner(ty)));
        let value: TokenStream = match wrapper {
            _ if self.is_owner(output) => quote!(::core::option::Option::Some(&__output)),
            Some(name) if name == "Option" || name == "Result" => quote!({
                use ::capsule_protocol::__private::AnyReturn as _;
                ::capsule_protocol::__private::Returned::<#owner, _>::of(&__output).__owner(&__output)
            }),
            _ => return TokenStream::new(),
        };
        quote!(::capsule_protocol::__private::check_output::<#owner, __P>(#value, __caller)?;)
    }

    fn is_owner(&self, ty: &Type) -> bool {
        ty.to_token_stream().to_string() == self.owner.to_token_stream().to_string()
    }

    fn holder(&self) -> TokenStream {
        let owner: &Type = self.owner;
        quote!(<Self as ::capsule_protocol::__private::Holder<#owner>>)
    }

    fn violation(&self) -> TokenStream {
        let owner: &Type = self.owner;
        quote!(::capsule_protocol::Violation<<#owner as ::capsule_protocol::Invariant>::Error>)
    }
}
