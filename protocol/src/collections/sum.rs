//! Adds up the sums that can be remembered.
//!
//! A node's sum is reused wherever the node is in the tree, so the grouping of the terms must not
//! affect the result. Grouping does affect a sum of floats, and equal lists may be grouped
//! differently. Only the types listed here, whose arithmetic is exact, are therefore remembered.
//! Any other type is added from left to right each time.

use core::{any::Any, iter::Sum, num::Wrapping, time::Duration};

/// A sum whose positive and negative terms are added separately. If both subtotals fit the term's
/// type, no order of adding the terms could overflow.
#[derive(Clone, Copy, Default)]
pub(super) struct Total {
    positive: u128,
    negative: u128,
    /// The number of digits after the decimal point.
    scale: u32,
}

impl Total {
    #[inline(always)]
    fn new(magnitude: u128, is_negative: bool, scale: u32) -> Self {
        let (positive, negative) = if is_negative { (0, magnitude) } else { (magnitude, 0) };
        // As in `Decimal`'s own addition, a zero adds no digits.
        Self { positive, negative, scale: if magnitude == 0 { 0 } else { scale } }
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        let scale = self.scale.max(other.scale);
        let left = self.scaled_to(scale);
        let right = other.scaled_to(scale);
        let positive = left.positive.saturating_add(right.positive);
        Self { positive, negative: left.negative.saturating_add(right.negative), scale }
    }

    #[inline(always)]
    fn scaled_to(self, scale: u32) -> Self {
        if scale == self.scale {
            return self;
        }
        let factor = 10_u128.saturating_pow(scale - self.scale);
        let positive = self.positive.saturating_mul(factor);
        Self { positive, negative: self.negative.saturating_mul(factor), scale }
    }

    /// Returns the positive and the negative subtotal, if both fit in an `N`.
    #[inline(always)]
    fn subtotals<N: TryFrom<u128>>(self) -> Option<(N, N)> {
        let exact = |subtotal: u128| N::try_from(subtotal).ok().filter(|_| subtotal < u128::MAX);
        exact(self.positive).zip(exact(self.negative))
    }
}

impl Sum for Total {
    #[inline(always)]
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::default(), Self::plus)
    }
}

/// The conversions between the terms of one type and a [`Total`].
pub(super) struct ExactSum<S> {
    pub(super) widen: fn(S) -> Total,
    /// Converts a total back. Returns `None` if adding the terms in some order could overflow or
    /// round.
    pub(super) narrow: fn(Total) -> Option<S>,
}

impl<S: 'static> ExactSum<S> {
    /// Returns the conversions for `S`, or `None` if its arithmetic is not known to be exact.
    #[inline(always)]
    pub(super) fn find() -> Option<Self> {
        macro_rules! try_type {
            ($ty:ty, $widen:expr, $narrow:expr) => {
                let candidate: &dyn Any = &ExactSum::<$ty> { widen: $widen, narrow: $narrow };
                if let Some(&Self { widen, narrow }) = candidate.downcast_ref() {
                    return Some(Self { widen, narrow });
                }
            };
        }
        macro_rules! integers {
            ($($ty:ty),*) => {$(
                try_type!(
                    $ty,
                    |term| Total::new(term.abs_diff(0) as u128, term.cmp(&0).is_lt(), 0),
                    |total| total.subtotals::<$ty>().map(|(positive, negative)| positive - negative)
                );
                try_type!(
                    Wrapping<$ty>,
                    |term| Total::new(term.0.abs_diff(0) as u128, term.0.cmp(&0).is_lt(), 0),
                    |total| {
                        let (positive, negative) = total.subtotals::<u128>()?;
                        Some(Wrapping(positive.wrapping_sub(negative) as $ty))
                    }
                );
            )*};
        }

        integers!(i64, u64, usize, i32, u32, isize, i16, u16, i8, u8, i128, u128);
        try_type!(Duration, |term| Total::new(term.as_nanos(), false, 0), |total| {
            (total.positive <= Duration::MAX.as_nanos())
                .then(|| Duration::from_nanos_u128(total.positive))
        });
        #[cfg(feature = "rust_decimal")]
        try_type!(
            rust_decimal::Decimal,
            |term| Total::new(
                term.mantissa().unsigned_abs(),
                term.is_sign_negative(),
                term.scale()
            ),
            |total| {
                let decimal = |subtotal| {
                    rust_decimal::Decimal::try_from_i128_with_scale(subtotal, total.scale)
                };
                let (positive, negative) = total.subtotals::<i128>()?;
                decimal(positive.max(negative)).and(decimal(positive - negative)).ok()
            }
        );
        None
    }
}
