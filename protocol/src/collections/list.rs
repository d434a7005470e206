//! Defines [`List`], a sequence whose versions share their nodes.

mod ordered;
mod relations;
mod traits;

use alloc::vec::Vec;
use core::{
    cmp::Ordering,
    iter::{self, Sum},
    mem,
    ops::RangeBounds,
};

pub use ordered::Ordered;

use super::{
    captures,
    folds::Remembered,
    iter::{Elements, IntoIter, Iter, IterMut, indices},
    tree::BTree,
};
use crate::{
    capture_key::CaptureKey,
    parts::{Probe, part},
    traits::Encapsulated,
    walk::{PathStep, RuleSearch, Walk},
};

/// A sequence like `Vec`, for large state in a capsule. The cost of a change depends on what it
/// changes, and hardly on the length of the list.
///
/// Cloning a list copies one pointer, and an edit copies one short run of elements and the path to
/// it. Only the elements of that run have their invariants checked again, and the [folds](#folds)
/// reuse their results for the rest of the list.
///
/// ```
/// use capsule_protocol::{Capsule, Encapsulated, List, invariant};
///
/// #[derive(Clone, Encapsulated)]
/// #[invariant(self.quantity > 0)]
/// struct Line { quantity: i64, cents: i64 }
///
/// #[derive(Clone, Encapsulated)]
/// #[invariant(self.lines.sum(|line| line.quantity * line.cents) <= self.credit)]
/// struct Order { credit: i64, lines: List<Line> }
///
/// let lines = (0..10_000).map(|_| Line { quantity: 1, cents: 1 }).collect();
/// let mut order = Capsule::new(Order { credit: 10_001, lines })?;
/// order.transform(|order| order.lines[5_000].quantity = 2)?; // copies and checks one path
/// assert!(order.transform(|order| order.lines[0].cents = 2).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Folds
///
/// [`all`](Self::all), [`any`](Self::any), [`count`](Self::count), [`sum`](Self::sum),
/// [`least`](Self::least), [`greatest`](Self::greatest) and [`all_adjacent`](Self::all_adjacent)
/// remember their results while a capsule is checking a rule. The type of the closure identifies
/// each result. Outside a check, they visit every element.
///
/// - A closure may capture a few small values, as `self.lines.all(|line| line.size <= self.limit)`
///   does, if the call is written in an `#[invariant]` and the list is a field. The values may be
///   numbers, short text, dates, and structs and enums of those, up to 46 bytes in all. When one of
///   them changes, every element is visited again.
/// - Any other closure that captures is evaluated on every element each time. Examples are a closure
///   that reads a trait object, that reads a name which is bound twice, or that uses a macro which
///   could hide a read. Nothing is remembered under the [`Audit`](crate::Audit) protocol, or for
///   anything done with `iter`.
/// - A sum is remembered only if the grouping of its terms cannot change it, which is true of
///   integers, `Wrapping`, `Duration` and `Decimal`. Floats and your own types are added from left
///   to right each time, so for `Cents(i64)`, sum the `i64`.
///
/// Indexing, inserting and removing take O(log n) time. A list is `Send` and `Sync` if `T` is both.
pub struct List<T>(pub(super) BTree<T>);

// SAFETY: a node changes only while it has one owner. Its memo is filled in behind a `&`, but
// only with what evaluating again would give.
unsafe impl<T: Encapsulated> Encapsulated for List<T> {
    no_own_rule!();

    #[inline]
    fn __check_parts<'a>(&'a self, walk: &mut Walk<'a>) {
        if T::__holds_rule(RuleSearch::NEW) {
            self.0.check(walk, |walk, index, element| part(walk, PathStep::Index(index), element));
        }
    }

    searched_by!(|search| T::__holds_rule(search));
}

holding!([T] [T] List<T>);
passes_on_unproved!([T] [] List<T>);

impl<T> Probe<List<T>> {
    /// Records what the closure of the next fold captures.
    #[inline]
    pub fn __note_captures(self, write_key: impl FnOnce(&mut CaptureKey) -> bool) {
        captures::record(write_key);
    }
}

/// These methods are the [folds](#folds), whose results are remembered during a check.
impl<T> List<T> {
    /// Whether every element passes `test`.
    pub fn all(&self, test: impl Fn(&T) -> bool) -> bool {
        self.0.all(test)
    }

    /// Whether some element passes `test`.
    pub fn any(&self, test: impl Fn(&T) -> bool) -> bool {
        !self.0.all(move |element| !test(element))
    }

    /// How many elements pass `test`.
    pub fn count(&self, test: impl Fn(&T) -> bool) -> usize {
        self.0.count(test)
    }

    /// Returns the sum of `term` over all the elements.
    pub fn sum<S: Sum + Remembered>(&self, term: impl Fn(&T) -> S) -> S {
        self.0.sum(term)
    }

    /// Returns the least `key` of any element, or `None` if the list is empty.
    pub fn least<K: Ord + Remembered>(&self, key: impl Fn(&T) -> K) -> Option<K> {
        self.0.least(key)
    }

    /// Returns the greatest `key` of any element, or `None` if the list is empty.
    pub fn greatest<K: Ord + Remembered>(&self, key: impl Fn(&T) -> K) -> Option<K> {
        self.0.greatest(key)
    }

    /// Whether every pair of neighbouring elements passes `test`. For example, `|a, b| a < b`
    /// checks that the list is sorted.
    pub fn all_adjacent(&self, test: impl Fn(&T, &T) -> bool + Copy) -> bool {
        self.0.all_adjacent(test)
    }
}

/// These methods work like those of `Vec`, and need no `Clone`.
impl<T> List<T> {
    /// Returns an empty list, without allocating.
    pub const fn new() -> Self {
        Self(BTree(None))
    }

    /// Returns the number of elements.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether the list has no elements.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The element at `index`.
    pub fn get(&self, index: usize) -> Option<&T> {
        self.0.get(index)
    }

    /// The first element.
    pub fn first(&self) -> Option<&T> {
        self.get(0)
    }

    /// The last element.
    pub fn last(&self) -> Option<&T> {
        self.get(self.len().checked_sub(1)?)
    }

    /// Returns an iterator over the elements, in order.
    pub fn iter(&self) -> Iter<'_, T> {
        Elements::new(self.0.0.as_ref())
    }

    /// Returns an iterator over the elements at these indices, like `vec[range].iter()` and with
    /// the same panics.
    #[track_caller]
    pub fn range(&self, range: impl RangeBounds<usize>) -> Iter<'_, T> {
        self.iter().within(indices(range, self.len()))
    }

    /// Whether some element equals `wanted`.
    pub fn contains(&self, wanted: &T) -> bool
    where
        T: PartialEq,
    {
        self.iter().any(|element| element == wanted)
    }

    /// Returns the index of the first element that fails `is_before`. All the elements that pass
    /// must come first.
    pub fn partition_point(&self, is_before: impl FnMut(&T) -> bool) -> usize {
        self.0.partition_point(is_before)
    }

    /// Searches a sorted list. Returns `Ok` with the index of the first element equal to `wanted`,
    /// or `Err` with the index at which it could be inserted.
    pub fn binary_search(&self, wanted: &T) -> Result<usize, usize>
    where
        T: Ord,
    {
        self.binary_search_by(|element| element.cmp(wanted))
    }

    /// Works like [`binary_search`](Self::binary_search). `order` says how an element compares with
    /// the wanted one.
    pub fn binary_search_by(&self, mut order: impl FnMut(&T) -> Ordering) -> Result<usize, usize> {
        let index: usize = self.partition_point(|element| order(element).is_lt());
        if self.get(index).is_some_and(|element| order(element).is_eq()) {
            Ok(index)
        } else {
            Err(index)
        }
    }

    /// Removes every element.
    pub fn clear(&mut self) {
        *self = Self::new();
    }
}

/// These methods change the list like those of `Vec`, with the same panics. They first clone any
/// element that they touch if it is shared with another list.
impl<T: Clone> List<T> {
    /// Returns a mutable reference to the element at `index`.
    pub fn get_mut(&mut self, index: usize) -> Option<&mut T> {
        self.0.get_mut(index)
    }

    /// Returns a mutable reference to the first element.
    pub fn first_mut(&mut self) -> Option<&mut T> {
        self.get_mut(0)
    }

    /// Returns a mutable reference to the last element.
    pub fn last_mut(&mut self) -> Option<&mut T> {
        self.get_mut(self.len().checked_sub(1)?)
    }

    /// Returns an iterator over mutable references to the elements. Each element that the iterator
    /// reaches counts as changed.
    pub fn iter_mut(&mut self) -> IterMut<'_, T> {
        Elements::new(self.0.0.as_mut())
    }

    /// Adds an element at the end.
    pub fn push(&mut self, element: T) {
        self.0.insert(self.len(), element);
    }

    /// Removes and returns the last element.
    pub fn pop(&mut self) -> Option<T> {
        self.0.remove(self.len().checked_sub(1)?)
    }

    /// Adds an element at `index`.
    #[track_caller]
    pub fn insert(&mut self, index: usize, element: T) {
        if index > self.len() {
            out_of_bounds(index, self.len());
        }
        self.0.insert(index, element);
    }

    /// Removes and returns the element at `index`.
    #[track_caller]
    pub fn remove(&mut self, index: usize) -> T {
        let Some(element) = self.0.remove(index) else { out_of_bounds(index, self.len()) };
        element
    }

    /// Removes and returns the element at `index`, and puts the last element in its place.
    #[track_caller]
    pub fn swap_remove(&mut self, index: usize) -> T {
        let last: usize = self.len().saturating_sub(1);
        self.swap(index, last);
        self.remove(last)
    }

    /// Exchanges two elements.
    #[track_caller]
    pub fn swap(&mut self, first: usize, second: usize) {
        let low = first.min(second);
        let high = first.max(second);
        if high >= self.len() {
            out_of_bounds(high, self.len());
        }
        let mut between: IterMut<'_, T> = self.iter_mut().within(low..high + 1);
        if let (Some(low), Some(high)) = (between.next(), between.next_back()) {
            mem::swap(low, high);
        }
    }

    /// Keeps the first `len` elements.
    pub fn truncate(&mut self, len: usize) {
        while self.len() > len {
            self.pop();
        }
    }

    /// Sets the length to `len`, adding clones of `filler` if the list is shorter.
    pub fn resize(&mut self, len: usize, filler: T) {
        self.truncate(len);
        self.extend(iter::repeat_n(filler, len - self.len()));
    }

    /// Adds a clone of each element at the end.
    pub fn extend_from_slice(&mut self, elements: &[T]) {
        self.extend(elements.iter().cloned());
    }

    /// Removes and returns the elements at these indices.
    #[track_caller]
    pub fn drain(&mut self, range: impl RangeBounds<usize>) -> IntoIter<T> {
        let range = indices(range, self.len());
        range.clone().map(|_| self.remove(range.start)).collect::<Self>().into_iter()
    }

    /// Removes and returns the elements from `start` onwards.
    #[track_caller]
    #[must_use = "use `truncate` to drop them"]
    pub fn split_off(&mut self, start: usize) -> Self {
        self.drain(start..).collect()
    }

    /// Moves all the elements of `other` to the end of this list.
    pub fn append(&mut self, other: &mut Self) {
        self.extend(mem::take(other));
    }

    /// Keeps the elements that pass `test`.
    pub fn retain(&mut self, mut test: impl FnMut(&T) -> bool) {
        let refused: Vec<usize> = self
            .iter()
            .enumerate()
            .filter(|(_, element)| !test(element))
            .map(|(index, _)| index)
            .collect();
        for index in refused.into_iter().rev() {
            self.remove(index);
        }
    }

    /// Works like [`retain`](Self::retain), but `test` may change the elements, so they all count
    /// as changed.
    pub fn retain_mut(&mut self, test: impl FnMut(&mut T) -> bool) {
        let verdicts: Vec<bool> = self.iter_mut().map(test).collect();
        let mut verdicts = verdicts.into_iter();
        self.retain(|_| verdicts.next() == Some(true));
    }

    /// Removes each element that equals the one before it.
    pub fn dedup(&mut self)
    where
        T: PartialEq,
    {
        let before: Self = self.clone();
        let mut previous = iter::once(None).chain(before.iter().map(Some));
        self.retain(|element| previous.next().flatten() != Some(element));
    }

    /// Reverses the order of the elements.
    pub fn reverse(&mut self) {
        *self = self.iter().rev().cloned().collect();
    }

    /// Sorts the list, keeping the order of equal elements.
    pub fn sort(&mut self)
    where
        T: Ord,
    {
        self.sort_by(T::cmp);
    }

    /// Works like [`sort`](Self::sort), but compares a key of each element.
    pub fn sort_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        self.sort_by(|a, b| key(a).cmp(&key(b)));
    }

    /// Works like [`sort`](Self::sort), but compares the elements with `compare`.
    pub fn sort_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering) {
        let mut elements: Vec<T> = self.to_vec();
        elements.sort_by(compare);
        *self = elements.into();
    }

    /// Clones the elements into a `Vec`.
    pub fn to_vec(&self) -> Vec<T> {
        self.iter().cloned().collect()
    }
}

#[cold]
#[track_caller]
fn out_of_bounds(index: usize, len: usize) -> ! {
    panic!("index out of bounds: the len is {len} but the index is {index}")
}
