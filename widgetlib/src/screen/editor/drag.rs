//! Dragging a widget or its corner. Each position on the way is only previewed, and the whole drag
//! ends in one edit.

use super::{
    Change, Edit,
    edit::PreviewSource,
    marks::{self, RefusalMarks},
    selection::DragPart,
};
use crate::{
    geometry::{Area, Point, Rect},
    screen::Cursor,
    tree::{DisplayList, Id, Refusal},
};

/// A position when the widget's body is dragged, or a size when its corner is.
type Pair = (i32, i32);

pub(super) struct WidgetDrag {
    route: Vec<Id>,
    part: DragPart,
    start: Pair,
    last_valid: Pair,
    preview: Option<DisplayList>,
}

impl WidgetDrag {
    pub(super) fn new(route: Vec<Id>, bounds: Rect, part: DragPart) -> Self {
        let start = match part {
            DragPart::Body => (bounds.left, bounds.top),
            DragPart::Corner => (bounds.width, bounds.height),
        };
        Self { route, part, start, last_valid: start, preview: None }
    }

    pub(super) fn route(&self) -> &[Id] {
        &self.route
    }

    pub(super) fn preview(&self) -> Option<&DisplayList> {
        self.preview.as_ref()
    }

    pub(super) fn cursor(&self) -> Cursor {
        self.part.cursor()
    }

    /// Returns the change that the drag would make now, or `None` if it is back at its start.
    pub(super) fn change(&self) -> Option<Change> {
        let change = || Change::new(self.route.clone(), self.edit_to(self.last_valid));
        (self.last_valid != self.start).then(change)
    }

    /// Returns where the widget would go, in scene coordinates, if there is no preview to show
    /// that.
    pub(super) fn outline(&self, display: &DisplayList) -> Option<Area> {
        let change = self.change().filter(|_| self.preview.is_none())?;
        marks::ghost(display, &change.route, change.edit)
    }

    /// Moves the drag as near as possible to `offset` from its start. Returns the refusal if it
    /// cannot go all the way.
    pub(super) fn follow(
        &mut self,
        layout: &mut dyn PreviewSource,
        offset: Point,
    ) -> Option<RefusalMarks> {
        let least = match self.part {
            DragPart::Body => i32::MIN,
            DragPart::Corner => 1,
        };
        let shift = |start: i32, by: f64| ((f64::from(start) + by).round() as i32).max(least);
        let wanted = (shift(self.start.0, offset.x), shift(self.start.1, offset.y));
        let refusal = self.try_place(layout, wanted).err()?;
        self.bisect_towards(layout, wanted);
        // Trying each axis alone lets the widget slide along whatever is in the way.
        self.approach(layout, (wanted.0, self.last_valid.1));
        self.approach(layout, (self.last_valid.0, wanted.1));
        Some(RefusalMarks::new(layout.display(), &self.route, self.edit_to(wanted), refusal))
    }

    fn approach(&mut self, layout: &mut dyn PreviewSource, goal: Pair) {
        if goal != self.last_valid && self.try_place(layout, goal).is_err() {
            self.bisect_towards(layout, goal);
        }
    }

    /// Moves as near as possible to a place that has been refused, by bisection.
    fn bisect_towards(&mut self, layout: &mut dyn PreviewSource, mut blocked: Pair) {
        // Halving the distance rounds towards the valid end, so the loop ends there.
        let halfway =
            |from: i32, to: i32| (i64::from(from) + (i64::from(to) - i64::from(from)) / 2) as i32;
        loop {
            let middle =
                (halfway(self.last_valid.0, blocked.0), halfway(self.last_valid.1, blocked.1));
            if middle == self.last_valid {
                return;
            }
            if self.try_place(layout, middle).is_err() {
                blocked = middle;
            }
        }
    }

    fn try_place(&mut self, layout: &mut dyn PreviewSource, place: Pair) -> Result<(), Refusal> {
        self.preview = layout.preview(&self.route, self.edit_to(place))?;
        self.last_valid = place;
        Ok(())
    }

    fn edit_to(&self, (x, y): Pair) -> Edit {
        match self.part {
            DragPart::Body => Edit::Move { left: x, top: y },
            DragPart::Corner => Edit::Resize { width: x, height: y },
        }
    }
}
