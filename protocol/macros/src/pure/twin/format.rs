//! Generates the twin of a format string and its arguments.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Error, Expr, ExprLit, Lit, LitStr, Result, parse_quote};

use super::{SlotName, TwinBuilder, expressions::ValueUse, macro_span};
use crate::format_string::{Placeholder, placeholders};

impl TwinBuilder<'_> {
    /// Returns statements that check each argument for the trait that formats it, followed by a
    /// value of the type `result`.
    pub(super) fn formatted(
        &mut self,
        arguments: Vec<Expr>,
        result: TokenStream,
    ) -> Result<TokenStream> {
        let mut arguments = arguments.into_iter();
        let mut statements = TokenStream::new();
        if let Some(first) = arguments.next() {
            let text: LitStr = literal(first)?;
            let given: Vec<(Option<Ident>, SlotName)> = arguments
                .map(split_named_argument)
                .map(|(name, value)| (name, self.format_argument(value, &mut statements)))
                .collect();
            let mut in_order = given.iter().map(|(_, slot)| slot);
            for Placeholder { argument, specification } in placeholders(&text.value()) {
                if specification.contains(".*") {
                    in_order.next();
                }
                let named = given
                    .iter()
                    .find(|(name, _)| name.as_ref().is_some_and(|name| *name == argument));
                let slot: Option<SlotName> = match (argument.parse::<usize>(), named) {
                    _ if argument.is_empty() => in_order.next().cloned(),
                    (Ok(number), _) => given.get(number).map(|(_, slot)| slot.clone()),
                    (_, Some((_, slot))) => Some(slot.clone()),
                    (_, None) => {
                        let name: Ident = LitStr::new(&argument, text.span()).parse()?;
                        Some(self.format_argument(parse_quote!(#name), &mut statements))
                    }
                };
                let slot: SlotName =
                    slot.ok_or_else(|| Error::new(text.span(), "an argument is missing"))?;
                let format_check =
                    Ident::new(format_trait(&specification, &text)?, macro_span(text.span()));
                self.check(quote_spanned!(slot.span()=> __pure::syntax::#format_check(#slot)));
            }
        }
        Ok(quote!(#statements __pure::any::<#result>()))
    }

    fn format_argument(&mut self, mut value: Expr, statements: &mut TokenStream) -> SlotName {
        let slot: SlotName = self.rewrite_typed_for(ValueUse::Read, &mut value);
        statements.extend(quote!(let _ = &#value;));
        slot
    }
}

/// Splits an argument of the form `name = value`. Any other argument has no name.
pub(super) fn split_named_argument(argument: Expr) -> (Option<Ident>, Expr) {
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
