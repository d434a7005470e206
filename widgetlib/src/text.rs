//! From a string in any script to glyphs in their places. Lengths are in ems, so that one
//! shaping serves every size.

mod fallback;
mod font;
mod line;
mod runs;
mod stamp;
mod wrap;

use font::Font;
pub(crate) use line::{Glyph, Line, Setting};
pub(crate) use stamp::{REACH, Stamp};
pub(crate) use wrap::Shaper;
