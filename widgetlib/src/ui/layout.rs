//! Layout turns elements into checked boxes, in three passes.
//!
//! | pass | direction in the tree | job |
//! |---|---|---|
//! | prepare | down and up | gives each element an id and a style, and finds its range of widths |
//! | heights | up | finds each element's range of heights at a given width |
//! | build | down | places each element, paints it, and gathers its listeners |
//!
//! An [`Element`] is what a view returns. Preparing it gives a [`LayoutNode`], whose
//! [`ElementPart`] does the work of that kind of element. The part builds itself into an
//! [`ElementBuilder`], which yields the element's widget and its listeners. A [`LayoutPass`] is
//! passed through all three passes, and collects the [`ViewFrame`].

mod builder;
mod element;
mod extent;
mod node;
mod pass;
mod press;
mod reuse;
mod setup;
mod surface;
mod widget;

pub(super) use builder::{BuiltElement, ChildOrigin, ElementBuilder};
pub use element::Element;
pub(super) use extent::{Extent, distribute};
pub(super) use node::{ElementPart, LayoutNode};
pub(super) use pass::{Backdrop, FrameLayer, InteractionState, LayoutPass, ViewFrame};
pub(super) use reuse::WidgetCache;
pub use setup::Place;
pub(super) use setup::{ElementSetup, LayoutContext, Surface, ThemeColor};
pub(crate) use setup::{ProblemNotes, ProblemSlot};
pub(super) use surface::outline_control;
