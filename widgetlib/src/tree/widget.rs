//! `Widget`, `Child`, and the private traits through which a child holds its widget.
//!
//! They are defined together because they are mutually recursive: a widget lists its children, and
//! a child points to a widget. The methods of `Child` are in `child.rs`.

use std::{any::Any, rc::Rc};

use capsule_protocol::{Encapsulated, pure};
use dyn_clone::DynClone;

use crate::{
    geometry::{Color, Rect},
    tree::{Event, EventContext, Handled, Id, Painter, Refusal},
};

/// A change to a container's children: the paper's transform pattern.
pub type Transformer<'a> = dyn FnMut(&mut Vec<Child>) -> Result<(), Refusal> + 'a;

/// Anything that can sit in the tree. Derive `Clone` and `Encapsulated`, and write three methods.
///
/// Bounds are relative to the parent's top left corner; painting is relative to the widget's own.
///
/// For each press or [input](Event::input), the tree calls [`dispatch`](Self::dispatch) from the
/// root down, on a clone that it keeps only if the call succeeds. The draw that follows calls
/// [`paint`](Self::paint), parents first. A tree may have up to [`MAX_DEPTH`](crate::MAX_DEPTH)
/// levels.
///
/// The tree reads the widget's [`id`](Self::id) and [`bounds`](Self::bounds) when it becomes a
/// [`Child`] and after each change to it, and uses those answers until the next change.
pub trait Widget: Encapsulated + DynClone + Any {
    /// Returns the widget's name, which no sibling shares.
    fn id(&self) -> &Id;

    /// Returns the widget's position and size.
    fn bounds(&self) -> Rect;

    /// Moves or resizes the widget. Its parent checks the result afterwards.
    fn set_bounds(&mut self, bounds: Rect) -> Result<(), Refusal>;

    /// Returns the widget's main colour.
    fn color(&self) -> Color {
        Color::GRAY
    }

    /// Returns the widgets inside this one, in painting order. A part that sticks out is neither
    /// painted nor hit. For a list that is checked, see
    /// [`checked_children!`](crate::checked_children).
    fn children(&self) -> &[Child] {
        &[]
    }

    /// Handles an event, which may be meant for another widget.
    fn dispatch(&mut self, _: Event<'_>, _: &mut EventContext<'_>) -> Result<Handled, Refusal> {
        Ok(Handled::No)
    }

    /// Lends the children to a closure, then checks the result once.
    fn transform(&mut self, _: &mut Transformer<'_>) -> Result<(), Refusal> {
        Err(Refusal::NotAContainer(self.reported_id().clone()))
    }

    /// Records how the widget looks, without its children. By default, it is a box that shows its
    /// id.
    fn paint(&self, painter: &mut Painter) {
        painter.frame(self.color(), self.id());
    }

    /// Returns the id for error messages. Override this if `id` triggers checks, which a report
    /// must not do.
    fn reported_id(&self) -> &Id {
        self.id()
    }

    // The paper reads one side at a time. The four methods that do so are sealed, so that none of
    // them can disagree with `bounds`.

    #[doc(hidden)]
    #[inline]
    fn read_left(&self, _: Seal) -> i32 {
        self.bounds().left
    }

    #[doc(hidden)]
    #[inline]
    fn read_top(&self, _: Seal) -> i32 {
        self.bounds().top
    }

    #[doc(hidden)]
    #[inline]
    fn read_width(&self, _: Seal) -> i32 {
        self.bounds().width
    }

    #[doc(hidden)]
    #[inline]
    fn read_height(&self, _: Seal) -> i32 {
        self.bounds().height
    }

    /// Wraps the widget in a `Child`. The method is sealed, so that only this crate's widgets can
    /// let the layout invariant read them directly.
    #[doc(hidden)]
    fn sealed_into_child(self, _: Seal) -> Child
    where
        Self: Sized,
    {
        Child::of_any_widget(Box::new(self))
    }
}

/// A token that no other crate can name, so that none can override a method that takes it.
#[derive(Debug)]
pub struct Seal;

impl dyn Widget {
    /// Returns `bounds().left`.
    pub fn left(&self) -> i32 {
        self.read_left(Seal)
    }

    /// Returns `bounds().top`.
    pub fn top(&self) -> i32 {
        self.read_top(Seal)
    }

    /// Returns `bounds().width`.
    pub fn width(&self) -> i32 {
        self.read_width(Seal)
    }

    /// Returns `bounds().height`.
    pub fn height(&self) -> i32 {
        self.read_height(Seal)
    }
}

/// A widget of any type in a tree, or at its root. It derefs to `dyn Widget`.
///
/// The widget is shared and copied on write, so a clone is a snapshot of the whole subtree that
/// costs one pointer and no check. Each change either succeeds as a whole or leaves the child as it
/// was.
///
/// A child's own [`id`](Self::id) and [`bounds`](Self::bounds) are those that the widget gave when
/// it entered the tree or last changed. Checks, drawing and event routing use only those.
///
/// A *route* is the list of ids from this widget down to a target, both included.
#[derive(Clone, Encapsulated)]
pub struct Child(pub(super) ChildRepr);

#[derive(Clone, Encapsulated)]
pub(super) enum ChildRepr {
    /// The commonest child has a variant of its own, so that the layout invariant can inline its
    /// accessors.
    Leaf(Rc<CommonLeaf>),
    Other(Rc<dyn ChildNode>),
}

/// The accessors through which the layout invariant reads a child. Only this crate implements the
/// trait, so no code of a user's widget runs in a check.
#[pure]
pub(crate) trait Placed: Encapsulated {
    /// Returns the widget, for `Child`'s `Deref`. Pure code can call none of the widget's methods.
    fn widget(&self) -> &dyn Widget;

    fn id(&self) -> &Id;

    fn bounds(&self) -> Rect;

    /// Returns the id without triggering an accessor's checks, as an error report needs.
    fn reported_id(&self) -> &Id {
        self.id()
    }

    #[inline]
    fn left(&self) -> i32 {
        self.bounds().left
    }

    #[inline]
    fn top(&self) -> i32 {
        self.bounds().top
    }

    #[inline]
    fn width(&self) -> i32 {
        self.bounds().width
    }

    #[inline]
    fn height(&self) -> i32 {
        self.bounds().height
    }
}

/// The value that a [`Child`] points to: a widget, and its place in the layout.
pub(crate) trait ChildNode: Placed + DynClone {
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

/// A widget that holds no others, and that no event changes.
pub(crate) trait LeafWidget: ChildNode + Clone {
    /// Handles an event without `&mut`, so that a shared leaf need not be copied.
    fn respond(&self, event: Event<'_>, context: &mut EventContext<'_>)
    -> Result<Handled, Refusal>;
}

/// Lets the `widgets` module say which widget is the commonest, by implementing this trait for
/// [`Child`].
///
/// The alternatives are slower or larger: a trait object would cost the layout invariant a call for
/// each accessor, and a copy of the id and bounds would cost memory for each leaf.
pub(crate) trait HoldsLeaf {
    type Leaf: LeafWidget;
}

/// The one widget that a [`Child`] holds by its concrete type.
pub(super) type CommonLeaf = <Child as HoldsLeaf>::Leaf;
