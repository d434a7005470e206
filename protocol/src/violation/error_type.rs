//! Uses an invariant's error as an `Any` or an `Error`, which `Invariant` does not ask it to be.
//! The macros say where it is one, as they see the type itself.

use alloc::{boxed::Box, vec::Vec};
use core::{any::Any, error::Error, fmt::Display, ptr};

use super::{broken_part::BrokenPart, errors::Errors, rules::BrokenRules};
use crate::identity::type_id;

/// What can be done with an error of the type `E`, given that it borrows nothing.
#[derive(Debug)]
pub struct ErrorType<E> {
    pub(crate) erase: fn(E) -> Box<dyn Any>,
    pub(super) recover: fn(Box<dyn Any>) -> Option<E>,
    pub(super) source: fn(&E) -> Option<&(dyn Error + 'static)>,
    /// The failed rules that read one field each.
    pub(crate) by_field: fn(&E) -> Vec<BrokenPart>,
    pub(crate) any: AnyErrorType,
}

/// An `ErrorType` of some error, for a place that cannot name the error.
#[derive(Clone, Copy, Debug)]
pub struct AnyErrorType(fn() -> &'static dyn Any);

impl<E: 'static> ErrorType<E> {
    /// For an error that is not known to be an `Error`.
    pub(crate) const PLAIN: Self = Self {
        erase: |error| Box::new(error),
        recover: |error| error.downcast().ok().map(|error| *error),
        source: |_| None,
        by_field: |_| Vec::new(),
        any: AnyErrorType(|| &Self::PLAIN),
    };
}

impl<E: Error + 'static> ErrorType<E> {
    /// For an error that is its violation's source.
    pub(crate) const SOURCE: Self =
        Self { source: |error| Some(error), any: AnyErrorType(|| &Self::SOURCE), ..Self::PLAIN };
}

impl ErrorType<BrokenRules> {
    /// For a type whose own rules give it.
    pub const OF_MESSAGES: Self = Self {
        by_field: BrokenRules::by_field,
        any: AnyErrorType(|| &Self::OF_MESSAGES),
        ..Self::SOURCE
    };
}

impl<E: Display + 'static> ErrorType<Errors<E>> {
    /// For a type whose own rules give it.
    pub(crate) const OF_RULES: Self =
        Self { by_field: Errors::by_field, any: AnyErrorType(|| &Self::OF_RULES), ..Self::PLAIN };
}

impl<E: Error + 'static> ErrorType<Errors<E>> {
    /// For a list whose first error is its violation's source.
    pub(crate) const FIRST_IS_SOURCE: Self = Self {
        source: |errors| Some(&errors[0]),
        any: AnyErrorType(|| &Self::FIRST_IS_SOURCE),
        ..Self::OF_RULES
    };
}

impl AnyErrorType {
    /// The `ErrorType` that this was made from, if that is of `E`.
    ///
    /// # Safety
    ///
    /// Ids cannot tell lifetimes apart. So if this is of `E` but for lifetimes, every `E` that is
    /// given to the result must in truth have the lifetimes that this was made with.
    #[inline]
    pub(crate) unsafe fn of<E>(self) -> Option<ErrorType<E>> {
        let any = self.0();
        // SAFETY: it is of that type, by its id and the caller's promise.
        let read = || unsafe { *ptr::from_ref(any).cast() };
        (any.type_id() == type_id::<ErrorType<E>>()).then(read)
    }
}

impl<E> Clone for ErrorType<E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E> Copy for ErrorType<E> {}
