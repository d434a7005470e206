//! Grants mirrors to the types that std can iterate over and collect into.

use alloc::{
    boxed::Box,
    collections::*,
    string::String,
    vec::{self, Vec},
};
use core::{iter, ops, option, result, slice};

use super::*;

// Every iterator's `into_iter` returns that iterator. Naming the returned type in the mirror keeps
// this blanket impl from overlapping the others.
grant! {
    Becomes<I>: [I: iter::Iterator] I;
    IntoIterator: [T: iter::IntoIterator + Becomes<T::IntoIter>] T;
}

iterable! {
    [T] Vec<T> => vec::IntoIter<T>, [T] Box<[T]> => vec::IntoIter<T>,
    [T] &'a Vec<T> => slice::Iter<'a, T>, [T] &'a mut Vec<T> => slice::IterMut<'a, T>,
    [T] &'a [T] => slice::Iter<'a, T>, [T] &'a mut [T] => slice::IterMut<'a, T>,
    [T] &'a Box<[T]> => slice::Iter<'a, T>,
    [T, const N: usize] [T; N] => core::array::IntoIter<T, N>,
    [T, const N: usize] &'a [T; N] => slice::Iter<'a, T>,
    [T, const N: usize] &'a mut [T; N] => slice::IterMut<'a, T>,
    [T] VecDeque<T> => vec_deque::IntoIter<T>, [T] &'a VecDeque<T> => vec_deque::Iter<'a, T>,
    [T] &'a mut VecDeque<T> => vec_deque::IterMut<'a, T>,
    [T] LinkedList<T> => linked_list::IntoIter<T>, [T] &'a LinkedList<T> => linked_list::Iter<'a, T>,
    [T] BinaryHeap<T> => binary_heap::IntoIter<T>, [T] &'a BinaryHeap<T> => binary_heap::Iter<'a, T>,
    [T] BTreeSet<T> => btree_set::IntoIter<T>, [T] &'a BTreeSet<T> => btree_set::Iter<'a, T>,
    [K, V] BTreeMap<K, V> => btree_map::IntoIter<K, V>,
    [K, V] &'a BTreeMap<K, V> => btree_map::Iter<'a, K, V>,
    [K, V] &'a mut BTreeMap<K, V> => btree_map::IterMut<'a, K, V>,
    [T] Option<T> => option::IntoIter<T>, [T] &'a Option<T> => option::Iter<'a, T>,
    [T] &'a mut Option<T> => option::IterMut<'a, T>,
    [T, E] Result<T, E> => result::IntoIter<T>, [T, E] &'a Result<T, E> => result::Iter<'a, T>,
}

grant! {
    Iterator: [T] ops::Range<T>, [T] ops::RangeInclusive<T>, [T] ops::RangeFrom<T>,
        [I: Iterator + ?Sized] Box<I>;
    FromIterator<T>: [T] Vec<T>, [T] Box<[T]>, [T] alloc::rc::Rc<[T]>, [T] VecDeque<T>,
        [T] LinkedList<T>, [T: Ord] BinaryHeap<T>, [T: Ord] BTreeSet<T>, [T: Plain] String;
    FromIterator<()>: [] ();
    FromIterator<(K, V)>: [K: Ord, V] BTreeMap<K, V>,
        [K, V, A: Default + Extend<K>, B: Default + Extend<V>] (A, B);
    FromIterator<(T, U, V)>:
        [T, U, V, A: Default + Extend<T>, B: Default + Extend<U>, C: Default + Extend<V>] (A, B, C);
    FromIterator<Option<T>>: [T, C: FromIterator<T>] Option<C>;
    FromIterator<Result<T, E>>: [T, E, C: FromIterator<T>] Result<C, E>;
    Extend<T>: [T] Vec<T>, [T] VecDeque<T>, [T] LinkedList<T>, [T: Ord] BinaryHeap<T>,
        [T: Ord] BTreeSet<T>, [T: Plain] String;
    Extend<&T>: [T] Vec<T>, [T] VecDeque<T>, [T: Ord] BinaryHeap<T>, [T: Ord] BTreeSet<T>;
    Extend<(K, V)>: [K: Ord, V] BTreeMap<K, V>;
    Sum<Option<T>>: [T, S: Sum<T>] Option<S>;
    Sum<Result<T, E>>: [T, E, S: Sum<T>] Result<S, E>;
    Product<Option<T>>: [T, S: Product<T>] Option<S>;
    Product<Result<T, E>>: [T, E, S: Product<T>] Result<S, E>;
}

/// No type implements this trait, because a closure may own a value whose `Clone` is not pure.
#[diagnostic::on_unimplemented(
    message = "cloning an iterator that holds a closure is not known to be pure",
    label = "this clones the iterator",
    note = "collect the items into a `Vec` first, or make the iterator twice"
)]
pub trait ClonedClosure {}

// Cloning an iterator clones what it holds, so the clone is pure if theirs are.
grant! {
    Clone:
    [T] slice::Iter<'_, T>, [T] slice::Windows<'_, T>, [T] slice::Chunks<'_, T>,
    [T] vec_deque::Iter<'_, T>, [T] btree_set::Iter<'_, T>,
    [K, V] btree_map::Iter<'_, K, V>,
    [K, V] btree_map::Keys<'_, K, V>,
    [K, V] btree_map::Values<'_, K, V>,
    [] core::str::Chars<'_>, [] core::str::CharIndices<'_>, [] core::str::Bytes<'_>,
    [] core::str::Lines<'_>, [] core::str::SplitWhitespace<'_>, [] core::str::Split<'_, char>,
    [] core::str::Split<'_, &str>,
    [I: Clone] iter::Copied<I>, [I: Clone] iter::Cloned<I>, [I: Clone] iter::Enumerate<I>,
    [I: Clone] iter::Rev<I>, [I: Clone] iter::Skip<I>, [I: Clone] iter::Take<I>,
    [I: Clone] iter::StepBy<I>, [A: Clone, B: Clone] iter::Zip<A, B>,
    [A: Clone, B: Clone] iter::Chain<A, B>, [I: Clone] iter::Cycle<I>, [I: Clone] iter::Fuse<I>,
    [T: Clone] vec::IntoIter<T>, [T: Clone, const N: usize] core::array::IntoIter<T, N>,
    [T: Clone] iter::Once<T>, [T: Clone] iter::Repeat<T>, [T] option::Iter<'_, T>,
    [T] slice::ChunksExact<'_, T>, [T] linked_list::Iter<'_, T>,
    [I, F: ClonedClosure] iter::Map<I, F>, [I, F: ClonedClosure] iter::Filter<I, F>,
    [I, F: ClonedClosure] iter::FilterMap<I, F>;
}

#[cfg(feature = "std")]
const _: () = {
    use std::collections::{HashMap, HashSet, hash_map, hash_set};

    iterable! {
        [K, V, S] HashMap<K, V, S> => hash_map::IntoIter<K, V>,
        [K, V, S] &'a HashMap<K, V, S> => hash_map::Iter<'a, K, V>,
        [K, V, S] &'a mut HashMap<K, V, S> => hash_map::IterMut<'a, K, V>,
        [T, S] HashSet<T, S> => hash_set::IntoIter<T>,
        [T, S] &'a HashSet<T, S> => hash_set::Iter<'a, T>,
        [] &'a std::path::Path => std::path::Iter<'a>,
    }

    grant! {
        Clone: [K, V] hash_map::Iter<'_, K, V>, [K, V] hash_map::Keys<'_, K, V>,
            [K, V] hash_map::Values<'_, K, V>, [T] hash_set::Iter<'_, T>;
        FromIterator<T>: [T: Hash + PartialEq, S: BuildHasher] HashSet<T, S>,
            [T: AsRef<std::path::Path>] std::path::PathBuf;
        FromIterator<(K, V)>: [K: Hash + PartialEq, V, S: BuildHasher] HashMap<K, V, S>;
        Extend<T>: [T: Hash + PartialEq, S: BuildHasher] HashSet<T, S>;
        Extend<&T>: [T: Hash + PartialEq, S: BuildHasher] HashSet<T, S>;
        Extend<(K, V)>: [K: Hash + PartialEq, V, S: BuildHasher] HashMap<K, V, S>;
    }
};
