//! Makes shortcuts work in keyboard layouts that have no Latin letters.

use winit::{
    event::WindowEvent,
    keyboard::{KeyCode, PhysicalKey},
};

use crate::screen::{Input, Key};

/// Returns the [`Input::LatinKey`] to send after `input`, which was translated from `event`.
pub(super) fn after(input: Input, event: &WindowEvent) -> Option<Input> {
    match (input, event) {
        (Input::Key(Key::Char(typed), modifiers), WindowEvent::KeyboardInput { event, .. })
            if is_of_another_alphabet(typed) =>
        {
            Some(Input::LatinKey(in_place(event.physical_key, modifiers.shift)?, modifiers))
        }
        _ => None,
    }
}

/// Whether `typed` belongs to a non-Latin alphabet. Characters such as `ü` and `€` do not count,
/// because a layout with them has the Latin letters too, and its own keys for brackets.
fn is_of_another_alphabet(typed: char) -> bool {
    const UP_TO_GREEK: char = '\u{36f}';
    let is_accented_or_symbol =
        ('\u{1e00}'..='\u{1eff}').contains(&typed) || ('\u{2000}'..='\u{2bff}').contains(&typed);
    typed > UP_TO_GREEK && !is_accented_or_symbol
}

/// Returns what the key in this position types on a US keyboard.
pub(super) fn in_place(place: PhysicalKey, shift: bool) -> Option<char> {
    let PhysicalKey::Code(code) = place else { return None };
    let among =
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
        _ => match among(KeyCode::KeyA, "abcdefghijklmnopqrstuvwxyz") {
            Some(letter) => [letter, letter.to_ascii_uppercase()],
            None => [among(KeyCode::Digit0, "0123456789")?, among(KeyCode::Digit0, ")!@#$%^&*(")?],
        },
    };
    Some(if shift { shifted } else { plain })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_other_alphabets_fall_back_to_their_places() {
        assert!("фХςشְאก्あ؟".chars().all(is_of_another_alphabet));
        assert!(!"a[üßéłế€–".chars().any(is_of_another_alphabet));
    }

    #[test]
    fn places_have_their_us_characters() {
        use KeyCode::{BracketRight, Digit0, Digit9, Equal, KeyA, KeyZ, Slash, Tab};
        let typed = |shift: bool| -> String {
            let codes = [KeyA, KeyZ, Digit0, Digit9, Equal, BracketRight, Slash, Tab];
            codes.into_iter().filter_map(|code| in_place(code.into(), shift)).collect()
        };
        assert_eq!([typed(false), typed(true)], ["az09=]/", "AZ)(+}?"]);
    }
}
