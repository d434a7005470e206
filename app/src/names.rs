//! Ids and other words as people type them.

use capsule_widgets::Mode;
use caseless::Caseless;
use unicode_bidi::{BidiClass, bidi_class};
use unicode_normalization::UnicodeNormalization;

/// The one spelling of an id, or why it cannot be one.
pub(crate) fn id(text: &str) -> Result<String, String> {
    spelling(text, "an id")
}

/// As `id`, for any name. `what` is its kind, for an error.
pub(crate) fn spelling(text: &str, what: &str) -> Result<String, String> {
    let normalized: String = text.chars().filter_map(normalize_whitespace).nfc().collect();
    match normalized.trim().chars().find(|&letter| is_unprintable(letter)) {
        Some(letter) => {
            Err(format!("{what} must be printable, but this one holds U+{:04X}", letter as u32))
        }
        None if normalized.trim().is_empty() => Err(format!("{what} cannot be empty")),
        None => Ok(normalized.trim().into()),
    }
}

/// What is left of a word when case, accent composition and the style of quotes are ignored.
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

/// Undoes what word processors and web pages do to white space.
pub(crate) fn normalize_whitespace(letter: char) -> Option<char> {
    match letter {
        '\u{200b}' | '\u{feff}' => None,
        _ if is_separator(letter) => Some(letter),
        _ if letter.is_whitespace() && !letter.is_ascii() => Some(' '),
        _ => Some(letter),
    }
}

/// Whether Unicode breaks a line here, though TOML and most tools do not.
pub(crate) fn is_separator(letter: char) -> bool {
    matches!(letter, '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Text that cannot drive a terminal, or reorder what is around it.
pub(crate) fn printable(text: &str) -> String {
    let sanitize = |letter: char| match letter {
        '\t' => ' ',
        _ if is_unprintable(letter) => char::REPLACEMENT_CHARACTER,
        _ => letter,
    };
    text.chars().map(sanitize).collect()
}

/// A name to show among other words. One that runs from right to left cannot then reorder them.
pub(crate) fn isolated(name: impl ToString) -> String {
    let name = name.to_string();
    let is_right_to_left = |letter| matches!(bidi_class(letter), BidiClass::R | BidiClass::AL);
    if name.chars().any(is_right_to_left) { format!("\u{2068}{name}\u{2069}") } else { name }
}

/// The same for each word of a script's line, where all that is in quotes is one word.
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

/// An error's words, with a capital and a full stop.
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

/// A word in backticks, shortened if it would swamp a message.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}

/// "did you mean …?", if one of the candidates is close.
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
    // Any one letter is a single edit from any other.
    let is_near = |distance: usize| distance <= tolerance && distance < typed.chars().count();
    let (_, best) =
        scored.filter(|(distance, _)| is_near(*distance)).min_by_key(|(distance, _)| *distance)?;
    Some(format!("did you mean {}?", quoted(best)))
}

/// A near match among a few fixed words, or else all of them.
pub(crate) fn choices(typed: &str, words: &[&str]) -> String {
    suggestion(typed, words.iter().copied())
        .unwrap_or_else(|| format!("expected one of: {}", words.join(", ")))
}
