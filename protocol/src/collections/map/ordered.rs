//! The result of [`Map::ordered_by`](crate::Map::ordered_by).

use core::fmt;

use crate::collections::{folds::Remembered, tree::BTree};

/// A map's entries in the order of a measure, from [`ordered_by`](crate::Map::ordered_by).
#[must_use = "it does nothing until it is asked something"]
pub struct Ordered<'a, K, V, F> {
    pub(super) entries: &'a BTree<(K, V)>,
    pub(super) measure: F,
}

impl<K, V, F> Ordered<'_, K, V, F> {
    /// Whether every pair of entries that are neighbours in this order passes `test`.
    pub fn all_adjacent<M: Ord + Remembered>(
        self,
        test: impl Fn((&K, &V), (&K, &V)) -> bool,
    ) -> bool
    where
        F: Fn(&K, &V) -> M,
    {
        let Self { entries, measure } = self;
        entries.all_adjacent_by(
            move |(key, value)| measure(key, value),
            move |first, second| test((&first.0, &first.1), (&second.0, &second.1)),
        )
    }
}

impl<K, V, F> fmt::Debug for Ordered<'_, K, V, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ordered").finish_non_exhaustive()
    }
}
