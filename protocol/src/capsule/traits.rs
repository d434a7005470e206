//! Implements the standard traits for `Capsule`. None of them gives out a `&mut T`.

use core::{borrow::Borrow, cmp::Ordering, fmt, hash, marker::PhantomData, ops::Deref};

use super::{Capsule, Note, or_panic};
use crate::{protocol::Protocol, traits::Invariant};

impl<T: Invariant, P: Protocol> Deref for Capsule<T, P> {
    type Target = T;

    #[inline]
    #[track_caller]
    fn deref(&self) -> &T {
        or_panic(self.try_read())
    }
}

impl<T: Invariant, P: Protocol> AsRef<T> for Capsule<T, P> {
    #[track_caller]
    fn as_ref(&self) -> &T {
        self
    }
}

impl<T: Invariant, P: Protocol> Borrow<T> for Capsule<T, P> {
    #[track_caller]
    fn borrow(&self) -> &T {
        self
    }
}

/// Checks the copy, and panics if it fails; see [`Capsule::try_clone`]. The clone of a
/// poisoned capsule is poisoned, so that an outer transform can still replace it.
impl<T: Invariant + Clone, P: Protocol> Clone for Capsule<T, P> {
    #[track_caller]
    fn clone(&self) -> Self {
        if self.is_poisoned() {
            return Self { value: None, note: self.note.clone(), variance: PhantomData };
        }
        or_panic(self.try_clone())
    }
}

/// A copy has the same bits as the original, so it needs no check.
impl<T: Invariant + Copy, P: Protocol> Copy for Capsule<T, P> where Note<P>: Copy {}

impl<'a, T: Invariant + Iterable<'a>, P: Protocol> IntoIterator for &'a Capsule<T, P> {
    type Item = <T::Iter as Iterator>::Item;
    type IntoIter = T::Iter;

    #[track_caller]
    fn into_iter(self) -> Self::IntoIter {
        T::iterate(self)
    }
}

/// Says that `&Self` is `IntoIterator`. If the impl above had that bound directly, the compiler
/// would try endlessly nested capsules wherever a program has a similar bound of its own.
pub trait Iterable<'a> {
    type Iter: Iterator;

    fn iterate(&'a self) -> Self::Iter;
}

impl<'a, T: 'a> Iterable<'a> for T
where
    &'a T: IntoIterator,
{
    type Iter = <&'a T as IntoIterator>::IntoIter;

    fn iterate(&'a self) -> Self::Iter {
        self.into_iter()
    }
}

/// Checks the default value, and panics if it fails.
impl<T: Invariant + Default, P: Protocol> Default for Capsule<T, P> {
    #[track_caller]
    fn default() -> Self {
        or_panic(Self::with_protocol(T::default()))
    }
}

impl<T: Invariant + fmt::Debug, P: Protocol> fmt::Debug for Capsule<T, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.try_read() {
            Ok(value) => f.debug_tuple("Capsule").field(value).finish(),
            Err(_) if self.is_poisoned() => f.write_str("Capsule(<poisoned>)"),
            Err(_) => f.write_str("Capsule(<invalid>)"),
        }
    }
}

impl<T: Invariant + fmt::Display, P: Protocol> fmt::Display for Capsule<T, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        T::fmt(self, f)
    }
}

impl<T: Invariant + PartialEq, P: Protocol> PartialEq for Capsule<T, P> {
    fn eq(&self, other: &Self) -> bool {
        T::eq(self, other)
    }
}

impl<T: Invariant + Eq, P: Protocol> Eq for Capsule<T, P> {}

impl<T: Invariant + PartialOrd, P: Protocol> PartialOrd for Capsule<T, P> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        T::partial_cmp(self, other)
    }
}

impl<T: Invariant + Ord, P: Protocol> Ord for Capsule<T, P> {
    fn cmp(&self, other: &Self) -> Ordering {
        T::cmp(self, other)
    }
}

impl<T: Invariant + hash::Hash, P: Protocol> hash::Hash for Capsule<T, P> {
    fn hash<H: hash::Hasher>(&self, state: &mut H) {
        T::hash(self, state);
    }
}
