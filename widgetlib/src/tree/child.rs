//! The methods of `Child`, which read, change and dispatch to a shared widget.

use std::{any::Any, fmt, ops::Deref, rc::Rc};

use capsule_protocol::pure;

use super::widget::{Child, ChildNode, ChildRepr, CommonLeaf, LeafWidget};
use crate::{
    geometry::Rect,
    tree::{
        Event, EventContext, Handled, Id, MAX_DEPTH, Message, Placed, Refusal, Seal, Widget, depth,
    },
};

impl Child {
    /// Wraps a widget, so that it can be part of a tree.
    pub fn new(widget: impl Widget) -> Self {
        widget.sealed_into_child(Seal)
    }

    pub(crate) fn of_leaf(leaf: CommonLeaf) -> Self {
        Self(ChildRepr::Leaf(Rc::new(leaf)))
    }

    pub(crate) fn of_node(node: impl ChildNode + 'static) -> Self {
        Self(ChildRepr::Other(Rc::new(node)))
    }

    /// Returns the id that the widget had when it entered the tree or last changed.
    #[pure]
    #[inline]
    pub fn id(&self) -> &Id {
        self.placed().id()
    }

    /// Returns the bounds that the widget had when it entered the tree or last changed.
    #[pure]
    #[inline]
    pub fn bounds(&self) -> Rect {
        self.placed().bounds()
    }

    /// Returns `bounds().left`.
    pub fn left(&self) -> i32 {
        self.placed().left()
    }

    /// Returns `bounds().top`.
    pub fn top(&self) -> i32 {
        self.placed().top()
    }

    /// Returns `bounds().width`.
    pub fn width(&self) -> i32 {
        self.placed().width()
    }

    /// Returns `bounds().height`.
    pub fn height(&self) -> i32 {
        self.placed().height()
    }

    /// Returns the widget, if it is a `W`.
    pub fn downcast_ref<W: Widget>(&self) -> Option<&W> {
        (&**self as &dyn Any).downcast_ref()
    }

    /// Presses the widget at the end of `route`, and returns the messages that this sent.
    /// A press that no widget takes does nothing.
    pub fn press(&mut self, route: &[Id]) -> Result<Vec<Message>, Refusal> {
        self.deliver(Event::press(route)).map(|(_, messages)| messages)
    }

    /// Dispatches an event to this widget as the root of a tree, and collects the messages that are
    /// sent.
    pub(crate) fn deliver(&mut self, event: Event<'_>) -> Result<(Handled, Vec<Message>), Refusal> {
        let mut messages = Vec::new();
        let mut no_parent = Rect::default();
        let handled =
            self.dispatch(event, &mut EventContext::new(&mut no_parent, &mut messages))?;
        Ok((handled, messages))
    }

    /// Offers an event to the widget. A container calls this on its children.
    pub fn dispatch(
        &mut self,
        event: Event<'_>,
        context: &mut EventContext<'_>,
    ) -> Result<Handled, Refusal> {
        depth::ensure_stack(|| context.undo_unless_handled(|context| self.respond(event, context)))
    }

    /// Changes a copy of the widget, and keeps it if `change` succeeds.
    pub fn update<R>(
        &mut self,
        change: impl FnOnce(&mut dyn Widget) -> Result<R, Refusal>,
    ) -> Result<R, Refusal> {
        let mut copy = self.clone();
        let result = depth::ensure_stack(|| change(copy.make_mut().widget_mut()))?;
        self.replace_with(copy)?;
        Ok(result)
    }

    /// Changes the widget at the end of `route`, inside a transform of each box on the way.
    pub fn edit(
        &mut self,
        route: &[Id],
        change: &mut dyn FnMut(&mut Self) -> Result<(), Refusal>,
    ) -> Result<(), Refusal> {
        let mut copy = self.clone();
        edit_in_siblings(std::slice::from_mut(&mut copy), route, change)?;
        copy.check_depth()?;
        *self = copy;
        Ok(())
    }

    /// Returns whether the two are the same version of the same widget, and so equal at every
    /// depth.
    pub fn is_same(&self, other: &Self) -> bool {
        std::ptr::addr_eq(self.node(), other.node())
    }

    #[pure]
    #[inline]
    pub(crate) fn as_leaf(&self) -> Option<&CommonLeaf> {
        match &self.0 {
            ChildRepr::Leaf(leaf) => Some(leaf),
            ChildRepr::Other(_) => None,
        }
    }

    #[pure]
    #[inline]
    pub(crate) fn placed(&self) -> &dyn Placed {
        self.node()
    }

    #[pure]
    #[inline]
    pub(crate) fn node(&self) -> &dyn ChildNode {
        match &self.0 {
            ChildRepr::Leaf(leaf) => &**leaf,
            ChildRepr::Other(node) => &**node,
        }
    }

    pub(crate) fn check_depth(&self) -> Result<(), Refusal> {
        match self.node().depth() {
            ..=MAX_DEPTH => Ok(()),
            _ => Err(Refusal::TooDeep(self.placed().reported_id().clone())),
        }
    }

    fn respond(
        &mut self,
        event: Event<'_>,
        context: &mut EventContext<'_>,
    ) -> Result<Handled, Refusal> {
        if let Some(leaf) = self.as_leaf() {
            return leaf.respond(event, context);
        }
        let mut copy = self.clone();
        let handled = copy.make_mut().offer(event, context)?;
        if handled == Handled::Yes {
            self.replace_with(copy)?;
        }
        Ok(handled)
    }

    fn replace_with(&mut self, mut changed: Self) -> Result<(), Refusal> {
        changed.make_mut().refresh();
        changed.check_depth()?;
        *self = changed;
        Ok(())
    }

    /// Returns the node for writing, after copying it if it is shared.
    fn make_mut(&mut self) -> &mut dyn ChildNode {
        match &mut self.0 {
            ChildRepr::Leaf(leaf) => Rc::<CommonLeaf>::make_mut(leaf),
            ChildRepr::Other(node) => dyn_clone::rc_make_mut(node),
        }
    }
}

/// Returns the number of levels in a widget that has these children.
pub(crate) fn depth_with_children(children: &[Child]) -> usize {
    1 + children.iter().map(|child| child.node().depth()).max().unwrap_or(0)
}

fn edit_in_siblings(
    siblings: &mut [Child],
    route: &[Id],
    change: &mut dyn FnMut(&mut Child) -> Result<(), Refusal>,
) -> Result<(), Refusal> {
    let (id, rest) =
        route.split_first().ok_or_else(|| Refusal::Rule("the route is empty".into()))?;
    let child = siblings.iter_mut().find(|sibling| sibling.id() == id);
    let child = child.ok_or_else(|| Refusal::NotFound(id.clone()))?;
    if rest.is_empty() {
        return change(child);
    }
    child
        .update(|widget| widget.transform(&mut |children| edit_in_siblings(children, rest, change)))
}

impl<W: Widget> From<W> for Child {
    fn from(widget: W) -> Self {
        Self::new(widget)
    }
}

#[pure]
impl Deref for Child {
    type Target = dyn Widget;

    #[inline]
    fn deref(&self) -> &dyn Widget {
        self.node().widget()
    }
}

impl fmt::Debug for Child {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Child").field(self.placed().reported_id()).finish()
    }
}
