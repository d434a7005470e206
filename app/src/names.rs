//! Normalises, compares and displays the ids and other words that people type.

use capsule_widgets::Mode;
use caseless::Caseless;
use unicode_bidi::{BidiClass, bidi_class};
use unicode_normalization::UnicodeNormalization;

/// Returns the normal form of an id, or the reason why the text cannot be an id.
pub(crate) fn id(text: &str) -> Result<String, String> {
    normalized_name(text, "an id")
}

/// Does the same as `id` for any kind of name. `what` names that kind in an error.
pub(crate) fn normalized_name(text: &str, what: &str) -> Result<String, String> {
    let normalized: String = text.chars().filter_map(normalize_whitespace).nfc().collect();
    match normalized.trim().chars().find(|&letter| is_unprintable(letter)) {
        Some(letter) => {
            Err(format!("{what} must be printable, but this one holds U+{:04X}", letter as u32))
        }
        None if normalized.trim().is_empty() => Err(format!("{what} cannot be empty")),
        None => Ok(normalized.trim().into()),
    }
}

/// Returns the key by which words are compared. The key ignores letter case, the composition of
/// accents, and the style of quotes.
pub(crate) fn key(text: &str) -> String {
    if text.is_ascii() {
        return text.trim().to_ascii_lowercase();
    }
    let straighten = |letter: char| match letter {
        '‘' | '’' => '\'',
        '“' | '”' => '"',
        other => other,
    };
    text.trim().chars().map(straighten).nfd().default_case_fold().nfd().collect()
}

/// Drops a zero-width space and turns any other unusual space into a plain one, because word
/// processors and web pages put those into pasted text.
pub(crate) fn normalize_whitespace(letter: char) -> Option<char> {
    match letter {
        '\u{200b}' | '\u{feff}' => None,
        _ if is_separator(letter) => Some(letter),
        _ if letter.is_whitespace() && !letter.is_ascii() => Some(' '),
        _ => Some(letter),
    }
}

/// Whether Unicode breaks a line at this character, though TOML and most tools do not.
pub(crate) fn is_separator(letter: char) -> bool {
    matches!(letter, '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Replaces each character that could control a terminal, or reorder the text around it.
pub(crate) fn printable(text: &str) -> String {
    let sanitize = |letter: char| match letter {
        '\t' => ' ',
        _ if is_unprintable(letter) => char::REPLACEMENT_CHARACTER,
        _ => letter,
    };
    text.chars().map(sanitize).collect()
}

/// Wraps a right-to-left name in Unicode's isolate marks, so that it cannot reorder the words
/// around it.
pub(crate) fn isolated(name: impl ToString) -> String {
    let name = name.to_string();
    let is_right_to_left = |letter| matches!(bidi_class(letter), BidiClass::R | BidiClass::AL);
    if name.chars().any(is_right_to_left) { format!("\u{2068}{name}\u{2069}") } else { name }
}

/// Applies `isolated` to each word of a script's line. Text in quotes counts as one word.
pub(crate) fn isolated_words(line: &str) -> String {
    let each = |words: &str| words.split(' ').map(isolated).collect::<Vec<_>>().join(" ");
    let stretches = line.split('"').enumerate();
    let stretches = stretches
        .map(|(place, stretch)| if place % 2 == 0 { each(stretch) } else { isolated(stretch) });
    stretches.collect::<Vec<_>>().join("\"")
}

pub(crate) fn mode_name(mode: Mode) -> &'static str {
    if mode == Mode::Paper { "paper" } else { "fast" }
}

/// Turns an error's message into a sentence, with a capital and a full stop.
pub(crate) fn sentence(words: &str) -> String {
    let mut letters = words.chars();
    let capital: String = letters.next().into_iter().flat_map(char::to_uppercase).collect();
    let stop = if words.ends_with('?') { "" } else { "." };
    printable(&format!("{capital}{}{stop}", letters.as_str()))
}

fn is_unprintable(letter: char) -> bool {
    letter.is_control()
        || is_separator(letter)
        || matches!(letter, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

/// Puts a word in backticks, and shortens it if it is too long for a message.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}

/// Returns "did you mean …?" if one of the candidates is close to what was typed.
pub(crate) fn suggestion<'a>(
    typed: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<String> {
    const LONGEST: usize = 64;
    let typed = key(typed);
    let tolerance = (typed.chars().count() / 3).max(1);
    let comparable = |candidate: &&str| {
        candidate.len() <= LONGEST && candidate.len().abs_diff(typed.len()) <= 4 * tolerance
    };
    let scored = (candidates.into_iter().filter(comparable))
        .map(|candidate| (strsim::osa_distance(&typed, &key(candidate)), candidate));
    // Any one letter is a single edit from any other, so a match must keep some of what was typed.
    let is_near = |distance: usize| distance <= tolerance && distance < typed.chars().count();
    let (_, best) =
        scored.filter(|(distance, _)| is_near(*distance)).min_by_key(|(distance, _)| *distance)?;
    Some(format!("did you mean {}?", quoted(best)))
}

/// Suggests a near match among a few fixed words, or lists them all if none is near.
pub(crate) fn choices(typed: &str, words: &[&str]) -> String {
    suggestion(typed, words.iter().copied())
        .unwrap_or_else(|| format!("expected one of: {}", words.join(", ")))
}
