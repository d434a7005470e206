//! Sums that can be remembered.
//!
//! A node's sum is reused wherever the node is, so it must not matter how the terms are grouped.
//! For floats it does, and equal lists may be grouped differently. So only the types here, whose
//! arithmetic is exact, are remembered. Any other is added from left to right each time.

use core::{any::Any, iter::Sum, num::Wrapping, time::Duration};

/// The positive and the negative terms are kept apart. If both fit the type, no order of adding
/// them could overflow.
#[derive(Clone, Copy, Default)]
pub(super) struct Total {
    above: u128,
    below: u128,
    /// The digits after the point.
    scale: u32,
}

impl Total {
    #[inline(always)]
    fn new(magnitude: u128, is_negative: bool, scale: u32) -> Self {
        let (above, below) = if is_negative { (0, magnitude) } else { (magnitude, 0) };
        // As in `Decimal`'s own addition, a zero adds no digits.
        Self { above, below, scale: if magnitude == 0 { 0 } else { scale } }
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        let scale = self.scale.max(other.scale);
        let left = self.scaled_to(scale);
        let right = other.scaled_to(scale);
        let above = left.above.saturating_add(right.above);
        Self { above, below: left.below.saturating_add(right.below), scale }
    }

    #[inline(always)]
    fn scaled_to(self, scale: u32) -> Self {
        if scale == self.scale {
            return self;
        }
        let factor = 10_u128.saturating_pow(scale - self.scale);
        let above = self.above.saturating_mul(factor);
        Self { above, below: self.below.saturating_mul(factor), scale }
    }

    /// Both halves, if they fit.
    #[inline(always)]
    fn halves<N: TryFrom<u128>>(self) -> Option<(N, N)> {
        let exact = |half: u128| N::try_from(half).ok().filter(|_| half < u128::MAX);
        exact(self.above).zip(exact(self.below))
    }
}

impl Sum for Total {
    #[inline(always)]
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::default(), Self::plus)
    }
}

/// How the terms of one type go into a [`Total`], and come out of it.
pub(super) struct Exact<S> {
    pub(super) widen: fn(S) -> Total,
    /// `None` if adding the terms in some order could overflow or round.
    pub(super) narrow: fn(Total) -> Option<S>,
}

impl<S: 'static> Exact<S> {
    /// `None` for a type that is not known to be exact.
    #[inline(always)]
    pub(super) fn find() -> Option<Self> {
        macro_rules! offer {
            ($ty:ty, $widen:expr, $narrow:expr) => {
                let offered: &dyn Any = &Exact::<$ty> { widen: $widen, narrow: $narrow };
                if let Some(&Self { widen, narrow }) = offered.downcast_ref() {
                    return Some(Self { widen, narrow });
                }
            };
        }
        macro_rules! integers {
            ($($ty:ty),*) => {$(
                offer!(
                    $ty,
                    |term| Total::new(term.abs_diff(0) as u128, term.cmp(&0).is_lt(), 0),
                    |total| total.halves::<$ty>().map(|(above, below)| above - below)
                );
                offer!(
                    Wrapping<$ty>,
                    |term| Total::new(term.0.abs_diff(0) as u128, term.0.cmp(&0).is_lt(), 0),
                    |total| {
                        let (above, below) = total.halves::<u128>()?;
                        Some(Wrapping(above.wrapping_sub(below) as $ty))
                    }
                );
            )*};
        }

        integers!(i64, u64, usize, i32, u32, isize, i16, u16, i8, u8, i128, u128);
        offer!(Duration, |term| Total::new(term.as_nanos(), false, 0), |total| {
            (total.above <= Duration::MAX.as_nanos())
                .then(|| Duration::from_nanos_u128(total.above))
        });
        #[cfg(feature = "rust_decimal")]
        offer!(
            rust_decimal::Decimal,
            |term| Total::new(
                term.mantissa().unsigned_abs(),
                term.is_sign_negative(),
                term.scale()
            ),
            |total| {
                let decimal =
                    |half| rust_decimal::Decimal::try_from_i128_with_scale(half, total.scale);
                let (above, below) = total.halves::<i128>()?;
                decimal(above.max(below)).and(decimal(above - below)).ok()
            }
        );
        None
    }
}
