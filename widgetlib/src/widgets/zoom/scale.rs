//! The arithmetic by which `zoom` places each edge.

use crate::{geometry::Rect, tree::Child};

/// A scaling of rectangles. It scales edges and not sizes, so that edges which were in line stay in
/// line.
#[derive(Clone, Copy)]
pub(crate) struct ZoomScale {
    percent: u32,
    across: Option<AxisLimit>,
    down: Option<AxisLimit>,
}

/// The limit along one axis: the furthest edge of any child, and the parent's new size, which that
/// edge may not pass.
#[derive(Clone, Copy)]
struct AxisLimit {
    furthest: i64,
    room: i32,
}

impl ZoomScale {
    /// Creates a scale that rounds each edge to the nearest unit.
    pub(super) fn new(percent: u32) -> Self {
        Self { percent, across: None, down: None }
    }

    /// Creates a scale that, when it enlarges, keeps inside their parent those `children` that were
    /// inside it. The parent's edges were rounded from another origin, so plain rounding may leave
    /// the parent too small.
    pub(super) fn fitting(percent: u32, children: &[Child], old: Rect, new: Rect) -> Self {
        if percent <= 100 {
            return Self::new(percent);
        }
        let limit = |far_edge: fn(Rect) -> i64, size: i32, room: i32| {
            let edges = (children.iter().map(Child::node))
                .filter(|child| child.reported_id().arrow_direction().is_none())
                .map(|child| far_edge(child.reported_bounds()));
            let furthest = edges.filter(|&edge| edge <= size.into()).max()?;
            Some(AxisLimit { furthest, room })
        };
        Self {
            percent,
            across: limit(Rect::right, old.width, new.width),
            down: limit(Rect::bottom, old.height, new.height),
        }
    }

    pub(super) fn of(self, bounds: Rect) -> Rect {
        let (left, width) = self.span(bounds.left.into(), bounds.right(), self.across);
        let (top, height) = self.span(bounds.top.into(), bounds.bottom(), self.down);
        Rect::new(left, top, width, height)
    }

    /// Returns the scaled start and size along one axis.
    fn span(self, start: i64, end: i64, limit: Option<AxisLimit>) -> (i32, i32) {
        let limit = limit.filter(|limit| end <= limit.furthest);
        let start = self.edge(start, limit);
        let end = self.edge(end, limit);
        let narrow = |n: i128| n.clamp(i32::MIN.into(), i32::MAX.into()) as i32;
        (narrow(start), narrow(end - start))
    }

    /// Scales one edge. The edge is pulled back only as far as leaves as much room after it as
    /// there was before. No size or gap therefore shrinks, each child can still hold its own
    /// children, and a layout that fits is untouched.
    fn edge(self, at: i64, limit: Option<AxisLimit>) -> i128 {
        let nearest = (i128::from(at) * i128::from(self.percent) + 50).div_euclid(100);
        match limit {
            Some(AxisLimit { furthest, room }) => {
                nearest.min(i128::from(room) - i128::from(furthest - at))
            }
            None => nearest,
        }
    }
}
