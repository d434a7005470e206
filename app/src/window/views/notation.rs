//! How counts that are seen together are written, so that the larger looks larger.

use num_bigint::BigUint;

use crate::figures::{grouped, is_short, scientific};

/// Written in full, a count below this is still shorter than any with an exponent.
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
