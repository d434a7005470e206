//! The widgets that `forms` offers beside the form itself.

pub use crate::ui::parts::{monospaced, text_area};
