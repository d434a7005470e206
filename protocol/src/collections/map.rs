//! Defines [`Map`], an ordered map that is stored as a sorted [`List`].

mod entry;
mod ordered;
mod traits;

use core::{
    borrow::Borrow,
    iter::{self, Sum},
    mem,
    ops::{Bound, RangeBounds},
};

pub use entry::MapEntry;
pub use ordered::Ordered;

use super::{
    captures,
    folds::Remembered,
    iter::{IntoIter, Iter, IterMut},
    list::List,
};
use crate::{
    capture_key::CaptureKey,
    parts::{Probe, part},
    traits::Encapsulated,
    walk::{PathStep, RuleSearch, Walk},
};

/// An iterator over references to a map's entries.
pub type Entries<'a, K, V> = Projected<Iter<'a, (K, V)>, (&'a K, &'a V)>;
/// An iterator over a map's entries, with mutable references to the values.
pub type EntriesMut<'a, K, V> = Projected<IterMut<'a, (K, V)>, (&'a K, &'a mut V)>;
/// An iterator that takes a map's entries by value.
pub type IntoEntries<K, V> = IntoIter<(K, V)>;
/// An iterator over references to a map's keys.
pub type Keys<'a, K, V> = Projected<Iter<'a, (K, V)>, &'a K>;
/// An iterator that takes a map's keys by value.
pub type IntoKeys<K, V> = Projected<IntoEntries<K, V>, K>;
/// An iterator over references to a map's values.
pub type Values<'a, K, V> = Projected<Iter<'a, (K, V)>, &'a V>;
/// An iterator over mutable references to a map's values.
pub type ValuesMut<'a, K, V> = Projected<IterMut<'a, (K, V)>, &'a mut V>;
/// An iterator that takes a map's values by value.
pub type IntoValues<K, V> = Projected<IntoEntries<K, V>, V>;

type Projected<I, Item> = iter::Map<I, fn(<I as Iterator>::Item) -> Item>;

/// An ordered map like `BTreeMap`, for large state in a capsule. The cost of a change depends on
/// what it changes, and hardly on the size of the map.
///
/// A map is a sorted [`List`] of entries, so it has the same costs and the same
/// [folds](List#folds).
///
/// ```
/// use capsule_protocol::{Capsule, Encapsulated, Map, invariant};
///
/// #[derive(Clone, Encapsulated)]
/// #[invariant(self.stock.all(|_sku, count| *count >= 0))]
/// struct Shop { stock: Map<String, i64> }
///
/// let mut shop = Capsule::new(Shop { stock: Map::from([("pen".into(), 1)]) })?;
/// assert!(shop.transform(|shop| *shop.stock.entry("ink".into()).or_default() -= 1).is_err());
/// assert_eq!((shop.stock["pen"], shop.stock.get("ink")), (1, None));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Map<K, V>(pub(super) List<(K, V)>);

// SAFETY: a `Map` holds only a `List`.
unsafe impl<K: Encapsulated, V: Encapsulated> Encapsulated for Map<K, V> {
    no_own_rule!();

    #[inline]
    fn __check_parts<'a>(&'a self, walk: &mut Walk<'a>) {
        if Self::__holds_rule(RuleSearch::NEW) {
            self.0.0.check(walk, |walk, position, (key, value)| {
                part(walk, PathStep::Key(position), key);
                part(walk, PathStep::Value(position), value);
            });
        }
    }

    searched_by!(|search| K::__holds_rule(search) || V::__holds_rule(search));
}

holding!([K, V] [K, V] Map<K, V>);
passes_on_unproved!([K, V] [] Map<K, V>);

impl<K, V> Probe<Map<K, V>> {
    /// Records what the closure of the next fold captures.
    #[inline]
    pub fn __note_captures(self, write_key: impl FnOnce(&mut CaptureKey) -> bool) {
        captures::record(write_key);
    }
}

/// These methods are the [folds](List#folds). Their closures take a key and its value.
impl<K, V> Map<K, V> {
    /// Whether every entry passes `test`.
    pub fn all(&self, test: impl Fn(&K, &V) -> bool) -> bool {
        self.0.all(move |(key, value)| test(key, value))
    }

    /// Whether some entry passes `test`.
    pub fn any(&self, test: impl Fn(&K, &V) -> bool) -> bool {
        self.0.any(move |(key, value)| test(key, value))
    }

    /// How many entries pass `test`.
    pub fn count(&self, test: impl Fn(&K, &V) -> bool) -> usize {
        self.0.count(move |(key, value)| test(key, value))
    }

    /// Returns the sum of `term` over all the entries.
    pub fn sum<S: Sum + Remembered>(&self, term: impl Fn(&K, &V) -> S) -> S {
        self.0.sum(move |(key, value)| term(key, value))
    }

    /// Returns the least `measure` of any entry, or `None` if the map is empty.
    pub fn least<M: Ord + Remembered>(&self, measure: impl Fn(&K, &V) -> M) -> Option<M> {
        self.0.least(move |(key, value)| measure(key, value))
    }

    /// Returns the greatest `measure` of any entry, or `None` if the map is empty.
    pub fn greatest<M: Ord + Remembered>(&self, measure: impl Fn(&K, &V) -> M) -> Option<M> {
        self.0.greatest(move |(key, value)| measure(key, value))
    }

    /// Whether every pair of neighbouring entries passes `test`.
    pub fn all_adjacent(&self, test: impl Fn((&K, &V), (&K, &V)) -> bool + Copy) -> bool {
        self.0.all_adjacent(move |first, second| test(as_pair(first), as_pair(second)))
    }
}

/// These methods are for rules that relate entries to each other, like [those of a
/// list](List::all_distinct).
impl<K, V> Map<K, V> {
    /// Whether no two entries have the same measure.
    pub fn all_distinct<M: Ord + Remembered>(&self, measure: impl Fn(&K, &V) -> M) -> bool {
        self.0.all_distinct(move |(key, value)| measure(key, value))
    }

    /// Whether `named` gives a key of `map` for every entry. `map` may be this same map.
    pub fn all_in<'a, M: Ord + Remembered, W, Q: Borrow<M>>(
        &'a self,
        named: impl Fn(&'a K, &'a V) -> Q,
        map: &Map<M, W>,
    ) -> bool {
        self.0.0.all_in(
            move |(key, value)| named(key, value),
            &map.0.0,
            |key| map.contains_key(key),
        )
    }

    /// Returns the entries in the order of a measure. Entries with equal measures stay in the order
    /// of their keys.
    pub fn ordered_by<M: Ord + Remembered, F: Fn(&K, &V) -> M>(
        &self,
        measure: F,
    ) -> Ordered<'_, K, V, F> {
        Ordered { entries: &self.0.0, measure }
    }
}

/// These methods work like those of `BTreeMap`, and need no `Clone`.
impl<K, V> Map<K, V> {
    /// Returns an empty map, without allocating.
    pub const fn new() -> Self {
        Self(List::new())
    }

    /// Returns the number of entries.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether the map has no entries.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The value of `key`.
    pub fn get<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        self.get_key_value(key).map(|(_, value)| value)
    }

    /// The entry of `key`.
    pub fn get_key_value<Q: Ord + ?Sized>(&self, key: &Q) -> Option<(&K, &V)>
    where
        K: Borrow<Q>,
    {
        self.0.get(self.search(key).ok()?).map(as_pair)
    }

    /// Whether `key` has a value.
    pub fn contains_key<Q: Ord + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.search(key).is_ok()
    }

    /// The entry with the least key.
    pub fn first_key_value(&self) -> Option<(&K, &V)> {
        self.0.first().map(as_pair)
    }

    /// The entry with the greatest key.
    pub fn last_key_value(&self) -> Option<(&K, &V)> {
        self.0.last().map(as_pair)
    }

    /// The entries, in the order of their keys.
    pub fn iter(&self) -> Entries<'_, K, V> {
        self.0.iter().map(as_pair)
    }

    /// The keys, in order.
    pub fn keys(&self) -> Keys<'_, K, V> {
        self.0.iter().map(|(key, _)| key)
    }

    /// The values, in the order of their keys.
    pub fn values(&self) -> Values<'_, K, V> {
        self.0.iter().map(|(_, value)| value)
    }

    /// Returns the entries whose keys are in `range`. A range that ends before it starts is empty.
    pub fn range<Q: Ord + ?Sized>(&self, range: impl RangeBounds<Q>) -> Entries<'_, K, V>
    where
        K: Borrow<Q>,
    {
        let before = |key: &Q| self.0.partition_point(|entry| entry.0.borrow() < key);
        let through = |key: &Q| self.0.partition_point(|entry| entry.0.borrow() <= key);
        let start: usize = match range.start_bound() {
            Bound::Included(key) => before(key),
            Bound::Excluded(key) => through(key),
            Bound::Unbounded => 0,
        };
        let end: usize = match range.end_bound() {
            Bound::Included(key) => through(key),
            Bound::Excluded(key) => before(key),
            Bound::Unbounded => self.len(),
        };
        self.0.range(start..end.max(start)).map(as_pair)
    }

    /// Removes every entry.
    pub fn clear(&mut self) {
        self.0.clear();
    }

    fn search<Q: Ord + ?Sized>(&self, key: &Q) -> Result<usize, usize>
    where
        K: Borrow<Q>,
    {
        self.0.binary_search_by(|entry| entry.0.borrow().cmp(key))
    }
}

/// These methods change the map like those of `BTreeMap`. They first clone any entry that they
/// touch if it is shared with another map.
impl<K: Clone + Ord, V: Clone> Map<K, V> {
    /// Returns a mutable reference to the value of `key`.
    pub fn get_mut<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
    {
        self.0.get_mut(self.search(key).ok()?).map(|(_, value)| value)
    }

    /// Returns the entry for `key`, through which its value can be changed or inserted.
    pub fn entry(&mut self, key: K) -> MapEntry<'_, K, V> {
        MapEntry { found: self.search(&key), entries: &mut self.0, key }
    }

    /// Sets the value of `key`, and returns its previous value.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.search(&key) {
            Ok(index) => Some(mem::replace(&mut self.0[index].1, value)),
            Err(index) => {
                self.0.insert(index, (key, value));
                None
            }
        }
    }

    /// Removes the entry of `key`, and returns its value.
    pub fn remove<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        self.remove_entry(key).map(|(_, value)| value)
    }

    /// Removes and returns the entry of `key`.
    pub fn remove_entry<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<(K, V)>
    where
        K: Borrow<Q>,
    {
        Some(self.0.remove(self.search(key).ok()?))
    }

    /// Removes and returns the entry with the least key.
    pub fn pop_first(&mut self) -> Option<(K, V)> {
        self.0.0.remove(0)
    }

    /// Removes and returns the entry with the greatest key.
    pub fn pop_last(&mut self) -> Option<(K, V)> {
        self.0.pop()
    }

    /// Removes and returns the entries from `key` onwards.
    #[must_use]
    pub fn split_off<Q: Ord + ?Sized>(&mut self, key: &Q) -> Self
    where
        K: Borrow<Q>,
    {
        let (Ok(start) | Err(start)) = self.search(key);
        Self(self.0.split_off(start))
    }

    /// Moves all the entries of `other` into this map.
    pub fn append(&mut self, other: &mut Self) {
        self.extend(mem::take(other));
    }

    /// Keeps the entries that pass `test`. `test` may change the values, so they all count as
    /// changed.
    pub fn retain(&mut self, mut test: impl FnMut(&K, &mut V) -> bool) {
        self.0.retain_mut(|(key, value)| test(key, value));
    }

    /// Returns an iterator over the entries, with mutable references to the values. Each entry that
    /// the iterator reaches counts as changed.
    pub fn iter_mut(&mut self) -> EntriesMut<'_, K, V> {
        self.0.iter_mut().map(|(key, value)| (key, value))
    }

    /// Consumes the map, and returns its keys in order.
    pub fn into_keys(self) -> IntoKeys<K, V> {
        self.into_iter().map(|(key, _)| key)
    }

    /// Consumes the map, and returns its values in the order of their keys.
    pub fn into_values(self) -> IntoValues<K, V> {
        self.into_iter().map(|(_, value)| value)
    }

    /// Returns an iterator over mutable references to the values. Each value that the iterator
    /// reaches counts as changed.
    pub fn values_mut(&mut self) -> ValuesMut<'_, K, V> {
        self.0.iter_mut().map(|(_, value)| value)
    }
}

fn as_pair<K, V>((key, value): &(K, V)) -> (&K, &V) {
    (key, value)
}
