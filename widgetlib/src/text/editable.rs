//! Shaped lines for text fields. A long line is shaped in pieces, and reuses all the pieces that it
//! can from a similar line, so that an edit shapes only the text around it.
//!
//! The lines are cached here because a field cannot change while it paints, and so that the field
//! and the canvas share them.

use std::{cell::RefCell, collections::VecDeque, rc::Rc};

use unicode_segmentation::UnicodeSegmentation;

use super::{
    ShapedLine, ShapingOptions,
    cache::cached_line,
    diff::TextDiff,
    levels::Levels,
    line::PlacedPiece,
    piece::{LinePiece, ShapedRange},
};
use crate::tree::Typeface;

/// A line of at most this many bytes is shaped whole, because pieces would save nothing.
const MAX_SHORT_LINE: usize = 128;
/// The most graphemes in a piece.
const MAX_PIECE_GRAPHEMES: usize = 40;
/// The number of graphemes after a piece that are shaped with it, so that its ligatures and kerning
/// are right.
const LOOKAHEAD: usize = 8;
/// The most bytes that the shaper looks at on each side of its text, to join letters.
const CONTEXT_BYTES: usize = 5 * char::MAX_LEN_UTF8;
/// The cache keeps this many long lines whatever their size, and more while the other two limits
/// allow.
const MIN_LINES: usize = 8;
const MAX_LINES: usize = 256;
const MAX_BYTES: usize = 1 << 20;

thread_local! {
    static LONG_LINES: RefCell<LongLines> = RefCell::default();
}

/// Returns the shaped line for a text that is likely to be asked for again, unchanged or slightly
/// edited.
pub(crate) fn editable_line(text: &str, face: Typeface) -> Rc<ShapedLine> {
    match text.len() <= MAX_SHORT_LINE {
        true => cached_line(text, ShapingOptions::of(text, face)),
        false => LONG_LINES.with_borrow_mut(|lines| lines.line(text, face)),
    }
}

/// The cached long lines, with the most recently used first.
#[derive(Default)]
struct LongLines(VecDeque<LineVersion>);

/// One version of a long line's text, with its bidirectional levels and its shaping.
struct LineVersion {
    text: String,
    levels: Levels,
    line: Rc<ShapedLine>,
}

impl LongLines {
    fn line(&mut self, text: &str, face: Typeface) -> Rc<ShapedLine> {
        let known =
            self.0.iter().position(|kept| kept.line.options.face == face && kept.text == text);
        let version = known.and_then(|index| self.0.remove(index)).unwrap_or_else(|| {
            let options = ShapingOptions::of(text, face);
            let version = self
                .most_similar(text, options)
                .unwrap_or(&LineVersion::empty(options))
                .edited(text);
            self.evict_oldest();
            version
        });
        let line = Rc::clone(&version.line);
        self.0.push_front(version);
        line
    }

    /// Returns the cached line from which `text` differs by the fewest bytes, or the first that is
    /// close enough.
    fn most_similar(&self, text: &str, options: ShapingOptions) -> Option<&LineVersion> {
        let mut least_changed = text.len();
        let mut best = None;
        for version in self.0.iter().filter(|version| version.line.options == options) {
            let diff = TextDiff::between(version.text.as_bytes(), text.as_bytes());
            let changed = diff.bytes(text.len()).len();
            if changed < MAX_PIECE_GRAPHEMES {
                return Some(version);
            } else if changed < least_changed {
                least_changed = changed;
                best = Some(version);
            }
        }
        best
    }

    fn evict_oldest(&mut self) {
        let mut bytes = 0;
        let fitting = self.0.iter().take_while(|version| {
            bytes += version.text.len();
            bytes <= MAX_BYTES
        });
        self.0.truncate(fitting.count().clamp(MIN_LINES, MAX_LINES));
    }
}

impl LineVersion {
    fn empty(options: ShapingOptions) -> Self {
        let line = Rc::new(ShapedLine::joined([], options));
        Self { text: String::new(), levels: Levels::default(), line }
    }

    /// Shapes `text`, reusing the pieces of this version that the edit cannot have affected.
    fn edited(&self, text: &str) -> Self {
        let options = self.line.options;
        let old = &self.line.pieces[..];
        let diff = TextDiff::between(self.text.as_bytes(), text.as_bytes());
        let levels = self.levels.edited(text, options.right_to_left, diff);
        // An edit may change the direction of text that is far from it.
        let old_levels = &self.levels.of_bytes;
        let new_levels = &levels.of_bytes;
        let diff = diff.and_any_between(old_levels, new_levels);
        let changed = diff.bytes(self.text.len());

        let before = old.iter().take_while(|placed| {
            placed.start + placed.piece.shaped_length + CONTEXT_BYTES <= changed.start
        });
        let mut pieces: Vec<_> = before.map(|placed| Rc::clone(&placed.piece)).collect();
        let mut start = old.get(pieces.len()).map_or(0, |placed| placed.start);

        let after =
            &old[old.partition_point(|placed| placed.start < changed.end + CONTEXT_BYTES)..];
        let moved = |placed: &PlacedPiece| placed.start + text.len() - self.text.len();
        let old_piece_at = |byte| after.binary_search_by_key(&byte, moved).ok();
        while start < text.len() {
            if let Some(index) = old_piece_at(start) {
                pieces.extend(after[index..].iter().map(|placed| Rc::clone(&placed.piece)));
                break;
            }
            let is_old_cut = |byte| old_piece_at(byte).is_some();
            let piece = piece_from(start, text, new_levels, options.face, is_old_cut);
            start += piece.length;
            pieces.push(Rc::new(piece));
        }
        Self { text: text.into(), levels, line: Rc::new(ShapedLine::joined(pieces, options)) }
    }
}

/// Shapes the piece of `text` that begins at `start`. The piece ends where an old one began if it
/// can, so that the old pieces after it can be reused.
fn piece_from(
    start: usize,
    text: &str,
    levels: &[u8],
    face: Typeface,
    is_old_cut: impl Fn(usize) -> bool,
) -> LinePiece {
    let level = levels[start];
    let ends: Vec<usize> = (text[start..].grapheme_indices(true))
        .take_while(|(at, _)| levels[start + at] == level)
        .map(|(at, grapheme)| start + at + grapheme.len())
        .take(MAX_PIECE_GRAPHEMES + LOOKAHEAD)
        .collect();
    // The level can change within a grapheme.
    let at_same_level =
        levels[start..ends[ends.len() - 1]].iter().take_while(|&&other| other == level);
    let end = start + at_same_level.count();
    let shaped_range = ShapedRange::shape(text, start..end, level, face);
    if levels.get(end) != Some(&level) {
        return shaped_range.up_to(end);
    }
    // A word is kept whole where possible, because one font is chosen for all of it.
    let cuts =
        shaped_range.cuts().filter(|(at, _)| ends[..MAX_PIECE_GRAPHEMES].binary_search(at).is_ok());
    let best = cuts
        .max_by_key(|&(at, is_clean)| (is_clean, text[..at].ends_with(' '), is_old_cut(at), at));
    shaped_range.up_to(best.map_or(end, |(at, _)| at))
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAMPLES: [&str; 6] = [
        "The office (AVA) waffles, To wit. ",
        "AVAToWaffiy",
        "السلام عليكم (لا) 123 ",
        "بسلاعَلي",
        "שָׁלוֹם abc (עולם) 12 ",
        "中文字。e\u{301}",
    ];

    /// Returns each glyph's position, in thousandths of an em, and its index.
    fn glyphs(line: &ShapedLine) -> Vec<(i64, i64, u16)> {
        let round = |ems: f64| (ems * 1000.0).round() as i64;
        let all = line.glyphs(0.0..f64::MAX);
        let mut glyphs: Vec<_> =
            all.map(|glyph| (round(glyph.x), round(glyph.rise), glyph.id.index())).collect();
        glyphs.sort_unstable();
        glyphs
    }

    #[test]
    fn an_edited_line_is_as_if_it_were_shaped_whole() {
        let mut random = fastrand::Rng::with_seed(1);
        for sample in SAMPLES {
            let letters: Vec<char> = sample.chars().collect();
            let mut text = sample.repeat(300 / letters.len());
            let mut lines = LongLines::default();
            for _ in 0..300 {
                let start = text.floor_char_boundary(random.usize(..=text.len()));
                let end = text.floor_char_boundary(start + random.usize(..4));
                let typed: String =
                    (0..random.usize(..3)).flat_map(|_| random.choice(&letters)).collect();
                text.replace_range(start..end, &typed);

                let line = lines.line(&text, Typeface::REGULAR);
                let whole = ShapedLine::shape(&text, ShapingOptions::of(&text, Typeface::REGULAR));
                assert!(glyphs(&line) == glyphs(&whole), "{text}");
                for byte in 0..=text.len() {
                    assert!((line.caret_x(byte) - whole.caret_x(byte)).abs() < 1e-6, "{text}");
                }
                let x = random.f64() * whole.width;
                let all = 0.0..whole.width;
                assert_eq!(line.byte_at(x), whole.byte_at(x), "{text}");
                let spans = |line: &ShapedLine| line.spans(0..start, all.clone()).len();
                assert_eq!(spans(&line), spans(&whole), "{text}");
            }
        }
    }

    #[test]
    fn an_edit_shapes_only_the_pieces_around_it() {
        for sample in SAMPLES {
            let mut text = sample.repeat(200);
            let mut lines = LongLines::default();
            for at in [text.len(), sample.len() * 100, 0] {
                let old = lines.line(&text, Typeface::REGULAR);
                text.insert(at, sample.chars().next().unwrap());
                let new = lines.line(&text, Typeface::REGULAR);
                let is_old = |placed: &PlacedPiece| {
                    old.pieces.iter().any(|old| Rc::ptr_eq(&old.piece, &placed.piece))
                };
                let fresh = new.pieces.iter().filter(|placed| !is_old(placed));
                let shaped: usize = fresh.map(|placed| placed.piece.cells.len()).sum();
                assert!(
                    shaped <= 4 * MAX_PIECE_GRAPHEMES,
                    "{shaped} graphemes at {at} in {sample}"
                );
            }
        }
    }

    #[test]
    fn a_line_in_use_outlasts_any_number_of_edits_to_another() {
        let still = "still ".repeat(50);
        let mut typed = "typed ".repeat(50);
        let first = editable_line(&still, Typeface::REGULAR);
        for _ in 0..2 * MAX_LINES {
            typed.push('a');
            editable_line(&typed, Typeface::REGULAR);
            assert!(Rc::ptr_eq(&first, &editable_line(&still, Typeface::REGULAR)));
        }
        assert!(LONG_LINES.with_borrow(|lines| lines.0.len()) <= MAX_LINES + 1);
    }
}
