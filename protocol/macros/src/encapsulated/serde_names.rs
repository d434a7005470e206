//! Works out serde's name for a field, so that an error can use the names in the user's document.

use proc_macro2::TokenTree;
use syn::{Attribute, LitStr, Token, Variant, ext::IdentExt, meta::ParseNestedMeta, token};

/// The `#[serde]` options that affect names when a document is deserialised.
#[derive(Default)]
pub(super) struct SerdeOptions {
    rename: Option<String>,
    rename_all: Option<String>,
    rename_all_fields: Option<String>,
    /// Whether the field has `flatten`, or the struct has `transparent`.
    adds_no_name: bool,
    /// Whether the variant's name is absent from the document's keys, as under `tag` or `untagged`.
    hides_variant: bool,
    /// The key that holds a variant's fields: the variant's name, or the value of `content`.
    content: Option<String>,
}

impl SerdeOptions {
    pub(super) fn of(attributes: &[Attribute]) -> Self {
        let mut options = Self::default();
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("serde")) {
            // Errors are ignored, because serde's own derive reports them.
            let _ = attribute.parse_nested_meta(|meta| {
                match meta.path.get_ident().map(ToString::to_string).as_deref() {
                    Some("rename") => read_name(&meta, &mut options.rename)?,
                    Some("rename_all") => read_name(&meta, &mut options.rename_all)?,
                    Some("rename_all_fields") => read_name(&meta, &mut options.rename_all_fields)?,
                    Some("flatten" | "transparent") => options.adds_no_name = true,
                    Some("content") => read_name(&meta, &mut options.content)?,
                    Some("tag" | "untagged") => {
                        options.hides_variant = true;
                        skip_value(&meta)?;
                    }
                    _ => skip_value(&meta)?,
                }
                Ok(())
            });
        }
        options
    }

    /// Returns the options of `variant`, given that `self` holds those of its enum.
    pub(super) fn of_variant(&self, variant: &Variant) -> Self {
        let own = Self::of(&variant.attrs);
        let content = if own.hides_variant {
            None
        } else if self.hides_variant {
            self.content.clone()
        } else {
            let name = variant.ident.unraw().to_string();
            Some(own.rename.unwrap_or_else(|| variant_in_case(&name, self.rename_all.as_deref())))
        };
        let rename_all = own.rename_all.or(self.rename_all_fields.clone());
        Self { rename_all, content, ..Self::default() }
    }

    /// Returns the path from `owner` to the field that has these options, such as `byCard.number`.
    /// For the field of a newtype, `field` is empty.
    pub(super) fn path(self, field: &str, owner: &Self) -> String {
        let has_name = !(field.is_empty() || self.adds_no_name || owner.adds_no_name);
        let name = has_name.then(|| {
            self.rename.unwrap_or_else(|| field_in_case(field, owner.rename_all.as_deref()))
        });
        Vec::from_iter(owner.content.clone().into_iter().chain(name)).join(".")
    }
}

/// Parses `= "name"` or `(serialize = "other", deserialize = "name")` into `name`.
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

fn variant_in_case(variant: &str, case: Option<&str>) -> String {
    match case {
        None | Some("PascalCase") => variant.into(),
        Some("lowercase") => variant.to_ascii_lowercase(),
        Some("UPPERCASE") => variant.to_ascii_uppercase(),
        Some("camelCase") => map_first_letter(variant, char::to_ascii_lowercase),
        Some(_) => {
            let mut snake = String::new();
            for (at, letter) in variant.char_indices() {
                if at > 0 && letter.is_uppercase() {
                    snake.push('_');
                }
                snake.push(letter.to_ascii_lowercase());
            }
            field_in_case(&snake, case)
        }
    }
}

fn map_first_letter(word: &str, change: fn(&char) -> char) -> String {
    word.chars().take(1).map(|first| change(&first)).chain(word.chars().skip(1)).collect()
}

fn field_in_case(field: &str, case: Option<&str>) -> String {
    let pascal = || -> String {
        field.split('_').map(|word| map_first_letter(word, char::to_ascii_uppercase)).collect()
    };
    match case {
        Some("UPPERCASE" | "SCREAMING_SNAKE_CASE") => field.to_ascii_uppercase(),
        Some("PascalCase") => pascal(),
        Some("camelCase") => map_first_letter(&pascal(), char::to_ascii_lowercase),
        Some("kebab-case") => field.replace('_', "-"),
        Some("SCREAMING-KEBAB-CASE") => field.to_ascii_uppercase().replace('_', "-"),
        _ => field.into(),
    }
}
