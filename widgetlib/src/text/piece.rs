//! A piece is a part of a line that runs in one direction. Its bytes and positions count from its
//! own start and left end, so that it can be reused after an edit has moved it.

use std::ops::Range;

use harfrust::{Buffer, Direction};
use unicode_segmentation::UnicodeSegmentation;

use super::{
    Font,
    cluster::{self, Cluster},
    glyph::{Glyph, GlyphId},
    runs::{FontRun, runs},
};
use crate::tree::Typeface;

#[derive(Default)]
pub(super) struct LinePiece {
    pub(super) level: u8,
    pub(super) length: usize,
    /// The number of bytes that were shaped to make the piece. It may exceed `length`, because the
    /// text that follows can alter the last glyphs.
    pub(super) shaped_length: usize,
    pub(super) width: f64,
    pub(super) glyphs: Vec<Glyph>,
    /// The cells are in the order of the text.
    pub(super) cells: Vec<GraphemeCell>,
}

/// The horizontal space that one grapheme takes. In right-to-left text, `leading` is the greater
/// edge.
pub(super) struct GraphemeCell {
    pub(super) bytes: Range<usize>,
    pub(super) leading: f64,
    pub(super) trailing: f64,
}

/// A range of text that has been shaped. A piece is made from all of it, or from its start.
pub(super) struct ShapedRange<'a> {
    text: &'a str,
    bytes: Range<usize>,
    level: u8,
    runs: Vec<(FontRun, ShapedRun)>,
}

/// The result of shaping one run.
#[expect(clippy::large_enum_variant, reason = "nearly every run is in a font")]
enum ShapedRun {
    InFont(&'static Font, Buffer),
    /// The clusters from left to right, each with its first byte and its width.
    InBrowser(Vec<(usize, Cluster, f64)>),
}

impl ShapedRun {
    fn of(text: &str, run: &FontRun, face: Typeface) -> Self {
        if let Some(font) = run.font {
            return Self::InFont(font, font.shape(buffer(text, run)));
        }
        let clusters = cluster::split(&text[run.bytes.clone()], face).into_iter();
        let mut clusters: Vec<_> = clusters
            .map(|(start, cluster, width)| (run.bytes.start + start, cluster, width))
            .collect();
        if run.right_to_left {
            clusters.reverse();
        }
        Self::InBrowser(clusters)
    }

    fn cuts(&self) -> impl Iterator<Item = (usize, bool)> {
        let (glyphs, clusters) = match self {
            Self::InFont(_, buffer) => (buffer.glyph_infos(), &[][..]),
            Self::InBrowser(clusters) => (&[][..], &clusters[..]),
        };
        let glyphs = glyphs.iter().map(|glyph| (glyph.cluster as usize, !glyph.unsafe_to_break()));
        glyphs.chain(clusters.iter().map(|&(start, ..)| (start, true)))
    }
}

impl<'a> ShapedRange<'a> {
    /// Shapes these `bytes` of the text, all of which must be at this bidirectional level.
    pub(super) fn shape(text: &'a str, bytes: Range<usize>, level: u8, face: Typeface) -> Self {
        let shape = |run: FontRun| {
            let shaped = ShapedRun::of(text, &run, face);
            (run, shaped)
        };
        let runs = runs(text, bytes.clone(), face, level % 2 == 1).into_iter().map(shape).collect();
        Self { text, bytes, level, runs }
    }

    /// Yields each byte offset at which a glyph starts, and whether a cut there would disturb no
    /// kerning or joining.
    pub(super) fn cuts(&self) -> impl Iterator<Item = (usize, bool)> {
        self.runs.iter().flat_map(|(_, shaped)| shaped.cuts())
    }

    /// Returns the piece up to `end`, which must be one of the cuts or the end of the range.
    pub(super) fn up_to(&self, end: usize) -> LinePiece {
        let length = end - self.bytes.start;
        let shaped_length = self.bytes.len();
        let mut piece =
            LinePiece { level: self.level, length, shaped_length, ..LinePiece::default() };
        for (run, shaped) in &self.runs {
            let clusters = match shaped {
                ShapedRun::InFont(font, buffer) => piece.add_glyphs(font, buffer, end),
                ShapedRun::InBrowser(clusters) => piece.add_browser_glyphs(clusters, end),
            };
            for (index, (start, span)) in clusters.iter().enumerate() {
                let end = clusters.get(index + 1).map_or(run.bytes.end.min(end), |(next, _)| *next);
                let edges =
                    if run.right_to_left { (span.end, span.start) } else { (span.start, span.end) };
                piece.add_cluster(&self.text[*start..end], start - self.bytes.start, edges);
            }
        }
        piece.cells.sort_by_key(|cell| cell.bytes.start);
        piece
    }
}

impl LinePiece {
    /// Adds the glyphs for the text before `end`. Returns each cluster's first byte and horizontal
    /// span, in the order of the text.
    fn add_glyphs(
        &mut self,
        font: &'static Font,
        shaped: &Buffer,
        end: usize,
    ) -> Vec<(usize, Range<f64>)> {
        let count = shaped.glyph_infos().len();
        let mut clusters: Vec<(usize, Range<f64>)> = Vec::with_capacity(count);
        self.glyphs.reserve(count);
        self.cells.reserve(count);
        let glyphs = shaped.glyph_infos().iter().zip(shaped.glyph_positions());
        for (info, place) in glyphs.filter(|(info, _)| (info.cluster as usize) < end) {
            let left = self.width;
            let x = left + font.to_ems(place.x_offset);
            let rise = font.to_ems(place.y_offset);
            self.glyphs.push(Glyph { id: GlyphId::InFont(font, info.glyph_id as u16), x, rise });
            self.width += font.to_ems(place.x_advance);
            match clusters.last_mut() {
                Some((start, span)) if *start == info.cluster as usize => span.end = self.width,
                _ => clusters.push((info.cluster as usize, left..self.width)),
            }
        }
        clusters.sort_by_key(|(start, _)| *start);
        clusters
    }

    /// Does the work of [`add_glyphs`](Self::add_glyphs) for clusters that a browser draws.
    fn add_browser_glyphs(
        &mut self,
        clusters: &[(usize, Cluster, f64)],
        end: usize,
    ) -> Vec<(usize, Range<f64>)> {
        let mut spans = Vec::new();
        for &(start, cluster, width) in clusters.iter().filter(|(start, ..)| *start < end) {
            self.glyphs.push(Glyph { id: GlyphId::InBrowser(cluster), x: self.width, rise: 0.0 });
            spans.push((start, self.width..self.width + width));
            self.width += width;
        }
        spans.sort_by_key(|(start, _)| *start);
        spans
    }

    /// Adds a cell for each grapheme of a cluster. The graphemes of a ligature share its width
    /// evenly.
    fn add_cluster(&mut self, cluster: &str, start: usize, (from, to): (f64, f64)) {
        if cluster.len() == 1 {
            return self.cells.push(GraphemeCell {
                bytes: start..start + 1,
                leading: from,
                trailing: to,
            });
        }
        let step = (to - from) / cluster.graphemes(true).count() as f64;
        for (index, (at, grapheme)) in cluster.grapheme_indices(true).enumerate() {
            let bytes = start + at..start + at + grapheme.len();
            let leading = from + step * index as f64;
            self.cells.push(GraphemeCell { bytes, leading, trailing: leading + step });
        }
    }
}

impl GraphemeCell {
    pub(super) fn span(&self) -> Range<f64> {
        self.leading.min(self.trailing)..self.leading.max(self.trailing)
    }
}

/// Returns the shaper's input for a run, with the text on each side as its context.
fn buffer(text: &str, run: &FontRun) -> Buffer {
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
