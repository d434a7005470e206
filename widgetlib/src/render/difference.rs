//! Finds where two display lists look different, when both are seen through the same view.

use std::ptr;

use super::{
    Canvas,
    list::{self, PaintScene},
    raster::PixelRect,
    region::Region,
    text,
};
use crate::{
    geometry::{Area, Point, View},
    tree::{Drawn, Shape, depth::ensure_stack},
};

/// When more widgets than this are not shared, painting them again is quicker than comparing them.
const MAX_COMPARED: usize = 2_000;

/// Adds to `damage` each part of `clip` in which the two scenes may differ.
pub(super) fn add(
    damage: &mut Region,
    canvas: &mut Canvas,
    old: &PaintScene,
    new: &PaintScene,
    clip: PixelRect,
) {
    let view = new.view.zoomed(canvas.scale, Point::default());
    let mut comparison = SceneComparison { damage, canvas, view, clip, compared: 0 };
    comparison.widgets(old.list.root(), new.list.root(), Point::default());

    let [old_hover, new_hover] = [old, new].map(hovered_button);
    if old_hover != new_hover {
        for (area, _) in old_hover.into_iter().chain(new_hover) {
            comparison.add(area);
        }
    }
}

/// Returns the area of the button that is under the pointer, and whether it is pressed.
fn hovered_button(scene: &PaintScene) -> Option<(Area, bool)> {
    let (drawn, area) = scene.hovered()?;
    let is_button = drawn.shapes.iter().any(|shape| matches!(shape, Shape::Key { .. }));
    is_button.then(|| (area, scene.pointer.is_pressing()))
}

struct SceneComparison<'a> {
    damage: &'a mut Region,
    canvas: &'a mut Canvas,
    /// The map from the scene to device pixels.
    view: View,
    clip: PixelRect,
    compared: usize,
}

impl SceneComparison<'_> {
    fn add(&mut self, area: Area) {
        self.damage.add(PixelRect::nearest(self.view.to_screen(area)).intersection(self.clip));
    }

    fn widgets(&mut self, old: &Drawn, new: &Drawn, parent: Point) {
        if ptr::eq(old, new) {
            return;
        }
        self.compared += 1;
        let [before, after] = [old, new].map(|drawn| Area::from(drawn.bounds).shifted(parent));
        let is_alike = before == after
            && old.id() == new.id()
            && old.shapes.len() == new.shapes.len()
            && old.children.len() == new.children.len();
        if !is_alike || self.is_frame_rearranged(old, new, after) {
            self.add(before);
            self.add(after);
            return;
        }
        for (old, new) in old.shapes.iter().zip(&new.shapes).filter(|(old, new)| old != new) {
            self.add(paint_bounds(old, after));
            self.add(paint_bounds(new, after));
        }
        for (old, new) in old.children().zip(new.children()) {
            if self.compared >= MAX_COMPARED {
                return self.add(after);
            }
            ensure_stack(|| self.widgets(old, new, after.corner()));
        }
    }

    /// Returns whether a box's frame looks different because its children have moved. The frame's
    /// pad joins the arrows, and its label avoids every child.
    fn is_frame_rearranged(&mut self, old: &Drawn, new: &Drawn, area: Area) -> bool {
        new.shapes.iter().any(|shape| {
            let Shape::Frame { label, .. } = shape else { return false };
            let [before, after] = [old, new].map(|drawn| {
                let spot = list::label_placement(self.canvas, self.view, label.name(), drawn, area);
                (list::pad_bars(drawn), spot)
            });
            before != after
        })
    }
}

/// Returns the part of a widget that one of its shapes can paint. A tight answer saves repainting
/// the other rows of a text area.
fn paint_bounds(shape: &Shape, widget: Area) -> Area {
    let rows = |top: f64, bottom: f64| {
        let within = |y: f64| (widget.top + y).clamp(widget.top, widget.bottom);
        Area { top: within(top), bottom: within(bottom), ..widget }
    };
    match shape {
        Shape::Fill { rect, .. } | Shape::Caret(rect) => {
            rows(Area::from(*rect).top - 1.0, Area::from(*rect).bottom + 1.0)
        }
        Shape::Line(line) if text::keeps_to_its_line(&line.text) => {
            rows(line.start.y - 2.0 * line.style.size, line.start.y + 2.0 * line.style.size)
        }
        _ => widget,
    }
}
