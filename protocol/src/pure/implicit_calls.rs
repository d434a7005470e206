//! Checks a value's type for the calls that the source does not show: `Deref`, `Drop` and an
//! iterator's `next`.
//!
//! Each check is a method of [`Slot`] with several candidates, and the compiler takes the first
//! that applies. It tries an inherent method, and then trait methods on `Slot`, on `&Slot` and on
//! `&mut Slot`. The inherent method also matches a number whose type is not yet inferred.

use core::{iter, ops};

use super::{Slot, mirror, slot::Callable};
use crate::traits::{Encapsulated, Invariant};

pub mod traits {
    pub use super::{
        Address as _, AnyValue as _, ConstructorFn as _, Function as _, NoStep as _, OneStep as _,
        TwoSteps as _, Unmarked as _, with::*,
    };
}

type DerefTarget<T> = <T as mirror::Deref>::Next;

// A twin calls `dereferenced` twice for nearly every value, so each call takes as many steps as it
// can.
impl<T: ?Sized> Slot<T>
where
    T: mirror::Deref<Next: mirror::Deref<Next: mirror::Deref<Next: mirror::Deref>>>,
{
    /// Goes past the steps of autoderef that are known to be pure.
    pub fn dereferenced(self) -> Slot<DerefTarget<DerefTarget<DerefTarget<DerefTarget<T>>>>> {
        Slot::NEW
    }
}

pub trait TwoSteps<T: mirror::Deref<Next: mirror::Deref> + ?Sized>: Sized {
    fn dereferenced(self) -> Slot<DerefTarget<DerefTarget<T>>> {
        Slot::NEW
    }
}

impl<T: mirror::Deref<Next: mirror::Deref> + ?Sized> TwoSteps<T> for Slot<T> {}

pub trait OneStep<T: mirror::Deref + ?Sized> {
    fn dereferenced(&self) -> Slot<DerefTarget<T>> {
        Slot::NEW
    }
}

impl<T: mirror::Deref + ?Sized> OneStep<T> for Slot<T> {}

pub trait NoStep<T: ?Sized> {
    fn dereferenced(&mut self) -> Slot<T> {
        Slot::NEW
    }
}

impl<T: ?Sized> NoStep<T> for Slot<T> {}

impl<T: mirror::Deref + ?Sized> Slot<T> {
    /// Requires that no step of autoderef is left that would need checking.
    pub fn is_the_last_step(self)
    where
        T::Next: NoStepLeft,
    {
    }
}

pub trait Unmarked<T: ?Sized>: Sized {
    fn is_the_last_step(self)
    where
        T: mirror::Deref,
    {
    }
}

impl<T: ops::Deref + ?Sized> Unmarked<T> for Slot<T> {}

#[diagnostic::on_unimplemented(
    message = "pure code cannot use an address",
    label = "this is a `{Self}`",
    note = "where a value is kept is no part of it"
)]
pub trait NoAddress {}

pub trait Address<T>: Sized {
    fn is_the_last_step(self)
    where
        T: NoAddress,
    {
    }
}

impl<T: ?Sized> Address<*const T> for Slot<*const T> {}
impl<T: ?Sized> Address<*mut T> for Slot<*mut T> {}

#[diagnostic::on_unimplemented(message = "this is behind too many pointers to be proved pure")]
pub trait NoStepLeft {}

impl NoStepLeft for () {}

impl<T: mirror::Plain + ?Sized> Slot<T> {
    pub fn is_cast(self) {}

    pub fn is_state_iterator(self) {}
}

/// Refuses the cast of a function, because the cast takes the function's address.
pub trait Function<T, First, Rest>: Sized {
    fn is_cast(self)
    where
        T: NoAddress,
    {
    }
}

impl<T: Callable<First, Rest>, First, Rest> Function<T, First, Rest> for Slot<T> {}

pub trait ConstructorFn<First, Rest>: Sized {
    type Made;

    /// Returns the slot of the struct or enum that a name such as `Some` constructs.
    fn made(self) -> Slot<Self::Made> {
        Slot::NEW
    }
}

impl<T: Callable<First, Rest>, First, Rest> ConstructorFn<First, Rest> for Slot<T> {
    type Made = T::Output;
}

/// Declares checks that each require a mirror of any type that has a certain trait.
macro_rules! implications {
    ($($name:ident $method:ident: [$($has:tt)+] => $mirror:path;)+) => {
        mod with {
            pub use super::{$($name as _),+};
        }

        $(
            pub trait $name<T: ?Sized>: Sized {
                fn $method(self) where T: $mirror {}
            }

            impl<T: $($has)+ + ?Sized> $name<T> for Slot<T> {}
        )+

        /// The fallback checks, which the compiler tries last and which accept any type.
        pub trait AnyValue<T: ?Sized>: Sized {
            fn is_the_last_step(self) {}

            fn made(self) -> Slot<T> {
                Slot::NEW
            }

            fn is_cast(self) {}

            fn if_mutable<Indexed>(self, indexed: Slot<Indexed>) -> Slot<Indexed> {
                indexed
            }

            $(fn $method(self) {})+
        }

        impl<T: ?Sized> AnyValue<T> for &Slot<T> {}
    };
}

// std's own iterators cannot all be named, so they have no mirror. A user's iterator is checked
// instead at each place that it could come from: its constructor, its derives, or the capsule's
// state.
implications! {
    WithStateIterator is_state_iterator: [Encapsulated + iter::Iterator] => mirror::Iterator;
    WithIterator may_iterate: [iter::Iterator] => mirror::Iterator;
    WithBack may_iterate_backwards: [iter::DoubleEndedIterator] => mirror::DoubleEndedIterator;
    WithLength may_have_length: [iter::ExactSizeIterator] => mirror::ExactSizeIterator;
    WithDerefMut may_deref_mut: [ops::DerefMut] => mirror::DerefMut;
    WithIndexMut may_index_mut: [HasIndexMut] => PureIndexMut;
    WithDrop may_drop: [HasDrop] => mirror::Drop;
    WithInvariant may_have_invariant: [Invariant] => mirror::Invariant;
    WithoutMirrors must_need_mirrors: [Encapsulated] => HasTheBounds;
}

#[diagnostic::on_unimplemented(
    message = "this pure invariant has bounds that `{Self}` itself must have too",
    note = "write them on the type, and put `#[pure]` above its `#[derive(Encapsulated)]`"
)]
pub trait HasTheBounds {}

pub trait HasDrop {}

#[expect(drop_bounds, reason = "it asks for a hand-written `Drop`, and not for drop glue")]
impl<T: ops::Drop + ?Sized> HasDrop for T {}

impl<T: ?Sized> Slot<&T> {
    /// Nothing behind a shared reference can be changed, so `IndexMut` is not reached.
    pub fn if_mutable<Indexed>(self, _: Slot<Indexed>) -> Slot<()> {
        Slot::NEW
    }
}

/// Holds for a pair of a type and an index, if the type implements `IndexMut` for that index.
pub trait HasIndexMut {}

impl<T: ops::IndexMut<I> + ?Sized, I> HasIndexMut for (Slot<T>, I) {}

#[diagnostic::on_unimplemented(
    message = "this could use an `IndexMut` that is not known to be pure",
    note = "put `#[pure]` on that impl, or index through a shared reference"
)]
pub trait PureIndexMut {}

impl<T: mirror::IndexMut<I> + ?Sized, I> PureIndexMut for (Slot<T>, I) {}
