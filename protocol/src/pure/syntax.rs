//! The checks for operators, indexing, `for`, `?` and the macros.

use alloc::vec::Vec;
use core::{
    error::Error,
    ops::{self, ControlFlow},
};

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

pub fn cloned_items<T: IntoIterator<Item: mirror::Clone>>(_: Slot<T>) {}

pub fn cloned_iterator<T: IntoIterator<IntoIter: mirror::Clone>>(_: Slot<T>) {}

pub fn display<T: mirror::Display + ?Sized>(_: Slot<T>) {}

pub fn debug<T: mirror::Debug + ?Sized>(_: Slot<T>) {}

/// `{:x}`, `{:e}` and the like.
pub fn digits<T: mirror::Plain + ?Sized>(_: Slot<T>) {}

/// A constant or a static, which could otherwise hold a cell or a function.
pub fn global<T: Unchanging + ?Sized>(_: Slot<T>) {}

#[diagnostic::on_unimplemented(
    message = "pure code cannot read a constant or a static of the type `{Self}`",
    label = "this could change, or hide a function that is not pure",
    note = "it must be `Encapsulated`, or be a static `LazyLock` or `OnceLock` of something that is",
    note = "if it holds functions, write it in the rule instead, as in \
            `let checks: [fn(char) -> bool; 2] = [char::is_alphabetic, char::is_numeric];`"
)]
pub trait Unchanging {}

#[diagnostic::do_not_recommend]
impl<T: Encapsulated + ?Sized> Unchanging for T {}

/// It never changes once it has been read, however it was filled.
#[cfg(feature = "std")]
#[diagnostic::do_not_recommend]
impl<T: Encapsulated, F> Unchanging for std::sync::LazyLock<T, F> {}

/// Pure code can read it only by `get_or_init`, after which it never changes.
#[cfg(feature = "std")]
#[diagnostic::do_not_recommend]
impl<T: Encapsulated> Unchanging for std::sync::OnceLock<T> {}

#[cfg(feature = "std")]
impl<T, F> Slot<std::sync::LazyLock<T, F>> {
    /// A `const` one would be filled again at each use.
    pub fn is_a_static(self, _: &'static std::sync::LazyLock<T, F>) {}
}

pub trait AnyGlobal<T: ?Sized>: Sized {
    fn is_a_static(self, _: &T) {}
}

impl<T: ?Sized> AnyGlobal<T> for Slot<T> {}

/// `?` on this, in a function that returns `R`, converts purely.
pub trait Propagates<R: ?Sized> {}

impl<T, U> Propagates<Option<U>> for Option<T> {}
impl<T, U, E, F: mirror::From<E>> Propagates<Result<U, F>> for Result<T, E> {}
impl<T, U, B> Propagates<ControlFlow<B, U>> for ControlFlow<B, T> {}

impl<T, U, E, F> Operands<Result<T, E>, Result<U, F>>
where
    E: Error,
    F: Error,
{
    /// `?` in an invariant itself, between two errors. The verdict is in before one is converted, so
    /// that needs no mark, which thiserror's `#[from]` cannot be given.
    pub fn question_mark_of_a_verdict(self) {}
}

#[cfg(feature = "anyhow")]
impl<T, U, E: Error> Operands<Result<T, E>, Result<U, anyhow::Error>> {
    /// anyhow only boxes an error, and pure code has no way to read the box.
    pub fn unless_boxed(self) -> Operands<Option<()>, Option<()>> {
        any()
    }
}

pub trait AnyQuestion<A: ?Sized, B: ?Sized>: Sized {
    fn unless_boxed(self) -> Self {
        self
    }

    fn question_mark_of_a_verdict(self)
    where
        A: Propagates<B>,
    {
    }
}

impl<A: ?Sized, B: ?Sized> AnyQuestion<A, B> for Operands<A, B> {}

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
#[cfg(feature = "anyhow")]
pub use anyhow::Error as AnyhowError;
#[cfg(feature = "serde_json")]
pub use serde_json::Value as JsonValue;

/// Something to `write!` to.
pub struct Sink;

impl Sink {
    pub fn write_fmt(self, _: core::fmt::Arguments<'_>) {}
}
