//! The layout invariant as the paper's nested loops. Under the `d` and `eiffel` protocols, each
//! accessor call on a box triggers that box's checks, so no call here may be removed, merged or
//! reordered.

use capsule_protocol::pure;

use super::{ACROSS, DOWNWARDS, Fault, within};
use crate::{
    geometry::Rect,
    tree::{Child, Placed},
};

#[pure]
#[inline]
pub(super) fn check(parent: Rect, children: &[Child]) -> Result<(), Fault> {
    children.iter().enumerate().try_for_each(|(index, child)| match child.as_leaf() {
        Some(button) => check_child(parent, children, index, button),
        None => check_child(parent, children, index, child.placed()),
    })
}

#[pure]
#[inline]
fn check_child<A: Placed + ?Sized>(
    parent: Rect,
    children: &[Child],
    index: usize,
    a: &A,
) -> Result<(), Fault> {
    within(index, || a.left(), || a.width(), parent.width, ACROSS)?;
    within(index, || a.top(), || a.height(), parent.height, DOWNWARDS)?;
    children.iter().enumerate().try_for_each(|(other, b)| match b.as_leaf() {
        Some(button) => check_pair((index, a), (other, button)),
        None => check_pair((index, a), (other, b.placed())),
    })
}

#[pure]
#[inline]
fn check_pair<A: Placed + ?Sized, B: Placed + ?Sized>(
    (index, a): (usize, &A),
    (other, b): (usize, &B),
) -> Result<(), Fault> {
    let ids = (a.id(), b.id());
    if index == other {
        return Ok(());
    }
    if ids.0 == ids.1 {
        return Err(Fault::SameId(index));
    }
    // `|`, as both halves are always evaluated.
    let apart = (beyond(a.left(), b.left(), b.width()) | beyond(b.left(), a.left(), a.width()))
        || (beyond(a.top(), b.top(), b.height()) | beyond(b.top(), a.top(), a.height()));
    if apart { Ok(()) } else { Err(Fault::Overlap(index, other)) }
}

#[pure]
#[inline]
fn beyond(start: i32, other_start: i32, other_size: i32) -> bool {
    i64::from(start) > i64::from(other_start) + i64::from(other_size)
}
