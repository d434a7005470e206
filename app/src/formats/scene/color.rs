//! Reads the colours of boxes, and picks a colour for a box that has none.

use capsule_widgets::Color;

use crate::names::{quoted, suggestion};

/// A colour, with the spelling to save it in.
#[derive(Clone, Debug, PartialEq)]
pub struct NamedColor {
    name: Box<str>,
    color: Color,
}

impl NamedColor {
    /// The word that means that a box has no colour of its own.
    pub(crate) const DEFAULT: &str = "default";

    /// Does the same as `parse`, but returns `None` for the word `default`.
    pub(crate) fn parse_or_default(text: &str) -> Result<Option<Self>, (String, String)> {
        if text.trim().eq_ignore_ascii_case(Self::DEFAULT) {
            return Ok(None);
        }
        Self::parse(text).map(Some)
    }

    /// Reads a CSS name or a hex colour. An error holds a message and some help.
    pub(crate) fn parse(text: &str) -> Result<Self, (String, String)> {
        let name = text.trim().to_ascii_lowercase();
        let is_name_or_hex =
            name.trim_start_matches('#').chars().all(|letter| letter.is_ascii_alphanumeric());
        let parsed = is_name_or_hex.then(|| csscolorparser::parse(&name).ok()).flatten();
        let usage = || "use a CSS name such as `teal`, or hex such as \"#1f6feb\"".to_owned();
        match parsed.map(|color| color.to_rgba8()) {
            Some([red, green, blue, u8::MAX]) => {
                Ok(Self { name: name.into(), color: Color::rgb(red, green, blue) })
            }
            Some(_) => Err((format!("the colour {} is not opaque", quoted(text)), usage())),
            None => {
                let known = csscolorparser::NAMED_COLORS.keys().map(|name| name.as_str());
                Err((
                    format!("unknown colour {}", quoted(text)),
                    suggestion(text, known).unwrap_or_else(usage),
                ))
            }
        }
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn color(&self) -> Color {
        self.color
    }
}

pub(super) fn by_depth(depth: usize) -> Color {
    const PALETTE: [u32; 6] = [0x33475b, 0x2a9d8f, 0xe9c46a, 0xd9683f, 0x7b5ea7, 0x4a90d9];
    Color::hex(PALETTE[depth % PALETTE.len()])
}
