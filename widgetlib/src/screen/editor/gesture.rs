//! The gesture that the user makes while a pointer button is held.

use super::drag::Drag;
use crate::{
    geometry::{Point, View},
    screen::{Cursor, PointerButton},
};

/// A click may wander this far and not become a drag.
const SLOP: f64 = 3.0;

pub(super) struct Gesture {
    pub(super) button: PointerButton,
    pub(super) kind: Kind,
    pub(super) has_moved: bool,
    from: Point,
}

pub(super) enum Kind {
    /// The pointer is pressing a button widget.
    Press,
    /// The pointer is panning, and began from this view.
    Pan(View),
    Drag(Drag),
}

impl Gesture {
    pub(super) fn new(button: PointerButton, from: Point, kind: Kind) -> Self {
        Self { button, kind, has_moved: false, from }
    }

    /// Follows the pointer, and says how far it has come once that is more than a click.
    pub(super) fn offset_to(&mut self, point: Point) -> Option<Point> {
        let offset = point - self.from;
        self.has_moved |= offset.x.hypot(offset.y) > SLOP;
        self.has_moved.then_some(offset)
    }

    pub(super) fn is_dragging(&self) -> bool {
        self.has_moved && !matches!(self.kind, Kind::Press)
    }

    pub(super) fn cursor(&self) -> Cursor {
        match &self.kind {
            Kind::Press => Cursor::Default,
            Kind::Pan(_) => Cursor::Move,
            Kind::Drag(drag) => drag.cursor(),
        }
    }
}
