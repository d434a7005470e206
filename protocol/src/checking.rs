//! Whether this thread is checking a rule. Only then is a collection's memory used: a rule is pure,
//! but a closure anywhere else need not be.

#[cfg(feature = "std")]
use {crate::scoped::with_flag_set, core::cell::Cell};

#[cfg(feature = "std")]
std::thread_local! {
    static IS_CHECKING: Cell<bool> = const { Cell::new(false) };
    static IS_AUDITING: Cell<bool> = const { Cell::new(false) };
}

/// Runs one check.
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

/// Runs `body` with nothing remembered, even in a check.
#[cfg(feature = "std")]
pub(crate) fn without_memos<R>(body: impl FnOnce() -> R) -> R {
    with_flag_set(&IS_AUDITING, |_| body())
}

#[cfg(feature = "std")]
#[inline]
pub(crate) fn may_remember() -> bool {
    IS_CHECKING.get() && !IS_AUDITING.get()
}
