//! Layout turns elements into checked boxes, in three passes.
//!
//! | pass | goes | does |
//! |---|---|---|
//! | prepare | down and up | names each element, styles it, and finds the widths that it can take |
//! | heights | up | finds the heights that it can take at some width |
//! | build | down | places it, paints it, and gathers its listeners |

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
