//! Parses numbers that have separators between their thousands.

/// The marks that people put between thousands.
const SEPARATORS: [char; 7] = [',', ' ', '\u{a0}', '\u{2009}', '\u{202f}', '\'', '’'];

/// Returns the number without its separators, as Rust parses it. A separator is accepted only
/// between groups of three digits, because a comma anywhere else may be meant as a decimal point.
pub(super) fn without_separators(text: &str) -> Option<String> {
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let are_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());

    let is_whole_clear = match whole.chars().find(|letter| SEPARATORS.contains(letter)) {
        None => are_digits(whole) && !(whole.is_empty() && fraction.is_empty()),
        Some(separator) => {
            let mut groups = whole.split(separator);
            let first = groups.next()?;
            let is_first_clear = (1..=3).contains(&first.len()) && !first.starts_with('0');
            is_first_clear
                && are_digits(first)
                && groups.all(|group| group.len() == 3 && are_digits(group))
        }
    };
    (is_whole_clear && are_digits(fraction)).then(|| text.replace(SEPARATORS, ""))
}
