//! The checks that one caller asks of one box, by the call that set each off.

use capsule_protocol::Moment;
use capsule_widgets::BoxCall;

const KINDS: usize = BoxCall::Children as usize + 1;

/// A number for each call and moment. A check reads a child a few times for each sibling, so the
/// limit on boxes keeps each far below 2^32.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Calls([[u32; 3]; KINDS]);

impl Calls {
    #[inline]
    pub(super) fn add_one(&mut self, call: BoxCall, moment: Moment) {
        self.0[call as usize][moment as usize] += 1;
    }

    /// The checks at each of `MOMENTS`.
    pub(super) fn by_moment(&self) -> [u64; 3] {
        std::array::from_fn(|moment| self.0.iter().map(|times| u64::from(times[moment])).sum())
    }

    pub(super) fn total(&self) -> u64 {
        self.by_moment().iter().sum()
    }
}
