//! One shaped line, and where each part of its text came to be.

use std::ops::Range;

use harfrust::{Buffer, Direction};
use unicode_segmentation::UnicodeSegmentation;

use super::{
    Font,
    runs::{Run, runs},
};

/// What shaping depends on, besides the text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Setting {
    pub(super) bold: bool,
    pub(crate) right_to_left: bool,
}

impl Setting {
    /// A paragraph runs the way that its first letter does.
    pub(crate) fn of(paragraph: &str, bold: bool) -> Self {
        let right_to_left = !paragraph.is_ascii()
            && unicode_bidi::get_base_direction(paragraph) == unicode_bidi::Direction::Rtl;
        Self { bold, right_to_left }
    }
}

#[derive(Default)]
pub(crate) struct Line {
    pub(crate) glyphs: Vec<Glyph>,
    pub(crate) width: f64,
    /// In the order of the text.
    cells: Vec<Cell>,
}

pub(crate) struct Glyph {
    pub(crate) font: &'static Font,
    pub(crate) id: u16,
    /// From the line's left end.
    pub(crate) x: f64,
    /// Above the baseline.
    pub(crate) rise: f64,
}

/// The room that one grapheme takes. Right to left, `leading` is the greater edge.
struct Cell {
    bytes: Range<usize>,
    leading: f64,
    trailing: f64,
}

impl Line {
    pub(crate) fn shape(text: &str, setting: Setting) -> Self {
        let mut line = Self::default();
        for run in runs(text, setting) {
            line.add_run(text, &run);
        }
        line.cells.sort_by_key(|cell| cell.bytes.start);
        line
    }

    /// Where a caret before this byte of the text is.
    pub(crate) fn caret_x(&self, byte: usize) -> f64 {
        match self.cells.iter().find(|cell| byte < cell.bytes.end) {
            Some(cell) => cell.leading,
            None => self.cells.last().map_or(0.0, |cell| cell.trailing),
        }
    }

    /// The byte at the nearest edge of the nearest grapheme.
    pub(crate) fn byte_at(&self, x: f64) -> usize {
        let outside = |cell: &Cell| (cell.span().start - x).max(x - cell.span().end);
        let nearest = self.cells.iter().min_by(|a, b| outside(a).total_cmp(&outside(b)));
        nearest.map_or(0, |cell| match (cell.leading - x).abs() <= (cell.trailing - x).abs() {
            true => cell.bytes.start,
            false => cell.bytes.end,
        })
    }

    /// What these bytes cover, from left to right. With mixed directions, it may be in pieces.
    pub(crate) fn spans(&self, bytes: Range<usize>) -> Vec<Range<f64>> {
        let covered = self.cells.iter().filter(|cell| bytes.contains(&cell.bytes.start));
        let mut spans: Vec<Range<f64>> = covered.map(Cell::span).collect();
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

    /// The end of the most text from `start` that is no wider than `width`.
    pub(super) fn fitting(&self, start: usize, width: f64) -> usize {
        let first = self.cells.partition_point(|cell| cell.bytes.start < start);
        let mut used = 0.0;
        let fitting = self.cells[first..].iter().take_while(|cell| {
            used += (cell.trailing - cell.leading).abs();
            used <= width
        });
        fitting.last().map_or(start, |cell| cell.bytes.end)
    }

    fn add_run(&mut self, text: &str, run: &Run) {
        let shaped = run.font.shape(buffer(text, run));
        let mut clusters: Vec<(usize, Range<f64>)> = Vec::new();
        for (info, place) in shaped.glyph_infos().iter().zip(shaped.glyph_positions()) {
            let (font, left) = (run.font, self.width);
            let (x, rise) = (left + font.to_ems(place.x_offset), font.to_ems(place.y_offset));
            self.glyphs.push(Glyph { font, id: info.glyph_id as u16, x, rise });
            self.width += font.to_ems(place.x_advance);
            match clusters.last_mut() {
                Some((start, span)) if *start == info.cluster as usize => span.end = self.width,
                _ => clusters.push((info.cluster as usize, left..self.width)),
            }
        }
        clusters.sort_by_key(|(start, _)| *start);
        for (index, (start, span)) in clusters.iter().enumerate() {
            let end = clusters.get(index + 1).map_or(run.bytes.end, |(next, _)| *next);
            let edges =
                if run.right_to_left { (span.end, span.start) } else { (span.start, span.end) };
            self.add_cluster(&text[*start..end], *start, edges);
        }
    }

    /// The graphemes of a ligature share its width evenly.
    fn add_cluster(&mut self, cluster: &str, start: usize, (from, to): (f64, f64)) {
        let step = (to - from) / cluster.graphemes(true).count() as f64;
        for (index, (at, grapheme)) in cluster.grapheme_indices(true).enumerate() {
            let (bytes, leading) =
                (start + at..start + at + grapheme.len(), from + step * index as f64);
            self.cells.push(Cell { bytes, leading, trailing: leading + step });
        }
    }
}

impl Cell {
    fn span(&self) -> Range<f64> {
        self.leading.min(self.trailing)..self.leading.max(self.trailing)
    }
}

fn buffer(text: &str, run: &Run) -> Buffer {
    let mut buffer = Buffer::new();
    for (at, letter) in text[run.bytes.clone()].char_indices() {
        let letter = if letter.is_control() && letter.is_whitespace() { ' ' } else { letter };
        buffer.push(letter.into(), (run.bytes.start + at) as u32);
    }
    buffer.set_pre_context(&text[..run.bytes.start]);
    buffer.set_post_context(&text[run.bytes.end..]);
    buffer.set_direction(match run.right_to_left {
        true => Direction::RightToLeft,
        false => Direction::LeftToRight,
    });
    buffer
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shaped(text: &str) -> Line {
        Line::shape(text, Setting::of(text, false))
    }

    fn glyphs(text: &str) -> Vec<u16> {
        shaped(text).glyphs.iter().map(|glyph| glyph.id).collect()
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
        assert_eq!(shaped("abאב").spans(1..4).len(), 2);
        assert_eq!(shaped("abאב").spans(1..6).len(), 1);
    }
}
