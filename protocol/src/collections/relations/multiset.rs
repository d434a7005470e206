//! Counts the keys of a list, for the views that need to know of repeats.

use alloc::collections::{BTreeMap, BTreeSet};

use super::snapshot::KeyChange;

/// A set of keys, any of which may occur several times.
pub(super) struct Multiset<K> {
    keys: BTreeSet<K>,
    /// The number of extra occurrences of each repeated key. The counts are in a separate map so
    /// that a key that occurs once needs no room for one.
    repeats: BTreeMap<K, usize>,
}

impl<K> Default for Multiset<K> {
    fn default() -> Self {
        Self { keys: BTreeSet::new(), repeats: BTreeMap::new() }
    }
}

impl<K: Ord + Clone> Multiset<K> {
    pub(super) fn apply(&mut self, key: &K, change: KeyChange) {
        match (change, self.repeats.get_mut(key)) {
            (KeyChange::Added, Some(repeats)) => *repeats += 1,
            (KeyChange::Added, None) if self.keys.insert(key.clone()) => {}
            (KeyChange::Added, None) => _ = self.repeats.insert(key.clone(), 1),
            (KeyChange::Removed, Some(1)) => _ = self.repeats.remove(key),
            (KeyChange::Removed, Some(repeats)) => *repeats -= 1,
            (KeyChange::Removed, None) => _ = self.keys.remove(key),
        }
    }

    pub(super) fn contains(&self, key: &K) -> bool {
        self.keys.contains(key)
    }

    pub(super) fn has_repeats(&self) -> bool {
        !self.repeats.is_empty()
    }

    pub(super) fn keys(&self) -> impl Iterator<Item = &K> {
        self.keys.iter()
    }
}
