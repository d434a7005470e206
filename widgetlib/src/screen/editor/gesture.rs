//! The gesture that the user makes while a pointer button is held.

use super::drag::WidgetDrag;
use crate::{
    geometry::{Point, View},
    screen::{Cursor, PointerButton},
};

/// A click may wander this far and not become a drag.
const SLOP: f64 = 3.0;

pub(super) struct Gesture {
    pub(super) button: PointerButton,
    pub(super) kind: GestureKind,
    pub(super) has_moved: bool,
    from: Point,
}

pub(super) enum GestureKind {
    /// The pointer is pressing a button widget.
    Press,
    /// The pointer is panning, and began from this view.
    Pan(View),
    Drag(WidgetDrag),
}

impl Gesture {
    pub(super) fn new(button: PointerButton, from: Point, kind: GestureKind) -> Self {
        Self { button, kind, has_moved: false, from }
    }

    /// Follows the pointer, and says how far it has come once that is more than a click.
    pub(super) fn offset_to(&mut self, point: Point) -> Option<Point> {
        let offset = point - self.from;
        self.has_moved |= offset.x.hypot(offset.y) > SLOP;
        self.has_moved.then_some(offset)
    }

    pub(super) fn is_dragging(&self) -> bool {
        self.has_moved && !matches!(self.kind, GestureKind::Press)
    }

    pub(super) fn cursor(&self) -> Cursor {
        match &self.kind {
            GestureKind::Press => Cursor::Default,
            GestureKind::Pan(_) => Cursor::Move,
            GestureKind::Drag(drag) => drag.cursor(),
        }
    }
}
