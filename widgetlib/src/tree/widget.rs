use std::any::Any;

use capsule_protocol::Encapsulated;
use dyn_clone::DynClone;

use crate::{
    geometry::{Color, Rect},
    tree::{Child, Event, EventContext, Handled, Id, Painter, Refusal, Stored},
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
        Child::of_node(Stored::new(Box::new(self)))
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
