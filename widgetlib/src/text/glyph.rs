//! One glyph of a shaped line.

use std::{
    hash::{Hash, Hasher},
    ptr,
};

use super::{Font, cluster::Cluster, glyph_bitmap::GlyphBitmap};

#[derive(Clone, Copy)]
pub(crate) struct Glyph {
    pub(crate) id: GlyphId,
    /// The distance from the left end of the line or piece, in ems.
    pub(crate) x: f64,
    /// The height above the baseline, in ems.
    pub(crate) rise: f64,
}

/// Identifies a glyph's shape.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum GlyphId {
    InFont(&'static Font, u16),
    InBrowser(Cluster),
}

/// The hash leaves out the variant to save time, because it is computed for each glyph that is
/// painted.
impl Hash for GlyphId {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match *self {
            Self::InFont(font, index) => (ptr::from_ref(font).addr(), index).hash(state),
            Self::InBrowser(cluster) => cluster.hash(state),
        }
    }
}

impl GlyphId {
    /// Draws the glyph with an em of `size` pixels.
    pub(crate) fn rasterize(self, size: f32) -> GlyphBitmap {
        match self {
            Self::InFont(font, index) => font.rasterize(index, size),
            Self::InBrowser(cluster) => cluster.rasterize(size),
        }
    }

    /// Returns the glyph's index in its font.
    #[cfg(test)]
    pub(super) fn index(self) -> u16 {
        let Self::InFont(_, index) = self;
        index
    }
}
