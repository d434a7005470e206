//! The checks for operators, indexing, `for`, `?` and the macros.

use alloc::vec::Vec;
use core::{
    error::Error,
    ops::{self, ControlFlow},
};

use super::{Slot, any, mirror};
use crate::traits::Encapsulated;

/// The types on each side of an operator. Both are inferred before a mirror is required. Otherwise,
/// a type with only one mirror would make the compiler infer the second operand from that mirror.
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

    /// Checks `?` on an `A`, in a function that returns a `B`.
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

/// Checks a value that is formatted with `{:x}`, `{:e}` or a similar format.
pub fn digits<T: mirror::Plain + ?Sized>(_: Slot<T>) {}

/// Checks the type of a constant or a static, which could otherwise hold a cell or a function.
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

/// A `LazyLock` never changes once it has been read, however it was filled.
#[cfg(feature = "std")]
#[diagnostic::do_not_recommend]
impl<T: Encapsulated, F> Unchanging for std::sync::LazyLock<T, F> {}

/// Pure code can read a `OnceLock` only through `get_or_init`, after which it never changes.
#[cfg(feature = "std")]
#[diagnostic::do_not_recommend]
impl<T: Encapsulated> Unchanging for std::sync::OnceLock<T> {}

#[cfg(feature = "std")]
impl<T, F> Slot<std::sync::LazyLock<T, F>> {
    /// Requires that the `LazyLock` is a static, because a `const` one is filled again at each use.
    pub fn is_a_static(self, _: &'static std::sync::LazyLock<T, F>) {}
}

pub trait AnyGlobal<T: ?Sized>: Sized {
    fn is_a_static(self, _: &T) {}
}

impl<T: ?Sized> AnyGlobal<T> for Slot<T> {}

/// Says that `?` on this type, in a function that returns `R`, converts the error purely.
pub trait Propagates<R: ?Sized> {}

impl<T, U> Propagates<Option<U>> for Option<T> {}
impl<T, U, E, F: mirror::From<E>> Propagates<Result<U, F>> for Result<T, E> {}
impl<T, U, B> Propagates<ControlFlow<B, U>> for ControlFlow<B, T> {}

impl<T, U, E, F> Operands<Result<T, E>, Result<U, F>>
where
    E: Error,
    F: Error,
{
    /// Accepts `?` between two error types in the invariant itself. The verdict is decided before
    /// the error is converted, so the conversion needs no `#[pure]`, which could not be put on
    /// thiserror's `#[from]`.
    pub fn question_mark_of_a_verdict(self) {}
}

#[cfg(feature = "anyhow")]
impl<T, U, E: Error> Operands<Result<T, E>, Result<U, anyhow::Error>> {
    /// Skips the check of a conversion to anyhow's error. anyhow only boxes the error, and pure
    /// code has no way to read the box.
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

/// Checks an indexing expression. The check is a method so that it dereferences as indexing does.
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

/// A target for `write!` that accepts any arguments.
pub struct Sink;

impl Sink {
    pub fn write_fmt(self, _: core::fmt::Arguments<'_>) {}
}
