//! Lays out a flow's children. Each child is asked to take a size, and is placed by the size that
//! it actually took.

use std::{collections::BTreeMap, mem, rc::Rc};

use super::{Flow, Slot, Style};
use crate::{
    geometry::{Direction, Rect},
    tree::{Child, Id, Refusal},
    widgets::{ScrollArea, place},
};

/// Returns whether a widget is of a kind that fills whatever room there is.
pub(crate) fn fills_space(widget: &Child) -> bool {
    widget.downcast_ref::<Flow>().is_some() || widget.downcast_ref::<ScrollArea>().is_some()
}

impl Flow {
    /// Returns a child's up-to-date slot. A width or height that differs from what the flow last
    /// gave the child is one that the child now wants.
    fn slot_for(&self, child: &Child) -> Slot {
        let now = child.bounds();
        let mut slot = self.slots.get(child.id()).copied().unwrap_or(Slot::new(now));
        if let Some(flow) = child.downcast_ref::<Self>() {
            slot.wanted.width = flow.natural_width;
        } else if now.width != slot.given.width {
            slot.wanted.width = now.width;
        }
        if now.height != slot.given.height {
            slot.wanted.height = now.height;
        }
        slot
    }

    pub(super) fn width_on_one_line(&self, children: &[Child]) -> i32 {
        let widths = children.iter().map(|child| self.slot_for(child).wanted.width);
        let inner = match self.style.is_row {
            true => total(widths, self.style.gap),
            false => widths.max().unwrap_or(0),
        };
        inner.saturating_add(self.style.padding.saturating_mul(2)).max(1)
    }

    pub(super) fn arrange(&mut self, mut children: Vec<Child>, asked: Rect) -> Result<(), Refusal> {
        let Style { is_row, gap, padding, .. } = self.style;
        let natural_width = self.width_on_one_line(&children);
        let slots: Vec<Slot> = children.iter().map(|child| self.slot_for(child)).collect();
        let mut items: Vec<FlowItem<'_>> = (children.iter_mut().zip(&slots))
            .map(|(child, &Slot { wanted, grows, .. })| {
                let height = min_height(child, wanted.height);
                FlowItem { child, width: wanted.width, height, grows }
            })
            .collect();
        let inner = |side: i32| side.saturating_sub(padding.saturating_mul(2));
        let room = Rect::new(padding, padding, inner(asked.width), inner(asked.height));
        match is_row {
            true => rows(&mut items, room, gap)?,
            false => column(&mut items, room, gap)?,
        }

        let given = |(child, slot): (&Child, Slot)| {
            (child.id().clone(), Slot { given: child.bounds(), ..slot })
        };
        let slots: BTreeMap<Id, Slot> = children.iter().zip(slots).map(given).collect();
        self.rebuild(enclosing(&children, asked, padding), children)?;
        self.slots = Rc::new(slots);
        self.asked = asked;
        self.natural_width = natural_width;
        Ok(())
    }
}

/// Returns `asked`, enlarged to hold the children and the padding after them.
fn enclosing(children: &[Child], asked: Rect, padding: i32) -> Rect {
    children.iter().fold(asked, |bounds, child| {
        let far = child.bounds().moved(Direction::Right, padding).moved(Direction::Down, padding);
        bounds.sized(
            bounds.width.max(far.left.saturating_add(far.width)),
            bounds.height.max(far.top.saturating_add(far.height)),
        )
    })
}

/// A child, and the size that it would like.
struct FlowItem<'a> {
    child: &'a mut Child,
    width: i32,
    height: i32,
    grows: bool,
}

impl FlowItem<'_> {
    /// Asks the child to take a size. A child that refuses, such as a box too full to shrink, keeps
    /// the size that it has.
    fn ask_size(&mut self, width: i32, height: i32) {
        let asked = self.child.bounds().sized(width.max(1), height.max(1));
        place(self.child, asked).ok();
    }
}

/// Returns the least height to ask of a child that would like `height`. A flow is asked for 1,
/// because it takes what it needs.
fn min_height(child: &Child, height: i32) -> i32 {
    if child.downcast_ref::<Flow>().is_some() { 1 } else { height }
}

/// Returns the sum of the lengths and of the gaps between them.
fn total(lengths: impl Iterator<Item = i32>, gap: i32) -> i32 {
    lengths.reduce(|sum, length| sum.saturating_add(gap).saturating_add(length)).unwrap_or(0)
}

fn column(items: &mut [FlowItem<'_>], room: Rect, gap: i32) -> Result<(), Refusal> {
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

fn rows(mut items: &mut [FlowItem<'_>], room: Rect, gap: i32) -> Result<(), Refusal> {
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
fn fitting(items: &[FlowItem<'_>], width: i32, gap: i32) -> usize {
    let mut right = -i64::from(gap);
    let fits = |item: &&FlowItem<'_>| {
        right += i64::from(gap) + i64::from(item.child.width());
        right <= i64::from(width)
    };
    items.iter().take_while(fits).count().max(1)
}

/// Places one line, and returns its height.
fn row(items: &mut [FlowItem<'_>], strip: Rect, gap: i32) -> Result<i32, Refusal> {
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
        if fills_space(item.child) {
            item.ask_size(item.child.width(), height);
        }
        let top = strip.top.saturating_add(height.saturating_sub(item.child.height()) / 2);
        place(item.child, item.child.bounds().at(left, top))?;
        left = left.saturating_add(item.child.width()).saturating_add(gap);
    }
    Ok(height)
}

/// Returns each item's share of `slack`, all of which is divided among the items that grow.
fn shares(items: &[FlowItem<'_>], slack: i32) -> Vec<i32> {
    let mut growers = items.iter().filter(|item| item.grows).count() as i32;
    let mut rest = slack.max(0);
    let share = |item: &FlowItem<'_>| {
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
