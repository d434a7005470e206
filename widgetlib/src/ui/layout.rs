//! Layout turns elements into checked boxes, in three passes.
//!
//! | pass | goes | does |
//! |---|---|---|
//! | prepare | down and up | names each element, styles it, and finds the widths that it can take |
//! | heights | up | finds the heights that it can take at some width |
//! | build | down | places it, paints it, and gathers its listeners |

mod element;
mod extent;
mod node;
mod pass;
mod piece;
mod press;
mod reuse;
mod setup;
mod sketch;
mod surface;

pub use element::Element;
pub(super) use extent::{Extent, share};
pub(super) use node::{Node, Part};
pub(super) use pass::{Attention, Backdrop, Frame, Layer, Pass};
pub(super) use reuse::Widgets;
pub use setup::Place;
pub(super) use setup::{Context, Ink, Setup, Surface};
pub(crate) use setup::{ProblemNotes, ProblemSlot};
pub(super) use sketch::{Built, Origin, Sketch};
pub(super) use surface::outline_control;
