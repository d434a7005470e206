//! Lets a derive ask which traits a type has. The compiler prefers an inherent method of [`Probe`]
//! where its bounds hold, and falls back to the method of [`ByDefault`] where they do not.

use core::{error::Error, fmt, marker::PhantomData};

use super::{
    searchable::{RuleSearchable, could_hold_rule},
    visit::add_to_key,
};
use crate::{
    capture_key::CaptureKey,
    traits::{Declared, Encapsulated, InteriorCells, Invariant, evaluate},
    violation::{AnyErrorType, ErrorType, Errors},
    walk::{RuleSearch, Walk, lookup},
};

/// Stands for the type `T`.
pub struct Probe<T: ?Sized>(PhantomData<fn(&T) -> &T>);

impl<T: ?Sized> Probe<T> {
    /// The probe of `T`.
    pub const NEW: Self = Self(PhantomData);

    /// Returns the probe of the type that `pointer` points at.
    #[inline(always)]
    pub fn of(_pointer: *const T) -> Self {
        Self::NEW
    }

    /// Returns the probe of a field's type. The type is inferred from the field and not taken as
    /// written, because an attribute below the derive may still change it.
    #[inline(always)]
    pub fn of_field<Owner: ?Sized>(_: fn(&Owner) -> *const T) -> Self {
        Self::NEW
    }
}

impl<T: Invariant + ?Sized> Probe<T> {
    /// Checks the rule of a type with no parameters.
    #[inline(always)]
    pub fn __check_rule(self, value: &T, walk: &mut Walk<'_>) {
        evaluate(value, walk);
    }
}

impl<T: Declared + ?Sized> Probe<T> {
    /// Checks the rule of a generic type, if `#[invariant]` wrote it. A bound on `Invariant` would
    /// also require the lifetimes of a hand-written impl, which is an error where they do not
    /// match.
    #[inline(always)]
    pub fn __check_generic_rule(self, value: &T, walk: &mut Walk<'_>) {
        evaluate(value, walk);
    }
}

impl<T: Encapsulated + ?Sized> Probe<T> {
    /// Adds a value to a key.
    #[inline(always)]
    pub fn __add_to_key(self, value: &T, key: &mut CaptureKey) -> bool {
        add_to_key(value, key)
    }
}

impl<T: RuleSearchable + ?Sized> Probe<T> {
    /// Searches the type for rules, through all its pointers.
    #[inline(always)]
    pub fn __holds_rule(self, search: RuleSearch<'_>) -> bool {
        T::__search(search)
    }

    /// Whether a field has pointers that lead to no rule. The walk can then skip the field, which
    /// it could not tell from the pointers alone.
    #[inline(always)]
    pub fn __points_at_no_rule(self) -> bool {
        T::HAS_POINTER && !T::__search(RuleSearch::NEW)
    }
}

/// The fallback for a type that holds a parameter or a trait object, and so is not `RuleSearchable`.
pub trait OfKnownSize {
    /// Searches the type for rules, but stops at its pointers.
    fn __holds_rule(self, search: RuleSearch<'_>) -> bool;
}

impl<T: Encapsulated> OfKnownSize for Probe<T> {
    #[inline(always)]
    fn __holds_rule(self, search: RuleSearch<'_>) -> bool {
        T::__holds_rule(search)
    }
}

impl<T: Encapsulated> Probe<T> {
    /// Adds a field that a closure reads to a key. Returns `false` for an unaligned field of a
    /// packed struct.
    ///
    /// # Safety
    ///
    /// `field` must point at a value that the caller has borrowed.
    #[inline(always)]
    pub unsafe fn __add_field_to_key(self, field: *const T, key: &mut CaptureKey) -> bool {
        // SAFETY: the value is borrowed, and is aligned.
        field.is_aligned() && unsafe { &*field }.__add_to_key(key)
    }

    /// Finds the cells in a field.
    #[inline(always)]
    pub fn __find_cells(self, value: &T, cells: &mut InteriorCells) {
        value.__find_cells(cells);
    }
}

impl<T: Invariant<Error: 'static> + ?Sized> Probe<T> {
    /// Describes the invariant's error, without treating it as an `Error`.
    pub fn __plain_error(self) -> Option<AnyErrorType> {
        Some(ErrorType::<T::Error>::PLAIN.any)
    }
}

impl<T: Invariant<Error: Error + 'static> + ?Sized> Probe<T> {
    /// Describes the invariant's error, which implements `Error`.
    pub fn __source_error(self) -> Option<AnyErrorType> {
        Some(ErrorType::<T::Error>::SOURCE.any)
    }
}

impl<E: Error + 'static> Probe<E> {
    /// Describes the error of an invariant whose rules each give an `E`.
    pub fn __errors_type(self) -> ErrorType<Errors<E>> {
        ErrorType::FIRST_IS_SOURCE
    }
}

/// The fallback answers, for a type that lacks the trait that an inherent method needs.
#[allow(missing_docs)]
pub trait ByDefault<T: ?Sized>: Sized {
    #[inline(always)]
    fn __check_rule(self, _: &T, _: &mut Walk<'_>) {}

    #[inline(always)]
    fn __check_generic_rule(self, value: &T, walk: &mut Walk<'_>) {
        lookup::check_rule(value, walk);
    }

    /// This method takes `&self`, so that the compiler tries the method of [`OfKnownSize`] first.
    #[inline(always)]
    fn __holds_rule(&self, search: RuleSearch<'_>) -> bool {
        could_hold_rule::<T>(search)
    }

    #[inline(always)]
    fn __points_at_no_rule(self) -> bool {
        false
    }

    fn __find_cells(self, _: &T, _: &mut InteriorCells) {}

    fn __add_to_key(self, _: &T, _: &mut CaptureKey) -> bool {
        false
    }

    /// # Safety
    ///
    /// This method has no conditions. It is `unsafe` only to match the inherent method.
    unsafe fn __add_field_to_key(self, _: *const T, _: &mut CaptureKey) -> bool {
        false
    }

    #[inline(always)]
    fn __note_captures(self, _: impl FnOnce(&mut CaptureKey) -> bool) {}

    fn __plain_error(self) -> Option<AnyErrorType> {
        None
    }

    fn __source_error(self) -> Option<AnyErrorType> {
        None
    }

    fn __errors_type(self) -> ErrorType<Errors<T>>
    where
        T: fmt::Display + Sized + 'static,
    {
        ErrorType::OF_RULES
    }
}

impl<T: ?Sized> ByDefault<T> for Probe<T> {}

impl<T: ?Sized> fmt::Debug for Probe<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Probe")
    }
}
