//! Breaks text into lines.

use std::rc::Rc;

use super::{ShapedLine, ShapingOptions, cache::cached_line};
use crate::tree::Typeface;

/// No real text has this many bytes in an em. The limit bounds the work on a text that is mostly
/// cut off.
const MAX_BYTES_PER_EM: f64 = 64.0;

/// Wraps `text` to at most `max_lines` lines of `width` ems. The last line ends in an ellipsis if
/// text is left over.
pub(crate) fn wrap(
    text: &str,
    face: Typeface,
    width: f64,
    max_lines: usize,
) -> Vec<Rc<ShapedLine>> {
    let max_bytes = (width.max(0.0) + 1.0) * max_lines as f64 * MAX_BYTES_PER_EM;
    let mut paragraphs = text[..text.floor_char_boundary(max_bytes as usize)].lines().peekable();
    let mut lines: Vec<Rc<ShapedLine>> = Vec::new();
    while let Some(paragraph) = paragraphs.next() {
        let options = ShapingOptions::of(paragraph, face);
        let whole = cached_line(paragraph, options);
        let mut start = 0;
        loop {
            let end = whole.fitting(start, width);
            let is_rest = end == paragraph.len();
            if lines.len() + 1 == max_lines && !(is_rest && paragraphs.peek().is_none()) {
                let end = whole.fitting(start, width - cached_line("…", options).width);
                let cut = format!("{}…", paragraph[start..end].trim_end());
                lines.push(cached_line(&cut, options));
                return lines;
            }
            if is_rest {
                lines.push(cached_line(&paragraph[start..], options));
                break;
            }
            if end == start {
                // Not even one letter fits.
                return lines;
            }
            let next = start + next_line(&paragraph[start..], end - start);
            lines.push(cached_line(paragraph[start..next].trim_end(), options));
            if next == paragraph.len() {
                break;
            }
            start = next;
        }
    }
    lines
}

/// Returns where the second line of `text` starts, if `fitting` bytes fit on the first. Spaces may
/// hang over the end, and a word that fills the line is broken.
pub(super) fn next_line(text: &str, fitting: usize) -> usize {
    let limit = text.len() - text[fitting..].trim_start_matches(' ').len();
    let breaks = unicode_linebreak::linebreaks(deciding_part(text, limit)).map(|(at, _)| at);
    breaks.take_while(|&at| at <= limit).last().unwrap_or(limit)
}

/// Returns the part of `text` that decides where lines may break up to `limit`. A search of the
/// whole text would go on to the next break, which in one long word is at the very end.
fn deciding_part(text: &str, limit: usize) -> &str {
    let next_letter = text[limit..].chars().next().map_or(0, char::len_utf8);
    &text[..limit + next_letter]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_of_one_long_word_is_found_from_its_own_letters() {
        let word = "é".repeat(100_000);
        assert_eq!(deciding_part(&word, 40).len(), 42);
        assert_eq!(next_line(&word, 40), 40);
    }

    #[test]
    fn the_rest_of_the_text_changes_no_break() {
        let letters: Vec<char> = "ab1 -/(,.é\u{301}\u{200d}房\u{a0}🇳".chars().collect();
        let mut random = fastrand::Rng::with_seed(1);
        let breaks_up_to = |text: &str, limit: usize| -> Vec<usize> {
            let breaks = unicode_linebreak::linebreaks(text).map(|(at, _)| at);
            breaks.take_while(|&at| at <= limit).collect()
        };
        for _ in 0..500 {
            let text: String = (0..12).flat_map(|_| random.choice(&letters)).collect();
            for (limit, _) in text.char_indices() {
                let part = deciding_part(&text, limit);
                assert_eq!(breaks_up_to(part, limit), breaks_up_to(&text, limit), "{text:?}");
            }
        }
    }
}
