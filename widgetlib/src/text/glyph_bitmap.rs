//! A glyph's pixels.

use harfrust::font::glyph::outline::{DrawMemory, DrawOptions, PathSink};
use tiny_skia::{FillRule, Mask, PathBuilder, Transform};

use crate::geometry::Color;

/// The furthest that a glyph may paint from its origin, in ems.
pub(crate) const MAX_GLYPH_EXTENT: f64 = 8.0;

/// A glyph's coverage, row by row. `left` and `top` are relative to the glyph's origin on the
/// baseline.
#[derive(Default)]
pub(crate) struct GlyphBitmap {
    pub(crate) left: i32,
    pub(crate) top: i32,
    pub(crate) width: i32,
    pub(crate) height: i32,
    pub(crate) coverage: Vec<u8>,
    /// An emoji has a colour for each pixel. Any other glyph takes the colour of the text.
    pub(crate) colors: Option<Vec<Color>>,
}

impl GlyphBitmap {
    pub(super) fn from_fontdue(font: &fontdue::Font, glyph: u16, size: f32) -> Self {
        let (metrics, coverage) = font.rasterize_indexed(glyph, size);
        let width = metrics.width as i32;
        let height = metrics.height as i32;
        Self {
            left: metrics.xmin,
            top: -metrics.ymin - height,
            width,
            height,
            coverage,
            colors: None,
        }
    }

    /// Draws one glyph from its outline, without reading the font's other glyphs. Returns `None` if
    /// the glyph is blank or damaged.
    pub(super) fn from_outline(face: &harfrust::Font, glyph: u16, size: f32) -> Option<Self> {
        let mut outline = OutlineBuilder(PathBuilder::new());
        let source = face.outline_glyphs().get(glyph.into())?;
        source.draw(&DrawOptions::default(), DrawMemory::default(), &mut outline).ok()?;
        let scale: f32 = size / f32::from(face.units_per_em());
        let path = outline.0.finish()?.transform(Transform::from_scale(scale, -scale))?;
        let bounds = path.bounds().round_out()?;
        if f64::from(bounds.width().max(bounds.height())) > 2.0 * MAX_GLYPH_EXTENT * f64::from(size)
        {
            return None;
        }
        let left = bounds.left();
        let top = bounds.top();
        let mut mask = Mask::new(bounds.width(), bounds.height())?;
        let to_corner = Transform::from_translate(-left as f32, -top as f32);
        mask.fill_path(&path, FillRule::Winding, true, to_corner);
        let width = mask.width() as i32;
        let height = mask.height() as i32;
        Some(Self { left, top, width, height, coverage: mask.data().into(), colors: None })
    }
}

struct OutlineBuilder(PathBuilder);

impl PathSink for OutlineBuilder {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.0.close();
    }
}
