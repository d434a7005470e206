//! The view of `ordered_by(..).all_adjacent(..)`.
//!
//! The test compares the elements themselves, and elements with equal keys keep the list's order.
//! Each element therefore has a *label*, which is a number that increases along the list. Unlike an
//! index, a label does not change when an element is inserted beside it.

use alloc::{collections::BTreeSet, vec::Vec};
use core::ops::Bound::{Excluded, Unbounded};

use super::snapshot::{Difference, Hunk, TreeSnapshot, common_ends};
use crate::collections::tree::BTreeNode;

type OrderLabel = u64;

/// The gap between labels where there is room. It is enough for 32 insertions at one place.
const DEFAULT_GAP: u64 = 1 << 32;

pub(super) struct AdjacentView<K> {
    pub(super) snapshot: TreeSnapshot<K, OrderLabel>,
    ordered: BTreeSet<(K, OrderLabel)>,
    /// The label of the first element of each pair that fails the test.
    failing: BTreeSet<OrderLabel>,
}

impl<K> Default for AdjacentView<K> {
    fn default() -> Self {
        Self {
            snapshot: TreeSnapshot::default(),
            ordered: BTreeSet::new(),
            failing: BTreeSet::new(),
        }
    }
}

/// The new labels of the changed hunks.
struct Labelled<K> {
    /// The key and label of every element in the hunks.
    entries: Vec<(K, OrderLabel)>,
    added: Vec<(K, OrderLabel)>,
    removed: Vec<(K, OrderLabel)>,
}

impl<K: Ord + Clone> AdjacentView<K> {
    pub(super) fn holds<T>(
        &mut self,
        root: &BTreeNode<T>,
        key: impl Fn(&T) -> K,
        test: impl Fn(&T, &T) -> bool,
    ) -> bool {
        if self.snapshot.root() != Some(root.revision()) {
            // If the labels between two neighbours have run out, each attempt relabels a wider
            // range around them.
            let attempt = |widened| {
                let difference = self.snapshot.difference(Some(root), widened);
                Some((self.label(&difference, widened, &key)?, difference))
            };
            let (labelled, difference) = (0..).find_map(attempt).expect("a whole list has room");
            let pairs = self.reorder(&labelled);
            self.snapshot.apply(difference, labelled.entries);
            self.test_pairs(root, pairs, test);
        }
        self.failing.is_empty()
    }

    fn label<T>(
        &self,
        difference: &Difference<'_, T>,
        widened: usize,
        key: impl Fn(&T) -> K,
    ) -> Option<Labelled<K>> {
        let mut all = Labelled { entries: Vec::new(), added: Vec::new(), removed: Vec::new() };
        for hunk in &difference.hunks {
            let old = self.snapshot.old_entries(hunk);
            let first = all.entries.len();
            all.entries.extend(hunk.elements().map(|element| (key(element), 0)));
            let new = &mut all.entries[first..];
            let (start, end) = if widened == 0 { common_ends(&old, new) } else { (0, 0) };
            let old_end = old.len() - end;
            let new_end = new.len() - end;
            let [before, after] = self.labels_around(hunk);
            let before = old[..start].last().map(|entry| entry.1).or(before);
            let after = old.get(old_end).map(|entry| entry.1).or(after);

            let labels = (old[..start].iter().map(|entry| entry.1))
                .chain(spread(before, after, new_end - start, widened)?)
                .chain(old[old_end..].iter().map(|entry| entry.1));
            new.iter_mut().zip(labels).for_each(|(entry, label)| entry.1 = label);
            all.added.extend_from_slice(&new[start..new_end]);
            all.removed.extend(old[start..old_end].iter().copied().cloned());
        }
        Some(all)
    }

    fn labels_around<T>(&self, hunk: &Hunk<'_, T>) -> [Option<OrderLabel>; 2] {
        let [before, after] = hunk.between;
        [
            before.map(|revision| self.snapshot.last_label(revision)),
            after.map(|revision| self.snapshot.first_label(revision)),
        ]
    }

    /// Updates the sorted entries, and returns the pairs of neighbours that must be tested again.
    /// Every element of a copied leaf is among them, because a hand-written `Clone` may have
    /// changed it.
    fn reorder(&mut self, labelled: &Labelled<K>) -> Vec<(OrderLabel, Option<OrderLabel>)> {
        for entry in &labelled.removed {
            self.ordered.remove(entry);
            self.failing.remove(&entry.1);
        }
        self.ordered.extend(labelled.added.iter().cloned());

        let label = |entry: &(K, OrderLabel)| entry.1;
        let mut pairs = Vec::with_capacity(2 * labelled.entries.len() + labelled.removed.len());
        let present = labelled.entries.iter().map(|entry| (entry, Some(entry.1)));
        for (entry, own) in present.chain(labelled.removed.iter().map(|entry| (entry, None))) {
            let before = self.ordered.range(..entry).next_back().map(label);
            match own {
                Some(own) => {
                    let after = self.ordered.range((Excluded(entry), Unbounded)).next().map(label);
                    pairs.extend(before.map(|before| (before, Some(own))));
                    pairs.push((own, after));
                }
                None => pairs.extend(
                    before.map(|before| (before, self.ordered.range(entry..).next().map(label))),
                ),
            }
        }
        pairs.sort_unstable();
        pairs.dedup();
        pairs
    }

    fn test_pairs<T>(
        &mut self,
        root: &BTreeNode<T>,
        pairs: Vec<(OrderLabel, Option<OrderLabel>)>,
        test: impl Fn(&T, &T) -> bool,
    ) {
        let element = |label| self.snapshot.element(root, label);
        for (first, second) in pairs {
            if second.is_none_or(|second| test(element(first), element(second))) {
                self.failing.remove(&first);
            } else {
                self.failing.insert(first);
            }
        }
    }
}

/// Returns `count` increasing labels between `before` and `after`, or `None` if they would be too
/// close together. A wider relabelling must leave larger gaps, so that it is seldom needed.
fn spread(
    before: Option<OrderLabel>,
    after: Option<OrderLabel>,
    count: usize,
    widened: usize,
) -> Option<impl Iterator<Item = OrderLabel>> {
    let low = before.unwrap_or(0);
    let high = after.unwrap_or(OrderLabel::MAX);
    let count = count as u64;
    let widest = (high - low) / (count + 1);
    let (start, step) = match (before, after) {
        (Some(_), Some(_)) => (low, widest),
        (Some(_), None) => (low, widest.min(DEFAULT_GAP)),
        (None, Some(_)) => (high - widest.min(DEFAULT_GAP) * (count + 1), widest.min(DEFAULT_GAP)),
        (None, None) => (high / 2, (widest / 2).min(DEFAULT_GAP)),
    };
    let is_whole_list = before.is_none() && after.is_none();
    let has_room = count == 0 || is_whole_list || step >= 1 << (5 * widened).min(30);
    has_room.then(|| (1..=count).map(move |number| start + number * step))
}
