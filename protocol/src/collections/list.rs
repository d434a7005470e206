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
    walk::{PathStep, Survey, Walk},
};

/// A sequence like `Vec`, for large state in a capsule: a change costs what it changes.
///
/// Its clone is one pointer, and an edit copies one short run of elements and the path to it. Only
/// that run has its elements' invariants checked again, and the [folds](#folds) remember their
/// results for all the rest.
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
/// remember while a capsule is checking a rule, by the type of their closure. Anywhere else they
/// visit every element.
///
/// - A closure may capture a few small values, as `self.lines.all(|line| line.size <= self.limit)`
///   does, if that is written in an `#[invariant]` and the list is a field. They may be numbers, short
///   text, dates, and structs and enums of those, up to 46 bytes. When one changes, every element is
///   visited again.
/// - Any other closure that captures is evaluated afresh on every element: one that reads a trait
///   object, a name that is bound twice, or a macro that could hide a read. So is everything under
///   the [`Audit`](crate::Audit) protocol, and anything done with `iter`.
/// - A sum is remembered only where grouping cannot change it: for integers, `Wrapping`, `Duration`
///   and `Decimal`. Floats and your own types are added from left to right each time, so for
///   `Cents(i64)`, sum the `i64`.
///
/// Indexing, inserting and removing take O(log n). It is `Send` and `Sync` if `T` is both.
pub struct List<T>(pub(super) BTree<T>);

// SAFETY: a node changes only while it has one owner. Its memo is filled in behind a `&`, but
// only with what evaluating again would give.
unsafe impl<T: Encapsulated> Encapsulated for List<T> {
    no_own_rule!();

    #[inline]
    fn __check_parts<'a>(&'a self, walk: &mut Walk<'a>) {
        if T::__holds_rule(Survey::NEW) {
            self.0.check(walk, |walk, index, element| part(walk, PathStep::Index(index), element));
        }
    }

    surveyed_by!(|survey| T::__holds_rule(survey));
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

/// Folds.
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

    /// The sum of a term for each element.
    pub fn sum<S: Sum + Remembered>(&self, term: impl Fn(&T) -> S) -> S {
        self.0.sum(term)
    }

    /// The least of a key for each element.
    pub fn least<K: Ord + Remembered>(&self, key: impl Fn(&T) -> K) -> Option<K> {
        self.0.least(key)
    }

    /// The greatest of a key for each element.
    pub fn greatest<K: Ord + Remembered>(&self, key: impl Fn(&T) -> K) -> Option<K> {
        self.0.greatest(key)
    }

    /// Whether each element, with the one after it, passes `test`: `|a, b| a < b` for "sorted".
    pub fn all_adjacent(&self, test: impl Fn(&T, &T) -> bool + Copy) -> bool {
        self.0.all_adjacent(test)
    }
}

/// Reading, as with a `Vec`.
impl<T> List<T> {
    /// An empty list, which allocates nothing.
    pub const fn new() -> Self {
        Self(BTree(None))
    }

    /// How many elements there are.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there are none.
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

    /// The elements, in order.
    pub fn iter(&self) -> Iter<'_, T> {
        Elements::new(self.0.0.as_ref())
    }

    /// The elements at these indices, as `vec[range].iter()` gives, and with the same panics.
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

    /// The index of the first element that fails `is_before`, if all that pass come first.
    pub fn partition_point(&self, is_before: impl FnMut(&T) -> bool) -> usize {
        self.0.partition_point(is_before)
    }

    /// In a sorted list, the index of the first `wanted`, or else where it would go.
    pub fn binary_search(&self, wanted: &T) -> Result<usize, usize>
    where
        T: Ord,
    {
        self.binary_search_by(|element| element.cmp(wanted))
    }

    /// As [`binary_search`](Self::binary_search), given how an element compares with the one wanted.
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

/// Changing, as with a `Vec`, and with the same panics. Elements that are shared are cloned.
impl<T: Clone> List<T> {
    /// The element at `index`, to change.
    pub fn get_mut(&mut self, index: usize) -> Option<&mut T> {
        self.0.get_mut(index)
    }

    /// The first element, to change.
    pub fn first_mut(&mut self) -> Option<&mut T> {
        self.get_mut(0)
    }

    /// The last element, to change.
    pub fn last_mut(&mut self) -> Option<&mut T> {
        self.get_mut(self.len().checked_sub(1)?)
    }

    /// The elements, to change. Each that it gets to counts as changed.
    pub fn iter_mut(&mut self) -> IterMut<'_, T> {
        Elements::new(self.0.0.as_mut())
    }

    /// Adds an element at the end.
    pub fn push(&mut self, element: T) {
        self.0.insert(self.len(), element);
    }

    /// Takes the last element.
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

    /// Takes the element at `index`.
    #[track_caller]
    pub fn remove(&mut self, index: usize) -> T {
        let Some(element) = self.0.remove(index) else { out_of_bounds(index, self.len()) };
        element
    }

    /// Takes the element at `index`, and puts the last in its place.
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

    /// Makes the length `len`, adding clones of `filler` if need be.
    pub fn resize(&mut self, len: usize, filler: T) {
        self.truncate(len);
        self.extend(iter::repeat_n(filler, len - self.len()));
    }

    /// Adds a clone of each element at the end.
    pub fn extend_from_slice(&mut self, elements: &[T]) {
        self.extend(elements.iter().cloned());
    }

    /// Takes the elements at these indices.
    #[track_caller]
    pub fn drain(&mut self, range: impl RangeBounds<usize>) -> IntoIter<T> {
        let range = indices(range, self.len());
        range.clone().map(|_| self.remove(range.start)).collect::<Self>().into_iter()
    }

    /// Takes the elements from `start` onwards.
    #[track_caller]
    #[must_use = "use `truncate` to drop them"]
    pub fn split_off(&mut self, start: usize) -> Self {
        self.drain(start..).collect()
    }

    /// Moves all of `other` to the end.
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

    /// As [`retain`](Self::retain), but `test` may change them, so they all count as changed.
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

    /// Reverses the order.
    pub fn reverse(&mut self) {
        *self = self.iter().rev().cloned().collect();
    }

    /// Sorts, keeping the order of equal elements.
    pub fn sort(&mut self)
    where
        T: Ord,
    {
        self.sort_by(T::cmp);
    }

    /// As [`sort`](Self::sort), by a key.
    pub fn sort_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        self.sort_by(|a, b| key(a).cmp(&key(b)));
    }

    /// As [`sort`](Self::sort), by a comparison.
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
