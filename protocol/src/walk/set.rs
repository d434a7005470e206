//! A set for the few keys that most walks and rule searches visit.

use alloc::boxed::Box;
use core::hash::Hash;

/// A set that stores its first few members without allocating.
#[derive(Debug)]
pub(super) struct SmallSet<K> {
    first: [Option<K>; 6],
    rest: Option<Box<OverflowSet<K>>>,
}

#[cfg(not(feature = "std"))]
type OverflowSet<K> = alloc::collections::BTreeSet<K>;
#[cfg(feature = "std")]
type OverflowSet<K> =
    std::collections::HashSet<K, core::hash::BuildHasherDefault<crate::id_hasher::IdHasher>>;

impl<K: Copy> Default for SmallSet<K> {
    #[inline(always)]
    fn default() -> Self {
        Self { first: [None; _], rest: None }
    }
}

impl<K: Copy + Hash + Ord> SmallSet<K> {
    pub(super) fn contains(&self, key: K) -> bool {
        self.first.contains(&Some(key))
            || self.rest.as_ref().is_some_and(|rest| rest.contains(&key))
    }

    /// Returns whether `key` is new.
    pub(super) fn insert(&mut self, key: K) -> bool {
        match self.first.iter_mut().find(|slot| slot.is_none_or(|member| member == key)) {
            Some(slot) => slot.replace(key).is_none(),
            None => self.rest.get_or_insert_default().insert(key),
        }
    }
}
