//! Treats an invariant's error as an `Any` or an `Error`, though `Invariant` requires neither. The
//! macros see the concrete error type, so they say which of the two it implements.

use alloc::{boxed::Box, vec::Vec};
use core::{any::Any, error::Error, fmt::Display, ptr};

use super::{broken_part::BrokenPart, errors::Errors, rules::BrokenRules};
use crate::identity::type_id;

/// The operations on an error of the type `E`, which must borrow nothing.
#[derive(Debug)]
pub struct ErrorType<E> {
    pub(crate) erase: fn(E) -> Box<dyn Any>,
    pub(super) recover: fn(Box<dyn Any>) -> Option<E>,
    pub(super) source: fn(&E) -> Option<&(dyn Error + 'static)>,
    /// Lists the failed rules that each read just one field.
    pub(crate) by_field: fn(&E) -> Vec<BrokenPart>,
    pub(crate) any: AnyErrorType,
}

/// An `ErrorType` with its error type erased, for code that cannot name that type.
#[derive(Clone, Copy, Debug)]
pub struct AnyErrorType(fn() -> &'static dyn Any);

impl<E: 'static> ErrorType<E> {
    /// Describes an error that is not known to implement `Error`.
    pub(crate) const PLAIN: Self = Self {
        erase: |error| Box::new(error),
        recover: |error| error.downcast().ok().map(|error| *error),
        source: |_| None,
        by_field: |_| Vec::new(),
        any: AnyErrorType(|| &Self::PLAIN),
    };
}

impl<E: Error + 'static> ErrorType<E> {
    /// Describes an error that implements `Error`, and so is its violation's source.
    pub(crate) const SOURCE: Self =
        Self { source: |error| Some(error), any: AnyErrorType(|| &Self::SOURCE), ..Self::PLAIN };
}

impl ErrorType<BrokenRules> {
    /// Describes the error of `#[invariant]` rules that have plain messages.
    pub const OF_MESSAGES: Self = Self {
        by_field: BrokenRules::by_field,
        any: AnyErrorType(|| &Self::OF_MESSAGES),
        ..Self::SOURCE
    };
}

impl<E: Display + 'static> ErrorType<Errors<E>> {
    /// Describes the error of `#[invariant]` rules that each give an `E`.
    pub(crate) const OF_RULES: Self =
        Self { by_field: Errors::by_field, any: AnyErrorType(|| &Self::OF_RULES), ..Self::PLAIN };
}

impl<E: Error + 'static> ErrorType<Errors<E>> {
    /// Describes a list of errors whose first is its violation's source.
    pub(crate) const FIRST_IS_SOURCE: Self = Self {
        source: |errors| Some(&errors[0]),
        any: AnyErrorType(|| &Self::FIRST_IS_SOURCE),
        ..Self::OF_RULES
    };
}

impl AnyErrorType {
    /// Returns the `ErrorType` that `self` was made from, if it describes `E`.
    ///
    /// # Safety
    ///
    /// Type ids do not tell lifetimes apart. If `self` describes a type that differs from `E` only
    /// in lifetimes, every `E` that is passed to the result must really have the lifetimes that
    /// `self` was made with.
    #[inline]
    pub(crate) unsafe fn of<E>(self) -> Option<ErrorType<E>> {
        let any = self.0();
        // SAFETY: the type id and the caller's promise show that `any` is an `ErrorType<E>`.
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
