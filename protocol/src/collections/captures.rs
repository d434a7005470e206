//! Lets a fold be remembered even though its closure captures values.
//!
//! Closures cannot be compared, but `#[invariant]` can see what a closure captures. Just before the
//! call of a fold, the macro's code writes those values to a key here, and the fold takes that key
//! as it starts.

use core::cell::Cell;

use crate::{capture_key::CaptureKey, checking::may_remember};

std::thread_local! {
    static NEXT_FOLD_KEY: Cell<Option<CaptureKey>> = const { Cell::new(None) };
}

/// Takes the key that was recorded for the fold that is starting.
#[inline]
pub(super) fn take() -> Option<CaptureKey> {
    NEXT_FOLD_KEY.with(|recorded| recorded.get().inspect(|_| recorded.set(None)))
}

/// Records the key for the next fold, if `write_key` succeeds and results may be remembered.
#[inline]
pub(super) fn record(write_key: impl FnOnce(&mut CaptureKey) -> bool) {
    let mut key = CaptureKey::EMPTY;
    if may_remember() && write_key(&mut key) {
        NEXT_FOLD_KEY.set(Some(key));
    }
}
