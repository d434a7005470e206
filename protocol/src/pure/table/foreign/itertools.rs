//! The adaptors of `itertools`. Those that take a hasher are left out.

use capsule_protocol_macros::__pure_table as table;

use crate::pure::mirror::*;

table! {
    trait Itertools: itertools::Itertools {
        self batching coalesce dedup_by map_ok minmax_by collect_vec
        positions sorted_by sorted_unstable_by take_while_inclusive while_some with_position
        exactly_one at_most_one tree_reduce position_max_by position_min_by;
        &mut self find_position fold_ok fold_options fold_while;
        self zip_eq zip_longest interleave(I) where I: IntoIterator;
        self merge(I) where I: IntoIterator, Self::Item: PartialOrd;
        self cartesian_product(I) where I: IntoIterator<IntoIter: Clone>, Self::Item: Clone;
        self array_windows combinations permutations powerset intersperse
            where Self::Item: Clone;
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
        self format;

        self chunks tail dropping dropping_back pad_using update intersperse_with filter_ok
        filter_map_ok process_results dedup_by_with_count find_or_first find_or_last
        multipeek k_smallest_by k_largest_by min_set_by max_set_by position_minmax_by;
        &mut self take_while_ref where Self: Clone;
        self interleave_shortest(I) where I: IntoIterator;
        self merge_by merge_join_by(I, _) where I: IntoIterator;
        self kmerge where Self::Item: IntoIterator<Item: PartialOrd>;
        self kmerge_by where Self::Item: IntoIterator;
        self multi_cartesian_product where Self::Item: IntoIterator<IntoIter: Clone, Item: Clone>;
        self tee combinations_with_replacement where Self::Item: Clone;
        self dedup_by_key(F) where F: FnOnce(P) -> R, R: PartialEq;
        self min_set max_set where Self::Item: Ord;
        self min_set_by_key max_set_by_key sorted_by_cached_key(F) where F: FnOnce(P) -> R, R: Ord;
        self k_smallest_by_key k_largest_by_key(_, F) where F: FnOnce(P) -> R, R: Ord;
        self position_minmax where Self::Item: PartialOrd;
        self position_minmax_by_key(F) where F: FnOnce(P) -> R, R: PartialOrd;
        self map_into() -> itertools::MapInto<Self, R> where Self::Item: Into<R>;
        self sum1() -> Option<S> where S: Sum<Self::Item>;
        self product1() -> Option<S> where S: Product<Self::Item>;
        self try_collect() -> C where C: FromIterator<Self::Item>;
        self partition_result() -> (A, B)
            where Self: core::iter::Iterator<Item = Result<T, E>>, A: Default + Extend<T>, B: Default + Extend<E>;
        self partition_map(F) -> (A, B)
            where F: FnOnce(P) -> itertools::Either<L, R>, A: Default + Extend<L>, B: Default + Extend<R>;
        self concat where Self::Item: IntoIterator<Item = T> + Default + Extend<T>;
        self into_grouping_map where Self: core::iter::Iterator<Item = (K, V)>, K: Hash + PartialEq;
        self into_grouping_map_by(F) where F: FnOnce(P) -> R, R: Hash + PartialEq;

        // A call may name the tuple type or the length of these methods, so each witness has that
        // parameter.
        self collect_tuple() -> Option<T>;
        &mut self next_tuple() -> Option<T>;
        self collect_array() -> Option<[Self::Item; N]>;
        &mut self next_array() -> Option<[Self::Item; N]>;
        self tuples() -> impl core::iter::Iterator<Item = T>;
        self tuple_windows() -> impl core::iter::Iterator<Item = T> where Self::Item: Clone;
        self tuple_combinations circular_tuple_windows() -> impl core::iter::Iterator<Item = T>
            where Self: Clone, Self::Item: Clone;
        self array_combinations circular_array_windows() -> impl core::iter::Iterator<Item = [Self::Item; N]>
            where Self::Item: Clone;
    }

    MinMax<T> for itertools::MinMaxResult<T> {
        into_option where T: Clone;
    }

    GroupingMap<K, V, I: core::iter::Iterator<Item = (K, V)>> for itertools::GroupingMap<I> {
        aggregate fold_with reduce max_by min_by minmax_by where K: Hash + PartialEq;
        fold(R, _) where K: Hash + PartialEq, R: Clone;
        max min minmax where K: Hash + PartialEq, V: Ord;
        sum where K: Hash + PartialEq, V: Operator<op::Add>;
        product where K: Hash + PartialEq, V: Operator<op::Mul>;
        collect() -> std::collections::HashMap<K, C> where K: Hash + PartialEq, C: Default + Extend<V>;
    }

    EitherOrBoth<A, B> for itertools::EitherOrBoth<A, B> {
        has_left has_right is_left is_right is_both left right both just_left just_right
        left_and_right as_ref flip map_left map_right map_any or or_else reduce;
        or_default where A: Default, B: Default;
    }

    FoldWhile<T> for itertools::FoldWhile<T> {
        into_inner is_done;
    }

    MultiPeek<I: core::iter::Iterator> for itertools::MultiPeek<I> {
        peek reset_peek;
    }

    ItertoolsPosition for itertools::Position {
        is_first is_middle is_last is_exactly_one;
    }
}
