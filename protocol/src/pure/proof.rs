//! Requires that every invariant of a generic `#[pure]` type is marked, whichever instantiation it
//! is for. A twin can ask only about those that it can name, so this asks as each is compiled.

use core::{fmt::Debug, hash::Hash};

use super::mirror;
use crate::traits::{Encapsulated, Invariant};

/// What an `impl Invariant` most often asks of a parameter. `cargo check` finds such an impl.
pub trait Generous:
    Encapsulated
    + Copy
    + Ord
    + Hash
    + Debug
    + Default
    + Send
    + Sync
    + 'static
    + mirror::Clone
    + mirror::Ord
    + mirror::Hash
    + mirror::Debug
    + mirror::Default
{
}

/// Does nothing, but fails to build if `T` has an invariant that is not proved.
#[inline(always)]
pub fn require_proof<T: ?Sized>() {
    // A vtable has just those methods whose bounds hold, and each of them is compiled.
    let _: &dyn IfInvariant<T> = &();
}

#[expect(dead_code, reason = "it only has to be compiled")]
trait IfInvariant<T: ?Sized> {
    fn require(&self)
    where
        T: Invariant + Sized;
}

impl<T: ?Sized> IfInvariant<T> for () {
    fn require(&self)
    where
        T: Invariant + Sized,
    {
        T::__must_be_marked_pure();
    }
}
