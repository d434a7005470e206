//! Breaks text into lines.

use std::rc::Rc;

use super::{Line, Setting, cache::cached_line};
use crate::tree::Typeface;

/// More than any real text packs in. It bounds the work on text that is mostly cut off.
const MOST_BYTES_PER_EM: f64 = 64.0;

/// At most `most_lines` lines of `width`. The last ends in an ellipsis if text is left over.
pub(crate) fn wrap(text: &str, face: Typeface, width: f64, most_lines: usize) -> Vec<Rc<Line>> {
    let most_bytes = (width.max(0.0) + 1.0) * most_lines as f64 * MOST_BYTES_PER_EM;
    let mut paragraphs = text[..text.floor_char_boundary(most_bytes as usize)].lines().peekable();
    let mut lines: Vec<Rc<Line>> = Vec::new();
    while let Some(paragraph) = paragraphs.next() {
        let setting = Setting::of(paragraph, face);
        let whole = cached_line(paragraph, setting);
        let mut start = 0;
        loop {
            let end = whole.fitting(start, width);
            let is_rest = end == paragraph.len();
            if lines.len() + 1 == most_lines && !(is_rest && paragraphs.peek().is_none()) {
                let end = whole.fitting(start, width - cached_line("…", setting).width);
                let cut = format!("{}…", paragraph[start..end].trim_end());
                lines.push(cached_line(&cut, setting));
                return lines;
            }
            if is_rest {
                lines.push(cached_line(&paragraph[start..], setting));
                break;
            }
            if end == start {
                // Not even one letter fits.
                return lines;
            }
            let next = start + next_line(&paragraph[start..], end - start);
            lines.push(cached_line(paragraph[start..next].trim_end(), setting));
            if next == paragraph.len() {
                break;
            }
            start = next;
        }
    }
    lines
}

/// Where the second line of `text` starts, if `fitting` bytes fit on the first. Spaces may hang
/// over the end, and a word that fills the line is broken.
pub(super) fn next_line(text: &str, fitting: usize) -> usize {
    let limit = text.len() - text[fitting..].trim_start_matches(' ').len();
    let breaks = unicode_linebreak::linebreaks(text).map(|(at, _)| at);
    breaks.take_while(|&at| at <= limit).last().unwrap_or(limit)
}
