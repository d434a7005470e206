//! The keys that press a button or a menu's item from anywhere in its layer.

use crate::{
    geometry::Direction,
    tree::{Key, Modifiers},
};

/// A key and its modifiers, such as Control+S.
#[derive(Clone)]
pub(super) struct Chord {
    /// The keys as the application wrote them, which is how a menu shows them.
    pub(super) text: String,
    key: Key,
    modifiers: Modifiers,
    pub(super) repeats: bool,
}

impl Chord {
    pub(super) fn new(text: &str, repeats: bool) -> Option<Self> {
        let (key, modifiers) = parse(text)?;
        Some(Self { text: text.into(), key, modifiers, repeats })
    }

    /// Whether the chord has neither Control nor Alt. An open menu keeps such keys for itself.
    pub(super) fn is_plain(&self) -> bool {
        !self.modifiers.control && !self.modifiers.alt
    }

    pub(super) fn matches(&self, key: Key, modifiers: Modifiers) -> bool {
        // Which symbols and digits need Shift depends on the keyboard.
        let is_symbol =
            matches!(key, Key::Char(letter) if !letter.is_alphabetic() && letter != ' ');
        let shift = if is_symbol && !self.modifiers.shift { false } else { modifiers.shift };
        in_lower_case(key) == self.key && Modifiers { shift, ..modifiers } == self.modifiers
    }
}

pub(super) fn in_lower_case(key: Key) -> Key {
    match key {
        Key::Char(letter) => Key::Char(letter.to_lowercase().next().unwrap_or(letter)),
        other => other,
    }
}

/// Parses text such as `Ctrl+S`. A modifier is followed by `+`, or by a space, as in `Ctrl +`.
fn parse(keys: &str) -> Option<(Key, Modifiers)> {
    let keys = keys.trim().to_lowercase();
    let mut rest = keys.as_str();
    let mut modifiers = Modifiers::NONE;
    while let Some((name, after)) = rest.split_once(['+', ' ']) {
        match name {
            "ctrl" | "control" | "cmd" => modifiers.control = true,
            "alt" => modifiers.alt = true,
            "shift" => modifiers.shift = true,
            _ => break,
        }
        rest = after;
    }
    Some((named_key(rest)?, modifiers))
}

fn named_key(name: &str) -> Option<Key> {
    Some(match name.replace(' ', "").as_str() {
        "backspace" => Key::Backspace,
        "del" | "delete" => Key::Delete,
        "down" => Key::Arrow(Direction::Down),
        "end" => Key::End,
        "enter" => Key::Enter,
        "esc" | "escape" => Key::Escape,
        "home" => Key::Home,
        "left" => Key::Arrow(Direction::Left),
        "pagedown" => Key::PageDown,
        "pageup" => Key::PageUp,
        "right" => Key::Arrow(Direction::Right),
        "space" => Key::Char(' '),
        "tab" => Key::Tab,
        "up" => Key::Arrow(Direction::Up),
        "−" => Key::Char('-'),
        name if let Ok(letter) = name.parse() => Key::Char(letter),
        name => {
            Key::Function(name.strip_prefix('f')?.parse().ok().filter(|n| (1..=12).contains(n))?)
        }
    })
}
