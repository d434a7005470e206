//! Sets a thread-local flag for the length of one call.

use core::cell::Cell;
use std::thread::LocalKey;

/// Runs `body` with `flag` set, and then restores the flag, even after a panic. `body` is told
/// whether the flag was already set.
#[inline(always)]
pub(crate) fn with_flag_set<R>(
    flag: &'static LocalKey<Cell<bool>>,
    body: impl FnOnce(bool) -> R,
) -> R {
    struct RestoreFlag {
        flag: &'static LocalKey<Cell<bool>>,
        was_set: bool,
    }

    impl Drop for RestoreFlag {
        #[inline]
        fn drop(&mut self) {
            self.flag.set(self.was_set);
        }
    }

    let restore = RestoreFlag { flag, was_set: flag.replace(true) };
    body(restore.was_set)
}
