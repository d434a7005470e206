//! Tracks whether this thread is checking a rule.
//!
//! A collection uses its remembered results only during a check, because a rule is pure and a
//! closure anywhere else need not be.

#[cfg(feature = "std")]
use {crate::scoped::with_flag_set, core::cell::Cell};

#[cfg(feature = "std")]
std::thread_local! {
    static IS_CHECKING: Cell<bool> = const { Cell::new(false) };
    static IS_AUDITING: Cell<bool> = const { Cell::new(false) };
}

/// Runs `check` with this thread marked as checking a rule.
#[inline(always)]
pub(crate) fn checking<R>(check: impl FnOnce() -> R) -> R {
    #[cfg(feature = "std")]
    return with_flag_set(
        &IS_CHECKING,
        #[inline(always)]
        |_| check(),
    );
    #[cfg(not(feature = "std"))]
    check()
}

/// Runs `body` so that no collection uses or stores a remembered result, even during a check.
#[cfg(feature = "std")]
pub(crate) fn without_memos<R>(body: impl FnOnce() -> R) -> R {
    with_flag_set(&IS_AUDITING, |_| body())
}

/// Whether a collection may use and store remembered results now.
#[cfg(feature = "std")]
#[inline]
pub(crate) fn may_remember() -> bool {
    IS_CHECKING.get() && !IS_AUDITING.get()
}
