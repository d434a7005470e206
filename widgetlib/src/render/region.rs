//! A part of an image, as a few rectangles.

use super::raster::PixelRect;

/// The number of rectangles is limited, because each costs a walk of the frame to paint and a call
/// to present.
const MAX_RECTANGLES: usize = 8;
/// Two rectangles become one if that adds no more than this many pixels.
const SLACK: i64 = 4_096;

/// A region covers all that was added to it, and may cover more. Its rectangles may overlap.
#[derive(Clone, Default)]
pub(crate) struct Region {
    rectangles: Vec<PixelRect>,
}

impl Region {
    pub(crate) fn add(&mut self, mut new: PixelRect) {
        if new.is_empty() {
            return;
        }
        while let Some(index) = self.index_to_merge(new) {
            new = new.union(self.rectangles.swap_remove(index));
        }
        self.rectangles.push(new);
    }

    pub(crate) fn add_all(&mut self, other: &Self) {
        for &rectangle in other.rectangles() {
            self.add(rectangle);
        }
    }

    /// Returns the region's rectangles, none of which is empty.
    pub(crate) fn rectangles(&self) -> &[PixelRect] {
        &self.rectangles
    }

    fn index_to_merge(&self, new: PixelRect) -> Option<usize> {
        let waste = |old: &PixelRect| old.union(new).count() - old.count() - new.count();
        let wastes = self.rectangles.iter().map(waste).enumerate();
        let (index, least) = wastes.min_by_key(|&(_, waste)| waste)?;
        (least <= SLACK || self.rectangles.len() >= MAX_RECTANGLES).then_some(index)
    }
}

impl From<PixelRect> for Region {
    fn from(rectangle: PixelRect) -> Self {
        let mut region = Self::default();
        region.add(rectangle);
        region
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn square(left: i32, top: i32) -> PixelRect {
        PixelRect { left, top, right: left + 50, bottom: top + 50 }
    }

    #[test]
    fn near_rectangles_merge_and_far_ones_stay_apart() {
        let mut region = Region::from(square(0, 0));
        region.add(square(10, 10));
        region.add(square(900, 900));
        let counts: Vec<i64> = region.rectangles().iter().map(|part| part.count()).collect();
        assert_eq!(counts, [60 * 60, 50 * 50]);
    }

    #[test]
    fn a_few_rectangles_cover_any_number() {
        let mut random = fastrand::Rng::with_seed(1);
        let added: Vec<PixelRect> =
            (0..100).map(|_| square(random.i32(0..5_000), random.i32(0..5_000))).collect();
        let mut region = Region::default();
        added.iter().for_each(|&square| region.add(square));
        assert!(region.rectangles().len() <= MAX_RECTANGLES);
        for square in added {
            assert!(region.rectangles().iter().any(|&part| square.intersection(part) == square));
        }
    }
}
