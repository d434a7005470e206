use core::any::TypeId;

use crate::{
    identity::type_id,
    parts::{Place, Survey, Surveyor, Walk},
    violation::AnyErrorType,
};

/// State that can change only through a `&mut` to it, at any depth.
///
/// Derive it. The derive requires it of every field:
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
/// collections, pointers and trait objects. It cannot find them:
///
/// - inside a `MutOnly`, a field marked `draft` or `unsafe(trust)`, or a type that implements this
///   by hand;
/// - in a hand-written `impl<T: Ord> Invariant for Sorted<T>` whose bounds `Sorted<T>` itself
///   lacks, unless it is in a field whose type is written out in full, with no parameter, as
///   `Vec<Sorted<u8>>` is. Repeat the bounds on the type, and it is found everywhere.
///
/// # Safety
///
/// By implementing this by hand, you promise that:
///
/// - nothing that a `&Self` can read changes, except through a `&mut Self`;
/// - a `&Self` gives no way to change anything that another `&Self` can read;
/// - a `&Self` is no handle on the outside world, such as a file, socket or window.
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
    /// Checks all that this value holds.
    #[doc(hidden)]
    #[inline(always)]
    fn __check_parts(&self, _: &mut Walk, _: Place<'_>) {}

    /// Checks this value's own invariant, unless that is the one of the type `except`.
    #[doc(hidden)]
    #[inline(always)]
    fn __check_itself(&self, walk: &mut Walk, place: Place<'_>, except: Option<TypeId>) {
        if except != Some(type_id::<Self>()) {
            walk.hinted_rule(self, place);
        }
    }

    /// Whether either of those could check anything, in any value of this type.
    #[doc(hidden)]
    #[inline(always)]
    fn __holds_rule(survey: Survey<'_>) -> bool
    where
        Self: Sized,
    {
        survey.has_hinted_rule::<Self>()
    }

    /// This value's type and its `__holds_rule`, for a pointer, which cannot call that itself.
    #[doc(hidden)]
    fn __surveyor(&self) -> (TypeId, Surveyor) {
        (type_id::<Self>(), |survey| survey.has_hinted_rule::<Self>())
    }

    /// Checks one field, or all of them.
    #[doc(hidden)]
    #[inline(always)]
    fn __check_fields(&self, _only: Option<&str>, _: &mut Walk, _: Place<'_>) {}

    /// Whether that could check anything.
    #[doc(hidden)]
    #[inline(always)]
    fn __fields_hold_rule(_only: Option<&str>, _: Survey<'_>) -> bool
    where
        Self: Sized,
    {
        false
    }

    /// This value's type and the error type of its invariant, if both are sure to borrow nothing.
    #[doc(hidden)]
    #[inline]
    fn __error_type(&self) -> Option<(TypeId, AnyErrorType)> {
        None
    }
}
