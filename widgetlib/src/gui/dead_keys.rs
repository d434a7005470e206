//! Keeps what the user typed when a dead key does not combine with the next key.
//!
//! On X11 and Wayland, winit reports a dead key as `Dead`. If the next key combines with the dead
//! key, its text is the combined character. Otherwise the next key has no text, and only its keysym
//! says which key it was.

use winit::keyboard::{Key, NamedKey, NativeKey};
use xkeysym::Keysym;

#[derive(Default)]
pub(super) struct DeadKeys {
    /// The accents that have been typed so far, or `None` if no sequence is in progress.
    pending_accents: Option<String>,
}

/// The result of a key press: any accents that did not combine, and then perhaps a key.
#[derive(Debug, Default, PartialEq)]
pub(super) struct TypedKeys {
    pub(super) accents: String,
    pub(super) key: Option<Key>,
}

impl DeadKeys {
    /// Returns what a press types, given its key and its text. The press must not be a repeat.
    pub(super) fn press(&mut self, key: &Key, text: Option<&str>) -> TypedKeys {
        let only = |key| TypedKeys { accents: String::new(), key: Some(key) };
        match key {
            Key::Dead(accent) => {
                self.pending_accents.get_or_insert_default().extend(accent.map(standalone_accent))
            }
            Key::Named(NamedKey::Compose) => _ = self.pending_accents.get_or_insert_default(),
            _ if is_modifier(key) => {}
            _ if let Some(accents) = self.pending_accents.take() => {
                return match text.filter(|text| !text.contains(char::is_control)) {
                    Some(combined) => only(Key::Character(combined.into())),
                    None => self.end_uncombined(accents, key),
                };
            }
            _ => {}
        }
        only(key.clone())
    }

    /// Ends a sequence whose `accents` did not combine with `key`.
    fn end_uncombined(&mut self, mut accents: String, key: &Key) -> TypedKeys {
        let key = match key {
            Key::Named(NamedKey::Backspace | NamedKey::Escape) => return TypedKeys::default(),
            Key::Named(NamedKey::Space) => {
                // After Compose, a space may be the start of a sequence.
                self.pending_accents = accents.is_empty().then(String::new);
                None
            }
            Key::Unidentified(NativeKey::Xkb(keysym)) => {
                let keysym = Keysym::new(*keysym);
                accents.extend(accent_of(keysym));
                keysym.key_char().map(|letter| Key::Character(letter.to_string().into()))
            }
            _ => Some(key.clone()),
        };
        TypedKeys { accents, key }
    }
}

/// Returns the character that a dead key types before a space. winit names a dead key by what it
/// types when it is pressed twice, which can differ.
fn standalone_accent(accent: char) -> char {
    match accent {
        '´' => '\'',
        '¨' => '"',
        _ => accent,
    }
}

/// Returns the accent of a dead key. The keysyms of the common dead keys are consecutive, so they
/// can index a string.
fn accent_of(keysym: Keysym) -> Option<char> {
    let index = keysym.raw().checked_sub(Keysym::dead_grave.raw())?;
    "`'^~¯˘˙\"°˝ˇ¸˛".chars().nth(index as usize)
}

/// Whether `key` is a modifier, which does not end a sequence of dead keys.
fn is_modifier(key: &Key) -> bool {
    use NamedKey::*;
    match key {
        Key::Named(
            Shift | Control | Alt | AltGraph | Super | Meta | Hyper | CapsLock | NumLock,
        ) => true,
        Key::Named(ModeChange | GroupNext | GroupPrevious | GroupFirst | GroupLast) => true,
        Key::Unidentified(NativeKey::Xkb(keysym)) => Keysym::new(*keysym).is_modifier_key(),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use NamedKey::{ArrowLeft, Backspace, Compose, Enter, Escape, Shift, Space};

    use super::*;

    type KeyPress = (Key, Option<&'static str>);

    const HAT: KeyPress = (Key::Dead(Some('^')), None);
    const ACUTE: KeyPress = (Key::Dead(Some('´')), None);

    fn letter(text: &'static str) -> KeyPress {
        (Key::Character(text.into()), Some(text))
    }

    fn named(key: NamedKey) -> KeyPress {
        (Key::Named(key), None)
    }

    fn uncombined(keysym: Keysym) -> KeyPress {
        (Key::Unidentified(NativeKey::Xkb(keysym.raw())), None)
    }

    fn typed(presses: &[KeyPress]) -> String {
        let mut keys = DeadKeys::default();
        let shown = |TypedKeys { accents, key }| match key {
            Some(Key::Character(text)) => accents + &text,
            Some(Key::Named(name)) if !matches!(name, Shift | Compose) => {
                format!("{accents}<{name:?}>")
            }
            _ => accents,
        };
        presses.iter().map(|(key, text)| shown(keys.press(key, *text))).collect()
    }

    #[test]
    fn an_accent_combines_or_stands_before_its_letter() {
        assert_eq!(typed(&[HAT, letter("ê"), letter("e")]), "êe");
        assert_eq!(typed(&[HAT, uncombined(Keysym::x), letter("x")]), "^xx");
        assert_eq!(typed(&[HAT, named(Shift), uncombined(Keysym::X)]), "^X");
        assert_eq!(typed(&[ACUTE, uncombined(Keysym::t)]), "'t");
        assert_eq!(typed(&[HAT, (Key::Named(Space), Some("^"))]), "^");
    }

    #[test]
    fn two_accents_are_both_kept() {
        assert_eq!(typed(&[HAT, uncombined(Keysym::dead_diaeresis), letter("e")]), "^\"e");
        assert_eq!(typed(&[HAT, uncombined(Keysym::dead_ogonek)]), "^˛");
        assert_eq!(typed(&[HAT, ACUTE, uncombined(Keysym::x)]), "^'x");
        assert_eq!(typed(&[HAT, ACUTE, named(Space), letter("x")]), "^'x");
    }

    #[test]
    fn backspace_and_escape_take_an_accent_back_and_other_keys_follow_it() {
        assert_eq!(typed(&[HAT, named(Backspace), named(Backspace)]), "<Backspace>");
        assert_eq!(typed(&[HAT, named(Escape), letter("e")]), "e");
        assert_eq!(typed(&[HAT, named(ArrowLeft)]), "^<ArrowLeft>");
        assert_eq!(typed(&[HAT, (Key::Named(Enter), Some("\r"))]), "^<Enter>");
    }

    #[test]
    fn a_compose_sequence_types_only_its_result() {
        assert_eq!(typed(&[named(Compose), (Key::Dead(None), None), letter("©")]), "©");
        let no_break = (Key::Named(Space), Some("\u{a0}"));
        assert_eq!(typed(&[named(Compose), named(Space), no_break]), "\u{a0}");
    }
}
