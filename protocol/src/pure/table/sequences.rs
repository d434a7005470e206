//! The pure methods of slices, arrays, sequences, ranges and pointers.

use alloc::{
    boxed::Box,
    collections::{LinkedList, VecDeque},
    rc::Rc,
    vec::Vec,
};
use core::{ops, slice};

use capsule_protocol_macros::__pure_table as table;

use crate::pure::mirror::*;

table! {
    Slice<T> for [T] {
        len is_empty get get_mut get_disjoint_mut first first_mut last last_mut iter iter_mut
        split_first split_first_mut split_last split_last_mut first_chunk last_chunk
        split_first_chunk split_last_chunk as_array as_chunks as_rchunks
        windows array_windows chunks chunks_mut chunks_exact chunks_exact_mut rchunks rchunks_exact
        chunk_by chunk_by_mut split split_inclusive rsplit splitn rsplitn split_at split_at_mut
        split_at_checked split_off_first split_off_last swap swap_with_slice reverse rotate_left
        first_chunk_mut last_chunk_mut split_first_chunk_mut split_last_chunk_mut as_mut_array
        as_chunks_mut as_rchunks_mut rchunks_mut rchunks_exact_mut split_mut
        split_inclusive_mut rsplit_mut splitn_mut rsplitn_mut split_at_mut_checked
        rotate_right fill_with copy_from_slice repeat
        is_sorted_by sort_by sort_unstable_by select_nth_unstable_by binary_search_by partition_point;
        contains starts_with ends_with strip_prefix strip_suffix where T: PartialEq;
        is_sorted where T: PartialOrd;
        sort sort_unstable select_nth_unstable binary_search where T: Ord;
        to_vec fill clone_from_slice where T: Clone;
        concat join where T: Plain;
        is_sorted_by_key(F) where F: FnOnce(P) -> R, R: PartialOrd;
        sort_by_key sort_unstable_by_key sort_by_cached_key(F) where F: FnOnce(P) -> R, R: Ord;
        binary_search_by_key select_nth_unstable_by_key(_, F) where F: FnOnce(P) -> R, R: Ord;
        copy_within(R, _) where R: RangeBounds;
    }

    SliceOfArrays<T, const N: usize> for [[T; N]] {
        as_flattened as_flattened_mut;
    }

    VecOfArrays<T, const N: usize> for Vec<[T; N]> {
        into_flattened;
    }

    BoxedSlice<T> for Box<[T]> {
        into_vec;
    }

    Array<T, const N: usize> for [T; N] {
        map as_slice as_mut_slice each_ref each_mut;
    }

    Growing<T> for Vec<T>, VecDeque<T> {
        len is_empty reserve reserve_exact shrink_to shrink_to_fit insert insert_mut remove retain
        retain_mut truncate clear append split_off resize_with;
        resize where T: Clone;
        drain(R) where R: RangeBounds;
        fn new with_capacity;
    }

    Vec<T> for Vec<T> {
        push push_mut pop pop_if swap_remove as_slice as_mut_slice into_boxed_slice dedup_by;
        dedup where T: PartialEq;
        extend_from_slice where T: Clone;
        extend_from_within(R) where T: Clone, R: RangeBounds;
        extract_if(R, _) where R: RangeBounds;
        dedup_by_key(F) where F: FnOnce(P) -> R, R: PartialEq;
        splice(R, I) where R: RangeBounds, I: IntoIterator;
    }

    DoubleEnded<T> for VecDeque<T>, LinkedList<T> {
        front front_mut back back_mut push_front push_back pop_front pop_back iter iter_mut
        push_front_mut push_back_mut;
        contains where T: PartialEq;
    }

    VecDeque<T> for VecDeque<T> {
        get get_mut swap make_contiguous pop_front_if pop_back_if
        swap_remove_front swap_remove_back rotate_left rotate_right binary_search_by partition_point;
        binary_search where T: Ord;
        binary_search_by_key(_, F) where F: FnOnce(P) -> R, R: Ord;
        range range_mut(R) where R: RangeBounds;
    }

    LinkedList<T> for LinkedList<T> {
        len is_empty clear append split_off;
        fn new;
    }

    SliceIter<T> for slice::Iter<'_, T>, alloc::vec::IntoIter<T> {
        as_slice;
    }

    ChunksExact<T> for slice::ChunksExact<'_, T>, slice::RChunksExact<'_, T> {
        remainder;
    }

    Bounded<T> for ops::Range<T>, ops::RangeInclusive<T> {
        is_empty where T: PartialOrd;
    }

    Range<T> for ops::Range<T>, ops::RangeInclusive<T>, ops::RangeFrom<T>, ops::RangeTo<T>,
        ops::RangeToInclusive<T>
    {
        contains(&Q) where T: core::cmp::PartialOrd + PartialOrd<Q>, Q: PartialOrd<T>;
    }

    RangeInclusive<T> for ops::RangeInclusive<T> {
        start end into_inner;
        fn new;
    }

    Pointer<T> for Box<T>, Rc<T> {
        fn new;
    }
}

#[cfg(target_has_atomic = "ptr")]
table! {
    Arc<T> for alloc::sync::Arc<T> {
        fn new;
    }
}
