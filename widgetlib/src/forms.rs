//! Forms, and the widgets of an application that keeps records.

mod widgets;

pub use widgets::*;
