//! Breaks text into lines, and remembers those that it has shaped.

use std::rc::Rc;

use foldhash::HashMap;

use super::{Line, Setting};
use crate::tree::Typeface;

/// The bytes of text to remember: enough for a large screen full of labels.
const MOST_BYTES: usize = 256 << 10;
/// More than any real text packs in. It bounds the work on text that is mostly cut off.
const MOST_BYTES_PER_EM: f64 = 64.0;

#[derive(Default)]
pub(crate) struct Shaper {
    lines: HashMap<Setting, HashMap<Box<str>, Rc<Line>>>,
    bytes: usize,
}

impl Shaper {
    pub(crate) fn line(&mut self, text: &str, setting: Setting) -> Rc<Line> {
        if let Some(line) = self.lines.get(&setting).and_then(|lines| lines.get(text)) {
            return Rc::clone(line);
        }
        if self.bytes > MOST_BYTES {
            *self = Self::default();
        }
        let line = Rc::new(Line::shape(text, setting));
        self.lines.entry(setting).or_default().insert(text.into(), Rc::clone(&line));
        // One long text must not push out all the rest at every frame.
        self.bytes += text.len().min(MOST_BYTES / 16);
        line
    }

    /// At most `most_lines` lines of `width`. The last ends in an ellipsis if text is left over.
    pub(crate) fn wrap(
        &mut self,
        text: &str,
        face: Typeface,
        width: f64,
        most_lines: usize,
    ) -> Vec<Rc<Line>> {
        let most_bytes = (width.max(0.0) + 1.0) * most_lines as f64 * MOST_BYTES_PER_EM;
        let mut paragraphs =
            text[..text.floor_char_boundary(most_bytes as usize)].lines().peekable();
        let mut lines: Vec<Rc<Line>> = Vec::new();
        while let Some(paragraph) = paragraphs.next() {
            let setting = Setting::of(paragraph, face);
            let whole = self.line(paragraph, setting);
            let mut start = 0;
            loop {
                let end = whole.fitting(start, width);
                let is_rest = end == paragraph.len();
                if lines.len() + 1 == most_lines && !(is_rest && paragraphs.peek().is_none()) {
                    let end = whole.fitting(start, width - self.line("…", setting).width);
                    let cut = format!("{}…", paragraph[start..end].trim_end());
                    lines.push(self.line(&cut, setting));
                    return lines;
                }
                if is_rest {
                    lines.push(self.line(&paragraph[start..], setting));
                    break;
                }
                if end == start {
                    // Not even one letter fits.
                    return lines;
                }
                let next = start + next_line(&paragraph[start..], end - start);
                lines.push(self.line(paragraph[start..next].trim_end(), setting));
                if next == paragraph.len() {
                    break;
                }
                start = next;
            }
        }
        lines
    }
}

/// Where the second line of `text` starts, if `fitting` bytes fit on the first. Spaces may hang
/// over the end, and a word that fills the line is broken.
pub(super) fn next_line(text: &str, fitting: usize) -> usize {
    let limit = text.len() - text[fitting..].trim_start_matches(' ').len();
    let breaks = unicode_linebreak::linebreaks(text).map(|(at, _)| at);
    breaks.take_while(|&at| at <= limit).last().unwrap_or(limit)
}
