//! The widgets that `forms` offers beside the form itself.

mod data_table;
mod order;

pub use crate::ui::parts::{monospaced, text_area};
pub use data_table::{DataTable, data_table};
