use dyn_clone::DynClone;

use crate::{
    geometry::Rect,
    tree::{Event, EventContext, Handled, Placed, Refusal, Widget},
};

/// What a [`Child`](crate::Child) points to: a widget, and its place in the layout.
pub(crate) trait Node: Placed + DynClone {
    /// Call [`refresh`](Self::refresh) after any change.
    fn widget_mut(&mut self) -> &mut dyn Widget;

    /// The levels from this widget to its innermost, both included.
    fn depth(&self) -> usize;

    /// Takes again whatever is stored about the widget.
    fn refresh(&mut self) {}

    /// The bounds, without an accessor's checks.
    fn reported_bounds(&self) -> Rect {
        self.bounds()
    }

    fn offer(
        &mut self,
        event: Event<'_>,
        context: &mut EventContext<'_>,
    ) -> Result<Handled, Refusal> {
        self.widget_mut().dispatch(event, context)
    }
}
