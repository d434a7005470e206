use capsule_protocol::{Encapsulated, pure};

use crate::{
    geometry::Rect,
    tree::{
        Child, ChildNode, Event, EventContext, Handled, Id, Placed, Refusal, Verdict, Widget,
        depth::StackSafe, depth_with_children,
    },
};

/// A widget, with the id and bounds that it gave when it entered the tree or last changed. They are
/// stored because the widget's accessors may read anything, and so may give other answers later.
#[derive(Encapsulated)]
struct StoredWidget {
    id: Id,
    bounds: Rect,
    depth: usize,
    verdict: Verdict,
    #[encapsulated(draft)]
    widget: StackSafe<Box<dyn Widget>>,
}

impl Child {
    /// Wraps a widget that the layout invariant must not call, by storing its id and bounds.
    pub(super) fn of_any_widget(widget: Box<dyn Widget>) -> Self {
        Self::of_node(StoredWidget::new(widget))
    }
}

impl StoredWidget {
    fn new(widget: Box<dyn Widget>) -> Self {
        let id = widget.id().clone();
        let bounds = widget.bounds();
        let depth = depth_with_children(widget.children());
        let verdict = Verdict::of(&*widget);
        Self { id, bounds, depth, verdict, widget: StackSafe::new(widget) }
    }
}

impl Clone for StoredWidget {
    fn clone(&self) -> Self {
        let widget = StackSafe::new(dyn_clone::clone_box(self.widget()));
        Self { id: self.id.clone(), verdict: self.verdict.clone(), widget, ..*self }
    }
}

#[pure]
impl Placed for StoredWidget {
    fn widget(&self) -> &dyn Widget {
        &**self.widget
    }

    fn id(&self) -> &Id {
        &self.id
    }

    fn bounds(&self) -> Rect {
        self.bounds
    }
}

impl ChildNode for StoredWidget {
    fn widget_mut(&mut self) -> &mut dyn Widget {
        &mut **self.widget
    }

    fn depth(&self) -> usize {
        self.depth
    }

    fn refresh(&mut self) {
        self.id = self.widget.id().clone();
        self.bounds = self.widget.bounds();
        self.depth = depth_with_children(self.widget.children());
        self.verdict = Verdict::of(self.widget());
    }

    /// Rewrites the route if the widget's id has changed. A route holds the stored id, but the
    /// widget looks for the id that it gives now.
    fn offer(
        &mut self,
        event: Event<'_>,
        context: &mut EventContext<'_>,
    ) -> Result<Handled, Refusal> {
        let current = self.widget.id();
        if *current == self.id {
            return self.widget.dispatch(event, context);
        }
        let route = event.readdressed(&self.id, current);
        self.widget.dispatch(event.rerouted(&route), context)
    }
}
