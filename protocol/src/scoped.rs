use core::cell::Cell;
use std::thread::LocalKey;

/// Runs `body` with `flag` raised, telling it whether the flag already was.
#[inline(always)]
pub(crate) fn with_raised<R>(
    flag: &'static LocalKey<Cell<bool>>,
    body: impl FnOnce(bool) -> R,
) -> R {
    struct Restore(&'static LocalKey<Cell<bool>>, bool);

    impl Drop for Restore {
        #[inline]
        fn drop(&mut self) {
            self.0.set(self.1);
        }
    }

    let restore = Restore(flag, flag.replace(true));
    body(restore.1)
}
