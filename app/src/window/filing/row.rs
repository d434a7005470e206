//! A line of the file picker's list.

use capsule_widgets::{Color, Rect, TextStyle};

use super::parts::{FAINT_INK, INK, WIDTH};
use crate::window::tile::Tile;

pub(super) const HEIGHT: i32 = 26;
/// Short of the list's padding and its scroll bar.
const TEXT_WIDTH: i32 = WIDTH - 60;
const CHOSEN: Color = Color::hex(0xcfe2ff);
const FOLDER: Color = Color::hex(0x54aeff);

/// Its id starts with a slash, which no other in the dialog does.
pub(super) fn build(name: &str, is_folder: bool, is_chosen: bool) -> Tile {
    let mut row = Tile::new(&format!("/{name}"), 100, HEIGHT);
    if is_chosen {
        row = row.fill(Rect::new(0, 0, WIDTH, HEIGHT), CHOSEN);
    }
    row = if is_folder {
        row.fill(Rect::new(8, 6, 7, 3), FOLDER).fill(Rect::new(8, 8, 16, 12), FOLDER)
    } else {
        row.fill(Rect::new(10, 5, 12, 16), FAINT_INK).fill(Rect::new(11, 6, 10, 14), Color::WHITE)
    };
    row.text(Rect::new(32, 0, TEXT_WIDTH, HEIGHT), name, TextStyle::new(14.0, INK))
}
