//! The keys of one `[[box]]`.

use std::{borrow::Cow, ops::Range};

use capsule_widgets::Rect;
use toml::de::DeValue;

use super::NamedColor;
use crate::{
    error::Result,
    formats::{entry::TomlEntry, files::Source, number},
    names::{self, choices, quoted},
};

impl<'a> TomlEntry<'a> {
    /// Returns the value as the text of a colour. TOML reads hex digits with no quotes as a number,
    /// so they are taken as they were typed. They are accepted only if they can mean just one
    /// colour: `255` may be blue, or `#225555`.
    fn color_text(&self) -> Result<Cow<'a, str>> {
        if !matches!(self.value, DeValue::Integer(_) | DeValue::Float(_)) {
            return self.text();
        }
        let typed: String = self.value_as_typed().replace('_', "");
        let is_grey: bool = matches!(typed.as_bytes(), [a, b, c] if a == b && b == c);
        let digits: &str = typed.strip_prefix("0x").unwrap_or(&typed);
        let is_hex: bool =
            !typed.starts_with("0b") && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
        if is_hex && (digits.len() == 6 || is_grey) {
            return Ok(format!("#{digits}").into());
        }
        let help = "write it in hex and put it in quotes, as in \"#0000ff\"".to_owned();
        Err(self.value_error(format!("the number {} is not a colour", quoted(&typed))).help(help))
    }

    fn name(&self) -> Result<SpannedId> {
        Ok(SpannedId { text: self.parsed(names::id)?, span: self.value_span.clone() })
    }

    fn store<T>(&self, slot: &mut Option<T>, value: T) -> Result<()> {
        match slot.replace(value) {
            None => Ok(()),
            Some(_) => Err(self.key_error(format!("this box has `{}` twice", self.key))),
        }
    }
}

/// An id, and where it is in the file.
pub(super) struct SpannedId {
    pub(super) text: String,
    pub(super) span: Range<usize>,
}

#[derive(Default)]
pub(super) struct BoxFields {
    pub(super) header: Range<usize>,
    pub(super) id: Option<SpannedId>,
    pub(super) parent: Option<SpannedId>,
    geometry: [Option<i32>; 4],
    pub(super) color: Option<NamedColor>,
    pub(super) buttons: Option<bool>,
    pub(super) comments: String,
}

impl BoxFields {
    /// The keys of a box. The first four are in the order of `geometry`.
    pub(super) const KEYS: [&str; 8] =
        ["left", "top", "width", "height", "id", "parent", "color", "buttons"];

    pub(super) fn new(header: Range<usize>) -> Self {
        Self { header, ..Self::default() }
    }

    pub(super) fn set(&mut self, entry: &TomlEntry<'_>) -> Result<()> {
        let position = |what: &str| entry.parsed(|text| number::position(text, what));
        let size = |what: &str| entry.parsed(|text| number::size(text, what));
        match entry.key.as_str() {
            "left" => entry.store(&mut self.geometry[0], position("`left`")?),
            "top" => entry.store(&mut self.geometry[1], position("`top`")?),
            "width" => entry.store(&mut self.geometry[2], size("`width`")?),
            "height" => entry.store(&mut self.geometry[3], size("`height`")?),
            "id" => entry.store(&mut self.id, entry.name()?),
            "parent" => entry.store(&mut self.parent, entry.name()?),
            "buttons" => entry.store(&mut self.buttons, entry.flag()?),
            "color" => match NamedColor::parse(&entry.color_text()?) {
                Ok(color) => entry.store(&mut self.color, color),
                Err((message, help)) => Err(entry.value_error(message).help(help)),
            },
            "version" => Err(entry.key_error("`version` goes above the first `[[box]]`")),
            key => Err(entry
                .key_error(format!("unknown key {}", quoted(key)))
                .help(choices(key, &Self::KEYS))),
        }
    }

    /// Returns the id and the bounds, which every box needs, or an error that names a missing key.
    pub(super) fn required(&self, source: &Source) -> Result<(&SpannedId, Rect)> {
        let missing = |message: String| source.error(self.header.clone(), message);
        let id =
            self.id.as_ref().ok_or_else(|| missing("this box is missing the key `id`".into()))?;
        let get = |index: usize| {
            let message =
                || format!("box {} is missing the key `{}`", quoted(&id.text), Self::KEYS[index]);
            self.geometry[index].ok_or_else(|| missing(message()))
        };
        Ok((id, Rect::new(get(0)?, get(1)?, get(2)?, get(3)?)))
    }
}
