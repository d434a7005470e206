//! Forms, and the widgets of an application that keeps records.

mod parse;
mod widgets;

pub use widgets::*;
