//! Text shaping, which turns a string in any script into positioned glyphs. Lengths are in ems, so
//! that one shaping serves every font size.

mod cache;
#[cfg_attr(not(all(target_family = "wasm", feature = "gui")), path = "text/no_cluster.rs")]
mod cluster;
mod diff;
mod editable;
mod fallback;
mod font;
mod glyph;
mod glyph_bitmap;
mod levels;
mod line;
mod piece;
mod runs;
mod wrap;
mod wrapped;

pub(crate) use cache::cached_line;
pub(crate) use editable::editable_line;
use font::Font;
pub(crate) use font::link_monospaced;
pub(crate) use glyph::{Glyph, GlyphId};
pub(crate) use glyph_bitmap::{GlyphBitmap, MAX_GLYPH_EXTENT};
pub(crate) use line::{ShapedLine, ShapingOptions};
pub(crate) use wrap::wrap;
pub(crate) use wrapped::{TextRow, WrappedText};

/// The distance from one line of text to the next, in ems.
pub(crate) const LINE_HEIGHT: f64 = 1.3;
