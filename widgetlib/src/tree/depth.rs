//! The limit on a tree's depth, and the stack space for passes that recurse through a tree.
//!
//! The limit alone would not protect the stack: `Child::new` cannot refuse, and a widget or an
//! action may hold children that it does not list.

use std::ops::{Deref, DerefMut};

use capsule_protocol::{Encapsulated, pure};

/// The most levels of widgets in a tree, counting the root and the innermost widget.
pub const MAX_DEPTH: usize = 4_096;

/// The bytes of stack that one level may use, with a user's code in it, in an unoptimised build.
const HEADROOM: usize = 256 << 10;
/// The bytes of stack that are added when less than `HEADROOM` is left.
const SEGMENT: usize = 2 << 20;

/// Runs one level of a recursion, on a new stack segment if the current one is nearly full.
#[inline]
pub(crate) fn ensure_stack<R>(level: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(HEADROOM, SEGMENT, level)
}

/// A value that may own further levels of a tree. It is dropped through [`ensure_stack`], so that
/// dropping it cannot overflow the stack.
#[derive(Clone, Encapsulated)]
pub(crate) struct StackSafe<T>(Option<T>);

impl<T> StackSafe<T> {
    pub(crate) fn new(value: T) -> Self {
        Self(Some(value))
    }

    pub(crate) fn into_inner(mut self) -> T {
        self.0.take().expect("only `drop` takes the value")
    }
}

#[pure]
impl<T> Deref for StackSafe<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.as_ref().expect("only `drop` takes the value")
    }
}

#[pure]
impl<T> DerefMut for StackSafe<T> {
    fn deref_mut(&mut self) -> &mut T {
        self.0.as_mut().expect("only `drop` takes the value")
    }
}

impl<T> Drop for StackSafe<T> {
    fn drop(&mut self) {
        ensure_stack(|| self.0 = None);
    }
}
