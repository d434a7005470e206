//! Answers whether a rule could panic. `#[invariant]` writes a guard that asks these questions
//! before it runs a rule that follows a failed one.
//!
//! A method's name proves nothing, because `get` may be a user's own method. Each question is
//! therefore about a type, which a [`Slot`] stands for. Any operation that is not listed here is
//! assumed to be able to panic.

#[path = "no_panic/arithmetic.rs"]
mod arithmetic;
#[path = "no_panic/methods.rs"]
mod methods;

use alloc::{boxed::Box, rc::Rc};
use core::{convert::Infallible, marker::PhantomData, ops::Deref};

pub use arithmetic::{NotANumber, Number, Operand};
pub use methods::{is_argument, is_float, is_number, method, method_given_a_positive_number};

use crate::{
    condition::{Condition, holds},
    parts::is_plain_data,
    pure::{Slot, any},
};

/// Never returns. The result is `Infallible` and not `!`, so that the unreachable code after a call
/// triggers no lint.
pub fn never() -> Infallible {
    any()
}

/// Evaluates a relation after another rule has failed, and returns `None` if the relation panics.
/// In a build where a panic cannot be caught, it returns `None` without evaluating the relation.
#[cold]
pub fn unless_it_panics(_relation: impl FnOnce() -> bool) -> Option<bool> {
    #[cfg(all(feature = "std", panic = "unwind"))]
    match std::panic::catch_unwind(core::panic::AssertUnwindSafe(_relation)) {
        Ok(holds) => return Some(holds),
        Err(payload) if payload.is::<&str>() || payload.is::<alloc::string::String>() => {}
        // A payload that is not a message comes from the program itself, such as a cancellation, so
        // the unwinding continues.
        Err(payload) => std::panic::resume_unwind(payload),
    }
    None
}

/// Gives a slot the type of a place, in the copy of a rule that never runs.
pub fn note<'a, T: ?Sized>(_: Slot<T>, _: *const T) -> &'a T {
    any()
}

/// Whether comparing, converting and printing a `T` runs none of a user's code.
#[inline(always)]
pub fn is_plain<T: ?Sized>(_: Slot<T>) -> bool {
    is_plain_data::<T>()
}

/// Whether `*value` runs none of a user's code.
#[inline(always)]
pub fn is_pointer<T: ?Sized>(_: Slot<T>) -> bool {
    holds::<IsPointer<T>>()
}

/// Whether `value.field` runs none of a user's code. That holds if the value is plain data, or if
/// it dereferences through at most two of std's pointers and no further.
#[inline(always)]
pub fn has_plain_fields<T: ?Sized>(_: Slot<T>) -> bool {
    is_plain_data::<T>()
        || !holds::<Dereferences<T, 1>>()
        || (holds::<IsPointer<T>>() && !holds::<Dereferences<T, 2>>())
        || (holds::<IsPointerToPointer<T>>() && !holds::<Dereferences<T, 3>>())
}

trait StdPointer: Deref {}

impl<T: ?Sized> StdPointer for &T {}
impl<T: ?Sized> StdPointer for Box<T> {}
impl<T: ?Sized> StdPointer for Rc<T> {}
#[cfg(target_has_atomic = "ptr")]
impl<T: ?Sized> StdPointer for alloc::sync::Arc<T> {}

struct IsPointer<T: ?Sized>(PhantomData<T>);
struct IsPointerToPointer<T: ?Sized>(PhantomData<T>);
struct Dereferences<T: ?Sized, const TIMES: usize>(PhantomData<T>);

impl<T: StdPointer + ?Sized> Condition for IsPointer<T> {}
impl<T: StdPointer<Target: StdPointer> + ?Sized> Condition for IsPointerToPointer<T> {}
impl<T: Deref + ?Sized> Condition for Dereferences<T, 1> {}
impl<T: Deref<Target: Deref> + ?Sized> Condition for Dereferences<T, 2> {}
impl<T: Deref<Target: Deref<Target: Deref>> + ?Sized> Condition for Dereferences<T, 3> {}
