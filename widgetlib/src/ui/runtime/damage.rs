//! What must be painted again, if the canvas still shows the last frame.

use unicode_segmentation::UnicodeSegmentation;

use std::ptr;

use crate::{
    geometry::{Area, Color, Point},
    render::{Canvas, FrameId},
    tree::{DisplayList, Drawn, Shape, depth::descend},
    ui::layout::Backdrop,
};

/// In bytes. A longer line is a field's whole text, which costs more to read than to paint again.
const LONGEST_ROW: usize = 1_024;

/// All that decides a frame's pixels.
pub(super) struct Picture {
    pub(super) page: Color,
    pub(super) backdrops: Vec<(Backdrop, Area)>,
    pub(super) displays: Vec<DisplayList>,
    /// Where the application paints, and so anything may have changed.
    pub(super) paintings: Vec<Area>,
}

impl Picture {
    /// One area around all that differs from an earlier frame, if anything does.
    pub(super) fn damage(
        &self,
        earlier: Option<&(FrameId, Self)>,
        canvas: &Canvas,
    ) -> Option<Area> {
        let Some((_, earlier)) = earlier.filter(|(frame, earlier)| {
            canvas.still_shows(*frame)
                && (earlier.page, &earlier.backdrops) == (self.page, &self.backdrops)
                && earlier.displays.len() == self.displays.len()
        }) else {
            return Some(canvas.area());
        };
        let pairs = earlier.displays.iter().zip(&self.displays);
        let widgets =
            pairs.filter_map(|(old, new)| difference(old.root(), new.root(), Point::default()));
        let paintings = earlier.paintings.iter().chain(&self.paintings).copied();
        widgets.chain(paintings).reduce(Area::union)
    }
}

fn difference(old: &Drawn, new: &Drawn, parent: Point) -> Option<Area> {
    if ptr::eq(old, new) {
        return None;
    }
    let [was, is] = [old, new].map(|drawn| Area::from(drawn.bounds).shifted(parent));
    if was != is || old.shapes.len() != new.shapes.len() || old.children.len() != new.children.len()
    {
        return Some(was.union(is));
    }
    let changed = old.shapes.iter().zip(&new.shapes).filter(|(old, new)| old != new);
    let own = changed.flat_map(|(old, new)| [old, new]).map(|shape| reach(shape, is));
    let pairs = old.children().zip(new.children());
    let inner = pairs.filter_map(|(old, new)| difference(old, new, is.corner()));
    descend(|| own.chain(inner).reduce(Area::union))
}

/// The part of a widget that one of its shapes can paint. This spares a text area's other rows.
fn reach(shape: &Shape, widget: Area) -> Area {
    let rows = |top: f64, bottom: f64| {
        let within = |y: f64| (widget.top + y).clamp(widget.top, widget.bottom);
        Area { top: within(top), bottom: within(bottom), ..widget }
    };
    match shape {
        Shape::Fill { rect, .. } | Shape::Caret(rect) => {
            rows(Area::from(*rect).top - 1.0, Area::from(*rect).bottom + 1.0)
        }
        Shape::Line(line) if line.text.len() > LONGEST_ROW => widget,
        // Many marks on one letter may stack to any height.
        Shape::Line(line)
            if line.text.graphemes(true).all(|letter| letter.chars().count() <= 2) =>
        {
            rows(line.start.y - 2.0 * line.style.size, line.start.y + 2.0 * line.style.size)
        }
        _ => widget,
    }
}
