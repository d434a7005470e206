//! The sharing of room along one axis.

/// The limit on any length, so that the sum of two lengths is still a valid coordinate.
pub(super) const MAX_LENGTH: i32 = 500_000_000;

/// The lengths that something can take along one axis.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(in crate::ui) struct Extent {
    /// The minimum length. Only an element with no children is ever given less.
    pub(in crate::ui) minimum: i32,
    pub(in crate::ui) natural: i32,
    /// Whether the element takes a share of any spare room.
    pub(in crate::ui) grows: bool,
}

impl Extent {
    #[inline]
    pub(in crate::ui) fn exactly(length: i32) -> Self {
        Self::between(length, length)
    }

    #[inline]
    pub(in crate::ui) fn between(minimum: i32, natural: i32) -> Self {
        Self {
            minimum: minimum.min(natural).min(MAX_LENGTH),
            natural: natural.min(MAX_LENGTH),
            grows: false,
        }
    }

    pub(in crate::ui) fn growing(self) -> Self {
        Self { grows: true, ..self }
    }

    #[inline]
    pub(in crate::ui) fn plus(self, length: i32) -> Self {
        self.followed_by(Self::exactly(length))
    }

    /// Returns the extent of two things that follow each other along the axis.
    #[inline]
    pub(in crate::ui) fn followed_by(self, next: Self) -> Self {
        let both = Self::between(self.minimum + next.minimum, self.natural + next.natural);
        Self { grows: self.grows || next.grows, ..both }
    }

    /// Returns the extent of two things that lie side by side across the axis.
    #[inline]
    pub(in crate::ui) fn beside(self, other: Self) -> Self {
        let both = Self::between(self.minimum.max(other.minimum), self.natural.max(other.natural));
        Self { grows: self.grows || other.grows, ..both }
    }

    /// Returns the extent of a sequence of things, with a gap between each two.
    pub(in crate::ui) fn sum(extents: impl IntoIterator<Item = Self>, gap: i32) -> Self {
        extents.into_iter().reduce(|sum, next| sum.plus(gap).followed_by(next)).unwrap_or_default()
    }
}

/// Divides `room` into a length for each extent. Spare room goes evenly to those that grow, and a
/// shortage is taken from each in proportion to how far it can shrink.
pub(in crate::ui) fn distribute(extents: &[Extent], room: i32, gap: i32) -> Vec<i32> {
    let needed = Extent::sum(extents.iter().copied(), gap);
    let mut rest = i64::from(room.max(needed.minimum) - needed.natural);
    let is_spare = rest >= 0;
    let weight = |extent: &Extent| {
        i64::from(if is_spare { extent.grows.into() } else { extent.natural - extent.minimum })
    };
    let mut weights: i64 = extents.iter().map(weight).sum();
    let length = |extent: &Extent| {
        let part = (rest * weight(extent)).checked_div(weights).unwrap_or(0);
        rest -= part;
        weights -= weight(extent);
        extent.natural + part as i32
    };
    extents.iter().map(length).collect()
}
