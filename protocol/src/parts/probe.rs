//! Lets a derive ask which traits a type has. An inherent method is preferred where its bounds
//! hold, and the method of [`ByDefault`] is found where they do not.

use core::{any::TypeId, error::Error, fmt, marker::PhantomData};

use super::{Hint, Place, Rule, Surveyor, Walk, type_id};
use crate::{
    traits::{Encapsulated, Invariant},
    violation::{AnyErrorType, ErrorType, Errors},
};

type ErasedRule = unsafe fn(*const (), &mut Walk, Place<'_>);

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

    /// The id of `T`.
    #[inline(always)]
    pub fn id(self) -> TypeId {
        type_id::<T>()
    }

    /// The hint for `T`, if that is the type asked for.
    #[inline(always)]
    pub fn hint(
        self,
        wanted: TypeId,
        holds_rule: Option<Surveyor>,
        rule: Option<ErasedRule>,
    ) -> Option<Hint> {
        (wanted == type_id::<T>()).then_some(Hint { holds_rule, rule })
    }
}

impl<T: Invariant + ?Sized> Probe<T> {
    /// Checks the type's own invariant.
    #[inline(always)]
    pub fn __rule(self) -> Option<Rule<T>> {
        Some(Walk::rule)
    }

    /// Checks that alone, and says that there is one.
    #[inline(always)]
    pub fn __evaluate(self, walk: &mut Walk, value: &T, place: Place<'_>) -> bool {
        walk.evaluate(value, place);
        true
    }
}

impl<T: Invariant> Probe<T> {
    /// `__rule`, for a [`Hint`].
    #[inline(always)]
    pub fn __erased_rule(self) -> Option<ErasedRule> {
        Some(Hint::erased_rule::<T>())
    }
}

impl<T: Encapsulated + ?Sized> Probe<T> {
    /// Checks a field.
    #[inline(always)]
    pub fn __check(self, walk: &mut Walk, value: &T, rule: Option<Rule<T>>, place: Place<'_>) {
        walk.field(value, rule, place);
    }
}

impl<T: Encapsulated> Probe<T> {
    /// Surveys the type.
    #[inline(always)]
    pub fn __survey(self) -> Option<Surveyor> {
        Some(T::__holds_rule)
    }
}

impl<T: Encapsulated> Probe<[T]> {
    /// Surveys the elements' type.
    #[inline(always)]
    pub fn __survey(self) -> Option<Surveyor> {
        Some(T::__holds_rule)
    }
}

impl<T: Invariant<Error: 'static> + ?Sized> Probe<T> {
    /// The invariant's error, if it is no `Error`.
    pub fn __plain_error(self) -> Option<(TypeId, AnyErrorType)> {
        Some((type_id::<T>(), ErrorType::<T::Error>::PLAIN.any))
    }
}

impl<T: Invariant<Error: Error + 'static> + ?Sized> Probe<T> {
    /// The invariant's error, if it is an `Error`.
    pub fn __source_error(self) -> Option<(TypeId, AnyErrorType)> {
        Some((type_id::<T>(), ErrorType::<T::Error>::SOURCE.any))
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
    /// The derive rejects such a field elsewhere, and once is enough.
    fn __check(self, _: &mut Walk, _: &T, _: Option<Rule<T>>, _: Place<'_>) {}

    #[inline(always)]
    fn __rule(self) -> Option<Rule<T>> {
        None
    }

    #[inline(always)]
    fn __evaluate(self, _: &mut Walk, _: &T, _: Place<'_>) -> bool {
        false
    }

    #[inline(always)]
    fn __erased_rule(self) -> Option<ErasedRule> {
        None
    }

    #[inline(always)]
    fn __survey(self) -> Option<Surveyor> {
        None
    }

    fn __plain_error(self) -> Option<(TypeId, AnyErrorType)> {
        None
    }

    fn __source_error(self) -> Option<(TypeId, AnyErrorType)> {
        None
    }

    fn __errors_type(self) -> ErrorType<Errors<T>>
    where
        T: Sized + 'static,
    {
        ErrorType::PLAIN
    }
}

impl<T: ?Sized> ByDefault<T> for Probe<T> {}

impl<T: ?Sized> Clone for Probe<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Probe<T> {}

impl<T: ?Sized> fmt::Debug for Probe<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Probe")
    }
}
