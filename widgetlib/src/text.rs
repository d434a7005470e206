//! From a string in any script to glyphs in their places. Lengths are in ems, so that one
//! shaping serves every size.

mod fallback;
mod font;
mod line;
mod runs;
mod wrap;

pub(crate) use font::Font;
pub(crate) use line::{Glyph, Line, Setting};
pub(crate) use wrap::Shaper;
