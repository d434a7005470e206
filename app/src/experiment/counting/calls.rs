//! Counts the checks that one caller asks of one box, by the call that set each check off.

use capsule_protocol::Moment;
use capsule_widgets::BoxCall;

/// Every `BoxCall`, in the order of its declaration, so that a call's discriminant is its index.
const KINDS: [BoxCall; 12] = [
    BoxCall::New,
    BoxCall::Dispatch,
    BoxCall::Transform,
    BoxCall::SetBounds,
    BoxCall::Id,
    BoxCall::Bounds,
    BoxCall::Left,
    BoxCall::Top,
    BoxCall::Width,
    BoxCall::Height,
    BoxCall::Color,
    BoxCall::Children,
];

/// The number of checks for each call and moment. A check reads a child a few times for each
/// sibling, so the limit on boxes keeps each number far below 2^32.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct CallCounts([[u32; 3]; KINDS.len()]);

impl CallCounts {
    #[inline]
    pub(super) fn add_one(&mut self, call: BoxCall, moment: Moment) {
        self.0[call as usize][moment as usize] += 1;
    }

    /// Multiplies every count by a number of draws. A draw makes each call at most twice, so the
    /// limit on draws keeps the products below 2^32 too.
    pub(super) fn repeated(&self, times: u32) -> Self {
        Self(self.0.map(|moments| moments.map(|checks| checks * times)))
    }

    /// Returns each call that set off any check, with its checks at each of `MOMENTS`.
    pub(super) fn made(&self) -> impl Iterator<Item = (BoxCall, [u32; 3])> {
        KINDS.into_iter().zip(self.0).filter(|(_, times)| *times != [0; 3])
    }

    /// Returns the checks of all calls at each of `MOMENTS`.
    pub(super) fn by_moment(&self) -> [u64; 3] {
        std::array::from_fn(|moment| self.0.iter().map(|times| u64::from(times[moment])).sum())
    }

    pub(super) fn total(&self) -> u64 {
        self.by_moment().iter().sum()
    }
}
