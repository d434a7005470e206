//! The layout invariant: children are inside their box, apart, and distinctly named.
//!
//! The compiler proves that the invariant is pure, so no widget can make a valid layout invalid.

mod fast;
mod paper;

use capsule_protocol::{Encapsulated, pure};

use crate::{
    geometry::{Direction, MAX_COORDINATE, Rect},
    tree::{Child, Id, Refusal},
};

/// How a box checks its invariant and routes events. Both modes make the same decisions.
#[pure]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Encapsulated)]
#[non_exhaustive]
pub enum Mode {
    /// Routes an event along one path, reads each child's bounds once, and finds overlaps in
    /// O(n log n).
    #[default]
    Fast,
    /// As the paper does, call for call: offers an event to each child in turn, and tests every
    /// ordered pair of children through their accessors.
    Paper,
}

/// What is wrong, by child index: reading a child's id could set off checks of its own.
#[derive(Clone, Copy)]
enum Fault {
    Outside(usize, Direction),
    NoSize(usize),
    Overlap(usize, usize),
    SameId(usize),
}

#[pure]
#[inline]
pub(crate) fn check(
    mode: Mode,
    may_touch: bool,
    id: &Id,
    bounds: Rect,
    children: &[Child],
) -> Result<(), Box<Refusal>> {
    let is_size = |n: i32| (1..=MAX_COORDINATE).contains(&n);
    let is_position = |n: i32| (-MAX_COORDINATE..=MAX_COORDINATE).contains(&n);
    let Rect { left, top, width, height } = bounds;
    if !(is_size(width) && is_size(height) && is_position(left) && is_position(top)) {
        return Err(Box::new(Refusal::OutOfRange(id.clone())));
    }
    let verdict = match mode {
        Mode::Paper if !may_touch => paper::check(bounds, children),
        _ => fast::check(bounds, children, may_touch),
    };
    verdict.map_err(|fault| explain(fault, id, children))
}

#[pure]
#[cold]
fn explain(fault: Fault, parent: &Id, children: &[Child]) -> Box<Refusal> {
    let id = |index: usize| children[index].placed().reported_id().clone();
    Box::new(match fault {
        Fault::Outside(child, past) => {
            Refusal::Outside { child: id(child), parent: parent.clone(), past }
        }
        Fault::NoSize(child) => Refusal::OutOfRange(id(child)),
        Fault::Overlap(a, b) => Refusal::Overlap(id(a.min(b)), id(a.max(b))),
        Fault::SameId(child) => Refusal::DuplicateId(id(child)),
    })
}

/// Containment along one axis. The paper's counts depend on `start` being read twice.
#[pure]
#[inline]
fn within(
    index: usize,
    start: impl Fn() -> i32,
    size: impl Fn() -> i32,
    room: i32,
    [before, after]: [Direction; 2],
) -> Result<(), Fault> {
    if start() < 0 {
        return Err(Fault::Outside(index, before));
    }
    let start = start();
    let size = size();
    if i64::from(start) + i64::from(size) > i64::from(room) {
        return Err(Fault::Outside(index, after));
    }
    if size > 0 { Ok(()) } else { Err(Fault::NoSize(index)) }
}

const ACROSS: [Direction; 2] = [Direction::Left, Direction::Right];
const DOWNWARDS: [Direction; 2] = [Direction::Up, Direction::Down];
