//! The result of [`Map::entry`](crate::Map::entry).

use crate::collections::list::List;

/// The place of one key in a [`Map`](crate::Map), from [`entry`](crate::Map::entry).
#[derive(Debug)]
pub struct MapEntry<'a, K, V> {
    pub(super) entries: &'a mut List<(K, V)>,
    pub(super) key: K,
    /// The key's index as `Ok`, or the index at which to insert it as `Err`.
    pub(super) found: Result<usize, usize>,
}

impl<'a, K: Clone, V: Clone> MapEntry<'a, K, V> {
    /// Changes the value, if there is one.
    pub fn and_modify(self, change: impl FnOnce(&mut V)) -> Self {
        if let Ok(index) = self.found {
            change(&mut self.entries[index].1);
        }
        self
    }

    /// Returns the value, after inserting `value` if there was none.
    pub fn or_insert(self, value: V) -> &'a mut V {
        self.or_insert_with(|| value)
    }

    /// Returns the value, after inserting the result of `make` if there was none.
    pub fn or_insert_with(self, make: impl FnOnce() -> V) -> &'a mut V {
        let (Ok(index) | Err(index)) = self.found;
        if self.found.is_err() {
            self.entries.insert(index, (self.key, make()));
        }
        &mut self.entries[index].1
    }

    /// Returns the value, after inserting the default if there was none.
    pub fn or_default(self) -> &'a mut V
    where
        V: Default,
    {
        self.or_insert_with(V::default)
    }
}
