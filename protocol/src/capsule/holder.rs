//! The operations that `#[methods]` builds its methods from. Each change takes a closure whose
//! error type `X` is that of the generated method.

use core::panic::Location;

use super::Capsule;
use crate::{
    capsule::Field,
    protocol::{Call, Moment, Protocol, Read},
    traits::Invariant,
    violation::Violation,
};

/// A wrapper that keeps a valid `T`: a `Capsule` or a `Shared`.
#[allow(missing_docs)]
pub trait Holder<T: Invariant>: Sized {
    fn try_wrap(value: T) -> Result<Self, Violation<T::Error>>;

    fn read<'a, R>(&'a self, read: Read, body: impl FnOnce(&'a T) -> R) -> R
    where
        T: 'a;

    fn release(self) -> Result<T, Violation<T::Error>>;

    fn change_copy<R, X: From<Violation<T::Error>>>(
        &mut self,
        change: impl FnOnce(&mut T) -> Result<R, X>,
    ) -> Result<R, X>
    where
        T: Clone;

    fn change_in_place<R, X: From<Violation<T::Error>>>(
        &mut self,
        change: impl FnOnce(&mut T) -> Result<R, X>,
    ) -> Result<R, X>;

    /// # Safety
    ///
    /// `change` must change nothing but `field`.
    unsafe fn change_field<F: Clone, R, X: From<Violation<T::Error>>>(
        &mut self,
        field: Field<T, F>,
        change: impl FnOnce(&mut T) -> Result<R, X>,
    ) -> Result<R, X>;

    /// # Safety
    ///
    /// The caller must meet the conditions of [`Capsule::transform_proved`].
    unsafe fn change_proved<R, X: From<Violation<T::Error>>>(
        &mut self,
        change: impl FnOnce(&mut T) -> Result<R, X>,
    ) -> Result<R, X>;
}

impl<T: Invariant, P: Protocol> Holder<T> for Capsule<T, P> {
    #[inline]
    #[track_caller]
    fn try_wrap(value: T) -> Result<Self, Violation<T::Error>> {
        Self::with_protocol(value)
    }

    #[inline]
    #[track_caller]
    fn read<'a, R>(&'a self, read: Read, body: impl FnOnce(&'a T) -> R) -> R {
        Self::call(self, read, body)
    }

    #[inline]
    #[track_caller]
    fn release(self) -> Result<T, Violation<T::Error>> {
        self.into_inner()
    }

    #[inline]
    #[track_caller]
    fn change_copy<R, X: From<Violation<T::Error>>>(
        &mut self,
        change: impl FnOnce(&mut T) -> Result<R, X>,
    ) -> Result<R, X>
    where
        T: Clone,
    {
        self.on_copy(change)
    }

    #[inline]
    #[track_caller]
    fn change_in_place<R, X: From<Violation<T::Error>>>(
        &mut self,
        change: impl FnOnce(&mut T) -> Result<R, X>,
    ) -> Result<R, X> {
        self.in_place(Call::Mutate, change)
    }

    #[inline(always)]
    #[track_caller]
    unsafe fn change_field<F: Clone, R, X: From<Violation<T::Error>>>(
        &mut self,
        field: Field<T, F>,
        change: impl FnOnce(&mut T) -> Result<R, X>,
    ) -> Result<R, X> {
        self.on_field_copy(field, change)
    }

    #[inline]
    #[track_caller]
    unsafe fn change_proved<R, X: From<Violation<T::Error>>>(
        &mut self,
        change: impl FnOnce(&mut T) -> Result<R, X>,
    ) -> Result<R, X> {
        self.in_place(Call::MutateProved, change)
    }
}

/// Checks a value that a method is about to return to `caller`.
#[inline]
pub fn check_output<T: Invariant, P: Protocol>(
    output: Option<&T>,
    caller: &'static Location<'static>,
) -> Result<(), Violation<T::Error>> {
    let Some(value) = output else { return Ok(()) };
    match Capsule::<T, P>::check(value, Moment::Construction, None) {
        Ok(_note) => Ok(()),
        Err(violation) => Err(violation.at(caller)),
    }
}
