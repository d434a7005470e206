//! Checks that the method which a call really reaches is the one whose witness was found.
//!
//! A method of `Vec<T>` is found before one of `[T]`, so an unmarked method of `Vec<T>` could pass
//! as pure by the witness of the slice's method. For each type that autoderef passed over, the twin
//! therefore calls a *decoy*, which is a method of the same name. That call compiles only if the
//! type has no such method of its own.

use core::{marker::PhantomData, ops::Deref};

use super::{Slot, any};
use crate::{
    capsule::{Capsule, Shared},
    protocol::Protocol,
};

pub mod traits {
    pub use super::{Inherent as _, LastType as _, PassedOver as _, Transparent as _};
}

/// The type that the witness of a trait's method returns in place of `Self`. It turns the search
/// off, because the trait's own method would clash with the decoy.
pub struct ByTrait;

/// The return type of a decoy.
pub struct NoUnmarkedMethodOfThisName;

/// A search in which autoderef has reached `T`, and the witness was found on `Found`. The decoy is
/// called on a `Dummy` where there is no type to check.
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

/// Skips a reference or a capsule. A reference has the methods of its target, and a capsule has its
/// value's methods through `#[methods]`.
pub trait Transparent<T: ?Sized, Found: ?Sized, Dummy>: Sized {
    fn next_type<'a>(self) -> SearchStep<'a, Dummy, T, Found, Dummy> {
        any()
    }
}

impl<T: ?Sized, F: ?Sized, D> Transparent<T, F, D> for Search<&T, F, D> {}
impl<T: ?Sized, F: ?Sized, D> Transparent<T, F, D> for Search<&mut T, F, D> {}
impl<T, P: Protocol, F: ?Sized, D> Transparent<T, F, D> for Search<Capsule<T, P>, F, D> {}
impl<T, P: Protocol, F: ?Sized, D> Transparent<T, F, D> for Search<Shared<T, P>, F, D> {}

/// Checks a type that autoderef passed over, and moves on to its target.
pub trait PassedOver<T: Deref + ?Sized, Found: ?Sized, Dummy> {
    fn next_type<'a>(&self) -> SearchStep<'a, T, T::Target, Found, Dummy> {
        any()
    }
}

impl<T: Deref + ?Sized, F: ?Sized, D> PassedOver<T, F, D> for Search<T, F, D> {}

/// Checks the last type, which has no `Deref`. An array is one, as it becomes a slice by coercion.
pub trait LastType<T: ?Sized, Dummy> {
    fn next_type<'a>(&mut self) -> (&'a T, Ended<Dummy>) {
        any()
    }
}

impl<T: ?Sized, F: ?Sized, D> LastType<T, D> for Search<T, F, D> {}
