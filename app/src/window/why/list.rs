//! As many rows of a long list as fit, and buttons that turn its pages.

use capsule_widgets::{Align, Child, Rect, Widget};

use super::{Request, WIDTH};
use crate::window::{
    controls::Control,
    form::{Built, column, row},
    theme::{CONTROL, FINE},
    tile::Tile,
};

const GAP: i32 = 2;
const PAGER: i32 = 20;

/// Exactly `height` tall. `first` is the top row, and is kept from scrolling past the end.
pub(super) fn build(
    count: usize,
    tile_at: impl Fn(usize) -> Tile,
    first: &mut usize,
    height: i32,
) -> Built {
    let room: i32 = height - PAGER - GAP - 1;
    let on_last_page: usize = fitting((0..count).rev().map(&tile_at), room).len();
    *first = (*first).min(count - on_last_page.max(1).min(count));
    let tiles: Vec<Tile> = fitting((*first..count).map(&tile_at), room);
    let used: i32 = tiles.iter().map(|tile| tile.bounds().height + GAP).sum();
    let page: isize = (tiles.len() as isize - 1).max(1);
    let below: usize = count - *first - tiles.len();
    let pagers: [Child; 2] = [pager("above", "▲", *first, -page), pager("below", "▼", below, page)];

    let mut parts: Vec<Child> = tiles.into_iter().map(Child::new).collect();
    parts.push(Tile::new("spare", WIDTH, (room + 1 - used).max(1)).into());
    parts.push(row("pagers", GAP, pagers)?);
    column("list", GAP, parts)
}

fn fitting(tiles: impl Iterator<Item = Tile>, mut room: i32) -> Vec<Tile> {
    let fits = |tile: &Tile| {
        room -= tile.bounds().height + GAP;
        room >= 0
    };
    tiles.take_while(fits).collect()
}

fn pager(side: &str, arrow: &str, hidden: usize, rows: isize) -> Child {
    let width: i32 = (WIDTH - GAP) / 2;
    let tile: Tile = Tile::new(&format!("rows {side}"), width, PAGER);
    if hidden == 0 {
        return tile.into();
    }
    let text: String = format!("{arrow} {hidden} more {side}");
    tile.sending(Control::Why(Request::Scroll(rows)))
        .background(CONTROL)
        .text(Rect::new(0, 0, width, PAGER), text, FINE.aligned(Align::Center))
        .into()
}
