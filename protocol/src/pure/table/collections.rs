//! The pure methods of std's maps, sets and heap.

use alloc::collections::{BTreeMap, BTreeSet, BinaryHeap, btree_map};

use capsule_protocol_macros::__pure_table as table;

use crate::pure::mirror::*;

table! {
    BTreeMap<K, V> for BTreeMap<K, V> {
        len is_empty clear iter iter_mut keys values values_mut into_keys into_values retain
        first_key_value last_key_value first_entry last_entry pop_first pop_last;
        insert entry append where K: Ord;
        get get_mut get_key_value contains_key remove remove_entry split_off(&Q)
            where K: Borrow<Q>, Q: Ord;
        range range_mut(R) where K: Ord + Borrow<Q>, Q: Ord, R: RangeBounds + core::ops::RangeBounds<Q>;
        fn new;
    }

    BTreeSet<T> for BTreeSet<T> {
        len is_empty clear iter retain first last pop_first pop_last;
        insert replace append union intersection difference symmetric_difference is_disjoint
        is_subset is_superset where T: Ord;
        contains get remove take split_off(&Q) where T: Borrow<Q>, Q: Ord;
        range(R) where T: Ord + Borrow<Q>, Q: Ord, R: RangeBounds + core::ops::RangeBounds<Q>;
        fn new;
    }

    BinaryHeap<T> for BinaryHeap<T> {
        len is_empty clear iter peek as_slice into_vec drain;
        push pop append retain into_sorted_vec where T: Ord;
        fn new with_capacity;
    }

    BTreeEntry<K, V> for btree_map::Entry<'_, K, V> {
        key and_modify or_insert or_insert_with or_insert_with_key;
        or_default where V: Default;
    }

    BTreeOccupied<K, V> for btree_map::OccupiedEntry<'_, K, V> {
        key get get_mut into_mut insert remove remove_entry;
    }

    BTreeVacant<K, V> for btree_map::VacantEntry<'_, K, V> {
        key into_key insert;
    }
}

#[cfg(feature = "std")]
use std::collections::{HashMap, HashSet, hash_map};

#[cfg(feature = "std")]
table! {
    HashMap<K, V, S> for HashMap<K, V, S> {
        len is_empty clear iter iter_mut keys values values_mut into_keys into_values drain
        retain;
        insert entry reserve where K: Hash + PartialEq, S: BuildHasher;
        get get_mut get_key_value contains_key remove remove_entry(&Q)
            where K: Borrow<Q>, Q: Hash + PartialEq, S: BuildHasher;
        fn new with_capacity with_hasher with_capacity_and_hasher;
    }

    HashSet<T, S> for HashSet<T, S> {
        len is_empty clear iter drain retain;
        insert replace reserve union intersection difference symmetric_difference is_disjoint
        is_subset is_superset where T: Hash + PartialEq, S: BuildHasher;
        contains get remove take(&Q) where T: Borrow<Q>, Q: Hash + PartialEq, S: BuildHasher;
        fn new with_capacity with_hasher with_capacity_and_hasher;
    }

    HashEntry<K, V> for hash_map::Entry<'_, K, V> {
        key and_modify or_insert or_insert_with or_insert_with_key;
        or_default where V: Default;
    }

    HashOccupied<K, V> for hash_map::OccupiedEntry<'_, K, V> {
        key get get_mut into_mut insert remove remove_entry;
    }

    HashVacant<K, V> for hash_map::VacantEntry<'_, K, V> {
        key into_key insert;
    }

    DefaultHasher for std::hash::DefaultHasher {
        fn new;
    }
}
