//! Changes several capsules in one transform.

use alloc::vec::Vec;
use core::mem;

use super::{Capsule, Note};
use crate::{
    protocol::Protocol,
    traits::Invariant,
    violation::{TransformError, Violation},
};

/// Changes several capsules at once: all of them change, or none does.
///
/// The trait is implemented for arrays of `&mut Capsule`, for tuples of up to six `&mut Capsule`,
/// and for slices of capsules or of `&mut Capsule`. The closure is given a copy of each value. If
/// several capsules fail, the first one's violation is returned.
///
/// ```
/// use capsule_protocol::{Capsule, Encapsulated, Together, invariant};
///
/// #[derive(Clone, Encapsulated)]
/// #[invariant(self.coins >= 0, "the purse is overdrawn")]
/// struct Purse { coins: i64 }
///
/// let mut mine = Capsule::new(Purse { coins: 5 })?;
/// let mut yours = Capsule::new(Purse { coins: 0 })?;
/// let paid = (&mut mine, &mut yours).transform_together(|(mine, yours)| {
///     yours.coins += 9;
///     mine.coins -= 9;
/// });
/// assert!(paid.is_err());
/// assert_eq!((mine.coins, yours.coins), (5, 0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Together: CapsuleGroup {
    /// Works like [`Capsule::transform`], on all the capsules at once.
    #[track_caller]
    fn transform_together<R>(
        &mut self,
        change: impl FnOnce(&mut Self::Values) -> R,
    ) -> Result<R, Violation<Self::Error>> {
        self.on_copies(|values| Ok(change(values)))
    }

    /// Works like [`Capsule::try_transform`], on all the capsules at once.
    #[track_caller]
    fn try_transform_together<R, A>(
        &mut self,
        change: impl FnOnce(&mut Self::Values) -> Result<R, A>,
    ) -> Result<R, TransformError<A, Self::Error>> {
        self.on_copies(|values| change(values).map_err(TransformError::Aborted))
    }
}

impl<G: CapsuleGroup + ?Sized> Together for G {}

/// Several capsules that can be changed together. No other crate can name this trait.
pub trait CapsuleGroup {
    type Values: ?Sized;
    /// The error type of the first capsule's invariant.
    type Error;

    #[track_caller]
    fn on_copies<R, X: From<Violation<Self::Error>>>(
        &mut self,
        change: impl FnOnce(&mut Self::Values) -> Result<R, X>,
    ) -> Result<R, X>;
}

impl<T: Invariant + Clone, P: Protocol> Capsule<T, P> {
    /// Swaps in a checked value and its note. The old ones are not dropped here, because a `Drop`
    /// could panic when only some of the capsules have changed.
    #[inline]
    fn exchange(&mut self, checked: &mut T, note: &mut Note<P>) {
        if let Some(value) = &mut self.value {
            mem::swap(value, checked);
            mem::swap(&mut self.note, note);
        }
    }
}

impl<T: Invariant + Clone, P: Protocol> CapsuleGroup for [&mut Capsule<T, P>] {
    type Values = [T];
    type Error = T::Error;

    fn on_copies<R, X: From<Violation<T::Error>>>(
        &mut self,
        change: impl FnOnce(&mut [T]) -> Result<R, X>,
    ) -> Result<R, X> {
        // This method uses loops, because a closure would lose the caller's location.
        let mut copies: Vec<T> = Vec::with_capacity(self.len());
        for capsule in &*self {
            copies.push(capsule.copy_to_change()?);
        }
        let result: R = change(&mut copies)?;
        let mut notes: Vec<Note<P>> = Vec::with_capacity(self.len());
        for (capsule, copy) in self.iter().zip(&copies) {
            notes.push(capsule.check_changed(copy)?);
        }
        for ((capsule, copy), note) in self.iter_mut().zip(&mut copies).zip(&mut notes) {
            capsule.exchange(copy, note);
        }
        Ok(result)
    }
}

impl<T: Invariant + Clone, P: Protocol> CapsuleGroup for [Capsule<T, P>] {
    type Values = [T];
    type Error = T::Error;

    fn on_copies<R, X: From<Violation<T::Error>>>(
        &mut self,
        change: impl FnOnce(&mut [T]) -> Result<R, X>,
    ) -> Result<R, X> {
        Vec::from_iter(self).on_copies(change)
    }
}

impl<T: Invariant + Clone, P: Protocol, const N: usize> CapsuleGroup for [&mut Capsule<T, P>; N] {
    type Values = [T; N];
    type Error = T::Error;

    fn on_copies<R, X: From<Violation<T::Error>>>(
        &mut self,
        change: impl FnOnce(&mut [T; N]) -> Result<R, X>,
    ) -> Result<R, X> {
        self.as_mut_slice().on_copies(|copies| change(copies.as_mut_array().expect("one for each")))
    }
}

macro_rules! tuple {
    ($($value:ident $protocol:ident $index:tt),+) => {
        impl<T, P, $($value, $protocol),+> CapsuleGroup
            for (&mut Capsule<T, P>, $(&mut Capsule<$value, $protocol>),+)
        where
            T: Invariant + Clone,
            P: Protocol,
            $($value: Invariant + Clone, $protocol: Protocol),+
        {
            type Values = (T, $($value),+);
            type Error = T::Error;

            fn on_copies<R, X: From<Violation<T::Error>>>(
                &mut self,
                change: impl FnOnce(&mut Self::Values) -> Result<R, X>,
            ) -> Result<R, X> {
                let first: T = self.0.copy_to_change()?;
                let error_type = first.__own_error_type();
                let mut copies: Self::Values = (
                    first,
                    $(self.$index.copy_to_change().map_err(|violation| violation.convert(error_type))?),+
                );
                let result: R = change(&mut copies)?;
                let mut notes = (
                    self.0.check_changed(&copies.0)?,
                    $(self.$index.check_changed(&copies.$index).map_err(|violation| violation.convert(error_type))?),+
                );
                self.0.exchange(&mut copies.0, &mut notes.0);
                $(self.$index.exchange(&mut copies.$index, &mut notes.$index);)+
                Ok(result)
            }
        }
    };
}

tuple!(T1 P1 1);
tuple!(T1 P1 1, T2 P2 2);
tuple!(T1 P1 1, T2 P2 2, T3 P3 3);
tuple!(T1 P1 1, T2 P2 2, T3 P3 3, T4 P4 4);
tuple!(T1 P1 1, T2 P2 2, T3 P3 3, T4 P4 4, T5 P5 5);
