//! A long text that is being edited, wrapped into rows of one width.
//!
//! Rows are found from the top, and only as far as they are asked for. An edit discards the rows
//! from its own position on, so a keystroke costs only the rows in view, however long the text is.

use std::{ops::Range, rc::Rc};

use unicode_segmentation::UnicodeSegmentation;

use super::{ShapedLine, ShapingOptions, cache::cached_line, diff::TextDiff, wrap::next_line};
use crate::tree::Typeface;

/// The number of bytes of a paragraph that are read to find its direction.
const DIRECTION_BYTES: usize = 256;
/// A first guess at how many bytes overfill a row, for each em of its width.
const BYTES_PER_EM: f64 = 2.5;
/// An edit may shorten a word enough for it to move up by this many rows.
const MAX_ROWS_MOVED_UP: usize = 2;

#[derive(Default)]
pub(crate) struct WrappedText {
    text: String,
    /// The width of a row, in ems.
    width: f64,
    face: Typeface,
    rows: Vec<TextRow>,
}

#[derive(Clone)]
pub(crate) struct TextRow {
    /// The row's bytes, without the line break that may end it.
    pub(crate) bytes: Range<usize>,
    /// The shaping options of the row's paragraph.
    pub(crate) options: ShapingOptions,
    /// Whether the row's paragraph continues in the next row.
    pub(crate) is_wrapped: bool,
}

impl WrappedText {
    pub(crate) fn set_text(&mut self, text: &str) {
        if self.text != text {
            let unchanged = TextDiff::between(self.text.as_bytes(), text.as_bytes()).prefix;
            let before = self.rows.partition_point(|row| row.bytes.end < unchanged);
            self.rows.truncate(before.saturating_sub(MAX_ROWS_MOVED_UP));
            text.clone_into(&mut self.text);
        }
    }

    pub(crate) fn set_width(&mut self, ems: f64, face: Typeface) {
        if self.width != ems || self.face != face {
            self.rows.clear();
            self.width = ems;
            self.face = face;
        }
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// Returns the rows that have been found so far.
    pub(crate) fn known_rows(&self) -> &[TextRow] {
        &self.rows
    }

    /// Returns the row with this index, if the text has that many.
    pub(crate) fn row(&mut self, index: usize) -> Option<TextRow> {
        while self.rows.len() <= index && self.add_row() {}
        self.rows.get(index).cloned()
    }

    /// Returns the index of the row that holds a caret before this byte.
    pub(crate) fn row_index_of(&mut self, byte: usize) -> usize {
        while self.rows.last().is_none_or(|last| last.bytes.end <= byte) && self.add_row() {}
        self.rows.partition_point(|row| row.bytes.start <= byte) - 1
    }

    /// Returns the number of rows, which is an estimate until the last row has been found.
    pub(crate) fn estimated_count(&self) -> usize {
        let done = self.rows.last().map_or(0, |last| last.bytes.end);
        let rest = (self.text.len() - done) as f64 * self.rows.len() as f64 / done.max(1) as f64;
        self.rows.len() + rest.ceil() as usize
    }

    pub(crate) fn line(&self, row: &TextRow) -> Rc<ShapedLine> {
        cached_line(&self.text[row.bytes.clone()], row.options)
    }

    /// Finds the next row, and returns whether there was one.
    fn add_row(&mut self) -> bool {
        let (start, options) = match self.rows.last() {
            Some(last) if last.bytes.end == self.text.len() => return false,
            Some(last) if last.is_wrapped => (last.bytes.end, last.options),
            last => {
                let start = last.map_or(0, |last| last.bytes.end + 1);
                (start, ShapingOptions::of(self.paragraph_from(start, DIRECTION_BYTES), self.face))
            }
        };
        let end = start + self.row_length(start, options);
        let is_wrapped = self.text.as_bytes().get(end).is_some_and(|&next| next != b'\n');
        self.rows.push(TextRow { bytes: start..end, options, is_wrapped });
        true
    }

    /// Returns the length in bytes of the row at `start`. It shapes more and more of the paragraph,
    /// until the row overflows or the paragraph ends.
    fn row_length(&self, start: usize, options: ShapingOptions) -> usize {
        let mut max_bytes = (self.width * BYTES_PER_EM) as usize + 16;
        loop {
            let text = self.paragraph_from(start, max_bytes);
            let fitting = cached_line(text, options).fitting(0, self.width);
            if fitting < text.len() {
                let first_letter = text.graphemes(true).next().map_or(0, str::len);
                return next_line(text, fitting.max(first_letter));
            }
            max_bytes *= 2;
            if self.paragraph_from(start, max_bytes).len() == text.len() {
                return text.len();
            }
        }
    }

    fn paragraph_from(&self, start: usize, max_bytes: usize) -> &str {
        let text = &self.text[start..self.text.floor_char_boundary(start + max_bytes)];
        text.split('\n').next().unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn all_rows(text: &mut WrappedText) -> Vec<Range<usize>> {
        (0..).map_while(|index| text.row(index)).map(|row| row.bytes).collect()
    }

    #[test]
    fn an_edited_text_has_the_rows_that_it_would_have_afresh() {
        let letters: Vec<char> = "aaiiWW   -é\n".chars().collect();
        let mut random = fastrand::Rng::with_seed(1);
        let mut text = String::new();
        let mut edited = WrappedText::default();
        edited.set_width(6.0, Typeface::REGULAR);
        for _ in 0..500 {
            let start = text.floor_char_boundary(random.usize(..=text.len()));
            let end = text.floor_char_boundary(start + random.usize(..4));
            let typed: String =
                (0..random.usize(..5)).flat_map(|_| random.choice(&letters)).collect();
            text.replace_range(start..end, &typed);
            edited.set_text(&text);

            let mut fresh = WrappedText::default();
            fresh.set_width(6.0, Typeface::REGULAR);
            fresh.set_text(&text);
            let rows = all_rows(&mut edited);
            assert_eq!(rows, all_rows(&mut fresh), "{text:?}");
            assert_eq!(edited.estimated_count(), rows.len());
            let joined: String = rows.into_iter().map(|row| &text[row]).collect();
            assert_eq!(joined, text.replace('\n', ""));
        }
    }
}
