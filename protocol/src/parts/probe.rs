//! Lets a derive ask which traits a type has. An inherent method is preferred where its bounds
//! hold, and the method of [`ByDefault`] is found where they do not.

use core::{error::Error, fmt, marker::PhantomData};

use super::{
    surveyed::{Surveyed, could_hold_rule},
    visit::add_to_key,
};
use crate::{
    capture_key::CaptureKey,
    traits::{Cells, Declared, Encapsulated, Invariant, evaluate},
    violation::{AnyErrorType, ErrorType, Errors},
    walk::{Survey, Walk, lookup},
};

/// Stands for the type `T`.
pub struct Probe<T: ?Sized>(PhantomData<fn(&T) -> &T>);

impl<T: ?Sized> Probe<T> {
    /// The probe of `T`.
    pub const NEW: Self = Self(PhantomData);

    /// The probe of what `pointer` points at.
    #[inline(always)]
    pub fn of(_pointer: *const T) -> Self {
        Self::NEW
    }

    /// The probe of a field. This goes by the field itself and not by its type as written, which
    /// an attribute below the derive may yet change.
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
    /// Checks the rule of a generic type. To ask for a hand-written one would be to ask for its
    /// lifetimes too, and that is an error where they do not fit.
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

impl<T: Surveyed + ?Sized> Probe<T> {
    /// Surveys the type, through all its pointers.
    #[inline(always)]
    pub fn __holds_rule(self, survey: Survey<'_>) -> bool {
        T::__survey(survey)
    }

    /// Whether a field needs no visit, where the walk itself could not tell that of its pointers.
    #[inline(always)]
    pub fn __points_at_no_rule(self) -> bool {
        T::HAS_POINTER && !T::__survey(Survey::NEW)
    }
}

/// For a type that holds a parameter or a trait object, and so is not `Surveyed`.
pub trait OfKnownSize {
    /// Surveys the type, as far as its pointers.
    fn __holds_rule(self, survey: Survey<'_>) -> bool;
}

impl<T: Encapsulated> OfKnownSize for Probe<T> {
    #[inline(always)]
    fn __holds_rule(self, survey: Survey<'_>) -> bool {
        T::__holds_rule(survey)
    }
}

impl<T: Encapsulated> Probe<T> {
    /// Adds a field that a closure reads to a key, unless it is out of alignment in a packed struct.
    ///
    /// # Safety
    ///
    /// `field` points at a value that the caller has borrowed.
    #[inline(always)]
    pub unsafe fn __add_field_to_key(self, field: *const T, key: &mut CaptureKey) -> bool {
        // SAFETY: the value is borrowed, and is aligned.
        field.is_aligned() && unsafe { &*field }.__add_to_key(key)
    }

    /// Finds the cells in a field.
    #[inline(always)]
    pub fn __find_cells(self, value: &T, cells: &mut Cells) {
        value.__find_cells(cells);
    }
}

impl<T: Invariant<Error: 'static> + ?Sized> Probe<T> {
    /// The invariant's error, if it is no `Error`.
    pub fn __plain_error(self) -> Option<AnyErrorType> {
        Some(ErrorType::<T::Error>::PLAIN.any)
    }
}

impl<T: Invariant<Error: Error + 'static> + ?Sized> Probe<T> {
    /// The invariant's error, if it is an `Error`.
    pub fn __source_error(self) -> Option<AnyErrorType> {
        Some(ErrorType::<T::Error>::SOURCE.any)
    }
}

impl<E: Error + 'static> Probe<E> {
    /// The error of an invariant whose rules give an `E`.
    pub fn __errors_type(self) -> ErrorType<Errors<E>> {
        ErrorType::FIRST_IS_SOURCE
    }
}

/// The answers for a type that lacks the trait in question.
#[allow(missing_docs)]
pub trait ByDefault<T: ?Sized>: Sized {
    #[inline(always)]
    fn __check_rule(self, _: &T, _: &mut Walk<'_>) {}

    #[inline(always)]
    fn __check_generic_rule(self, value: &T, walk: &mut Walk<'_>) {
        lookup::check_rule(value, walk);
    }

    /// This takes a reference so as to be found after the method of [`OfKnownSize`].
    #[inline(always)]
    fn __holds_rule(&self, survey: Survey<'_>) -> bool {
        could_hold_rule::<T>(survey)
    }

    #[inline(always)]
    fn __points_at_no_rule(self) -> bool {
        false
    }

    fn __find_cells(self, _: &T, _: &mut Cells) {}

    fn __add_to_key(self, _: &T, _: &mut CaptureKey) -> bool {
        false
    }

    /// # Safety
    ///
    /// It asks nothing, and is `unsafe` only to match the inherent method.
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
