//! Splits a field's text into the runs of characters that AccessKit takes, each within one line.

use std::{
    collections::HashMap,
    hash::{BuildHasher, BuildHasherDefault, DefaultHasher},
    iter,
    ops::Range,
};

use accesskit::{Node, NodeId, Role, TextPosition};
use unicode_segmentation::UnicodeSegmentation;

use crate::screen::{AccessDetail, AccessNode, TextSelection};

/// AccessKit counts a run's characters, and a character's bytes, in a `u8`.
const MAX_RUN_LENGTH: usize = u8::MAX as usize;

/// The runs of all the fields in one tree.
#[derive(Default)]
pub(super) struct TextRuns(HashMap<NodeId, TextRun>);

#[derive(Default)]
struct TextRun {
    /// The offset of the run's first byte in the field's text.
    start: usize,
    /// The length of each character, in bytes.
    lengths: Vec<u8>,
    /// The indices of the characters that start words.
    word_starts: Vec<u8>,
    /// Whether the run is on the same line as the run before it.
    continues_line: bool,
}

impl TextRuns {
    /// Gives a field its runs and its selection, and returns the runs' nodes.
    pub(super) fn add_to(&mut self, field: &mut Node, source: &AccessNode) -> Vec<(NodeId, Node)> {
        let AccessDetail::Text { selection, wraps, .. } = &source.detail else { return Vec::new() };
        let runs = split(&source.value, wraps);
        let hasher = BuildHasherDefault::<DefaultHasher>::default();
        let id = |index: usize| NodeId(hasher.hash_one((source.key, index)));
        let position = |byte: usize| {
            let index = runs.partition_point(|run| run.start <= byte) - 1;
            let character_index =
                runs[index].boundaries().take_while(|&boundary| boundary <= byte).count() - 1;
            TextPosition { node: id(index), character_index }
        };
        field.set_text_selection(accesskit::TextSelection {
            anchor: position(selection.anchor),
            focus: position(selection.caret),
        });

        let mut nodes: Vec<(NodeId, Node)> = Vec::new();
        for (index, run) in runs.into_iter().enumerate() {
            let mut node = run.node(&source.value);
            if let Some((previous_id, previous)) = nodes.last_mut().filter(|_| run.continues_line) {
                previous.set_next_on_line(id(index));
                node.set_previous_on_line(*previous_id);
            }
            field.push_child(id(index));
            nodes.push((id(index), node));
            self.0.insert(id(index), run);
        }
        nodes
    }

    pub(super) fn to_byte_offsets(
        &self,
        selection: accesskit::TextSelection,
    ) -> Option<TextSelection> {
        let byte = |at: TextPosition| self.0.get(&at.node)?.boundaries().nth(at.character_index);
        Some(TextSelection { anchor: byte(selection.anchor)?, caret: byte(selection.focus)? })
    }
}

impl TextRun {
    /// Yields the byte offset at which each character starts, and then the offset at which the last
    /// one ends.
    fn boundaries(&self) -> impl Iterator<Item = usize> {
        let ends = self.lengths.iter().scan(self.start, |end, &length| {
            *end += usize::from(length);
            Some(*end)
        });
        iter::once(self.start).chain(ends)
    }

    fn node(&self, text: &str) -> Node {
        let end = self.boundaries().last().unwrap_or(self.start);
        let mut node = Node::new(Role::TextRun);
        node.set_value(&text[self.start..end]);
        node.set_character_lengths(self.lengths.clone());
        node.set_word_starts(self.word_starts.clone());
        node
    }
}

/// Splits `text` at its line breaks, at `wraps`, and wherever a run is full. There is always a run
/// for the caret to be in, even after a final line break.
fn split(text: &str, wraps: &[usize]) -> Vec<TextRun> {
    let mut word_starts = text.unicode_word_indices().map(|(start, _)| start).peekable();
    let mut runs = Vec::new();
    let mut run = TextRun::default();
    for character in characters(text) {
        let start = character.start;
        let is_wrapped = wraps.binary_search(&start).is_ok();
        if is_wrapped || run.lengths.len() == MAX_RUN_LENGTH {
            runs.push(run);
            run = TextRun { start, continues_line: !is_wrapped, ..TextRun::default() };
        }
        while word_starts.next_if(|&word| word < start).is_some() {}
        if word_starts.peek() == Some(&start) {
            run.word_starts.push(run.lengths.len() as u8);
        }
        run.lengths.push(character.len() as u8);
        if &text[character.clone()] == "\n" {
            runs.push(run);
            run = TextRun { start: character.end, ..TextRun::default() };
        }
    }
    runs.push(run);
    runs
}

/// Yields the byte range of each grapheme. A grapheme that is too long for AccessKit is split into
/// parts.
fn characters(text: &str) -> impl Iterator<Item = Range<usize>> {
    text.grapheme_indices(true).flat_map(move |(mut start, grapheme)| {
        let end = start + grapheme.len();
        iter::from_fn(move || {
            let part = start..text.floor_char_boundary(start + MAX_RUN_LENGTH).min(end);
            start = part.end;
            (!part.is_empty()).then_some(part)
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{geometry::Area, screen};

    #[test]
    fn the_runs_hold_the_whole_text_and_every_caret_comes_back_from_them() {
        let long_grapheme = format!("e{}", "\u{301}".repeat(200));
        let long_line = "word ".repeat(120);
        for text in ["", "a\n", "房间 👩‍👩‍👧\n\nend", &long_grapheme, &long_line] {
            for caret in characters(text).map(|character| character.start).chain([text.len()]) {
                let selection = TextSelection { anchor: 0, caret };
                let source = AccessNode {
                    value: text.into(),
                    detail: AccessDetail::Text { selection, is_multiline: true, wraps: vec![7] },
                    ..AccessNode::new(1, None, screen::Role::Field, Area::new(0.0, 0.0, 9.0, 9.0))
                };
                let mut runs = TextRuns::default();
                let mut field = Node::new(Role::MultilineTextInput);
                let nodes = runs.add_to(&mut field, &source);
                assert_eq!(String::from_iter(nodes.iter().flat_map(|(_, run)| run.value())), text);
                assert_eq!(runs.to_byte_offsets(*field.text_selection().unwrap()), Some(selection));
            }
        }
    }

    #[test]
    fn a_line_ends_at_a_break_or_a_wrap_but_not_at_a_full_run() {
        let text = format!("one two\n{}", "x".repeat(300));
        let runs = split(&text, &[4]);
        let starts: Vec<_> = runs.iter().map(|run| (run.start, run.continues_line)).collect();
        assert_eq!(starts, [(0, false), (4, false), (8, false), (8 + MAX_RUN_LENGTH, true)]);
    }
}
