//! Tells `nestbox` which of a box's methods a check belongs to. A protocol's observer learns only
//! that some call is beginning or ending. These items are hidden, and are no part of the crate's
//! API.

/// A call on a [`SafeMovable`](super::SafeMovable) that a protocol may check.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum BoxCall {
    New,
    Dispatch,
    Transform,
    SetBounds,
    Id,
    Bounds,
    Left,
    Top,
    Width,
    Height,
    Color,
    Children,
}

/// A hook that wraps each call on a box, together with the call's checks. The hook is a type
/// parameter, so that `()` compiles to nothing.
#[doc(hidden)]
pub trait Watcher: 'static {
    fn calling<R>(call: BoxCall, body: impl FnOnce() -> R) -> R;

    /// A box calls this just before the check that ends a dispatch in which no child took the
    /// event. Nothing in the box has then changed.
    #[inline(always)]
    fn passed_event_on() {}
}

impl Watcher for () {
    #[inline(always)]
    fn calling<R>(_: BoxCall, body: impl FnOnce() -> R) -> R {
        body()
    }
}
