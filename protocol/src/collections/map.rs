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
    walk::{PathStep, Survey, Walk},
};

/// A map's entries, by reference.
pub type Entries<'a, K, V> = Projected<Iter<'a, (K, V)>, (&'a K, &'a V)>;
/// A map's entries, with their values to change.
pub type EntriesMut<'a, K, V> = Projected<IterMut<'a, (K, V)>, (&'a K, &'a mut V)>;
/// A map's entries, by value.
pub type IntoEntries<K, V> = IntoIter<(K, V)>;
/// A map's keys, by reference.
pub type Keys<'a, K, V> = Projected<Iter<'a, (K, V)>, &'a K>;
/// A map's keys, by value.
pub type IntoKeys<K, V> = Projected<IntoEntries<K, V>, K>;
/// A map's values, by reference.
pub type Values<'a, K, V> = Projected<Iter<'a, (K, V)>, &'a V>;
/// A map's values, to change.
pub type ValuesMut<'a, K, V> = Projected<IterMut<'a, (K, V)>, &'a mut V>;
/// A map's values, by value.
pub type IntoValues<K, V> = Projected<IntoEntries<K, V>, V>;

type Projected<I, Item> = iter::Map<I, fn(<I as Iterator>::Item) -> Item>;

/// An ordered map like `BTreeMap`, for large state in a capsule: a change costs what it changes.
///
/// It is a sorted [`List`] of entries, with the same costs and the same [folds](List#folds).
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

// SAFETY: it is a `List`.
unsafe impl<K: Encapsulated, V: Encapsulated> Encapsulated for Map<K, V> {
    no_own_rule!();

    #[inline]
    fn __check_parts<'a>(&'a self, walk: &mut Walk<'a>) {
        if Self::__holds_rule(Survey::NEW) {
            self.0.0.check(walk, |walk, position, (key, value)| {
                part(walk, PathStep::Key(position), key);
                part(walk, PathStep::Value(position), value);
            });
        }
    }

    surveyed_by!(|survey| K::__holds_rule(survey) || V::__holds_rule(survey));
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

/// Folds, over each key and its value.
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

    /// The sum of a term for each entry.
    pub fn sum<S: Sum + Remembered>(&self, term: impl Fn(&K, &V) -> S) -> S {
        self.0.sum(move |(key, value)| term(key, value))
    }

    /// The least of a measure of each entry.
    pub fn least<M: Ord + Remembered>(&self, measure: impl Fn(&K, &V) -> M) -> Option<M> {
        self.0.least(move |(key, value)| measure(key, value))
    }

    /// The greatest of a measure of each entry.
    pub fn greatest<M: Ord + Remembered>(&self, measure: impl Fn(&K, &V) -> M) -> Option<M> {
        self.0.greatest(move |(key, value)| measure(key, value))
    }

    /// Whether each entry, with the one after it, passes `test`.
    pub fn all_adjacent(&self, test: impl Fn((&K, &V), (&K, &V)) -> bool + Copy) -> bool {
        self.0.all_adjacent(move |first, second| test(as_pair(first), as_pair(second)))
    }
}

/// Rules that relate entries, as [a list's](List::all_distinct) do.
impl<K, V> Map<K, V> {
    /// Whether no two entries have the same measure.
    pub fn all_distinct<M: Ord + Remembered>(&self, measure: impl Fn(&K, &V) -> M) -> bool {
        self.0.all_distinct(move |(key, value)| measure(key, value))
    }

    /// Whether each entry names a key of `map`, which may be this one.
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

    /// The entries in the order of a measure. Those with equal measures stay in the order of their keys.
    pub fn ordered_by<M: Ord + Remembered, F: Fn(&K, &V) -> M>(
        &self,
        measure: F,
    ) -> Ordered<'_, K, V, F> {
        Ordered { entries: &self.0.0, measure }
    }
}

/// Reading, as with a `BTreeMap`.
impl<K, V> Map<K, V> {
    /// An empty map, which allocates nothing.
    pub const fn new() -> Self {
        Self(List::new())
    }

    /// How many entries there are.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there are none.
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

    /// The entries whose keys are in `range`. A range that ends before it starts has none.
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

/// Changing, as with a `BTreeMap`. Entries that are shared are cloned.
impl<K: Clone + Ord, V: Clone> Map<K, V> {
    /// The value of `key`, to change.
    pub fn get_mut<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
    {
        self.0.get_mut(self.search(key).ok()?).map(|(_, value)| value)
    }

    /// The place of `key`, whether or not it has a value.
    pub fn entry(&mut self, key: K) -> MapEntry<'_, K, V> {
        MapEntry { found: self.search(&key), entries: &mut self.0, key }
    }

    /// Sets the value of `key`, and returns the one that it had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.search(&key) {
            Ok(index) => Some(mem::replace(&mut self.0[index].1, value)),
            Err(index) => {
                self.0.insert(index, (key, value));
                None
            }
        }
    }

    /// Takes the value of `key`.
    pub fn remove<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        self.remove_entry(key).map(|(_, value)| value)
    }

    /// Takes the entry of `key`.
    pub fn remove_entry<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<(K, V)>
    where
        K: Borrow<Q>,
    {
        Some(self.0.remove(self.search(key).ok()?))
    }

    /// Takes the entry with the least key.
    pub fn pop_first(&mut self) -> Option<(K, V)> {
        self.0.0.remove(0)
    }

    /// Takes the entry with the greatest key.
    pub fn pop_last(&mut self) -> Option<(K, V)> {
        self.0.pop()
    }

    /// Takes the entries from `key` onwards.
    #[must_use]
    pub fn split_off<Q: Ord + ?Sized>(&mut self, key: &Q) -> Self
    where
        K: Borrow<Q>,
    {
        let (Ok(start) | Err(start)) = self.search(key);
        Self(self.0.split_off(start))
    }

    /// Moves all of `other` in.
    pub fn append(&mut self, other: &mut Self) {
        self.extend(mem::take(other));
    }

    /// Keeps the entries that pass `test`. As it may change them, they all count as changed.
    pub fn retain(&mut self, mut test: impl FnMut(&K, &mut V) -> bool) {
        self.0.retain_mut(|(key, value)| test(key, value));
    }

    /// The entries, with their values to change. Each that it gets to counts as changed.
    pub fn iter_mut(&mut self) -> EntriesMut<'_, K, V> {
        self.0.iter_mut().map(|(key, value)| (key, value))
    }

    /// The keys, in order.
    pub fn into_keys(self) -> IntoKeys<K, V> {
        self.into_iter().map(|(key, _)| key)
    }

    /// The values, in the order of their keys.
    pub fn into_values(self) -> IntoValues<K, V> {
        self.into_iter().map(|(_, value)| value)
    }

    /// The values, to change. Each that it gets to counts as changed.
    pub fn values_mut(&mut self) -> ValuesMut<'_, K, V> {
        self.0.iter_mut().map(|(_, value)| value)
    }
}

fn as_pair<K, V>((key, value): &(K, V)) -> (&K, &V) {
    (key, value)
}
