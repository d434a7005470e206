//! Lets a fold be remembered though its closure captures something.
//!
//! A closure cannot be compared, but `#[invariant]` can see what one captures. It writes those values
//! to a key here just before the call, and the fold takes them at once.

use core::cell::Cell;

use crate::{capture_key::CaptureKey, checking::may_remember};

std::thread_local! {
    static NEXT_FOLD_KEY: Cell<Option<CaptureKey>> = const { Cell::new(None) };
}

#[inline]
pub(super) fn take() -> Option<CaptureKey> {
    NEXT_FOLD_KEY.with(|recorded| recorded.get().inspect(|_| recorded.set(None)))
}

#[inline]
pub(super) fn record(write_key: impl FnOnce(&mut CaptureKey) -> bool) {
    let mut key = CaptureKey::EMPTY;
    if may_remember() && write_key(&mut key) {
        NEXT_FOLD_KEY.set(Some(key));
    }
}
