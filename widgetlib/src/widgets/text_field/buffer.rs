//! A line of text with a selection, edited by graphemes and words.

use std::ops::Range;

use capsule_protocol::Encapsulated;
use unicode_segmentation::UnicodeSegmentation;

#[derive(Clone, Debug, Default, Encapsulated)]
pub(crate) struct Buffer {
    text: String,
    /// In bytes. The selection is between the two.
    caret: usize,
    anchor: usize,
}

/// How far a key moves or deletes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Step {
    Grapheme,
    Word,
}

impl Buffer {
    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn caret(&self) -> usize {
        self.caret
    }

    pub(crate) fn selection(&self) -> Range<usize> {
        self.caret.min(self.anchor)..self.caret.max(self.anchor)
    }

    pub(crate) fn select_all(&mut self) {
        self.anchor = 0;
        self.caret = self.text.len();
    }

    pub(super) fn select_word(&mut self, byte: usize) {
        let byte = byte.min(self.text.len().saturating_sub(1));
        let mut words = self.text.split_word_bound_indices();
        if let Some((start, word)) = words.find(|(start, word)| byte < start + word.len()) {
            self.anchor = start;
            self.caret = start + word.len();
        }
    }

    pub(crate) fn move_to(&mut self, byte: usize, is_selecting: bool) {
        self.caret = byte;
        if !is_selecting {
            self.anchor = byte;
        }
    }

    pub(super) fn move_by(&mut self, step: Step, forwards: bool, is_selecting: bool) {
        let selection = self.selection();
        let collapses = !is_selecting && !selection.is_empty() && step == Step::Grapheme;
        let target = match (collapses, forwards) {
            (true, true) => selection.end,
            (true, false) => selection.start,
            (false, true) => self.after(step),
            (false, false) => self.before(step),
        };
        self.move_to(target, is_selecting);
    }

    /// Deletes the selection, or else one step.
    pub(super) fn delete(&mut self, step: Step, forwards: bool) {
        if self.selection().is_empty() {
            self.move_by(step, forwards, true);
        }
        self.insert("");
    }

    /// Replaces the selection. Line breaks and tabs become spaces, and other controls are dropped.
    pub(crate) fn insert(&mut self, text: &str) {
        let on_one_line = |letter: char| match letter {
            '\n' | '\t' | '\u{2028}' | '\u{2029}' => Some(' '),
            _ => (!letter.is_control()).then_some(letter),
        };
        let text: String = text.chars().filter_map(on_one_line).collect();
        let selection = self.selection();
        let end = selection.start + text.len();
        self.text.replace_range(selection, &text);
        self.move_to(end, false);
    }

    fn after(&self, step: Step) -> usize {
        let mut ends = self.pieces(step).into_iter().map(|piece| piece.end);
        ends.find(|&end| end > self.caret).unwrap_or(self.text.len())
    }

    fn before(&self, step: Step) -> usize {
        let mut starts = self.pieces(step).into_iter().map(|piece| piece.start);
        starts.rfind(|&start| start < self.caret).unwrap_or(0)
    }

    fn pieces(&self, step: Step) -> Vec<Range<usize>> {
        let bytes = |(at, piece): (usize, &str)| at..at + piece.len();
        match step {
            Step::Grapheme => self.text.grapheme_indices(true).map(bytes).collect(),
            Step::Word => self.text.unicode_word_indices().map(bytes).collect(),
        }
    }
}
