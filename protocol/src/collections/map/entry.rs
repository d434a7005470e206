use crate::collections::list::List;

/// The place of one key in a [`Map`](crate::Map), from [`entry`](crate::Map::entry).
#[derive(Debug)]
pub struct MapEntry<'a, K, V> {
    pub(super) entries: &'a mut List<(K, V)>,
    pub(super) key: K,
    /// Its index, or else where it would go.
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

    /// The value, which is `value` if there was none.
    pub fn or_insert(self, value: V) -> &'a mut V {
        self.or_insert_with(|| value)
    }

    /// The value, which `make` makes if there was none.
    pub fn or_insert_with(self, make: impl FnOnce() -> V) -> &'a mut V {
        let (Ok(index) | Err(index)) = self.found;
        if self.found.is_err() {
            self.entries.insert(index, (self.key, make()));
        }
        &mut self.entries[index].1
    }

    /// The value, which is the default if there was none.
    pub fn or_default(self) -> &'a mut V
    where
        V: Default,
    {
        self.or_insert_with(V::default)
    }
}
