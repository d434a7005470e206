//! Continuous coordinates, and the map from a scene to the screen.

use std::ops::{Add, Mul, Sub};

use capsule_protocol::{Encapsulated, pure};

use crate::geometry::Rect;

/// A position or an offset. On screen, its unit is the logical pixel.
#[pure]
#[derive(Clone, Copy, Debug, Default, PartialEq, Encapsulated)]
pub struct Point {
    /// Rightwards.
    pub x: f64,
    /// Downwards.
    pub y: f64,
}

impl Point {
    /// The point at (`x`, `y`).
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

/// A rectangle by its edges, in the same space as a [`Point`].
#[pure]
#[derive(Clone, Copy, Debug, Default, PartialEq, Encapsulated)]
pub struct Area {
    /// The least `x`.
    pub left: f64,
    /// The least `y`.
    pub top: f64,
    /// The `x` just past it.
    pub right: f64,
    /// The `y` just past it.
    pub bottom: f64,
}

impl Area {
    /// An area by its corner and size.
    pub const fn new(left: f64, top: f64, width: f64, height: f64) -> Self {
        Self { left, top, right: left + width, bottom: top + height }
    }

    /// From left to right.
    pub const fn width(self) -> f64 {
        self.right - self.left
    }

    /// From top to bottom.
    pub const fn height(self) -> f64 {
        self.bottom - self.top
    }

    /// The top left corner.
    pub const fn corner(self) -> Point {
        Point::new(self.left, self.top)
    }

    /// The middle.
    pub const fn center(self) -> Point {
        Point::new(self.left.midpoint(self.right), self.top.midpoint(self.bottom))
    }

    /// Whether `point` is inside.
    pub fn contains(self, point: Point) -> bool {
        (self.left..self.right).contains(&point.x) && (self.top..self.bottom).contains(&point.y)
    }

    /// Whether the two share more than an edge.
    #[inline]
    pub fn intersects(self, other: Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }

    /// The same size, moved by `offset`.
    #[must_use]
    pub fn shifted(self, offset: Point) -> Self {
        Self::new(self.left + offset.x, self.top + offset.y, self.width(), self.height())
    }

    /// Smaller by `margin` on every side, or larger if that is negative.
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

    /// The part that the two share, if they intersect.
    pub(crate) fn intersection(self, other: Self) -> Self {
        Self {
            left: self.left.max(other.left),
            top: self.top.max(other.top),
            right: self.right.min(other.right),
            bottom: self.bottom.min(other.bottom),
        }
    }

    pub(crate) fn union(self, other: Self) -> Self {
        let (left, top) = (self.left.min(other.left), self.top.min(other.top));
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

/// Where a scene appears on screen, and how large.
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

    /// Logical pixels to a unit.
    pub const fn zoom(self) -> f64 {
        self.zoom
    }

    /// The view moved by `offset` on screen.
    #[must_use]
    pub fn panned(self, offset: Point) -> Self {
        Self::new(self.origin + offset, self.zoom)
    }

    /// The view magnified by `factor`, keeping still what is under `anchor` on screen.
    #[must_use]
    pub fn zoomed(self, factor: f64, anchor: Point) -> Self {
        Self::new(anchor + (self.origin - anchor) * factor, self.zoom * factor)
    }

    /// Where an area of the scene is on screen.
    #[inline]
    pub fn to_screen(self, area: Area) -> Area {
        let corner = self.origin + area.corner() * self.zoom;
        let far = self.origin + Point::new(area.right, area.bottom) * self.zoom;
        Area { left: corner.x, top: corner.y, right: far.x, bottom: far.y }
    }

    /// What part of the scene is at a point on screen.
    pub fn to_scene(self, point: Point) -> Point {
        (point - self.origin) * self.zoom.recip()
    }
}

/// One unit to a logical pixel, from the top left corner.
impl Default for View {
    fn default() -> Self {
        Self::new(Point::default(), 1.0)
    }
}
