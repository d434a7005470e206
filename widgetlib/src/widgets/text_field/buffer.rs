//! Text with a selection, edited by graphemes and words.

use std::ops::Range;

use capsule_protocol::Encapsulated;
use unicode_segmentation::{GraphemeCursor, UnicodeSegmentation};

#[derive(Clone, Debug, Default, Encapsulated)]
pub(crate) struct Buffer {
    text: String,
    /// The caret and the anchor are byte offsets, and the selection is between them.
    caret: usize,
    anchor: usize,
    is_multiline: bool,
}

/// The distance that a key moves or deletes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum TextUnit {
    Grapheme,
    Word,
}

impl Buffer {
    /// Creates a buffer that holds `text`, with the caret at the end.
    pub(crate) fn with_text(text: &str, is_multiline: bool) -> Self {
        let mut buffer = Self { is_multiline, ..Self::default() };
        buffer.insert(text);
        buffer
    }

    /// Returns whether the buffer holds `text`, or what `text` becomes when it is inserted.
    pub(crate) fn is_showing(&self, text: &str) -> bool {
        self.text == text || self.text == Self::with_text(text, self.is_multiline).text
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn caret(&self) -> usize {
        self.caret
    }

    pub(crate) fn anchor(&self) -> usize {
        self.anchor
    }

    /// Selects from this byte to the caret.
    pub(crate) fn select_from(&mut self, anchor: usize) {
        self.anchor = self.text.floor_char_boundary(anchor);
    }

    pub(crate) fn selection(&self) -> Range<usize> {
        self.caret.min(self.anchor)..self.caret.max(self.anchor)
    }

    pub(crate) fn select_all(&mut self) {
        self.anchor = 0;
        self.caret = self.text.len();
    }

    /// Selects the word at this byte, or the spaces or the punctuation mark between two words.
    pub(crate) fn select_word(&mut self, byte: usize) {
        let byte = byte.min(self.text.len().saturating_sub(1));
        let mut words = self.text.split_word_bound_indices();
        if let Some((start, word)) = words.find(|(start, word)| byte < start + word.len()) {
            self.anchor = start;
            self.caret = start + word.len();
        }
    }

    pub(crate) fn select_paragraph(&mut self, byte: usize) {
        self.anchor = self.text[..byte].rfind('\n').map_or(0, |at| at + 1);
        self.caret = self.text[byte..].find('\n').map_or(self.text.len(), |at| byte + at);
    }

    pub(crate) fn move_to(&mut self, byte: usize, is_selecting: bool) {
        self.caret = byte;
        if !is_selecting {
            self.anchor = byte;
        }
    }

    pub(super) fn move_by(&mut self, unit: TextUnit, forwards: bool, is_selecting: bool) {
        let selection = self.selection();
        let collapses = !is_selecting && !selection.is_empty() && unit == TextUnit::Grapheme;
        let target = match (collapses, forwards) {
            (true, true) => selection.end,
            (true, false) => selection.start,
            (false, true) => self.after(unit),
            (false, false) => self.before(unit),
        };
        self.move_to(target, is_selecting);
    }

    /// Deletes the selection, or else one unit.
    pub(super) fn delete(&mut self, unit: TextUnit, forwards: bool) {
        if self.selection().is_empty() {
            self.move_by(unit, forwards, true);
        }
        self.insert("");
    }

    /// Replaces the selection with `text`. In a single-line buffer, line breaks and tabs become
    /// spaces. Other control characters are dropped.
    pub(crate) fn insert(&mut self, text: &str) {
        let held = |letter: char| match letter {
            '\n' | '\u{2028}' | '\u{2029}' if self.is_multiline => Some('\n'),
            '\t' if self.is_multiline => Some('\t'),
            '\n' | '\t' | '\u{2028}' | '\u{2029}' => Some(' '),
            _ => (!letter.is_control()).then_some(letter),
        };
        let text: String = text.chars().filter_map(held).collect();
        let selection = self.selection();
        let end = selection.start + text.len();
        self.text.replace_range(selection, &text);
        self.move_to(end, false);
    }

    /// Returns the end of the next grapheme or word after the caret.
    fn after(&self, unit: TextUnit) -> usize {
        let end = match unit {
            TextUnit::Grapheme => self.cursor().next_boundary(&self.text, 0).ok().flatten(),
            TextUnit::Word => {
                let mut parts = self.parts(self.word_search_start(self.caret));
                parts.find(|part| part.end > self.caret && self.is_word(part)).map(|word| word.end)
            }
        };
        end.unwrap_or(self.text.len())
    }

    /// Returns the start of the previous grapheme or word before the caret.
    fn before(&self, unit: TextUnit) -> usize {
        if unit == TextUnit::Grapheme {
            return self.cursor().prev_boundary(&self.text, 0).ok().flatten().unwrap_or(0);
        }
        let mut limit = self.caret;
        while limit > 0 {
            let from = self.word_search_start(limit);
            let parts = self.parts(from).take_while(|part| part.start < limit);
            if let Some(word) = parts.filter(|part| self.is_word(part)).last() {
                return word.start;
            }
            limit = from;
        }
        0
    }

    fn cursor(&self) -> GraphemeCursor {
        GraphemeCursor::new(self.caret, self.text.len(), true)
    }

    /// Yields the words and the separators between them. `from` must come from `word_search_start`.
    fn parts(&self, from: usize) -> impl Iterator<Item = Range<usize>> {
        let parts = self.text[from..].split_word_bound_indices();
        parts.map(move |(at, part)| from + at..from + at + part.len())
    }

    fn is_word(&self, part: &Range<usize>) -> bool {
        self.text[part.clone()].unicode_words().next().is_some()
    }

    /// Returns an offset before `byte` from which words can be found without reading all the text
    /// before it.
    fn word_search_start(&self, byte: usize) -> usize {
        let is_in_no_longer_word =
            |letter| matches!(letter, ' ' | '\n' | '。' | '\u{4e00}'..='\u{9fff}');
        self.text[..byte].rfind(is_in_no_longer_word).unwrap_or(0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steps_are_those_found_by_reading_from_the_start() {
        let letters: Vec<char> = "ab  1.'_אل\u{301}\u{200d}中。カक्🇫👩".chars().collect();
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let text: String = (0..12).flat_map(|_| random.choice(&letters)).collect();
            let caret = text.floor_char_boundary(random.usize(..=text.len()));
            let buffer = Buffer { text: text.clone(), caret, anchor: caret, is_multiline: false };
            let graphemes = (TextUnit::Grapheme, Vec::from_iter(text.grapheme_indices(true)));
            for (unit, parts) in
                [graphemes, (TextUnit::Word, text.unicode_word_indices().collect())]
            {
                let start = parts.iter().map(|&(at, _)| at).rfind(|&at| at < caret);
                let end = parts.iter().map(|(at, part)| at + part.len()).find(|&end| end > caret);
                let expected = (start.unwrap_or(0), end.unwrap_or(text.len()));
                assert_eq!((buffer.before(unit), buffer.after(unit)), expected, "{buffer:?}");
            }
        }
    }
}
