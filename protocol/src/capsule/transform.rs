//! The methods that change a capsule. They all take closures, because `mem::forget` could skip the
//! check of a returned guard.

use core::mem;

use super::{Capsule, Note};
use crate::{
    protocol::{Call, Moment, Protocol},
    traits::Invariant,
    violation::{TransformError, Violation},
};

impl<T: Invariant, P: Protocol> Capsule<T, P> {
    /// Changes a copy of the value, and keeps the copy if it passes.
    ///
    /// After a violation or a panic, the capsule still has the original, untouched.
    #[inline]
    #[track_caller]
    pub fn transform<R>(
        &mut self,
        change: impl FnOnce(&mut T) -> R,
    ) -> Result<R, Violation<T::Error>>
    where
        T: Clone,
    {
        self.on_copy(|value| Ok(change(value)))
    }

    /// Works like [`transform`](Self::transform), for a closure that can fail. If the closure
    /// returns an error, the change is rolled back, and no check is made.
    #[inline]
    #[track_caller]
    pub fn try_transform<R, A>(
        &mut self,
        change: impl FnOnce(&mut T) -> Result<R, A>,
    ) -> Result<R, TransformError<A, T::Error>>
    where
        T: Clone,
    {
        self.on_copy(|value| change(value).map_err(TransformError::Aborted))
    }

    /// Changes the value in place. A violation or a panic drops the value and poisons the capsule.
    #[inline]
    #[track_caller]
    pub fn transform_in_place<R>(
        &mut self,
        change: impl FnOnce(&mut T) -> R,
    ) -> Result<R, Violation<T::Error>> {
        self.in_place(Call::Mutate, |value| Ok(change(value)))
    }

    /// Works like [`transform_in_place`](Self::transform_in_place), for a closure that can fail.
    /// The closure's error also poisons the capsule, since the change may be half made.
    #[inline]
    #[track_caller]
    pub fn try_transform_in_place<R, A>(
        &mut self,
        change: impl FnOnce(&mut T) -> Result<R, A>,
    ) -> Result<R, TransformError<A, T::Error>> {
        self.in_place(Call::Mutate, |value| change(value).map_err(TransformError::Aborted))
    }

    /// Works like [`try_transform_in_place`](Self::try_transform_in_place), but checks the value
    /// after the closure's error. A valid value is kept, with whatever the closure had changed.
    #[inline]
    #[track_caller]
    pub fn try_transform_or_keep<R, A>(
        &mut self,
        change: impl FnOnce(&mut T) -> Result<R, A>,
    ) -> Result<R, TransformError<A, T::Error>> {
        self.transform_in_place(change)?.map_err(TransformError::Aborted)
    }

    /// Changes the value in place, and after a violation calls `undo` with what `change` returned.
    ///
    /// The value is checked again after `undo`. If it still fails, or if anything panics, the
    /// capsule is poisoned. The returned error is always the first violation.
    ///
    /// ```
    /// # use capsule_protocol::{Capsule, Encapsulated, invariant};
    /// #[derive(Encapsulated)]
    /// #[invariant(self.0.len() <= 2)]
    /// struct AtMostTwo(Vec<u8>);
    ///
    /// let mut list = Capsule::new(AtMostTwo(vec![1, 2]))?;
    /// let pushed = list.transform_or_undo(|l| l.0.push(3), |l, ()| { l.0.pop(); });
    /// assert!(pushed.is_err());
    /// assert_eq!(list.0, [1, 2]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline]
    #[track_caller]
    pub fn transform_or_undo<R>(
        &mut self,
        change: impl FnOnce(&mut T) -> R,
        undo: impl FnOnce(&mut T, R),
    ) -> Result<R, Violation<T::Error>> {
        self.enter(P::checks(Call::Mutate))?;
        let mut guard = PoisonGuard(self);
        let result = change(guard.value()?);
        match guard.check() {
            Ok(note) => {
                guard.disarm(Some(note));
                Ok(result)
            }
            Err(violation) => {
                undo(guard.value()?, result);
                if let Ok(note) = guard.check() {
                    guard.disarm(Some(note));
                }
                Err(violation)
            }
        }
    }

    /// Turns the value into a new one, and checks the result. The new value may be of any type
    /// whose invariant has the same error type.
    #[inline]
    #[track_caller]
    pub fn transform_into<U: Invariant<Error = T::Error>>(
        mut self,
        change: impl FnOnce(T) -> U,
    ) -> Result<Capsule<U, P>, Violation<T::Error>> {
        self.enter(P::checks(Call::Mutate))?;
        let value = Self::unless_poisoned(self.value.take())?;
        Capsule::check_and_wrap(change(value), Moment::Exit, Some(&self.note))
    }

    /// Works like [`transform_in_place`](Self::transform_in_place), but the protocol may skip the
    /// check, as [`SpecSharp`](crate::SpecSharp) does for an update that its prover accepts.
    ///
    /// # Safety
    ///
    /// Whenever `change` returns, it must have left a valid value valid.
    #[inline]
    #[track_caller]
    pub unsafe fn transform_proved<R>(
        &mut self,
        change: impl FnOnce(&mut T) -> R,
    ) -> Result<R, Violation<T::Error>> {
        self.in_place(Call::MutateProved, |value| Ok(change(value)))
    }

    #[inline]
    #[track_caller]
    pub(super) fn on_copy<R, E: From<Violation<T::Error>>>(
        &mut self,
        change: impl FnOnce(&mut T) -> Result<R, E>,
    ) -> Result<R, E>
    where
        T: Clone,
    {
        let mut copy = self.copy_to_change()?;
        let result = change(&mut copy)?;
        let note = self.check_changed(&copy)?;
        // The old value is dropped last, so that the capsule is consistent if its `Drop` panics.
        let _old = mem::replace(Self::unless_poisoned(self.value.as_mut())?, copy);
        self.note = note;
        Ok(result)
    }

    #[inline]
    #[track_caller]
    pub(super) fn in_place<R, E: From<Violation<T::Error>>>(
        &mut self,
        call: Call,
        change: impl FnOnce(&mut T) -> Result<R, E>,
    ) -> Result<R, E> {
        let checks = P::checks(call);
        self.enter(checks)?;
        let mut guard = PoisonGuard(self);
        let result = change(guard.value()?)?;
        let trusted = call == Call::MutateProved && !checks.on_exit();
        let note = if trusted { None } else { Some(guard.check()?) };
        guard.disarm(note);
        Ok(result)
    }
}

impl<T: Invariant + Clone, P: Protocol> Capsule<T, P> {
    #[inline]
    #[track_caller]
    pub(super) fn copy_to_change(&self) -> Result<T, Violation<T::Error>> {
        Ok(self.enter(P::checks(Call::Mutate))?.clone())
    }

    #[inline]
    #[track_caller]
    pub(super) fn check_changed(&self, copy: &T) -> Result<Note<P>, Violation<T::Error>> {
        Self::check(copy, Moment::Exit, Some(&self.note))
    }
}

/// A guard for a capsule whose value is being changed in place. Dropping the guard poisons the
/// capsule, unless `disarm` was called.
struct PoisonGuard<'a, T, P: Protocol>(&'a mut Capsule<T, P>);

impl<T: Invariant, P: Protocol> PoisonGuard<'_, T, P> {
    #[inline]
    #[track_caller]
    fn value(&mut self) -> Result<&mut T, Violation<T::Error>> {
        Capsule::<T, P>::unless_poisoned(self.0.value.as_mut())
    }

    #[inline]
    #[track_caller]
    fn check(&self) -> Result<Note<P>, Violation<T::Error>> {
        let value = Capsule::<T, P>::unless_poisoned(self.0.value.as_ref())?;
        Capsule::<T, P>::check(value, Moment::Exit, Some(&self.0.note))
    }

    #[inline]
    fn disarm(self, note: Option<Note<P>>) {
        if let Some(note) = note {
            self.0.note = note;
        }
        mem::forget(self);
    }
}

impl<T, P: Protocol> Drop for PoisonGuard<'_, T, P> {
    #[inline]
    fn drop(&mut self) {
        drop(self.0.value.take());
    }
}
