//! Checks that the method which a call really reaches is the one whose witness was found.
//!
//! A method of `Vec<T>` comes before one of `[T]`, so an unmarked one could hide behind the
//! witness of a slice's. For each type that autoderef passed over, the twin calls a decoy of the
//! same name. That compiles only if the type has no such method.

use core::{marker::PhantomData, ops::Deref};

use super::{Slot, any};
use crate::{
    capsule::{Capsule, Shared},
    protocol::Protocol,
};

pub mod traits {
    pub use super::{Inherent as _, LastType as _, PassedOver as _, Transparent as _};
}

/// What the witness of a trait's method gives in place of its `Self`. The trait's own method would
/// clash with the decoy, so there is no search.
pub struct ByTrait;

/// What a decoy returns.
pub struct NoUnmarkedMethodOfThisName;

/// Autoderef has got to `T`, and the witness was found on `Found`. A `Dummy` has a decoy of its own.
pub struct Search<T: ?Sized, Found: ?Sized, Dummy>(PhantomData<(*const T, *const Found, Dummy)>);

/// The type to call the decoy on, and the rest of the search.
type SearchStep<'a, T, Next, Found, Dummy> = (&'a T, Search<Next, Found, Dummy>);
type Ended<Dummy> = Search<(), (), Dummy>;

impl Slot<ByTrait> {
    pub fn search_from<T: ?Sized, Dummy>(self, _: Slot<T>, _: Dummy) -> Ended<Dummy> {
        any()
    }
}

pub trait Inherent<Found: ?Sized>: Sized {
    fn search_from<T: ?Sized, Dummy>(self, _: Slot<T>, _: Dummy) -> Search<T, Found, Dummy> {
        any()
    }
}

impl<Found: ?Sized> Inherent<Found> for Slot<Found> {}

impl<Found: ?Sized, Dummy> Search<Found, Found, Dummy> {
    pub fn next_type<'a>(self) -> (&'a Dummy, Ended<Dummy>) {
        any()
    }
}

/// A reference has the methods of its target, and so has a capsule, through `#[methods]`.
pub trait Transparent<T: ?Sized, Found: ?Sized, Dummy>: Sized {
    fn next_type<'a>(self) -> SearchStep<'a, Dummy, T, Found, Dummy> {
        any()
    }
}

impl<T: ?Sized, F: ?Sized, D> Transparent<T, F, D> for Search<&T, F, D> {}
impl<T: ?Sized, F: ?Sized, D> Transparent<T, F, D> for Search<&mut T, F, D> {}
impl<T, P: Protocol, F: ?Sized, D> Transparent<T, F, D> for Search<Capsule<T, P>, F, D> {}
impl<T, P: Protocol, F: ?Sized, D> Transparent<T, F, D> for Search<Shared<T, P>, F, D> {}

pub trait PassedOver<T: Deref + ?Sized, Found: ?Sized, Dummy> {
    fn next_type<'a>(&self) -> SearchStep<'a, T, T::Target, Found, Dummy> {
        any()
    }
}

impl<T: Deref + ?Sized, F: ?Sized, D> PassedOver<T, F, D> for Search<T, F, D> {}

/// An array, which becomes a slice without `Deref`.
pub trait LastType<T: ?Sized, Dummy> {
    fn next_type<'a>(&mut self) -> (&'a T, Ended<Dummy>) {
        any()
    }
}

impl<T: ?Sized, F: ?Sized, D> LastType<T, D> for Search<T, F, D> {}
