//! One shaped line, and the position of each part of its text.

use std::{ops::Range, rc::Rc};

use unicode_bidi::{BidiInfo, Level};

use super::{
    glyph::Glyph,
    levels::levels,
    piece::{GraphemeCell, LinePiece, ShapedRange},
};
use crate::tree::Typeface;

/// The options that shaping depends on, besides the text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct ShapingOptions {
    pub(super) face: Typeface,
    pub(crate) right_to_left: bool,
}

impl ShapingOptions {
    /// Returns the options for a paragraph, which runs in the direction of its first letter.
    pub(crate) fn of(paragraph: &str, face: Typeface) -> Self {
        let right_to_left = !paragraph.is_ascii()
            && unicode_bidi::get_base_direction(paragraph) == unicode_bidi::Direction::Rtl;
        Self { face, right_to_left }
    }
}

/// One line of text as positioned glyphs. Lengths are in ems.
pub(crate) struct ShapedLine {
    pub(crate) width: f64,
    pub(crate) options: ShapingOptions,
    /// The pieces are in the order of the text, which may not be their order on screen.
    pub(super) pieces: Vec<PlacedPiece>,
}

/// A piece, with its position in the line's text and on screen.
pub(super) struct PlacedPiece {
    pub(super) piece: Rc<LinePiece>,
    /// The offset of the piece's first byte in the line.
    pub(super) start: usize,
    left: f64,
}

impl ShapedLine {
    pub(super) fn shape(text: &str, options: ShapingOptions) -> Self {
        let mut end = 0;
        let levels = levels(text, options.right_to_left);
        let pieces = levels.chunk_by(|a, b| a == b).map(|stretch| {
            let start = end;
            end += stretch.len();
            Rc::new(ShapedRange::shape(text, start..end, stretch[0], options.face).up_to(end))
        });
        Self::joined(pieces, options)
    }

    /// Lays out pieces that are given in the order of the text.
    pub(super) fn joined(
        pieces: impl IntoIterator<Item = Rc<LinePiece>>,
        options: ShapingOptions,
    ) -> Self {
        let mut end = 0;
        let mut pieces = Vec::from_iter(pieces.into_iter().map(|piece| {
            let start = end;
            end += piece.length;
            PlacedPiece { piece, start, left: 0.0 }
        }));
        let levels: Vec<_> = pieces.iter().map(|placed| Level::from(placed.piece.level)).collect();
        let mut width = 0.0;
        for index in BidiInfo::reorder_visual(&levels) {
            pieces[index].left = width;
            width += pieces[index].piece.width;
        }
        Self { width, options, pieces }
    }

    /// Yields the glyphs whose position is in `view`, and perhaps some more.
    pub(crate) fn glyphs(&self, view: Range<f64>) -> impl Iterator<Item = Glyph> {
        self.pieces_in(view).flat_map(|placed| {
            placed.piece.glyphs.iter().map(|&glyph| Glyph { x: placed.left + glyph.x, ..glyph })
        })
    }

    /// Returns the position of a caret that is before this byte of the text.
    pub(crate) fn caret_x(&self, byte: usize) -> f64 {
        let last = || self.pieces.last()?.cells(0).next_back();
        match self.cells_from(byte).next() {
            Some(cell) => cell.leading,
            None => last().map_or(0.0, |cell| cell.trailing),
        }
    }

    /// Returns the byte offset of the grapheme edge that is nearest to `x`.
    pub(crate) fn byte_at(&self, x: f64) -> usize {
        let on_line = x.min(self.width).max(0.0);
        let outside = |cell: &GraphemeCell| (cell.span().start - x).max(x - cell.span().end);
        let nearest =
            self.cells_in(on_line..on_line).min_by(|a, b| outside(a).total_cmp(&outside(b)));
        nearest.map_or(0, |cell| match (cell.leading - x).abs() <= (cell.trailing - x).abs() {
            true => cell.bytes.start,
            false => cell.bytes.end,
        })
    }

    /// Returns the horizontal spans that these bytes cover in and near `view`, from left to right.
    /// Text of mixed directions may give several.
    pub(crate) fn spans(&self, bytes: Range<usize>, view: Range<f64>) -> Vec<Range<f64>> {
        if bytes.is_empty() {
            return Vec::new();
        }
        let covered = self.cells_in(view).filter(|cell| bytes.contains(&cell.bytes.start));
        let mut spans: Vec<Range<f64>> = covered.map(|cell| cell.span()).collect();
        spans.sort_by(|a, b| a.start.total_cmp(&b.start));
        spans.dedup_by(|next, last| {
            let adjoins = next.start - last.end < 1e-6;
            if adjoins {
                last.end = next.end;
            }
            adjoins
        });
        spans
    }

    /// Returns the end of the longest text from `start` that is no wider than `width`.
    pub(super) fn fitting(&self, start: usize, width: f64) -> usize {
        if let Some(last) = self.pieces.last().filter(|_| self.width <= width) {
            return last.start + last.piece.length;
        }
        let mut used = 0.0;
        let cells = self.cells_from(start).skip_while(|cell| cell.bytes.start < start);
        let fitting = cells.take_while(|cell| {
            used += (cell.trailing - cell.leading).abs();
            used <= width
        });
        fitting.last().map_or(start, |cell| cell.bytes.end)
    }

    fn pieces_in(&self, view: Range<f64>) -> impl Iterator<Item = &PlacedPiece> {
        (self.pieces.iter()).filter(move |placed| {
            placed.left <= view.end && view.start <= placed.left + placed.piece.width
        })
    }

    fn cells_in(&self, view: Range<f64>) -> impl Iterator<Item = GraphemeCell> {
        self.pieces_in(view).flat_map(|placed| placed.cells(0))
    }

    /// Yields the cell that holds this byte, and all the cells after it.
    fn cells_from(&self, byte: usize) -> impl Iterator<Item = GraphemeCell> {
        let first =
            self.pieces.partition_point(|placed| placed.start + placed.piece.length <= byte);
        self.pieces[first..].iter().flat_map(move |placed| placed.cells(byte))
    }
}

impl PlacedPiece {
    /// Yields the piece's cells that end after this byte of the line. Their bytes and edges are
    /// relative to the line.
    fn cells(&self, byte: usize) -> impl DoubleEndedIterator<Item = GraphemeCell> {
        let first = self.piece.cells.partition_point(|cell| self.start + cell.bytes.end <= byte);
        self.piece.cells[first..].iter().map(|cell| GraphemeCell {
            bytes: self.start + cell.bytes.start..self.start + cell.bytes.end,
            leading: self.left + cell.leading,
            trailing: self.left + cell.trailing,
        })
    }
}

#[cfg(test)]
mod tests {
    use unicode_segmentation::UnicodeSegmentation;

    use super::*;

    fn shaped(text: &str) -> ShapedLine {
        ShapedLine::shape(text, ShapingOptions::of(text, Typeface::REGULAR))
    }

    fn glyphs(text: &str) -> Vec<u16> {
        let mut glyphs: Vec<_> = shaped(text).glyphs(0.0..f64::MAX).collect();
        glyphs.sort_by(|a, b| a.x.total_cmp(&b.x));
        glyphs.iter().map(|glyph| glyph.id.index()).collect()
    }

    #[test]
    fn hebrew_runs_right_to_left_and_its_numbers_do_not() {
        assert_eq!(glyphs("אב 12"), ["1", "2", " ", "ב", "א"].map(glyphs).concat());
        assert_eq!(glyphs("a אב b"), ["a", " ", "ב", "א", " ", "b"].map(glyphs).concat());
    }

    #[test]
    fn arabic_letters_take_their_joined_forms() {
        assert_eq!(glyphs("ببب"), ["\u{fe90}", "\u{fe92}", "\u{fe91}"].map(glyphs).concat());
    }

    #[test]
    fn every_caret_is_found_again_from_its_place() {
        for text in ["office", "سلام عليكم", "e\u{301}a\u{308}"] {
            let line = shaped(text);
            for byte in text.grapheme_indices(true).map(|(at, _)| at).chain([text.len()]) {
                assert_eq!(line.byte_at(line.caret_x(byte)), byte, "{text}");
            }
        }
    }

    #[test]
    fn a_selection_across_directions_is_in_pieces() {
        assert_eq!(shaped("abאב").spans(1..4, 0.0..9.0).len(), 2);
        assert_eq!(shaped("abאב").spans(1..6, 0.0..9.0).len(), 1);
    }
}
