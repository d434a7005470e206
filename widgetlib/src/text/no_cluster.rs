//! The stand-in for `cluster` where there is no browser, and so the system's fonts are used.

use super::glyph_bitmap::GlyphBitmap;
use crate::tree::Typeface;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Cluster {}

pub(super) fn is_for_browser(_: &str, _: bool) -> bool {
    false
}

pub(super) fn split(_: &str, _: Typeface) -> Vec<(usize, Cluster, f64)> {
    Vec::new()
}

impl Cluster {
    pub(super) fn rasterize(self, _: f32) -> GlyphBitmap {
        match self {}
    }
}
