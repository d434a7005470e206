//! Answers whether there could be a rule behind a pointer.
//!
//! `Encapsulated` can answer that only for a sized type, because the trait must work for trait
//! objects. A pointer's target may be unsized, so there are three other ways to ask. The most exact
//! comes first:
//!
//! 1. A derive sees the full types of its fields, and asks [`RuleSearchable`].
//! 2. Generic code asks [`could_hold_rule`], which knows std's types and answers yes for all others.
//! 3. The walk then asks the target value itself.

use core::marker::PhantomData;

use crate::{
    condition::{Condition, holds},
    walk::RuleSearch,
};

/// A type that can be searched for rules through all its pointers. Trait objects and type
/// parameters cannot be.
///
/// Only the derive's code names this trait. It must have no method that takes `self`, because on a
/// capsule such a method could hide one of the value's methods.
#[doc(hidden)]
pub trait RuleSearchable {
    /// Whether the type has a pointer that is not inside a struct or an enum. A struct or an enum
    /// searches its own pointers.
    const HAS_POINTER: bool = false;

    /// Works like `Encapsulated::__holds_rule`.
    fn __search(search: RuleSearch<'_>) -> bool;
}

/// A type that is made only of the types of std and the supported crates, and so runs none of a
/// user's code.
pub(crate) trait PlainData {}

struct IsPlainData<T: ?Sized>(PhantomData<T>);

impl<T: PlainData + ?Sized> Condition for IsPlainData<T> {}

#[inline(always)]
pub(crate) fn is_plain_data<T: ?Sized>() -> bool {
    holds::<IsPlainData<T>>()
}

/// Whether a type that may be unsized could hold a rule. A type that the search has already entered
/// gives `false` here, because its rules are found where it was entered.
#[inline(always)]
pub(super) fn could_hold_rule<T: ?Sized>(search: RuleSearch<'_>) -> bool {
    !(is_plain_data::<T>() || search.has_entered::<T>())
}

#[cfg(feature = "bytes")]
holding!([] [] bytes::Bytes);
