//! The twin of a format string and its arguments.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Error, Expr, ExprLit, Lit, LitStr, Result, parse_quote};

use super::{Slot, Twin, expressions::Use, ours};
use crate::format_string::{Placeholder, placeholders};

impl Twin<'_> {
    /// Statements that check each argument for how it is shown, and then a value of `result`.
    pub(super) fn formatted(
        &mut self,
        arguments: Vec<Expr>,
        result: TokenStream,
    ) -> Result<TokenStream> {
        let mut arguments = arguments.into_iter();
        let mut statements = TokenStream::new();
        if let Some(first) = arguments.next() {
            let text: LitStr = literal(first)?;
            let given: Vec<(Option<Ident>, Slot)> = arguments
                .map(split)
                .map(|(name, value)| (name, self.shown(value, &mut statements)))
                .collect();
            let mut in_order = given.iter().map(|(_, slot)| slot);
            for Placeholder { argument, specification } in placeholders(&text.value()) {
                if specification.contains(".*") {
                    in_order.next();
                }
                let named = given
                    .iter()
                    .find(|(name, _)| name.as_ref().is_some_and(|name| *name == argument));
                let slot: Option<Slot> = match (argument.parse::<usize>(), named) {
                    _ if argument.is_empty() => in_order.next().cloned(),
                    (Ok(number), _) => given.get(number).map(|(_, slot)| slot.clone()),
                    (_, Some((_, slot))) => Some(slot.clone()),
                    (_, None) => {
                        let name: Ident = LitStr::new(&argument, text.span()).parse()?;
                        Some(self.shown(parse_quote!(#name), &mut statements))
                    }
                };
                let slot: Slot =
                    slot.ok_or_else(|| Error::new(text.span(), "an argument is missing"))?;
                let how = Ident::new(format_trait(&specification, &text)?, ours(text.span()));
                self.check(quote_spanned!(slot.span()=> __pure::syntax::#how(#slot)));
            }
        }
        Ok(quote!(#statements __pure::any::<#result>()))
    }

    fn shown(&mut self, mut value: Expr, statements: &mut TokenStream) -> Slot {
        let slot: Slot = self.typed_for(Use::Read, &mut value);
        statements.extend(quote!(let _ = &#value;));
        slot
    }
}

/// The two halves of `name = value`.
pub(super) fn split(argument: Expr) -> (Option<Ident>, Expr) {
    match argument {
        Expr::Assign(assignment) => match &*assignment.left {
            Expr::Path(name) => (name.path.get_ident().cloned(), *assignment.right),
            _ => (None, Expr::Assign(assignment)),
        },
        value => (None, value),
    }
}

fn literal(text: Expr) -> Result<LitStr> {
    match text {
        Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) => Ok(text),
        Expr::Group(group) => literal(*group.expr),
        other => {
            Err(Error::new_spanned(other, "pure code needs a format string that is written out"))
        }
    }
}

fn format_trait(specification: &str, text: &LitStr) -> Result<&'static str> {
    match specification.trim_end().chars().last() {
        Some('?') => Ok("debug"),
        Some('b' | 'e' | 'E' | 'o' | 'x' | 'X') => Ok("digits"),
        Some('p') => {
            Err(Error::new(text.span(), "pure code cannot use an address, as `{:p}` does"))
        }
        _ => Ok("display"),
    }
}
