//! Continuous coordinates, and the map from a scene to the screen.

use std::ops::{Add, Mul, Sub};

use capsule_protocol::{Encapsulated, pure};

use crate::geometry::Rect;

/// A position or an offset. On screen, its unit is the logical pixel.
#[pure]
#[derive(Clone, Copy, Debug, Default, PartialEq, Encapsulated)]
pub struct Point {
    /// The horizontal coordinate, which grows to the right.
    pub x: f64,
    /// The vertical coordinate, which grows downwards.
    pub y: f64,
}

impl Point {
    /// Returns the point at (`x`, `y`).
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// A rectangle that is given by its edges, in the same coordinates as a [`Point`].
#[pure]
#[derive(Clone, Copy, Debug, Default, PartialEq, Encapsulated)]
pub struct Area {
    /// The left edge, which is the least `x` in the area.
    pub left: f64,
    /// The top edge, which is the least `y` in the area.
    pub top: f64,
    /// The right edge, which is just outside the area.
    pub right: f64,
    /// The bottom edge, which is just outside the area.
    pub bottom: f64,
}

impl Area {
    /// Returns the area with this top left corner and size.
    pub const fn new(left: f64, top: f64, width: f64, height: f64) -> Self {
        Self { left, top, right: left + width, bottom: top + height }
    }

    /// Returns the distance from the left edge to the right edge.
    pub const fn width(self) -> f64 {
        self.right - self.left
    }

    /// Returns the distance from the top edge to the bottom edge.
    pub const fn height(self) -> f64 {
        self.bottom - self.top
    }

    /// Returns the top left corner.
    pub const fn corner(self) -> Point {
        Point::new(self.left, self.top)
    }

    /// Returns the point in the middle.
    pub const fn center(self) -> Point {
        Point::new(self.left.midpoint(self.right), self.top.midpoint(self.bottom))
    }

    /// Returns whether `point` is inside the area.
    pub fn contains(self, point: Point) -> bool {
        (self.left..self.right).contains(&point.x) && (self.top..self.bottom).contains(&point.y)
    }

    /// Returns whether the two areas share more than an edge.
    #[inline]
    pub fn intersects(self, other: Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }

    /// Returns the area moved by `offset`.
    #[must_use]
    pub fn shifted(self, offset: Point) -> Self {
        Self::new(self.left + offset.x, self.top + offset.y, self.width(), self.height())
    }

    /// Returns the area made smaller by `margin` on every side. A negative margin makes it larger.
    #[must_use]
    pub fn inset(self, margin: f64) -> Self {
        let Self { left, top, right, bottom } = self;
        Self {
            left: left + margin,
            top: top + margin,
            right: right - margin,
            bottom: bottom - margin,
        }
    }

    /// Returns the part that the two areas share. If they do not intersect, its width or height is
    /// not positive.
    pub(crate) fn intersection(self, other: Self) -> Self {
        Self {
            left: self.left.max(other.left),
            top: self.top.max(other.top),
            right: self.right.min(other.right),
            bottom: self.bottom.min(other.bottom),
        }
    }

    /// Returns the smallest area that contains both.
    pub(crate) fn union(self, other: Self) -> Self {
        let left = self.left.min(other.left);
        let top = self.top.min(other.top);
        Self {
            left,
            top,
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }
}

impl From<Rect> for Area {
    #[inline]
    fn from(rect: Rect) -> Self {
        Self::new(rect.left.into(), rect.top.into(), rect.width.into(), rect.height.into())
    }
}

/// The position and scale at which a scene appears on screen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct View {
    origin: Point,
    zoom: f64,
}

impl View {
    /// Puts the scene's (0, 0) at `origin`, with `zoom` logical pixels to a unit.
    pub const fn new(origin: Point, zoom: f64) -> Self {
        Self { origin, zoom }
    }

    /// Shows all of `scene`, as large as it will go, in the middle of `screen`.
    pub fn fit(scene: Area, screen: Area) -> Self {
        let ratio = |room: f64, size: f64| room.max(1.0) / size.max(1.0);
        let zoom = ratio(screen.width(), scene.width()).min(ratio(screen.height(), scene.height()));
        Self::new(screen.center() - scene.center() * zoom, zoom)
    }

    /// Returns the number of logical pixels to a unit of the scene.
    pub const fn zoom(self) -> f64 {
        self.zoom
    }

    /// Returns the view moved by `offset` on screen.
    #[must_use]
    pub fn panned(self, offset: Point) -> Self {
        Self::new(self.origin + offset, self.zoom)
    }

    /// Returns the view magnified by `factor`. What is under `anchor` on screen stays there.
    #[must_use]
    pub fn zoomed(self, factor: f64, anchor: Point) -> Self {
        Self::new(anchor + (self.origin - anchor) * factor, self.zoom * factor)
    }

    /// Converts an area of the scene to screen coordinates.
    #[inline]
    pub fn to_screen(self, area: Area) -> Area {
        let corner = self.origin + area.corner() * self.zoom;
        let far = self.origin + Point::new(area.right, area.bottom) * self.zoom;
        Area { left: corner.x, top: corner.y, right: far.x, bottom: far.y }
    }

    /// Converts a point on screen to scene coordinates.
    pub fn to_scene(self, point: Point) -> Point {
        (point - self.origin) * self.zoom.recip()
    }
}

/// The default view puts the scene at the top left corner, with one logical pixel to a unit.
impl Default for View {
    fn default() -> Self {
        Self::new(Point::default(), 1.0)
    }
}
