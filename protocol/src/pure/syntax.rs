//! The checks for operators, indexing, `for`, `?` and the macros.

use alloc::vec::Vec;
use core::ops::{self, ControlFlow};

use super::{Slot, any, mirror};
use crate::traits::Encapsulated;

/// The types on each side of an operator. Both are known before a mirror is asked for, or the only
/// mirror that there is would decide the second.
pub struct Operands<A: ?Sized, B: ?Sized>(pub Slot<A>, pub Slot<B>);

impl<A: ?Sized, B: ?Sized> Operands<A, B> {
    pub fn operator<Op>(self, _: Op)
    where
        A: mirror::Operator<Op, B>,
    {
    }

    pub fn equality(self)
    where
        A: mirror::PartialEq<B>,
    {
    }

    pub fn order(self)
    where
        A: mirror::PartialOrd<B>,
    {
    }

    /// `?` on an `A`, in a function that returns a `B`.
    pub fn question_mark(self)
    where
        A: Propagates<B>,
    {
    }
}

pub fn iteration<T: mirror::IntoIterator>(_: Slot<T>) {}

pub fn display<T: mirror::Display + ?Sized>(_: Slot<T>) {}

pub fn debug<T: mirror::Debug + ?Sized>(_: Slot<T>) {}

/// `{:x}`, `{:e}` and the like.
pub fn digits<T: mirror::Plain + ?Sized>(_: Slot<T>) {}

/// A constant or a static, which could otherwise hold a cell or a function.
pub fn global<T: Unchanging + ?Sized>(_: Slot<T>) {}

#[diagnostic::on_unimplemented(
    message = "pure code cannot read a constant or a static of the type `{Self}`",
    label = "this could change, or hide a function that is not pure",
    note = "it must be `Encapsulated`"
)]
pub trait Unchanging {}

#[diagnostic::do_not_recommend]
impl<T: Encapsulated + ?Sized> Unchanging for T {}

/// `?` on this, in a function that returns `R`, converts purely.
pub trait Propagates<R: ?Sized> {}

impl<T, U> Propagates<Option<U>> for Option<T> {}
impl<T, U, E, F: mirror::From<E>> Propagates<Result<U, F>> for Result<T, E> {}
impl<T, U, B> Propagates<ControlFlow<B, U>> for ControlFlow<B, T> {}

/// A method, so that it dereferences as indexing does.
pub trait Indexing<I> {
    fn __pure_index(&self, _: Slot<I>) -> Slot<(Slot<Self>, I)>
    where
        Self: mirror::Index<I>,
    {
        Slot::NEW
    }
}

impl<T: ops::Index<I> + ?Sized, I> Indexing<I> for T {}

pub fn vec_of<T, const N: usize>(_: [T; N]) -> Vec<T> {
    any()
}

pub fn vec_repeating<T: mirror::Clone>(_: T, _: usize) -> Vec<T> {
    any()
}

pub use alloc::string::String;

/// Something to `write!` to.
pub struct Sink;

impl Sink {
    pub fn write_fmt(self, _: core::fmt::Arguments<'_>) {}
}
