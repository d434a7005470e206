//! Defines [`Shared`], a capsule that is copied on write.

#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Arc;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;
use core::{cmp::Ordering, fmt, hash, ops::Deref};

use super::{Capsule, Holder};
use crate::{
    capsule::Field,
    protocol::{Moment, Protocol, Read, Strict},
    traits::{Encapsulated, Invariant},
    violation::{TransformError, Violation},
};

/// A [`Capsule`] whose clone copies one pointer, and so needs no check. Use it for capsules inside
/// capsules.
///
/// A transform of the outer capsule clones everything in it, and each clone of a `Capsule` must be
/// checked, since a hand-written `Clone` may return anything. The value in a `Shared` is cloned
/// only when that `Shared` is changed, and the one check after the change covers the clone too. A
/// `Shared` is never poisoned, and it has all the `#[methods]` of a `T` that is `Clone`.
///
/// ```
/// use capsule_protocol::*;
///
/// #[derive(Clone, Encapsulated)]
/// #[invariant(self.0 < 10)]
/// struct Digit(u8);
///
/// #[derive(Clone, Encapsulated)]
/// #[invariant(self.0[0].0 > 0)]
/// struct Number(Vec<Shared<Digit, Counted<Strict>>>);
///
/// let digits = vec![Shared::with_protocol(Digit(1))?; 1_000];
/// let mut number = Capsule::<_, Counted<Strict>>::with_protocol(Number(digits))?;
/// let (changed, tally) = count(|| number.try_transform(|n| n.0[500].transform(|d| d.0 = 7)));
/// assert_eq!((changed.is_ok(), tally.total()), (true, 2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Shared<T, P: Protocol = Strict>(Arc<Capsule<T, P>>);

// SAFETY: a `Shared` is a pointer to a capsule, which is not changed while it is shared.
unsafe impl<T: Encapsulated, P: Protocol> Encapsulated for Shared<T, P> {
    no_rules!();
}

never_entered!([T, P: Protocol] Shared<T, P>);

impl<T: Invariant> Shared<T> {
    /// Checks `value` and wraps it, like [`Capsule::new`].
    #[track_caller]
    pub fn new(value: T) -> Result<Self, Violation<T::Error>> {
        Self::with_protocol(value)
    }
}

impl<T: Invariant, P: Protocol> Shared<T, P> {
    /// Checks `value` and wraps it under the protocol `P`, like [`Capsule::with_protocol`].
    #[track_caller]
    pub fn with_protocol(value: T) -> Result<Self, Violation<T::Error>> {
        Ok(Self(Arc::new(Capsule::with_protocol(value)?)))
    }
}

impl<T: Invariant + Clone, P: Protocol> Shared<T, P> {
    /// Works like [`Capsule::transform`]. The clones of this `Shared` keep the old value.
    #[track_caller]
    pub fn transform<R>(
        &mut self,
        change: impl FnOnce(&mut T) -> R,
    ) -> Result<R, Violation<T::Error>> {
        self.change_copy(|value| Ok(change(value)))
    }

    /// Works like [`Capsule::try_transform`]. The clones of this `Shared` keep the old value.
    #[track_caller]
    pub fn try_transform<R, A>(
        &mut self,
        change: impl FnOnce(&mut T) -> Result<R, A>,
    ) -> Result<R, TransformError<A, T::Error>> {
        self.change_copy(|value| change(value).map_err(TransformError::Aborted))
    }
}

// Clones of a `Shared` may be reading the value, so every change is made to a whole copy.
impl<T: Invariant + Clone, P: Protocol> Holder<T> for Shared<T, P> {
    #[track_caller]
    fn try_wrap(value: T) -> Result<Self, Violation<T::Error>> {
        Self::with_protocol(value)
    }

    #[track_caller]
    fn read<'a, R>(&'a self, read: Read, body: impl FnOnce(&'a T) -> R) -> R {
        Capsule::call(&self.0, read, body)
    }

    #[track_caller]
    fn release(self) -> Result<T, Violation<T::Error>> {
        match Arc::try_unwrap(self.0) {
            Ok(capsule) => capsule.into_inner(),
            Err(shared) => shared.try_clone()?.into_inner(),
        }
    }

    #[track_caller]
    fn change_copy<R, X: From<Violation<T::Error>>>(
        &mut self,
        change: impl FnOnce(&mut T) -> Result<R, X>,
    ) -> Result<R, X> {
        let mut copy: T = self.0.copy_to_change()?;
        let result: R = change(&mut copy)?;
        self.0 = Arc::new(Capsule::check_and_wrap(copy, Moment::Exit, Some(&self.0.note))?);
        Ok(result)
    }

    #[track_caller]
    fn change_in_place<R, X: From<Violation<T::Error>>>(
        &mut self,
        change: impl FnOnce(&mut T) -> Result<R, X>,
    ) -> Result<R, X> {
        self.change_copy(change)
    }

    #[track_caller]
    unsafe fn change_field<F: Clone, R, X: From<Violation<T::Error>>>(
        &mut self,
        _: Field<T, F>,
        change: impl FnOnce(&mut T) -> Result<R, X>,
    ) -> Result<R, X> {
        self.change_copy(change)
    }

    /// The proof does not cover the clone, so a proved change is checked like any other.
    #[track_caller]
    unsafe fn change_proved<R, X: From<Violation<T::Error>>>(
        &mut self,
        change: impl FnOnce(&mut T) -> Result<R, X>,
    ) -> Result<R, X> {
        self.change_copy(change)
    }
}

impl<T, P: Protocol> Clone for Shared<T, P> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

impl<T: Invariant, P: Protocol> Deref for Shared<T, P> {
    type Target = T;

    #[inline]
    #[track_caller]
    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T: Invariant + fmt::Debug, P: Protocol> fmt::Debug for Shared<T, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<T: Invariant + fmt::Display, P: Protocol> fmt::Display for Shared<T, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<T: Invariant + PartialEq, P: Protocol> PartialEq for Shared<T, P> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T: Invariant + Eq, P: Protocol> Eq for Shared<T, P> {}

impl<T: Invariant + PartialOrd, P: Protocol> PartialOrd for Shared<T, P> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.0.partial_cmp(&other.0)
    }
}

impl<T: Invariant + Ord, P: Protocol> Ord for Shared<T, P> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.cmp(&other.0)
    }
}

impl<T: Invariant + hash::Hash, P: Protocol> hash::Hash for Shared<T, P> {
    fn hash<H: hash::Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

#[cfg(feature = "serde")]
impl<T: Invariant + serde::Serialize, P: Protocol> serde::Serialize for Shared<T, P> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Capsule::serialize(&self.0, serializer)
    }
}

#[cfg(feature = "serde")]
impl<'de, T: Invariant + serde::Deserialize<'de>, P: Protocol> serde::Deserialize<'de>
    for Shared<T, P>
{
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Self(Arc::new(Capsule::deserialize(deserializer)?)))
    }
}
