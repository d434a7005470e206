//! Makes shortcuts work in keyboard layouts that have no Latin letters.

use winit::{
    event::WindowEvent,
    keyboard::{KeyCode, PhysicalKey},
};

use crate::screen::{Input, Key};

/// Returns the [`Input::LatinKey`] to send after `input`, which was translated from `event`.
pub(super) fn fallback_key(input: Input, event: &WindowEvent) -> Option<Input> {
    match (input, event) {
        (Input::Key(Key::Char(typed), modifiers), WindowEvent::KeyboardInput { event, .. })
            if is_non_latin(typed) =>
        {
            Some(Input::LatinKey(us_layout_char(event.physical_key, modifiers.shift)?, modifiers))
        }
        _ => None,
    }
}

/// Whether `typed` belongs to a non-Latin alphabet. Characters such as `ü` and `€` do not count,
/// because a layout with them has the Latin letters too, and its own keys for brackets.
fn is_non_latin(typed: char) -> bool {
    const UP_TO_GREEK: char = '\u{36f}';
    let is_accented_or_symbol =
        ('\u{1e00}'..='\u{1eff}').contains(&typed) || ('\u{2000}'..='\u{2bff}').contains(&typed);
    typed > UP_TO_GREEK && !is_accented_or_symbol
}

/// Returns what the key in this position types on a US keyboard.
pub(super) fn us_layout_char(physical_key: PhysicalKey, shift: bool) -> Option<char> {
    let PhysicalKey::Code(code) = physical_key else { return None };
    let char_in_range =
        |first: KeyCode, keys: &str| keys.chars().nth((code as usize).checked_sub(first as usize)?);
    let [plain, shifted] = match code {
        KeyCode::Backquote => ['`', '~'],
        KeyCode::Minus => ['-', '_'],
        KeyCode::Equal => ['=', '+'],
        KeyCode::BracketLeft => ['[', '{'],
        KeyCode::BracketRight => [']', '}'],
        KeyCode::Backslash => ['\\', '|'],
        KeyCode::Semicolon => [';', ':'],
        KeyCode::Quote => ['\'', '"'],
        KeyCode::Comma => [',', '<'],
        KeyCode::Period => ['.', '>'],
        KeyCode::Slash => ['/', '?'],
        _ => match char_in_range(KeyCode::KeyA, "abcdefghijklmnopqrstuvwxyz") {
            Some(letter) => [letter, letter.to_ascii_uppercase()],
            None => [
                char_in_range(KeyCode::Digit0, "0123456789")?,
                char_in_range(KeyCode::Digit0, ")!@#$%^&*(")?,
            ],
        },
    };
    Some(if shift { shifted } else { plain })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_other_alphabets_fall_back_to_their_places() {
        assert!("фХςشְאก्あ؟".chars().all(is_non_latin));
        assert!(!"a[üßéłế€–".chars().any(is_non_latin));
    }

    #[test]
    fn places_have_their_us_characters() {
        use KeyCode::{BracketRight, Digit0, Digit9, Equal, KeyA, KeyZ, Slash, Tab};
        let typed = |shift: bool| -> String {
            let codes = [KeyA, KeyZ, Digit0, Digit9, Equal, BracketRight, Slash, Tab];
            codes.into_iter().filter_map(|code| us_layout_char(code.into(), shift)).collect()
        };
        assert_eq!([typed(false), typed(true)], ["az09=]/", "AZ)(+}?"]);
    }
}
