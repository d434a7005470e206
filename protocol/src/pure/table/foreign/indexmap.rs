//! The pure methods of `indexmap`. `capacity` and `hasher` are left out.

use capsule_protocol_macros::__pure_table as table;
use indexmap::{IndexMap, IndexSet, map, set};

use crate::pure::mirror::*;

table! {
    IndexMap<K, V, S> for IndexMap<K, V, S> {
        len is_empty iter iter_mut keys values values_mut into_keys into_values first first_mut last
        last_mut get_index get_index_mut as_slice clear truncate pop retain reverse swap_indices
        move_index swap_remove_index shift_remove_index sort_by sort_unstable_by sorted_by
        sorted_unstable_by is_sorted_by binary_search_by partition_point;
        get get_mut get_full get_full_mut get_key_value get_index_of contains_key swap_remove
        swap_remove_entry swap_remove_full shift_remove shift_remove_entry shift_remove_full(&Q)
            where K: Borrow<Q>, Q: Hash + PartialEq, S: BuildHasher;
        insert insert_full insert_before shift_insert entry where K: Hash + PartialEq, S: BuildHasher;
        insert_sorted where K: Hash + Ord, S: BuildHasher;
        sort_keys sort_unstable_keys binary_search_keys where K: Ord;
        is_sorted where K: PartialOrd;
        is_sorted_by_key(F) where F: FnOnce(P, O) -> R, R: PartialOrd;
        sort_by_key sort_unstable_by_key sort_by_cached_key(F) where F: FnOnce(P, O) -> R, R: Ord;
        binary_search_by_key(_, F) where F: FnOnce(P, O) -> R, R: Ord;
        get_range drain(R) where R: RangeBounds;
        fn new with_capacity;
    }

    IndexSet<T, S> for IndexSet<T, S> {
        len is_empty iter first last get_index as_slice clear truncate pop retain reverse swap_indices
        move_index swap_remove_index shift_remove_index sort_by sort_unstable_by sorted_by
        sorted_unstable_by is_sorted_by binary_search_by partition_point;
        is_disjoint is_subset is_superset union intersection difference symmetric_difference(&IndexSet<T, H>)
            where T: Hash + PartialEq, S: BuildHasher, H: BuildHasher;
        get get_full get_index_of contains swap_remove shift_remove swap_take shift_take(&Q)
            where T: Borrow<Q>, Q: Hash + PartialEq, S: BuildHasher;
        insert insert_full insert_before shift_insert replace where T: Hash + PartialEq, S: BuildHasher;
        insert_sorted where T: Hash + Ord, S: BuildHasher;
        sort sort_unstable binary_search where T: Ord;
        is_sorted where T: PartialOrd;
        is_sorted_by_key(F) where F: FnOnce(P) -> R, R: PartialOrd;
        sort_by_key sort_unstable_by_key sort_by_cached_key(F) where F: FnOnce(P) -> R, R: Ord;
        binary_search_by_key(_, F) where F: FnOnce(P) -> R, R: Ord;
        get_range drain(R) where R: RangeBounds;
        fn new with_capacity;
    }

    IndexMapSlice<K, V> for map::Slice<K, V> {
        len is_empty iter keys values first last get_index split_at split_at_checked split_first
        split_last is_sorted_by binary_search_by partition_point;
    }

    IndexSetSlice<T> for set::Slice<T> {
        len is_empty iter first last get_index split_at split_at_checked split_first split_last
        is_sorted_by binary_search_by partition_point;
    }

    IndexEntry<K, V> for map::Entry<'_, K, V> {
        key index and_modify or_insert or_insert_with or_insert_with_key;
        or_default where V: Default;
    }

    IndexOccupied<K, V> for map::OccupiedEntry<'_, K, V> {
        key index get get_mut into_mut insert swap_remove shift_remove;
    }

    IndexVacant<K, V> for map::VacantEntry<'_, K, V> {
        key index into_key insert;
    }
}
