//! Lets a fold be remembered though its closure captures something.
//!
//! A closure cannot be compared, but `#[invariant]` can see what one captures. It writes those values
//! to a key here just before the call, and the fold takes them at once.

use core::cell::Cell;

use crate::{capture_key::CaptureKey, checking::may_remember};

std::thread_local! {
    static OF_THE_NEXT_FOLD: Cell<Option<CaptureKey>> = const { Cell::new(None) };
}

#[inline]
pub(super) fn take() -> Option<CaptureKey> {
    OF_THE_NEXT_FOLD.with(|noted| noted.get().inspect(|_| noted.set(None)))
}

#[inline]
pub(super) fn record(write_key: impl FnOnce(&mut CaptureKey) -> bool) {
    let mut key = CaptureKey::EMPTY;
    if may_remember() && write_key(&mut key) {
        OF_THE_NEXT_FOLD.set(Some(key));
    }
}
