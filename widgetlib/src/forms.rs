//! Forms, and the widgets of an application that keeps records.

pub use crate::ui::parts::{monospaced, text_area};
