//! One method of a `#[methods]` block, as the capsule offers it.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{
    Block, Error, Expr, FnArg, GenericParam, Ident, ImplItemFn, Pat, ReceiverKind, Result,
    ReturnType, Safety, Signature, Stmt, Type, parse_quote, visit_mut::VisitMut,
};

/// How a mutator reaches the value.
#[derive(Clone)]
pub(crate) enum Style {
    Rollback,
    InPlace,
    /// Holds the user's `unsafe`.
    Proved(TokenStream),
}

pub(crate) struct Method {
    pub(crate) declaration: TokenStream,
    pub(crate) definition: TokenStream,
    pub(crate) needs_clone: bool,
}

impl Method {
    /// Takes the `#[call]` attribute off `function`.
    pub(crate) fn new(function: &mut ImplItemFn, owner: &Type, default: Style) -> Result<Self> {
        let style = written_style(function)?;
        let mut signature = function.sig.clone();
        reject_unsupported(&signature)?;
        signature.constness = None;
        ReplaceSelf(owner).visit_signature_mut(&mut signature);
        let inner = inner_call(&mut signature, owner);
        let output: Type = match &signature.output {
            ReturnType::Default => parse_quote!(()),
            ReturnType::Type(_, ty) => (**ty).clone(),
        };
        let error = quote!(<#owner as ::capsule_protocol::Invariant>::Error);
        let checked =
            quote!(::core::result::Result<#output, ::capsule_protocol::Violation<#error>>);
        let capsule = quote!(::capsule_protocol::Capsule);

        let Some(FnArg::Receiver(receiver)) = signature.inputs.first_mut() else {
            return Err(Error::new_spanned(&function.sig, "expected a method"));
        };
        receiver.mutability = None;
        let mut needs_clone = false;
        let (output, body) = match (&receiver.kind, style) {
            (ReceiverKind::Reference(_, _, Some(_)), style) => {
                reject_borrowed(&output)?;
                let style = style.unwrap_or(default);
                needs_clone = matches!(style, Style::Rollback);
                mutator(&style, &output, &inner, &error, checked)
            }
            (_, Some(_)) => {
                return Err(Error::new_spanned(receiver, "`#[call]` is for `&mut self` methods"));
            }
            (ReceiverKind::Reference(..), None) => {
                let kind =
                    if is_getter(&function.block) { quote!(Getter) } else { quote!(Computed) };
                let read = quote!(::capsule_protocol::Read::#kind);
                (quote!(#output), quote!(#capsule::call(self, #read, move |__value| #inner)))
            }
            (ReceiverKind::Value, None) => {
                (checked, quote!(#capsule::into_inner(self).map(move |__value| #inner)))
            }
            _ => return Err(Error::new_spanned(receiver, "write `self`, `&self` or `&mut self`")),
        };
        signature.output = parse_quote!(-> #output);

        let kept = |names: &'static [&str]| {
            function.attrs.iter().filter(move |a| names.iter().any(|name| a.path().is_ident(name)))
        };
        let (described, gated) = (kept(&["doc", "cfg", "allow", "deprecated"]), kept(&["cfg"]));
        Ok(Self {
            declaration: quote!(#(#described)* #signature;),
            definition: quote! {
                #(#gated)* #[inline] #[track_caller] #[allow(deprecated)] #signature { #body }
            },
            needs_clone,
        })
    }
}

/// The return type and body of a `&mut self` method.
fn mutator(
    style: &Style,
    output: &Type,
    inner: &TokenStream,
    error: &TokenStream,
    checked: TokenStream,
) -> (TokenStream, TokenStream) {
    let call =
        |name: Ident| quote!(::capsule_protocol::Capsule::#name(self, move |__value| #inner));
    let name = match style {
        Style::Rollback => format_ident!("transform"),
        Style::InPlace => format_ident!("transform_in_place"),
        Style::Proved(opt_in) => {
            let call = call(format_ident!("transform_proved"));
            return (checked, quote!(#opt_in unsafe { #call }));
        }
    };
    let is_result = matches!(output, Type::Path(ty)
        if ty.path.segments.last().is_some_and(|last| last.ident.to_string().ends_with("Result")));
    if !is_result {
        return (checked, call(name));
    }
    let halves = quote!(<#output as ::capsule_protocol::__private::Fallible>);
    let failure = quote!(::capsule_protocol::TransformError<#halves::Err, #error>);
    (quote!(::core::result::Result<#halves::Ok, #failure>), call(format_ident!("try_{name}")))
}

fn written_style(function: &mut ImplItemFn) -> Result<Option<Style>> {
    let mut style = None;
    for attribute in function.attrs.extract_if(.., |a| a.path().is_ident("call")) {
        attribute.parse_nested_meta(|meta| {
            style = Some(if meta.path.is_ident("in_place") {
                Style::InPlace
            } else if meta.path.is_ident("unsafe") {
                Style::Proved(crate::unsafe_opt_in(&meta, "proved")?)
            } else {
                return Err(meta.error("expected `in_place` or `unsafe(proved)`"));
            });
            Ok(())
        })?;
    }
    Ok(style)
}

fn reject_unsupported(signature: &Signature) -> Result<()> {
    if let Some(token) = signature.asyncness {
        return Err(Error::new(token.span, "a capsule cannot stay open across an `await`"));
    }
    if let Safety::Unsafe(token) = signature.safety {
        return Err(Error::new(
            token.span,
            "keep `unsafe` methods in a block without `#[methods]`",
        ));
    }
    Ok(())
}

/// The borrow checker would refuse these too, but in terms of generated code.
fn reject_borrowed(output: &Type) -> Result<()> {
    match output {
        Type::Reference(reference) if reference.lifetime.is_none() => Err(Error::new_spanned(
            output,
            "a mutator cannot return a reference into the capsule; return an owned value",
        )),
        _ => Ok(()),
    }
}

/// Gives every parameter a plain name, and returns the call of the original on `__value`.
fn inner_call(signature: &mut Signature, owner: &Type) -> TokenStream {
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

/// Whether the body is `self.field` or `&self.field`.
fn is_getter(body: &Block) -> bool {
    let field = match body.stmts.as_slice() {
        [Stmt::Expr(Expr::Reference(reference), None)] => &*reference.expr,
        [Stmt::Expr(expression, None)] => expression,
        _ => return false,
    };
    matches!(field, Expr::Field(field)
        if matches!(&*field.base, Expr::Path(base) if base.path.is_ident("self")))
}

/// In the trait, `Self` would mean the capsule.
struct ReplaceSelf<'a>(&'a Type);

impl VisitMut for ReplaceSelf<'_> {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        match ty {
            Type::Path(path) if path.qself.is_none() && path.path.is_ident("Self") => {
                *ty = self.0.clone();
            }
            _ => syn::visit_mut::visit_type_mut(self, ty),
        }
    }
}
