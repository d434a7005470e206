//! Reads TOML's keys and values as people type them. Scenes and protocol files both use this.

use std::{borrow::Cow, ops::Range};

use toml::de::{DeTable, DeValue};

use crate::{
    error::{Error, Result},
    formats::{files::Source, number},
    names::{self, is_separator, quoted},
};

/// A key and its value, and where they are in the file.
pub(super) struct TomlEntry<'a> {
    source: &'a Source,
    pub(super) key: String,
    /// The key as TOML compares it, with its letter case.
    pub(super) exact_key: &'a str,
    pub(super) value: &'a DeValue<'a>,
    key_span: Range<usize>,
    pub(super) value_span: Range<usize>,
}

impl<'a> TomlEntry<'a> {
    pub(super) fn all(
        source: &'a Source,
        offset: usize,
        table: &'a DeTable<'a>,
    ) -> impl Iterator<Item = Self> {
        table.iter().map(move |(key, value)| Self {
            source,
            key: names::key(key.get_ref()),
            exact_key: key.get_ref(),
            value: value.get_ref(),
            key_span: shifted(key.span(), offset),
            value_span: shifted(value.span(), offset),
        })
    }

    /// Whether a dot follows the key, as one follows `box` in `box.color`.
    pub(super) fn is_dotted(&self) -> bool {
        self.source.text[self.key_span.end..].trim_start().starts_with('.')
    }

    pub(super) fn key_error(&self, message: impl Into<String>) -> Error {
        self.source.error(self.key_span.clone(), message)
    }

    pub(super) fn value_error(&self, message: impl Into<String>) -> Error {
        self.source.error(self.value_span.clone(), message)
    }

    pub(super) fn parsed<T>(
        &self,
        parse: impl FnOnce(&str) -> std::result::Result<T, String>,
    ) -> Result<T> {
        parse(&self.text()?).map_err(|message| self.value_error(message))
    }

    /// Returns any single value as text, so that `20` and `"20"` are read alike.
    pub(super) fn text(&self) -> Result<Cow<'a, str>> {
        Ok(match self.value {
            DeValue::String(text) => Cow::Borrowed(text),
            DeValue::Float(number) => number.as_str().into(),
            DeValue::Integer(number) if number.radix() == 10 => number.as_str().into(),
            DeValue::Integer(number) => match u128::from_str_radix(number.as_str(), number.radix())
            {
                Ok(value) => value.to_string().into(),
                Err(_) => return Err(self.value_error("this number is out of range")),
            },
            DeValue::Boolean(flag) => flag.to_string().into(),
            other => {
                let message = format!(
                    "`{}` needs a single number or text, not this {}",
                    self.key,
                    other.type_str()
                );
                return Err(self.value_error(message));
            }
        })
    }

    pub(super) fn value_as_typed(&self) -> &'a str {
        &self.source.text[self.value_span.clone()]
    }

    pub(super) fn flag(&self) -> Result<bool> {
        self.parsed(|text| match names::key(text).as_str() {
            "true" | "yes" | "1" => Ok(true),
            "false" | "no" | "0" => Ok(false),
            _ => Err(format!("`{}` must be true or false, not {}", self.key, quoted(text))),
        })
    }

    /// Refuses a version that is newer than `known`. `kind` is what the file holds.
    pub(super) fn check_version(&self, kind: &str, known: i64) -> Result<()> {
        let version: i64 = self.parsed(|text| number::whole(text, "`version`", 1..=i64::MAX))?;
        if version <= known {
            return Ok(());
        }
        let message: String =
            format!("this {kind} is version {version}, but this nestbox reads version {known}");
        Err(self.value_error(message).help("install a newer nestbox".to_owned()))
    }
}

pub(super) fn shifted(span: Range<usize>, offset: usize) -> Range<usize> {
    span.start + offset..span.end + offset
}

/// Turns a TOML parser's error into ours, with help for the usual mistakes. `if_repeated` is the
/// help for a key that is given twice.
pub(super) fn syntax_error(
    source: &Source,
    offset: usize,
    error: &toml::de::Error,
    if_repeated: &str,
) -> Error {
    let span = shifted(error.span().unwrap_or_default(), offset);
    let rest = source.text.get(span.start..).and_then(|rest| rest.lines().next()).unwrap_or("");
    let has_value_here = source
        .text
        .get(..span.start)
        .is_some_and(|before| before.trim_end_matches([' ', '\t']).ends_with('='));
    let help = match rest.trim_start().chars().next() {
        _ if rest.contains(['“', '”', '‘', '’', '„']) => {
            Some("TOML needs straight quotes, as in \"A\"")
        }
        _ if error.message().contains("duplicate key") => Some(if_repeated),
        _ if rest.split('#').next().is_some_and(|code| code.contains(is_separator)) => {
            Some("this line holds a Unicode line separator; type an ordinary line end in its place")
        }
        Some('#') => Some("put a hex colour in quotes, or `#` starts a comment"),
        Some(first) if first.is_alphabetic() && has_value_here => {
            Some("text needs quotes, as in \"teal\"")
        }
        _ => None,
    };
    let help = help.map(String::from);
    source
        .error(span, format!("this is not valid TOML: {}", error.message().replace('\n', "; ")))
        .help(help)
}
