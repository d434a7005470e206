//! Answers questions about a type with constants. The answers decide whether to warn of a field
//! that holds an unproved rule, and whether a derive's mirror applies.
//!
//! The compiler prefers an inherent constant where its bounds hold, and falls back to the constant
//! of [`NotKnown`] where they do not.

use core::marker::PhantomData;

use super::{implicit_calls::HasDrop, mirror};
pub use crate::traits::Unproved;
use crate::traits::{Declared, Invariant};

/// Stands for the type `T`.
pub struct TypeQuery<T: ?Sized, const DEPTH: usize = 0>(PhantomData<T>);

impl<T: Unproved<DEPTH> + ?Sized, const DEPTH: usize> TypeQuery<T, DEPTH> {
    pub const HOLDS_UNPROVED: bool = T::FOUND;
}

impl<T: Invariant + ?Sized> TypeQuery<T> {
    pub const HAS_RULE: bool = true;
}

impl<T: mirror::Invariant + ?Sized> TypeQuery<T> {
    pub const IS_MARKED: bool = true;
}

impl<T: Declared + ?Sized> TypeQuery<T> {
    pub const IS_DECLARED: bool = true;
    pub const IS_CONST: bool = T::IS_CONST;
}

impl<T: HasDrop + ?Sized> TypeQuery<T> {
    pub const HAS_DROP: bool = true;
}

impl<T: HasDrop + mirror::Drop + ?Sized> TypeQuery<T> {
    pub const HAS_PURE_DROP: bool = true;
}

impl<T: Iterator + ?Sized> TypeQuery<T> {
    pub const IS_ITERATOR: bool = true;
}

impl<T: Iterator + mirror::Iterator + ?Sized> TypeQuery<T> {
    pub const IS_PURE_ITERATOR: bool = true;
}

#[diagnostic::on_unimplemented(
    message = "`Drop` for `{Self}`, or its `Iterator`, is not known to be pure",
    label = "pure code makes one here",
    note = "put `#[pure]` on that impl"
)]
pub trait MadePurely<const IS_SO: bool> {}

#[diagnostic::do_not_recommend]
impl<T: ?Sized> MadePurely<true> for T {}

pub trait NotKnown {
    const HAS_DROP: bool = false;
    const HAS_PURE_DROP: bool = false;
    const IS_ITERATOR: bool = false;
    const IS_PURE_ITERATOR: bool = false;
    const HOLDS_UNPROVED: bool = false;
    const HAS_RULE: bool = false;
    const IS_MARKED: bool = false;
    const IS_DECLARED: bool = false;
    const IS_CONST: bool = false;
}

impl<T: ?Sized, const DEPTH: usize> NotKnown for TypeQuery<T, DEPTH> {}

/// Gives a warning at a field that holds an unproved rule. It does so with a deprecated constant,
/// because that is the only warning that a library can give.
pub struct FieldWarning<const HOLDS_UNPROVED: bool>;

impl FieldWarning<false> {
    pub const UNPROVED: () = ();
}

impl FieldWarning<true> {
    #[deprecated = "the rule of a type in this field is not proved pure; put `#[pure]` on that type"]
    pub const UNPROVED: () = ();
}
