//! The adaptors of itertools.

use capsule_protocol_macros::__pure_table as table;

use crate::pure::mirror::*;

table! {
    trait Itertools: itertools::Itertools {
        self batching coalesce dedup_by map_ok minmax_by collect_vec
        positions sorted_by sorted_unstable_by take_while_inclusive while_some with_position tuples
        collect_tuple exactly_one at_most_one tree_reduce position_max_by position_min_by;
        &mut self find_position fold_ok fold_options fold_while next_tuple;
        self zip_eq zip_longest interleave(I) where I: IntoIterator;
        self merge(I) where I: IntoIterator, Self::Item: PartialOrd;
        self cartesian_product(I) where I: IntoIterator<IntoIter: Clone>, Self::Item: Clone;
        self tuple_windows array_windows array_combinations combinations permutations powerset intersperse
            where Self::Item: Clone;
        self tuple_combinations circular_tuple_windows where Self: Clone, Self::Item: Clone;
        self dedup dedup_with_count where Self::Item: PartialEq;
        &mut self all_equal all_equal_value where Self::Item: PartialEq;
        &mut self contains(&Q) where Self::Item: Borrow<Q>, Q: PartialEq;
        &mut self all_unique where Self::Item: Hash + PartialEq;
        self counts duplicates where Self::Item: Hash + PartialEq;
        self unique where Self::Item: Clone + Hash + PartialEq;
        self unique_by duplicates_by counts_by into_group_map_by(F) where F: FnOnce(P) -> R, R: Hash + PartialEq;
        self into_group_map() -> std::collections::HashMap<K, V> where K: Hash + PartialEq;
        self chunk_by(F) where F: FnOnce(P) -> R, R: PartialEq;
        self sorted sorted_unstable k_smallest k_largest position_max position_min where Self::Item: Ord;
        self minmax where Self::Item: PartialOrd;
        self sorted_by_key sorted_unstable_by_key position_max_by_key position_min_by_key(F)
            where F: FnOnce(P) -> R, R: Ord;
        self minmax_by_key(F) where F: FnOnce(P) -> R, R: PartialOrd;
        &mut self join where Self::Item: Display;
    }

    MinMax<T> for itertools::MinMaxResult<T> {
        into_option where T: Clone;
    }
}
