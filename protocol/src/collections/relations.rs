//! Checks rules that relate elements to each other, and revisits only what has changed.
//!
//! Each relation keeps a *view* of its list, which holds the elements' keys in sorted order, like a
//! database index. The versions of a list share one view, which each new root inherits from the
//! old. A check first updates the view to match the version that is being checked. Versions share
//! all but a few nodes, so a [`TreeSnapshot`] finds the differences without looking at the rest.
//! After a rollback the view is only one edit out of date, so a rollback never causes a rebuild.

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

/// A list of at most this length is quicker to evaluate in full than through a view.
const MAX_LEN_WITHOUT_VIEW: usize = 16;

/// A view keeps a snapshot of a map only if the map is at most this many times as long as the list
/// that refers to it.
const MAX_ENTRIES_PER_ELEMENT: usize = 16;

trait RelationView: Default + Send + 'static {
    /// Whether the view has spent as much work switching between versions as building a new view
    /// would take. If it has, its count of that work is reset.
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

    /// Runs `evaluate` on the view that belongs to these closures, or returns `None` if no view may
    /// be kept.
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
                // The view is taken out of its slot while it changes, so that a panic cannot leave
                // a half-updated view there.
                let mut view: Box<V> =
                    kept.take().and_then(|view| view.downcast().ok()).unwrap_or_default();
                let verdict = (!view.take_contention()).then(|| evaluate(&mut view, root));
                *kept = Some(view);
                if verdict.is_some() {
                    return verdict;
                }
            }
            // The view is in use, or is contended by a version that has diverged from this one.
            // This root leaves that view to the others and starts a new one.
            slot = inherited_slot.renew();
        }
    }
}

/// The view of `all_distinct`.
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

/// The view of `all_in`.
struct ForeignKeyView<K> {
    snapshot: TreeSnapshot<K>,
    /// The keys that the list's elements refer to.
    referenced: Multiset<K>,
    /// The keys of the map. This snapshot is empty if the map is too large to be worth tracking.
    map_snapshot: TreeSnapshot<K>,
    /// The revision of the map's root, which shows whether the map has changed.
    map_revision: Option<u64>,
    /// The keys that the list refers to and that the map lacks.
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
