//! Rules that relate elements, at the cost of what has changed.
//!
//! Each relation keeps a *view* of its list: the elements' keys, sorted. The versions of a list share
//! one view, which they inherit from root to root, and which each check first mends to fit the version
//! being checked. Versions share all but a few nodes, so an [`Outline`] finds what differs without
//! looking at the rest. After a rollback the view is one edit away, and so is never rebuilt for that.

mod adjacent;
mod bag;
mod outline;

use alloc::{boxed::Box, collections::BTreeSet, vec::Vec};
use core::{any::TypeId, borrow::Borrow};

use super::{
    folds::Remembered,
    iter::Elements,
    tree::{Node, Tree},
};
use crate::{checking::may_remember, identity::type_id};
use adjacent::Adjacent;
use bag::Bag;
use outline::{Change, Outline};

/// A list this short is quicker to evaluate than to keep a view of.
const FEW: usize = 16;

/// A map is outlined only if it is at most this many times as long as the list that refers to it.
const MOST_ENTRIES_AN_ELEMENT: usize = 16;

trait View: Default + Send + 'static {
    /// Whether it has spent as long going back and forth between versions as a new one would take.
    /// If so, it starts counting again.
    fn ends_contention(&mut self) -> bool;
}

impl<T> Tree<T> {
    pub(super) fn all_distinct<K: Ord + Remembered, F: Fn(&T) -> K>(&self, key: F) -> bool {
        let remembered = self.with_view::<F, _>(|view: &mut Distinct<K>, root| {
            view.outline.follow(Some(root), &key, |key, change| view.keys.apply(key, change));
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
        entries: &Tree<(K, V)>,
        has_key: impl Fn(&K) -> bool,
    ) -> bool {
        let remembered = self.with_view::<F, _>(|view: &mut Within<K>, root| {
            view.follow(root, |element| key(element).borrow().clone(), entries, &has_key);
            view.missing.is_empty()
        });
        remembered.unwrap_or_else(|| self.elements().all(|element| has_key(key(element).borrow())))
    }

    pub(super) fn all_adjacent_by<K: Ord + Remembered, F: Fn(&T) -> K, G: Fn(&T, &T) -> bool>(
        &self,
        key: F,
        test: G,
    ) -> bool {
        let remembered = self
            .with_view::<(F, G), _>(|view: &mut Adjacent<K>, root| view.holds(root, &key, &test));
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
    fn with_view<'a, Closures, V: View>(
        &'a self,
        judge: impl Fn(&mut V, &'a Node<T>) -> bool,
    ) -> Option<bool> {
        let root = self.0.as_deref().filter(|root| root.len > FEW)?;
        let key: TypeId = type_id::<(Closures, V, T)>();
        if size_of::<Closures>() > 0 || !may_remember() {
            return None;
        }
        let heirloom = root.memo.heirloom(key);
        let mut slot = heirloom.slot();
        loop {
            if let Some(mut kept) = slot.try_lock() {
                // The view is out of its slot while it changes, so a panic cannot leave half of one.
                let mut view: Box<V> =
                    kept.take().and_then(|view| view.downcast().ok()).unwrap_or_default();
                let verdict = (!view.ends_contention()).then(|| judge(&mut view, root));
                *kept = Some(view);
                if verdict.is_some() {
                    return verdict;
                }
            }
            // Another thread, or a version that has gone its own way, can keep that view.
            slot = heirloom.renew();
        }
    }
}

struct Distinct<K> {
    outline: Outline<K>,
    keys: Bag<K>,
}

impl<K> Default for Distinct<K> {
    fn default() -> Self {
        Self { outline: Outline::default(), keys: Bag::default() }
    }
}

impl<K: Remembered> View for Distinct<K> {
    fn ends_contention(&mut self) -> bool {
        self.outline.ends_contention()
    }
}

struct Within<K> {
    outline: Outline<K>,
    named: Bag<K>,
    /// The keys of the map, unless it is too large to be worth it.
    known: Outline<K>,
    /// The stamp of the map's root, which shows that it has not changed.
    map: Option<u64>,
    missing: BTreeSet<K>,
}

impl<K: Ord + Clone> Within<K> {
    fn follow<'a, T, V>(
        &mut self,
        root: &'a Node<T>,
        key: impl Fn(&'a T) -> K,
        entries: &Tree<(K, V)>,
        has_key: impl Fn(&K) -> bool,
    ) {
        let Self { outline, named, known, map, missing } = self;
        outline.follow(Some(root), key, |key, change| {
            named.apply(key, change);
            match change {
                Change::Added if !has_key(key) => _ = missing.insert(key.clone()),
                Change::Removed if !missing.is_empty() && !named.contains(key) => {
                    _ = missing.remove(key)
                }
                Change::Added | Change::Removed => {}
            }
        });

        let before = *map;
        let entries_root = entries.0.as_deref();
        *map = entries_root.map(Node::stamp);
        if *map == before {
            return;
        }
        let is_outlined = known.root() == before;
        let mut judge_again = |key: &K, _| {
            if named.contains(key) && !has_key(key) {
                missing.insert(key.clone());
            } else {
                missing.remove(key);
            }
        };
        if entries.len() > root.len.saturating_mul(MOST_ENTRIES_AN_ELEMENT) {
            *known = Outline::default();
        } else {
            known.follow(entries_root, |(key, _)| key.clone(), &mut judge_again);
            if is_outlined {
                return;
            }
        }
        *missing = named.keys().filter(|key| !has_key(key)).cloned().collect();
    }
}

impl<K> Default for Within<K> {
    fn default() -> Self {
        Self {
            outline: Outline::default(),
            named: Bag::default(),
            known: Outline::default(),
            map: None,
            missing: BTreeSet::new(),
        }
    }
}

impl<K: Remembered> View for Within<K> {
    fn ends_contention(&mut self) -> bool {
        self.outline.ends_contention() | self.known.ends_contention()
    }
}

impl<K: Remembered> View for Adjacent<K> {
    fn ends_contention(&mut self) -> bool {
        self.outline.ends_contention()
    }
}
