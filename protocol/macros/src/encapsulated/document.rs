//! What serde calls a field in a document.

use proc_macro2::TokenTree;
use syn::{Attribute, LitStr, Token, meta::ParseNestedMeta, token};

/// The `#[serde]` options that bear on names, as they apply to reading.
#[derive(Default)]
pub(super) struct Options {
    rename: Option<String>,
    pub(super) rename_all: Option<String>,
    pub(super) rename_all_fields: Option<String>,
    /// `flatten` on a field, or `transparent` on a struct.
    pub(super) adds_no_name: bool,
}

impl Options {
    pub(super) fn of(attributes: &[Attribute]) -> Self {
        let mut options = Self::default();
        for attribute in attributes.iter().filter(|it| it.path().is_ident("serde")) {
            // serde reports its own mistakes.
            let _ = attribute.parse_nested_meta(|meta| {
                match meta.path.get_ident().map(ToString::to_string).as_deref() {
                    Some("rename") => read_name(&meta, &mut options.rename)?,
                    Some("rename_all") => read_name(&meta, &mut options.rename_all)?,
                    Some("rename_all_fields") => read_name(&meta, &mut options.rename_all_fields)?,
                    Some("flatten" | "transparent") => options.adds_no_name = true,
                    _ => skip_value(&meta)?,
                }
                Ok(())
            });
        }
        options
    }

    /// The name of a field that has these options, which is empty if it has none.
    pub(super) fn name(self, field: &str, owner: &Self) -> String {
        if self.adds_no_name || owner.adds_no_name {
            return String::new();
        }
        self.rename.unwrap_or_else(|| in_case(field, owner.rename_all.as_deref()))
    }
}

/// `= "name"`, or `(serialize = "other", deserialize = "name")`.
fn read_name(meta: &ParseNestedMeta<'_>, name: &mut Option<String>) -> syn::Result<()> {
    if meta.input.peek(token::Paren) {
        return meta.parse_nested_meta(|inner| match inner.path.is_ident("deserialize") {
            true => read_name(&inner, name),
            false => skip_value(&inner),
        });
    }
    *name = Some(meta.value()?.parse::<LitStr>()?.value());
    Ok(())
}

fn skip_value(meta: &ParseNestedMeta<'_>) -> syn::Result<()> {
    while !(meta.input.is_empty() || meta.input.peek(Token![,])) {
        meta.input.parse::<TokenTree>()?;
    }
    Ok(())
}

fn in_case(field: &str, case: Option<&str>) -> String {
    let with_first = |word: &str, change: fn(&char) -> char| -> String {
        word.chars().take(1).map(|first| change(&first)).chain(word.chars().skip(1)).collect()
    };
    let pascal = || -> String {
        field.split('_').map(|word| with_first(word, char::to_ascii_uppercase)).collect()
    };
    match case {
        Some("UPPERCASE" | "SCREAMING_SNAKE_CASE") => field.to_ascii_uppercase(),
        Some("PascalCase") => pascal(),
        Some("camelCase") => with_first(&pascal(), char::to_ascii_lowercase),
        Some("kebab-case") => field.replace('_', "-"),
        Some("SCREAMING-KEBAB-CASE") => field.to_ascii_uppercase().replace('_', "-"),
        _ => field.into(),
    }
}
