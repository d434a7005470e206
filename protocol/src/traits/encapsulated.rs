//! Defines the [`Encapsulated`] trait.

use core::any::TypeId;

use super::cells::InteriorCells;
use crate::{
    capture_key::CaptureKey,
    identity::type_id,
    violation::AnyErrorType,
    walk::{RuleSearch, RuleSearchFn, Walk, lookup},
};

/// State that can change only through a `&mut` to it, at any depth.
///
/// Derive this trait. The derive requires every field to be `Encapsulated` too:
///
/// ```
/// # use capsule_protocol::Encapsulated;
/// #[derive(Encapsulated)]
/// struct Tree<T> { value: T, children: Vec<std::rc::Rc<Tree<T>>> }
/// ```
///
/// ```compile_fail,E0277
/// # use capsule_protocol::Encapsulated;
/// #[derive(Encapsulated)]
/// struct Leaky { shared: std::rc::Rc<std::cell::Cell<u8>> }
/// ```
///
/// A trait object is `Encapsulated` when its trait has this one as a supertrait. State
/// that the invariant does not need can go in a [`MutOnly`](crate::MutOnly).
///
/// # Parts
///
/// The derive also lets a capsule find the invariants of a value's parts, through fields,
/// collections, pointers and trait objects, however they are written. The capsule skips only what
/// you ask it to: the inside of a `MutOnly`, of a field marked `draft` or `unsafe(trust)`, and of a
/// type that implements this trait by hand.
///
/// If a type implements this trait by hand and has an [`Invariant`](crate::Invariant), a capsule
/// reaches that rule through a cast that is undefined behaviour. To avoid the cast, derive the
/// trait, and mark the fields that you vouch for with `#[encapsulated(unsafe(trust))]`.
///
/// # Safety
///
/// By implementing this trait by hand, you promise that:
///
/// - nothing that a `&Self` can read changes, except through a `&mut Self`;
/// - a `&Self` gives no way to change anything that another `&Self` can read;
/// - a `&Self` is no handle on the outside world, such as a file, socket or window;
/// - if the type has a cell of its own, such as a cache, it is never inside a packed struct's field
///   that holds a rule, because such a field is checked in a copy of its bits.
///
/// Addresses and the reference counts of `Rc` and `Arc` are exempt: they say where a value
/// is kept, not what it is, and an [`Invariant`](crate::Invariant) must not depend on them.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not `Encapsulated`, so it cannot be part of a capsule's state",
    label = "this could change without the invariant being checked",
    note = "for a type of your own, add `#[derive(Encapsulated)]`; for a trait object, make `Encapsulated` a supertrait",
    note = "cells, locks, atomics, `Weak`, pointers, closures and I/O handles are never `Encapsulated`: wrap them in `MutOnly`, which the invariant cannot read",
    note = "for a type from another crate, turn on the feature of that crate's name if there is one; or else mark the field `#[encapsulated(unsafe(trust))]` for plain data, or `#[encapsulated(unsafe(container))]`"
)]
pub unsafe trait Encapsulated {
    /// Whether the type is known to have nothing to check, without a rule search.
    #[doc(hidden)]
    #[inline(always)]
    fn __is_plain(&self) -> bool {
        false
    }

    /// Checks every part that this value holds.
    #[doc(hidden)]
    #[inline(always)]
    fn __check_parts<'a>(&'a self, _: &mut Walk<'a>) {}

    /// Checks this value's own rule.
    #[doc(hidden)]
    #[inline(always)]
    fn __check_itself(&self, walk: &mut Walk<'_>) {
        lookup::check_rule(self, walk);
    }

    /// Whether `__check_parts` or `__check_itself` could find a rule in any value of this type.
    #[doc(hidden)]
    #[inline(always)]
    fn __holds_rule(_: RuleSearch<'_>) -> bool
    where
        Self: Sized,
    {
        lookup::has_rule::<Self>()
    }

    /// Returns this value's concrete type and that type's `__holds_rule`, which are otherwise
    /// unknown behind a trait object.
    #[doc(hidden)]
    #[inline(always)]
    fn __search_fn(&self) -> (TypeId, RuleSearchFn) {
        (type_id::<Self>(), |_| lookup::has_rule::<Self>())
    }

    /// Checks the field that `_only` names, or every field if it is `None`.
    #[doc(hidden)]
    #[inline(always)]
    fn __check_fields<'a>(&'a self, _only: Option<&str>, _: &mut Walk<'a>) {}

    /// Whether `__check_fields` could find a rule in those fields.
    #[doc(hidden)]
    #[inline(always)]
    fn __fields_hold_rule(_only: Option<&str>, _: RuleSearch<'_>) -> bool
    where
        Self: Sized,
    {
        false
    }

    /// Finds the cells that are stored inline in this value.
    #[doc(hidden)]
    #[inline(always)]
    fn __find_cells(&self, _: &mut InteriorCells) {}

    /// Adds the whole of this value to a key, and returns whether that was possible.
    #[doc(hidden)]
    #[inline(always)]
    fn __add_to_key(&self, _: &mut CaptureKey) -> bool {
        false
    }

    /// Returns the name that serde gives to one of this value's fields.
    #[doc(hidden)]
    #[inline]
    fn __name_in_document<'a>(&self, field: &'a str) -> &'a str {
        field
    }

    /// Returns the error type of this value's invariant, if neither the value nor the error can
    /// borrow anything.
    #[doc(hidden)]
    #[inline]
    fn __error_type(&self) -> Option<AnyErrorType> {
        None
    }
}
