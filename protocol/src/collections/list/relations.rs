//! The methods of `List` for rules that relate elements. They are apart from `list.rs` because one
//! of them takes a `Map`, which is itself built on `List`.

use core::borrow::Borrow;

use super::{List, Ordered};
use crate::collections::{folds::Remembered, map::Map};

/// These methods are for rules that relate elements to each other. Like the [folds](#folds), they
/// revisit only what has changed, provided that their closures capture nothing. Each keeps a sorted
/// copy of the keys.
///
/// ```
/// use capsule_protocol::{Capsule, Encapsulated, List, Map, invariant};
///
/// #[derive(Clone, Encapsulated)]
/// struct Stay { code: u32, room: u32, from: u32, to: u32 }
///
/// #[derive(Clone, Encapsulated)]
/// #[invariant(self.stays.all_distinct(|stay| stay.code))]
/// #[invariant(self.stays.all_in(|stay| stay.room, &self.rooms))]
/// #[invariant(self.stays.ordered_by(|stay| (stay.room, stay.from))
///     .all_adjacent(|a, b| a.room != b.room || a.to <= b.from), "a room is booked twice")]
/// struct Hotel { stays: List<Stay>, rooms: Map<u32, String> }
///
/// let stays = List::from([Stay { code: 1, room: 7, from: 3, to: 6 }]);
/// let mut hotel = Capsule::new(Hotel { stays, rooms: Map::from([(7, "attic".into())]) })?;
/// let clash = Stay { code: 2, room: 7, from: 1, to: 4 };
/// assert!(hotel.transform(|hotel| hotel.stays.push(clash)).is_err());
/// assert!(hotel.transform(|hotel| hotel.rooms.remove(&7)).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl<T> List<T> {
    /// Whether no two elements have the same key, like SQL's `UNIQUE`. A key cannot borrow from its
    /// element, so clone a `String` to use it as one.
    pub fn all_distinct<K: Ord + Remembered>(&self, key: impl Fn(&T) -> K) -> bool {
        self.0.all_distinct(key)
    }

    /// Whether the `key` of each element is a key of `map`, like SQL's `FOREIGN KEY`. The closure
    /// may return the key by value or by reference.
    ///
    /// If `map` is more than 16 times as long as the list, a change to `map` looks up every key
    /// again.
    pub fn all_in<'a, K: Ord + Remembered, V, Q: Borrow<K>>(
        &'a self,
        key: impl Fn(&'a T) -> Q,
        map: &Map<K, V>,
    ) -> bool {
        self.0.all_in(key, &map.0.0, |key| map.contains_key(key))
    }

    /// Returns the elements in the order of a key. Elements with equal keys stay in the list's
    /// order.
    pub fn ordered_by<K: Ord + Remembered, F: Fn(&T) -> K>(&self, key: F) -> Ordered<'_, T, F> {
        Ordered { elements: &self.0, key }
    }
}
