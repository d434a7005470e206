//! The canonical text of a scene, from which its digest is made.

use std::fmt::{self, Display, Formatter};

use capsule_widgets::Rect;

use super::{BoxSpec, Scene};

/// Displays a line for each box, depth first. The file's order is otherwise ignored, because only
/// the order of siblings changes a count.
pub(super) struct Canonical<'a>(pub(super) &'a Scene);

impl Canonical<'_> {
    fn write_box(&self, number: usize, depth: usize, f: &mut Formatter<'_>) -> fmt::Result {
        let BoxSpec { id, bounds, color, buttons, .. } = &self.0.boxes[number];
        let Rect { left, top, width, height } = bounds;
        write!(f, "{depth} {left} {top} {width} {height} {buttons} ")?;
        match color.as_ref().map(|named| named.color().channels()) {
            Some([red, green, blue]) => write!(f, "#{red:02x}{green:02x}{blue:02x}")?,
            None => f.write_str("-")?,
        }
        writeln!(f, " {}", id.name())?;
        self.0.children[number].iter().try_for_each(|&child| self.write_box(child, depth + 1, f))
    }
}

impl Display for Canonical<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.write_box(self.0.root, 0, f)
    }
}
