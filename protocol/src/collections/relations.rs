//! Rules that relate elements, at the cost of what has changed.
//!
//! Each relation keeps a *view* of its list: the elements' keys, sorted. The versions of a list share
//! one view, which they inherit from root to root, and which each check first mends to fit the version
//! being checked. Versions share all but a few nodes, so an [`TreeSnapshot`] finds what differs without
//! looking at the rest. After a rollback the view is one edit away, and so is never rebuilt for that.

mod adjacent;
mod multiset;
mod snapshot;

use alloc::{boxed::Box, collections::BTreeSet, vec::Vec};
use core::{any::TypeId, borrow::Borrow};

use super::{
    folds::Remembered,
    iter::Elements,
    tree::{BTree, BTreeNode},
};
use crate::{checking::may_remember, identity::type_id};
use adjacent::AdjacentView;
use multiset::Multiset;
use snapshot::{KeyChange, TreeSnapshot};

/// A list this short is quicker to evaluate than to keep a view of.
const MAX_LEN_WITHOUT_VIEW: usize = 16;

/// A map is outlined only if it is at most this many times as long as the list that refers to it.
const MAX_ENTRIES_PER_ELEMENT: usize = 16;

trait RelationView: Default + Send + 'static {
    /// Whether it has spent as long going back and forth between versions as a new one would take.
    /// If so, it starts counting again.
    fn take_contention(&mut self) -> bool;
}

impl<T> BTree<T> {
    pub(super) fn all_distinct<K: Ord + Remembered, F: Fn(&T) -> K>(&self, key: F) -> bool {
        let remembered = self.with_view::<F, _>(|view: &mut DistinctView<K>, root| {
            view.snapshot.update(Some(root), &key, |key, change| view.keys.apply(key, change));
            !view.keys.has_repeats()
        });
        remembered.unwrap_or_else(|| {
            let mut keys: Vec<K> = self.elements().map(key).collect();
            keys.sort_unstable();
            keys.is_sorted_by(|first, second| first.cmp(second).is_ne())
        })
    }

    pub(super) fn all_in<'a, K: Ord + Remembered, V, Q: Borrow<K>, F: Fn(&'a T) -> Q>(
        &'a self,
        key: F,
        entries: &BTree<(K, V)>,
        has_key: impl Fn(&K) -> bool,
    ) -> bool {
        let remembered = self.with_view::<F, _>(|view: &mut ForeignKeyView<K>, root| {
            view.update(root, |element| key(element).borrow().clone(), entries, &has_key);
            view.missing.is_empty()
        });
        remembered.unwrap_or_else(|| self.elements().all(|element| has_key(key(element).borrow())))
    }

    pub(super) fn all_adjacent_by<K: Ord + Remembered, F: Fn(&T) -> K, G: Fn(&T, &T) -> bool>(
        &self,
        key: F,
        test: G,
    ) -> bool {
        let remembered = self.with_view::<(F, G), _>(|view: &mut AdjacentView<K>, root| {
            view.holds(root, &key, &test)
        });
        remembered.unwrap_or_else(|| {
            let mut ordered: Vec<(K, &T)> =
                self.elements().map(|element| (key(element), element)).collect();
            ordered.sort_by(|first, second| first.0.cmp(&second.0));
            ordered.is_sorted_by(|first, second| test(first.1, second.1))
        })
    }

    fn elements(&self) -> impl Iterator<Item = &T> {
        Elements::new(self.0.as_ref())
    }

    /// Judges by the view that belongs to these closures, or returns `None` if none may be kept.
    fn with_view<'a, Closures, V: RelationView>(
        &'a self,
        evaluate: impl Fn(&mut V, &'a BTreeNode<T>) -> bool,
    ) -> Option<bool> {
        let root = self.0.as_deref().filter(|root| root.len > MAX_LEN_WITHOUT_VIEW)?;
        let key: TypeId = type_id::<(Closures, V, T)>();
        if size_of::<Closures>() > 0 || !may_remember() {
            return None;
        }
        let inherited_slot = root.memo.inherited_slot(key);
        let mut slot = inherited_slot.slot();
        loop {
            if let Some(mut kept) = slot.try_lock() {
                // The view is out of its slot while it changes, so a panic cannot leave half of one.
                let mut view: Box<V> =
                    kept.take().and_then(|view| view.downcast().ok()).unwrap_or_default();
                let verdict = (!view.take_contention()).then(|| evaluate(&mut view, root));
                *kept = Some(view);
                if verdict.is_some() {
                    return verdict;
                }
            }
            // Another thread, or a version that has gone its own way, can keep that view.
            slot = inherited_slot.renew();
        }
    }
}

struct DistinctView<K> {
    snapshot: TreeSnapshot<K>,
    keys: Multiset<K>,
}

impl<K> Default for DistinctView<K> {
    fn default() -> Self {
        Self { snapshot: TreeSnapshot::default(), keys: Multiset::default() }
    }
}

impl<K: Remembered> RelationView for DistinctView<K> {
    fn take_contention(&mut self) -> bool {
        self.snapshot.take_contention()
    }
}

struct ForeignKeyView<K> {
    snapshot: TreeSnapshot<K>,
    referenced: Multiset<K>,
    /// The keys of the map, unless it is too large to be worth it.
    map_snapshot: TreeSnapshot<K>,
    /// The stamp of the map's root, which shows that it has not changed.
    map_revision: Option<u64>,
    missing: BTreeSet<K>,
}

impl<K: Ord + Clone> ForeignKeyView<K> {
    fn update<'a, T, V>(
        &mut self,
        root: &'a BTreeNode<T>,
        key: impl Fn(&'a T) -> K,
        entries: &BTree<(K, V)>,
        has_key: impl Fn(&K) -> bool,
    ) {
        let Self { snapshot, referenced, map_snapshot, map_revision, missing } = self;
        snapshot.update(Some(root), key, |key, change| {
            referenced.apply(key, change);
            match change {
                KeyChange::Added if !has_key(key) => _ = missing.insert(key.clone()),
                KeyChange::Removed if !missing.is_empty() && !referenced.contains(key) => {
                    _ = missing.remove(key)
                }
                KeyChange::Added | KeyChange::Removed => {}
            }
        });

        let before = *map_revision;
        let entries_root = entries.0.as_deref();
        *map_revision = entries_root.map(BTreeNode::revision);
        if *map_revision == before {
            return;
        }
        let had_snapshot = map_snapshot.root() == before;
        let mut look_up_again = |key: &K, _| {
            if referenced.contains(key) && !has_key(key) {
                missing.insert(key.clone());
            } else {
                missing.remove(key);
            }
        };
        if entries.len() > root.len.saturating_mul(MAX_ENTRIES_PER_ELEMENT) {
            *map_snapshot = TreeSnapshot::default();
        } else {
            map_snapshot.update(entries_root, |(key, _)| key.clone(), &mut look_up_again);
            if had_snapshot {
                return;
            }
        }
        *missing = referenced.keys().filter(|key| !has_key(key)).cloned().collect();
    }
}

impl<K> Default for ForeignKeyView<K> {
    fn default() -> Self {
        Self {
            snapshot: TreeSnapshot::default(),
            referenced: Multiset::default(),
            map_snapshot: TreeSnapshot::default(),
            map_revision: None,
            missing: BTreeSet::new(),
        }
    }
}

impl<K: Remembered> RelationView for ForeignKeyView<K> {
    fn take_contention(&mut self) -> bool {
        self.snapshot.take_contention() | self.map_snapshot.take_contention()
    }
}

impl<K: Remembered> RelationView for AdjacentView<K> {
    fn take_contention(&mut self) -> bool {
        self.snapshot.take_contention()
    }
}
