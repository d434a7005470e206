//! Dragging a box or its corner. Each place is tried on a copy of the tree, uncounted, and the
//! drag counts as the one edit that it ends in.

use capsule_widgets::{Cursor, DisplayList, Id, Point, Rect, Refusal};

use super::document::Document;
use crate::formats::script::Action;

/// A position, or a size.
type Pair = (i32, i32);

pub(super) struct Drag {
    id: Id,
    resizes: bool,
    start: Pair,
    last_valid: Pair,
    pub(super) preview: Option<DisplayList>,
}

impl Drag {
    pub(super) fn new(id: Id, bounds: Rect, resizes: bool) -> Self {
        let start = if resizes { (bounds.width, bounds.height) } else { (bounds.left, bounds.top) };
        Self { id, resizes, start, last_valid: start, preview: None }
    }

    pub(super) fn cursor(&self) -> Cursor {
        if self.resizes { Cursor::Resize } else { Cursor::Move }
    }

    /// Goes as near as it can to `offset` from its start. If that is not all the way, returns what
    /// was wanted and why it was refused.
    pub(super) fn follow(
        &mut self,
        document: &mut Document,
        offset: Point,
    ) -> Option<(Action, Refusal)> {
        let shift = |start: i32, by: f64| (f64::from(start) + by).round() as i32;
        let least = if self.resizes { 1 } else { i32::MIN };
        let wanted =
            (shift(self.start.0, offset.x).max(least), shift(self.start.1, offset.y).max(least));
        let refusal = self.try_place(document, wanted).err()?;
        self.close_in(document, wanted);
        // Then slide along whatever is in the way.
        self.approach(document, (wanted.0, self.last_valid.1));
        self.approach(document, (self.last_valid.0, wanted.1));
        Some((self.action(wanted), refusal))
    }

    /// The edit that the drag has come to, unless it is back at its start.
    pub(super) fn finish(self) -> Option<Action> {
        (self.last_valid != self.start).then(|| self.action(self.last_valid))
    }

    fn approach(&mut self, document: &mut Document, goal: Pair) {
        if goal != self.last_valid && self.try_place(document, goal).is_err() {
            self.close_in(document, goal);
        }
    }

    /// Goes as near as it can to a place that has been refused.
    fn close_in(&mut self, document: &mut Document, mut blocked: Pair) {
        loop {
            // Halving the distance rounds towards the valid end, so this ends there.
            let halfway = |from: i32, to: i32| {
                (i64::from(from) + (i64::from(to) - i64::from(from)) / 2) as i32
            };
            let middle =
                (halfway(self.last_valid.0, blocked.0), halfway(self.last_valid.1, blocked.1));
            if middle == self.last_valid {
                return;
            }
            if self.try_place(document, middle).is_err() {
                blocked = middle;
            }
        }
    }

    fn try_place(&mut self, document: &mut Document, place: Pair) -> Result<(), Refusal> {
        self.preview = Some(document.preview(&self.action(place))?);
        self.last_valid = place;
        Ok(())
    }

    fn action(&self, (x, y): Pair) -> Action {
        let id = self.id.clone();
        if self.resizes {
            Action::Resize { id, width: x, height: y }
        } else {
            Action::Move { id, left: x, top: y }
        }
    }
}
