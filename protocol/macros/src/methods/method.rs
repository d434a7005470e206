//! Generates the capsule's version of one method of a `#[methods]` block.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{
    Attribute, Block, Error, Expr, FnArg, GenericParam, ImplItemFn, Meta, Pat, ReceiverKind,
    Result, ReturnType, Safety, Signature, Stmt, Type, parse_quote,
};

use super::{
    body::{BodyBuilder, MethodBody},
    field_body,
};
use crate::{
    options::{CallOptions, MutationStyle},
    tokens::replace_self,
};

/// The names of `Capsule`'s own methods, which would hide a trait's methods of the same name.
const RESERVED_NAMES: [&str; 15] = [
    "into_inner",
    "is_poisoned",
    "replace_field",
    "transform",
    "transform_field",
    "transform_in_place",
    "transform_into",
    "transform_or_undo",
    "transform_proved",
    "try_clone",
    "try_read",
    "try_transform",
    "try_transform_field",
    "try_transform_in_place",
    "try_transform_or_keep",
];

pub(crate) struct CapsuleMethod {
    pub(crate) declaration: TokenStream,
    pub(crate) definition: TokenStream,
    /// The proof for a `#[call(field = ..)]` method, which goes in an impl of the type itself.
    pub(crate) proof: Option<TokenStream>,
}

impl CapsuleMethod {
    pub(crate) fn new(
        function: &ImplItemFn,
        owner: &Type,
        options: CallOptions,
        default: &MutationStyle,
    ) -> Result<Self> {
        reject_unsupported(&function.sig, &options)?;
        let mut signature = Signature { constness: None, asyncness: None, ..function.sig.clone() };
        let original_call = call_original(&mut signature, owner);
        let proof = match &options.style {
            Some(MutationStyle::Field(field)) => Some(field_body::proof(function, field, owner)?),
            _ => None,
        };
        // In the trait, `Self` would mean the capsule.
        let mut signature: Signature =
            syn::parse2(replace_self(signature.to_token_stream(), owner))?;
        let output: Type = match &signature.output {
            ReturnType::Default => parse_quote!(()),
            ReturnType::Type(_, ty) => (**ty).clone(),
        };
        // The future borrows the capsule, so the value cannot change while it waits.
        let output = match function.sig.asyncness {
            Some(_) => parse_quote!(impl ::core::future::Future<Output = #output>),
            None => output,
        };
        let Some(FnArg::Receiver(receiver)) = signature.inputs.first_mut() else {
            return Err(Error::new_spanned(&function.sig, "expected a method"));
        };
        receiver.mutability = None;
        let builder = BodyBuilder {
            owner,
            this: receiver.self_token.to_token_stream(),
            original_call,
            output,
        };
        let MethodBody { output, code } = match receiver.kind {
            ReceiverKind::Reference(_, _, Some(_)) if options.capsule => {
                let message = "`#[call(capsule)]` is for `self` and `&self` methods";
                return Err(Error::new_spanned(receiver, message));
            }
            ReceiverKind::Reference(_, _, Some(_)) => {
                reject_borrowed(&function.sig.output)?;
                let style = options.style.as_ref().unwrap_or(default);
                if let MutationStyle::Rollback = style {
                    // The `for` defers the bound, so a type that is not `Clone` loses only this
                    // method.
                    let predicates = &mut signature.generics.make_where_clause().predicates;
                    predicates.push(parse_quote!(for<'__any> #owner: ::core::clone::Clone));
                }
                builder.mutator(style, options.fallible)
            }
            _ if options.style.is_some() || options.fallible.is_some() => {
                return Err(Error::new_spanned(
                    receiver,
                    "that `#[call]` is for `&mut self` methods",
                ));
            }
            ReceiverKind::Reference(..) | ReceiverKind::Value if options.capsule => {
                let takes_self: bool = matches!(receiver.kind, ReceiverKind::Value);
                signature.generics.make_where_clause().predicates.push(parse_quote!(Self: Sized));
                builder.constructor(takes_self)?
            }
            ReceiverKind::Reference(..) => builder.accessor(is_getter(&function.block)),
            ReceiverKind::Value => builder.consumer(),
            _ => {
                return Err(Error::new_spanned(
                    receiver,
                    "write `self`, `&self` or `&mut self`, or mark it `#[call(skip)]`",
                ));
            }
        };
        signature.output = parse_quote!(-> #output);

        let shared: Vec<TokenStream> = function.attrs.iter().filter_map(shared_attribute).collect();
        let is_for_callers = |attribute: &&Attribute| {
            ["doc", "deprecated", "must_use"].iter().any(|name| attribute.path().is_ident(name))
        };
        let for_callers = function.attrs.iter().filter(is_for_callers);
        Ok(Self {
            declaration: quote!(#(#for_callers)* #(#shared)* #signature;),
            definition: quote!(#(#shared)* #[inline] #[track_caller] #signature { #code }),
            proof,
        })
    }
}

/// Returns the form of an original attribute that both the trait's method and the impl's need.
fn shared_attribute(attribute: &Attribute) -> Option<TokenStream> {
    match (attribute.path().get_ident()?.to_string().as_str(), &attribute.meta) {
        ("cfg" | "allow", _) => Some(attribute.to_token_stream()),
        ("expect", Meta::List(syn::MetaList { tokens, .. })) => Some(quote!(#[allow(#tokens)])),
        ("deprecated", _) => Some(quote!(#[allow(deprecated)])),
        _ => None,
    }
}

fn reject_unsupported(signature: &Signature, options: &CallOptions) -> Result<()> {
    let takes_shared_self = (signature.receiver())
        .is_some_and(|receiver| matches!(receiver.kind, ReceiverKind::Reference(_, _, None)));
    if let Some(token) = signature.asyncness
        && (options.capsule || !takes_shared_self)
    {
        return Err(Error::new(token.span, "a capsule cannot stay open across an `await`"));
    }
    if let Safety::Unsafe(token) = signature.safety {
        return Err(Error::new(token.span, "an `unsafe` method must be marked `#[call(skip)]`"));
    }
    if RESERVED_NAMES.iter().any(|name| signature.ident == name) {
        let message =
            "`Capsule` has a method of this name; rename this one, or mark it `#[call(skip)]`";
        return Err(Error::new_spanned(&signature.ident, message));
    }
    Ok(())
}

/// Rejects a mutator that returns a reference. The borrow checker would reject it too, but its
/// message would be about generated code.
fn reject_borrowed(output: &ReturnType) -> Result<()> {
    match output {
        ReturnType::Type(_, ty) if matches!(&**ty, Type::Reference(reference) if reference.lifetime.is_none()) => {
            Err(Error::new_spanned(
                ty,
                "a mutator cannot return a reference into the capsule; return an owned value, or mark it `#[call(skip)]`",
            ))
        }
        _ => Ok(()),
    }
}

/// Gives every parameter a plain name, and returns the call of the original on `__value`.
fn call_original(signature: &mut Signature, owner: &Type) -> TokenStream {
    let mut arguments = Vec::new();
    for (index, input) in signature.inputs.iter_mut().enumerate() {
        if let FnArg::Typed(parameter) = input {
            let name = match &*parameter.pat {
                Pat::Ident(pattern) => pattern.ident.clone(),
                _ => format_ident!("__argument_{index}"),
            };
            *parameter.pat = parse_quote!(#name);
            arguments.push(name);
        }
    }
    let generics = signature.generics.params.iter().filter_map(|parameter| match parameter {
        GenericParam::Type(parameter) => Some(&parameter.ident),
        GenericParam::Const(parameter) => Some(&parameter.ident),
        GenericParam::Lifetime(_) => None,
    });
    let name = &signature.ident;
    quote!(<#owner>::#name::<#(#generics),*>(__value #(, #arguments)*))
}

/// Returns whether the body is `self.field` or `&self.field`.
fn is_getter(body: &Block) -> bool {
    let field = match body.stmts.as_slice() {
        [Stmt::Expr(Expr::Reference(reference), None)] => &*reference.expr,
        [Stmt::Expr(expression, None)] => expression,
        _ => return false,
    };
    matches!(field, Expr::Field(field)
        if matches!(&*field.base, Expr::Path(base) if base.path.is_ident("self")))
}
