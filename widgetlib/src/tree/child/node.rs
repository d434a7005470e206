use dyn_clone::DynClone;

use crate::{
    geometry::Rect,
    tree::{Event, EventContext, Handled, Placed, Refusal, Widget},
};

/// The value that a [`Child`](crate::Child) points to: a widget, and its place in the layout.
pub(crate) trait Node: Placed + DynClone {
    /// Returns the widget for writing. The caller must [`refresh`](Self::refresh) the node after
    /// any change.
    fn widget_mut(&mut self) -> &mut dyn Widget;

    /// Returns the number of levels from this widget to its innermost descendant, both included.
    fn depth(&self) -> usize;

    /// Updates whatever the node has cached about the widget.
    fn refresh(&mut self) {}

    /// Returns the bounds without triggering an accessor's checks.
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
