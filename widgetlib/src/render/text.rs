//! Paints shaped text.

use foldhash::HashMap;
use unicode_segmentation::UnicodeSegmentation;

use super::raster::{PixelRect, Raster};
use crate::{
    geometry::Point,
    text::{
        Glyph, GlyphBitmap, GlyphId, LINE_HEIGHT, MAX_GLYPH_EXTENT, ShapedLine, ShapingOptions,
        cached_line, editable_line, wrap,
    },
    tree::{Align, TextStyle},
};

/// The distance from the middle of a line down to its baseline, in ems.
const BASELINE: f64 = 0.36;
/// The font sizes that are painted, in device pixels. Smaller text is a smudge, and larger text
/// would be slow to rasterise.
const SIZES: std::ops::RangeInclusive<f64> = 4.0..=512.0;
/// The glyph cache needs a limit, because zooming keeps making glyphs in new sizes.
const MAX_GLYPHS: usize = 4096;
/// A text of more bytes than this costs more to scan than to paint again.
const MAX_SCANNED_BYTES: usize = 1_024;

/// Paints text, and caches the glyphs that it has drawn. Sizes and positions are in device pixels.
#[derive(Default)]
pub(super) struct Typesetter {
    /// The key is the glyph and the bits of its font size.
    bitmaps: HashMap<(GlyphId, u32), GlyphBitmap>,
}

impl Typesetter {
    pub(super) fn width(&mut self, text: &str, style: TextStyle) -> f64 {
        let width = |line: &str| cached_line(line, ShapingOptions::of(line, style.face)).width;
        text.lines().map(width).fold(0.0, f64::max) * style.size
    }

    /// Writes text, wrapped to `within` and centred in it from top to bottom.
    pub(super) fn write(
        &mut self,
        raster: &mut Raster,
        within: PixelRect,
        text: &str,
        style: TextStyle,
    ) {
        let area = within.area();
        let Some(style) = legible(style) else { return };
        if !area.intersects(raster.whole().area()) {
            return;
        }
        let line_height = style.size * LINE_HEIGHT;
        let max_lines = ((area.height() / line_height) as usize).max(1);
        let ems = (area.width() + 0.5) / style.size;
        let lines = wrap(text, style.face, ems, max_lines);
        let mut middle = area.center().y - line_height * (lines.len() as f64 - 1.0) / 2.0;
        for line in &lines {
            let slack = area.width() - line.width * style.size;
            let left = match style.align {
                Align::Left => area.left,
                Align::Center => area.left + slack / 2.0,
                Align::Right => area.left + slack,
            };
            self.draw_line(raster, line, Point::new(left, middle), style);
            middle += line_height;
        }
    }

    /// Writes text on one line. `start` is the middle of the line's left end.
    pub(super) fn write_line(
        &mut self,
        raster: &mut Raster,
        start: Point,
        text: &str,
        style: TextStyle,
    ) {
        if let Some(style) = legible(style) {
            self.draw_line(raster, &editable_line(text, style.face), start, style);
        }
    }

    /// Draws a shaped line. `start` is the middle of the line's left end.
    fn draw_line(
        &mut self,
        raster: &mut Raster,
        line: &ShapedLine,
        start: Point,
        style: TextStyle,
    ) {
        let near = raster.clip.area().inset(-MAX_GLYPH_EXTENT * style.size);
        let baseline = (start.y + style.size * BASELINE).round();
        let to_ems = |x: f64| (x - start.x) / style.size;
        for glyph in line.glyphs(to_ems(near.left)..to_ems(near.right)) {
            let at = Point::new(start.x + glyph.x * style.size, baseline - glyph.rise * style.size);
            if near.contains(at) {
                self.draw_glyph(raster, &glyph, at, style);
            }
        }
    }

    fn draw_glyph(&mut self, raster: &mut Raster, glyph: &Glyph, at: Point, style: TextStyle) {
        if self.bitmaps.len() > MAX_GLYPHS {
            self.bitmaps.clear();
        }
        let size = style.size as f32;
        let key = (glyph.id, size.to_bits());
        let bitmap = self.bitmaps.entry(key).or_insert_with(|| glyph.id.rasterize(size));
        let left = at.x.round() as i32 + bitmap.left;
        let top = at.y.round() as i32 + bitmap.top;
        let pixels =
            PixelRect { left, top, right: left + bitmap.width, bottom: top + bitmap.height };
        let place = |x: i32, y: i32| (y * bitmap.width + x) as usize;
        let coverage = |x, y| bitmap.coverage[place(x, y)];
        match &bitmap.colors {
            Some(colors) => raster.blend_colors(pixels, |x, y| colors[place(x, y)], coverage),
            None => raster.blend(pixels, style.color, coverage),
        }
    }
}

/// Returns a rectangle around all that [`Typesetter::write`] can touch, if one is known.
pub(super) fn paint_bounds(within: PixelRect, text: &str, style: TextStyle) -> Option<PixelRect> {
    keeps_to_its_line(text)
        .then(|| PixelRect::nearest(within.area().inset(-MAX_GLYPH_EXTENT * style.size)))
}

/// Returns whether the text is sure to stay near its own line. Many marks on one letter may stack
/// to any height.
pub(super) fn keeps_to_its_line(text: &str) -> bool {
    text.len() <= MAX_SCANNED_BYTES
        && (text.is_ascii() || text.graphemes(true).all(|letter| letter.chars().count() <= 2))
}

/// Returns the style with its size limited to one that can be painted, or `None` if it is too small
/// to read.
fn legible(style: TextStyle) -> Option<TextStyle> {
    let size = style.size.min(*SIZES.end());
    (style.size >= *SIZES.start()).then_some(TextStyle { size, ..style })
}
