#[cfg(feature = "macros")]
#[path = "macro_support/no_panic.rs"]
pub mod no_panic;

use core::marker::PhantomData;

pub use alloc::{format, string::String};

pub use crate::{
    capsule::{Holder, check_output, field, field_parts},
    capture_key::CaptureKey,
    identity::type_id,
    parts::{
        ByDefault, OfAnySize, OfKnownSize, OutOfReach, Packed, Probe, RuleSearchable, ThroughDeref,
        part,
    },
    traits::{Declared, InteriorCells, evaluate},
    violation::{AnyErrorType, ErrorType, errors, verdict},
    walk::{PathStep, RuleSearch, RuleSearchCache, RuleSearchFn, Walk, lookup::has_rule},
};

#[cfg(feature = "macros")]
pub mod pure {
    pub use crate::pure::*;
}

/// Warns of a message that looks like a format string but has no arguments. The constant is
/// deprecated because that is the only warning that a library can give.
#[deprecated = "a message with no arguments is shown as it is, braces and all; to format it, give it \
    an argument, as in `\"at most {}\", MOST`; to keep the braces, put `#[allow(deprecated)]` on the type"]
pub const UNFORMATTED_MESSAGE: () = ();

/// Requires that `T` is `Encapsulated`. The argument is a pointer because a packed struct's field
/// cannot be borrowed.
pub fn encapsulated<T: crate::traits::Encapsulated + ?Sized>(_: *const T) {}

/// Whether `field` is to be checked. `only` names the one field to check, or is `None` for all.
#[inline(always)]
pub fn is_selected(field: &str, only: Option<&str>) -> bool {
    match only {
        Some(wanted) => wanted == field,
        None => true,
    }
}

/// Returns an owner and one of its fields as separate borrows, for code that is only type-checked.
pub fn split_owner_and_field<'a, T, F>(_: crate::capsule::Field<T, F>, _: &T) -> (&T, &'a mut F) {
    unreachable!("it is never run")
}

/// Names the two type arguments of a `Result` that is written through an alias.
#[diagnostic::on_unimplemented(
    message = "this mutator is taken to be fallible, but `{Self}` is not a `Result`",
    note = "mark it `#[call(infallible)]`"
)]
pub trait Fallible {
    type Ok;
    type Err;
}

impl<T, E> Fallible for Result<T, E> {
    type Ok = T;
    type Err = E;
}

/// Finds the `T` inside a method's return value, if that is std's `Option` or `Result` and not a
/// user's type of the same name.
#[derive(Debug)]
pub struct Returned<T, R>(PhantomData<(T, R)>);

impl<T, R> Returned<T, R> {
    pub fn of(_: &R) -> Self {
        Self(PhantomData)
    }
}

impl<T> Returned<T, Option<T>> {
    pub fn __owner(self, returned: &Option<T>) -> Option<&T> {
        returned.as_ref()
    }
}

impl<T, E> Returned<T, Result<T, E>> {
    pub fn __owner(self, returned: &Result<T, E>) -> Option<&T> {
        returned.as_ref().ok()
    }
}

/// The fallback for [`Returned`], which finds no `T` in any other type.
pub trait AnyReturn<T, R>: Sized {
    fn __owner(self, _: &R) -> Option<&T> {
        None
    }
}

impl<T, R> AnyReturn<T, R> for Returned<T, R> {}

/// Detects a `Result` that the macro did not recognise as one. For a `Result`, the compiler prefers
/// the inherent `is_no_result` to that of `AnyOutput`, and a call of the inherent one never
/// compiles.
#[derive(Debug)]
pub struct Output<T>(PhantomData<T>);

impl<T> Output<T> {
    pub fn of(_: &T) -> Self {
        Self(PhantomData)
    }
}

impl<T, E> Output<Result<T, E>> {
    pub fn is_no_result(&self)
    where
        E: Unannounced,
    {
    }
}

/// The fallback for [`Output`], which accepts any type that is not a `Result`.
pub trait AnyOutput {
    fn is_no_result(&self) {}
}

impl<T> AnyOutput for Output<T> {}

/// No type implements this trait, so a bound on it always gives the message below.
#[diagnostic::on_unimplemented(
    message = "this mutator returns a `Result` under another name, so its `Err` would not roll back",
    label = "an alias of `Result`",
    note = "mark it `#[call(fallible)]`, or `#[call(infallible)]` to keep the change even on `Err`"
)]
pub trait Unannounced {}
