//! Chooses one notation for counts that are seen together, so that a larger count looks larger.

use num_bigint::BigUint;

use crate::figures::{grouped, is_short, scientific};

/// A count below this is always written in full, as that is shorter than any count with an
/// exponent.
const ALWAYS_IN_FULL: u32 = 1_000_000;

#[derive(Clone, Copy)]
pub(super) enum Notation {
    Full,
    Scientific,
}

impl Notation {
    pub(super) fn up_to(largest: &BigUint) -> Self {
        if is_short(largest) { Self::Full } else { Self::Scientific }
    }

    pub(super) fn write(self, count: &BigUint) -> String {
        match self {
            Self::Scientific if *count >= BigUint::from(ALWAYS_IN_FULL) => scientific(count),
            Self::Scientific | Self::Full => grouped(count),
        }
    }
}
