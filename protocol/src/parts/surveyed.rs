//! Whether there could be a rule behind a pointer.
//!
//! `Encapsulated` can answer that only for a type with a size, since it must suit trait objects. A
//! pointer's target may have none. So there are three other ways to ask, from the most exact:
//!
//! 1. A derive sees its fields' whole types, and asks [`Surveyed`].
//! 2. Generic code asks [`could_hold_rule`], which knows std's types, and says yes of the rest.
//! 3. The walk then asks the target itself.

use core::marker::PhantomData;

use crate::{
    condition::{Condition, holds},
    walk::Survey,
};

/// A type that can be surveyed through all its pointers. No trait object or type parameter is.
///
/// Only the derive's code names it. It must have no method that takes `self`, which on a capsule
/// could hide one of the value's.
#[doc(hidden)]
pub trait Surveyed {
    /// Whether the type has a pointer outside any struct or enum, each of which surveys its own.
    const HAS_POINTER: bool = false;

    /// As `Encapsulated::__holds_rule`.
    fn __survey(survey: Survey<'_>) -> bool;
}

/// A type that is made only of std's and the supported crates' types, and so runs no user's code.
pub(crate) trait PlainData {}

struct IsPlainData<T: ?Sized>(PhantomData<T>);

impl<T: PlainData + ?Sized> Condition for IsPlainData<T> {}

#[inline(always)]
pub(crate) fn is_plain_data<T: ?Sized>() -> bool {
    holds::<IsPlainData<T>>()
}

/// Surveys a type that may have no size. One that the survey has entered is answered for there.
#[inline(always)]
pub(super) fn could_hold_rule<T: ?Sized>(survey: Survey<'_>) -> bool {
    !(is_plain_data::<T>() || survey.has_entered::<T>())
}

#[cfg(feature = "bytes")]
holding!([] [] bytes::Bytes);
