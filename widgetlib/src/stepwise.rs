//! Work on a large tree, done a box at a time so that `nestbox` can take input in between. Hidden,
//! and no part of the crate's API.
//!
//! Each function makes the same calls on the same boxes as the one that it stands for, and so sets
//! off the same checks. Before it works on a box, it awaits `pause` with the number of that box's
//! children. The functions recurse, so they are for trees of a few hundred levels at most.

mod draw;
mod press;
mod reshape;

pub use draw::{draw, redraw};
pub use press::press_in_paper_mode;
pub use reshape::{resize, zoom};

pub use crate::tree::Garbage;
