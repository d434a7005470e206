//! The widgets that `forms` offers beside the form itself.

mod data_table;
mod order;

pub use crate::ui::parts::{
    following_end, image, live_label, menu, menu_bar, monospaced, repeating_shortcut, shortcut,
    split_column, split_row, text_area,
};
pub use crate::{
    tree::{Image, ImageError},
    ui::system_theme::system_theme,
};
pub use data_table::{DataTable, data_table};
