//! A check that keeps the scene valid, but that the protocol being counted would not make.

use capsule_protocol::Observer;

/// An observer that can leave a check out of its count.
pub(crate) trait Uncounted: Observer {
    /// Checks a changed box, and counts neither that check nor any that it would set off.
    fn uncounted<R>(previous: &Self::Note, evaluate: impl FnOnce() -> R) -> (R, Self::Note);
}
