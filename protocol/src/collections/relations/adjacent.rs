//! The view of `ordered_by(..).all_adjacent(..)`.
//!
//! The test is of the elements themselves, and equal keys keep the list's order. So each element has
//! a label: a number that rises along the list, and that an insertion beside it does not change.

use alloc::{collections::BTreeSet, vec::Vec};
use core::ops::Bound::{Excluded, Unbounded};

use super::outline::{Difference, Outline, Stretch, same_ends};
use crate::collections::tree::Node;

type Label = u64;

/// The gap between labels where there is room: enough for 32 insertions at one place.
const ROOMY: u64 = 1 << 32;

pub(super) struct Adjacent<K> {
    pub(super) outline: Outline<K, Label>,
    ordered: BTreeSet<(K, Label)>,
    /// The first of each pair that fails the test.
    failing: BTreeSet<Label>,
}

impl<K> Default for Adjacent<K> {
    fn default() -> Self {
        Self { outline: Outline::default(), ordered: BTreeSet::new(), failing: BTreeSet::new() }
    }
}

/// What becomes of the changed stretches.
struct Labelled<K> {
    /// One for each of their elements.
    entries: Vec<(K, Label)>,
    added: Vec<(K, Label)>,
    removed: Vec<(K, Label)>,
}

impl<K: Ord + Clone> Adjacent<K> {
    pub(super) fn holds<T>(
        &mut self,
        root: &Node<T>,
        key: impl Fn(&T) -> K,
        test: impl Fn(&T, &T) -> bool,
    ) -> bool {
        if self.outline.root() != Some(root.stamp()) {
            // Where labels have run out, those of ever more neighbours are spread out again.
            let attempt = |widened| {
                let difference = self.outline.difference(Some(root), widened);
                Some((self.label(&difference, widened, &key)?, difference))
            };
            let (labelled, difference) = (0..).find_map(attempt).expect("a whole list has room");
            let pairs = self.reorder(&labelled);
            self.outline.apply(difference, labelled.entries);
            self.judge(root, pairs, test);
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
        for stretch in &difference.stretches {
            let old = self.outline.old_entries(stretch);
            let first = all.entries.len();
            all.entries.extend(stretch.elements().map(|element| (key(element), 0)));
            let new = &mut all.entries[first..];
            let (start, end) = if widened == 0 { same_ends(&old, new) } else { (0, 0) };
            let old_end = old.len() - end;
            let new_end = new.len() - end;
            let [before, after] = self.labels_around(stretch);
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

    fn labels_around<T>(&self, stretch: &Stretch<'_, T>) -> [Option<Label>; 2] {
        let [before, after] = stretch.between;
        [
            before.map(|stamp| self.outline.last_label(stamp)),
            after.map(|stamp| self.outline.first_label(stamp)),
        ]
    }

    /// Returns each element that may have a new verdict, with the one after it. That goes for all of a
    /// copied leaf, as `Clone` may lie.
    fn reorder(&mut self, labelled: &Labelled<K>) -> Vec<(Label, Option<Label>)> {
        for entry in &labelled.removed {
            self.ordered.remove(entry);
            self.failing.remove(&entry.1);
        }
        self.ordered.extend(labelled.added.iter().cloned());

        let label = |entry: &(K, Label)| entry.1;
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

    fn judge<T>(
        &mut self,
        root: &Node<T>,
        pairs: Vec<(Label, Option<Label>)>,
        test: impl Fn(&T, &T) -> bool,
    ) {
        let element = |label| self.outline.element(root, label);
        for (first, second) in pairs {
            if second.is_none_or(|second| test(element(first), element(second))) {
                self.failing.remove(&first);
            } else {
                self.failing.insert(first);
            }
        }
    }
}

/// `count` rising labels between two others, or `None` if they would be too close. The more that is
/// labelled again, the more room it must make, so that it is seldom needed.
fn spread(
    before: Option<Label>,
    after: Option<Label>,
    count: usize,
    widened: usize,
) -> Option<impl Iterator<Item = Label>> {
    let low = before.unwrap_or(0);
    let high = after.unwrap_or(Label::MAX);
    let count = count as u64;
    let widest = (high - low) / (count + 1);
    let (start, step) = match (before, after) {
        (Some(_), Some(_)) => (low, widest),
        (Some(_), None) => (low, widest.min(ROOMY)),
        (None, Some(_)) => (high - widest.min(ROOMY) * (count + 1), widest.min(ROOMY)),
        (None, None) => (high / 2, (widest / 2).min(ROOMY)),
    };
    let is_whole_list = before.is_none() && after.is_none();
    let has_room = count == 0 || is_whole_list || step >= 1 << (5 * widened).min(30);
    has_room.then(|| (1..=count).map(move |number| start + number * step))
}
