//! Uses an invariant's error as an `Any` or an `Error`, which `Invariant` does not ask it to be.
//! The macros say where it is one, as they see the type itself.

use alloc::boxed::Box;
use core::{
    any::{Any, TypeId},
    error::Error,
    marker::PhantomData,
    mem::ManuallyDrop,
    ptr,
};

use crate::{identity::type_id, violation::Errors};

type Source = *const (dyn Error + 'static);

/// Describes some error type that borrows nothing.
#[derive(Clone, Copy, Debug)]
pub struct AnyErrorType(&'static Functions);

/// Each takes a pointer to an error of the type `id`.
#[derive(Debug)]
struct Functions {
    id: TypeId,
    take: unsafe fn(*const ()) -> Box<dyn Any>,
    source: Option<unsafe fn(*const ()) -> Source>,
}

impl AnyErrorType {
    /// # Safety
    ///
    /// `error` is a value of the type that this describes, or was until it was coerced.
    pub(super) unsafe fn source<E>(self, error: &E) -> Option<&(dyn Error + 'static)> {
        // A supertype with another id may have a `Clone` of its own, which makes other values.
        if self.0.id != type_id::<E>() {
            return None;
        }
        // SAFETY: the caller's promise. The source is the same value, or a part of it.
        self.0.source.map(|source| unsafe { &*source(ptr::from_ref(error).cast()) })
    }
}

/// Shows that `E` borrows nothing.
#[derive(Debug)]
pub struct ErrorType<E>(AnyErrorType, PhantomData<fn(E) -> E>);

impl<E: 'static> ErrorType<E> {
    /// For an error that is not known to be an `Error`.
    pub(crate) const PLAIN: Self =
        Self::with(&Functions { id: TypeId::of::<E>(), take: take::<E>, source: None });
}

impl<E: Error + 'static> ErrorType<E> {
    /// For an error that is its violation's source.
    pub(crate) const SOURCE: Self = Self::with(&Functions {
        id: TypeId::of::<E>(),
        take: take::<E>,
        source: Some(|error| error.cast::<E>()),
    });
}

impl<E: Error + 'static> ErrorType<Errors<E>> {
    /// For a list whose first error is its violation's source.
    pub(crate) const FIRST_IS_SOURCE: Self = Self::with(&Functions {
        id: TypeId::of::<Errors<E>>(),
        take: take::<Errors<E>>,
        // SAFETY: it is given a pointer to a value of this type.
        source: Some(|errors| ptr::from_ref::<E>(&unsafe { &*errors.cast::<Errors<E>>() }[0])),
    });
}

/// # Safety
///
/// `error` points at an `E`, which is not used again.
unsafe fn take<E: 'static>(error: *const ()) -> Box<dyn Any> {
    // SAFETY: the caller's promise.
    Box::new(unsafe { error.cast::<E>().read() })
}

impl<E> ErrorType<E> {
    const fn with(functions: &'static Functions) -> Self {
        Self(AnyErrorType(functions), PhantomData)
    }

    pub(crate) fn any(self) -> AnyErrorType {
        self.0
    }

    /// Recovers the type from what a value's `Encapsulated` says of its own invariant.
    ///
    /// # Safety
    ///
    /// If `any` has the id of `E`, the two do not differ in lifetimes.
    pub(crate) unsafe fn from_any(any: AnyErrorType) -> Option<Self> {
        (any.0.id == type_id::<E>()).then_some(Self(any, PhantomData))
    }

    pub(crate) fn erase(self, error: E) -> Box<dyn Any> {
        let error: ManuallyDrop<E> = ManuallyDrop::new(error);
        // SAFETY: it is an `E`, and is not dropped here.
        unsafe { (self.0.0.take)(ptr::from_ref::<E>(&error).cast()) }
    }

    pub(crate) fn recover(self, error: Box<dyn Any>) -> Option<E> {
        if (*error).type_id() != self.0.0.id {
            return None;
        }
        // SAFETY: the box holds an `E`.
        Some(*unsafe { Box::from_raw(Box::into_raw(error).cast::<E>()) })
    }
}

impl<E> Clone for ErrorType<E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E> Copy for ErrorType<E> {}
