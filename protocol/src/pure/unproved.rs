//! The warning at a field that holds a rule which is not proved.
//!
//! An inherent constant is preferred where its bounds hold, and that of [`NotKnown`] is found where
//! they do not.

use core::marker::PhantomData;

use super::mirror;
pub use crate::traits::Unproved;
use crate::traits::{Declared, Invariant};

/// Stands for the type `T`.
pub struct Of<T: ?Sized, const DEPTH: usize = 0>(PhantomData<T>);

impl<T: Unproved<DEPTH> + ?Sized, const DEPTH: usize> Of<T, DEPTH> {
    pub const HOLDS_UNPROVED: bool = T::FOUND;
}

impl<T: Invariant + ?Sized> Of<T> {
    pub const HAS_RULE: bool = true;
}

impl<T: mirror::Invariant + ?Sized> Of<T> {
    pub const IS_MARKED: bool = true;
}

impl<T: Declared + ?Sized> Of<T> {
    pub const IS_DECLARED: bool = true;
    pub const IS_CONST: bool = T::IS_CONST;
}

pub trait NotKnown {
    const HOLDS_UNPROVED: bool = false;
    const HAS_RULE: bool = false;
    const IS_MARKED: bool = false;
    const IS_DECLARED: bool = false;
    const IS_CONST: bool = false;
}

impl<T: ?Sized, const DEPTH: usize> NotKnown for Of<T, DEPTH> {}

/// A field. Deprecation is the only warning that a library can give.
pub struct Part<const HOLDS_UNPROVED: bool>;

impl Part<false> {
    pub const UNPROVED: () = ();
}

impl Part<true> {
    #[deprecated = "the rule of a type in this field is not proved pure; put `#[pure]` on that type"]
    pub const UNPROVED: () = ();
}
