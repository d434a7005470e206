//! Operations on a large tree that work on one box at a time, so that `nestbox` can take input in
//! between. The module is hidden, and is no part of the crate's API.
//!
//! Each function makes the same calls on the same boxes as its ordinary counterpart, and so
//! triggers the same checks. Before it works on a box, it awaits `pause` with the number of that
//! box's children. The functions recurse, so they suit trees of a few hundred levels at most.

mod draw;
mod press;
mod reshape;

pub use draw::{draw, redraw};
pub use press::press_in_paper_mode;
pub use reshape::{resize, zoom};

pub use crate::tree::Garbage;
