//! Requires that every invariant of a generic `#[pure]` type is marked, whichever instantiation it
//! is for. A twin can check only the instantiations that it can name, so this module checks each
//! one as it is compiled.

use core::{fmt::Debug, hash::Hash};

use super::mirror;
use crate::traits::{Encapsulated, Invariant};

/// The bounds that an `impl Invariant` most often puts on a parameter. The twin assumes them, so
/// that even `cargo check` finds such an impl.
pub trait CommonBounds:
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
    // A vtable contains only the methods whose bounds hold, and the compiler builds each of them.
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
