//! Lays out a flow's children. Each child is asked to take a size, and is placed by the size that
//! it actually took.

use std::mem;

use super::{Flow, is_elastic};
use crate::{
    geometry::Rect,
    tree::{Child, Refusal},
};

/// A child, and the size that it would like.
pub(super) struct Item<'a> {
    pub(super) child: &'a mut Child,
    pub(super) width: i32,
    pub(super) height: i32,
    pub(super) grows: bool,
}

impl Item<'_> {
    /// Asks the child to take a size. A child that refuses, such as a box too full to shrink, keeps
    /// the size that it has.
    fn ask_size(&mut self, width: i32, height: i32) {
        let asked = self.child.bounds().sized(width.max(1), height.max(1));
        place(self.child, asked).ok();
    }
}

/// Sets a child's bounds. If they are unchanged, the child is not copied.
pub(crate) fn place(child: &mut Child, bounds: Rect) -> Result<(), Refusal> {
    if child.bounds() == bounds {
        return Ok(());
    }
    child.update(|widget| widget.set_bounds(bounds))
}

/// Returns the least height to ask of a child that would like `height`. A flow is asked for 1,
/// because it takes what it needs.
pub(super) fn least_height(child: &Child, height: i32) -> i32 {
    if child.downcast_ref::<Flow>().is_some() { 1 } else { height }
}

/// Returns the sum of the lengths and of the gaps between them.
pub(super) fn total(lengths: impl Iterator<Item = i32>, gap: i32) -> i32 {
    lengths.reduce(|sum, length| sum.saturating_add(gap).saturating_add(length)).unwrap_or(0)
}

pub(super) fn column(items: &mut [Item<'_>], room: Rect, gap: i32) -> Result<(), Refusal> {
    for item in &mut *items {
        item.ask_size(room.width, item.height);
    }
    let needed = total(items.iter().map(|item| item.child.height()), gap);
    let extras = shares(items, room.height.saturating_sub(needed));
    let mut top = room.top;
    for (item, extra) in items.iter_mut().zip(extras) {
        if extra > 0 {
            item.ask_size(room.width, item.child.height().saturating_add(extra));
        }
        place(item.child, item.child.bounds().at(room.left, top))?;
        top = top.saturating_add(item.child.height()).saturating_add(gap);
    }
    Ok(())
}

pub(super) fn rows(mut items: &mut [Item<'_>], room: Rect, gap: i32) -> Result<(), Refusal> {
    for item in &mut *items {
        item.ask_size(item.width.min(room.width), item.height);
    }
    // A row that fits on one line gets the whole height.
    let is_single = fitting(items, room.width, gap) == items.len();
    let mut strip = room.sized(room.width, if is_single { room.height } else { 0 });
    while !items.is_empty() {
        let count = fitting(items, room.width, gap);
        let (line, rest) = mem::take(&mut items).split_at_mut(count);
        let height = row(line, strip, gap)?;
        strip.top = strip.top.saturating_add(height).saturating_add(gap);
        items = rest;
    }
    Ok(())
}

/// Returns how many items go on the next line, which is always at least one.
fn fitting(items: &[Item<'_>], width: i32, gap: i32) -> usize {
    let mut right = -i64::from(gap);
    let fits = |item: &&Item<'_>| {
        right += i64::from(gap) + i64::from(item.child.width());
        right <= i64::from(width)
    };
    items.iter().take_while(fits).count().max(1)
}

/// Places one line, and returns its height.
fn row(items: &mut [Item<'_>], strip: Rect, gap: i32) -> Result<i32, Refusal> {
    let needed = total(items.iter().map(|item| item.child.width()), gap);
    let extras = shares(items, strip.width.saturating_sub(needed));
    for (item, extra) in items.iter_mut().zip(extras) {
        if extra > 0 {
            item.ask_size(item.child.width().saturating_add(extra), item.height);
        }
    }
    let height = items.iter().map(|item| item.child.height()).fold(strip.height, i32::max);
    let mut left = strip.left;
    for item in items {
        if is_elastic(item.child) {
            item.ask_size(item.child.width(), height);
        }
        let top = strip.top.saturating_add(height.saturating_sub(item.child.height()) / 2);
        place(item.child, item.child.bounds().at(left, top))?;
        left = left.saturating_add(item.child.width()).saturating_add(gap);
    }
    Ok(height)
}

/// Returns each item's share of `slack`, all of which is divided among the items that grow.
fn shares(items: &[Item<'_>], slack: i32) -> Vec<i32> {
    let mut growers = items.iter().filter(|item| item.grows).count() as i32;
    let mut rest = slack.max(0);
    let share = |item: &Item<'_>| {
        if !item.grows {
            return 0;
        }
        let share = rest / growers;
        rest -= share;
        growers -= 1;
        share
    };
    items.iter().map(share).collect()
}
