//! The result of [`List::ordered_by`](crate::List::ordered_by).

use core::fmt;

use crate::collections::{folds::Remembered, tree::BTree};

/// A list's elements in the order of a key, from [`ordered_by`](crate::List::ordered_by).
#[must_use = "it does nothing until it is asked something"]
pub struct Ordered<'a, T, F> {
    pub(super) elements: &'a BTree<T>,
    pub(super) key: F,
}

impl<T, F> Ordered<'_, T, F> {
    /// Whether every pair of elements that are neighbours in this order passes `test`.
    pub fn all_adjacent<K: Ord + Remembered>(self, test: impl Fn(&T, &T) -> bool) -> bool
    where
        F: Fn(&T) -> K,
    {
        self.elements.all_adjacent_by(self.key, test)
    }
}

impl<T, F> fmt::Debug for Ordered<'_, T, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ordered").finish_non_exhaustive()
    }
}
