//! Rectangles, views and colours.

mod color;
mod view;

use std::fmt;

use capsule_protocol::{Encapsulated, pure};

pub use color::Color;
pub use view::{Area, Point, View};

/// The largest position or size that a [`SafeMovable`](crate::SafeMovable) accepts.
pub const MAX_COORDINATE: i32 = 1_000_000_000;

/// The least width and height of a box with arrow buttons.
pub const MIN_ARROW_BOX: i32 = 32;

/// A widget's place, in whole units from its parent's top left corner.
#[pure]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Encapsulated)]
pub struct Rect {
    /// The distance from the parent's left edge.
    pub left: i32,
    /// The distance from the parent's top edge.
    pub top: i32,
    /// The extent to the right.
    pub width: i32,
    /// The extent downwards.
    pub height: i32,
}

#[pure]
impl Rect {
    /// Returns the rectangle with this top left corner and size.
    pub const fn new(left: i32, top: i32, width: i32, height: i32) -> Self {
        Self { left, top, width, height }
    }

    /// Returns `left + width`, as an `i64` so that the sum cannot overflow.
    #[inline]
    pub const fn right(self) -> i64 {
        self.left as i64 + self.width as i64
    }

    /// Returns `top + height`, as an `i64` so that the sum cannot overflow.
    #[inline]
    pub const fn bottom(self) -> i64 {
        self.top as i64 + self.height as i64
    }

    /// Returns a rectangle of the same size at another position.
    #[must_use]
    pub const fn at(self, left: i32, top: i32) -> Self {
        Self { left, top, ..self }
    }

    /// Returns a rectangle of another size at the same position.
    #[must_use]
    pub const fn sized(self, width: i32, height: i32) -> Self {
        Self { width, height, ..self }
    }

    /// Returns the rectangle moved by `distance` in `direction`.
    #[must_use]
    pub const fn moved(self, direction: Direction, distance: i32) -> Self {
        match direction {
            Direction::Left => self.at(self.left.saturating_sub(distance), self.top),
            Direction::Right => self.at(self.left.saturating_add(distance), self.top),
            Direction::Up => self.at(self.left, self.top.saturating_sub(distance)),
            Direction::Down => self.at(self.left, self.top.saturating_add(distance)),
        }
    }

    /// Returns whether the two rectangles overlap, or share an edge or a corner.
    #[inline]
    pub fn touches(self, other: Self) -> bool {
        i64::from(self.left) <= other.right()
            && i64::from(other.left) <= self.right()
            && i64::from(self.top) <= other.bottom()
            && i64::from(other.top) <= self.bottom()
    }
}

/// One of the four directions in which a widget can move.
#[pure]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Encapsulated)]
pub enum Direction {
    /// Towards a smaller `left`.
    Left,
    /// Towards a larger `left`.
    Right,
    /// Towards a smaller `top`.
    Up,
    /// Towards a larger `top`.
    Down,
}

impl Direction {
    /// All four directions, in the order of a box's arrow buttons.
    pub const ALL: [Self; 4] = [Self::Left, Self::Right, Self::Up, Self::Down];

    /// Returns `left`, `right`, `up` or `down`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::Up => "up",
            Self::Down => "down",
        }
    }

    /// Returns the name of the edge of a rectangle that faces this direction.
    pub(crate) const fn edge(self) -> &'static str {
        match self {
            Self::Up => "top",
            Self::Down => "bottom",
            _ => self.name(),
        }
    }
}

impl fmt::Display for Direction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
