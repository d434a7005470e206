//! The shape and the keys of one version of a tree, and how another version differs from it.

use alloc::{boxed::Box, vec::Vec};
use core::hash::BuildHasherDefault;
use std::collections::HashMap;

use crate::{
    collections::tree::{Body, Node},
    scatter::Scatter,
};

/// Going back by this many leaves is only a rollback.
const A_ROLLBACK: usize = 4;

/// It knows nodes by their stamps and holds none, so it can outlive what the elements borrow.
///
/// `L` is a label that an element may have beside its key.
pub(super) struct Outline<K, L = ()> {
    root: Option<u64>,
    nodes: HashMap<u64, Noted<K, L>, BuildHasherDefault<Scatter>>,
    /// The leaves that it has dropped and then had to take up again, beyond rollbacks.
    taken_up_again: usize,
}

enum Noted<K, L> {
    Leaf(Box<[(K, L)]>),
    /// Each child's stamp, and the label of its first element.
    Branch(Box<[(u64, L)]>),
}

#[derive(Clone, Copy)]
pub(super) enum Change {
    Added,
    Removed,
}

/// How a version differs from the outline.
pub(super) struct Difference<'a, T> {
    root: Option<u64>,
    /// The stretches between the nodes that the two share, in order. Most are empty.
    pub(super) stretches: Vec<Stretch<'a, T>>,
    /// Each comes after its children.
    new_branches: Vec<&'a Node<T>>,
    old_branches: Vec<u64>,
    seen_before: usize,
}

pub(super) struct Stretch<'a, T> {
    /// The shared nodes on each side.
    pub(super) between: [Option<u64>; 2],
    old_leaves: Vec<u64>,
    new_leaves: Vec<&'a Node<T>>,
}

impl<'a, T> Stretch<'a, T> {
    fn after(shared: Option<u64>) -> Self {
        Self { between: [shared, None], old_leaves: Vec::new(), new_leaves: Vec::new() }
    }

    pub(super) fn elements(&self) -> impl Iterator<Item = &'a T> {
        self.new_leaves.iter().flat_map(|leaf| match &leaf.body {
            Body::Leaf(elements) => elements.as_slice(),
            Body::Branch(_) => &[],
        })
    }
}

/// How many keys are the same at the start of two sequences, and then at the end.
pub(super) fn same_ends<K: Ord, L>(old: &[&(K, L)], new: &[(K, L)]) -> (usize, usize) {
    let is_same = |(old, new): &(&&(K, L), &(K, L))| old.0.cmp(&new.0).is_eq();
    let start = old.iter().zip(new).take_while(is_same).count();
    let rest = old[start..].iter().rev().zip(new[start..].iter().rev());
    (start, rest.take_while(is_same).count())
}

impl<K: Ord> Outline<K> {
    /// Becomes the outline of `root`, and reports each key that comes or goes.
    pub(super) fn follow<'a, T>(
        &mut self,
        root: Option<&'a Node<T>>,
        key: impl Fn(&'a T) -> K,
        mut report: impl FnMut(&K, Change),
    ) {
        if self.root == root.map(Node::stamp) {
            return;
        }
        let difference = self.difference(root, 0);
        let mut entries = Vec::new();
        for stretch in &difference.stretches {
            let old = self.old_entries(stretch);
            let first = entries.len();
            entries.extend(stretch.elements().map(|element| (key(element), ())));
            let new = &entries[first..];
            let (start, end) = same_ends(&old, new);
            old[start..old.len() - end].iter().for_each(|entry| report(&entry.0, Change::Removed));
            new[start..new.len() - end].iter().for_each(|entry| report(&entry.0, Change::Added));
        }
        self.apply(difference, entries);
    }
}

impl<K, L: Copy> Outline<K, L> {
    pub(super) fn root(&self) -> Option<u64> {
        self.root
    }

    pub(super) fn ends_contention(&mut self) -> bool {
        let is_contended = self.taken_up_again > self.nodes.len();
        if is_contended {
            self.taken_up_again = 0;
        }
        is_contended
    }

    /// A shared node lower than `lowest` counts as changed, if it is beside one that is.
    pub(super) fn difference<'a, T>(
        &self,
        root: Option<&'a Node<T>>,
        lowest: usize,
    ) -> Difference<'a, T> {
        let mut found = Difference {
            root: None,
            stretches: Vec::with_capacity(96),
            new_branches: Vec::new(),
            old_branches: Vec::new(),
            seen_before: 0,
        };
        found.stretches.push(Stretch::after(None));
        if let Some(root) = root {
            self.find_new(root, root.height(), lowest, &mut found);
            found.root = Some(root.stamp());
        }
        if let Some(old_root) = self.root {
            self.find_old(old_root, &mut 0, &mut found);
        }
        found
            .stretches
            .retain(|stretch| !(stretch.old_leaves.is_empty() && stretch.new_leaves.is_empty()));
        found
    }

    fn find_new<'a, T>(
        &self,
        node: &'a Node<T>,
        height: usize,
        lowest: usize,
        found: &mut Difference<'a, T>,
    ) {
        let stretch = found.stretches.last_mut().expect("it starts with one");
        let stamp = node.stamp.get().copied();
        let is_noted = stamp.is_some_and(|stamp| self.nodes.contains_key(&stamp));
        if is_noted && height >= lowest {
            stretch.between[1] = stamp;
            return found.stretches.push(Stretch::after(stamp));
        }
        match &node.body {
            Body::Leaf(_) => {
                stretch.new_leaves.push(node);
                // Another view may have stamped a new node, but not before this one's root.
                found.seen_before += usize::from(!is_noted && stamp.is_some() && stamp < self.root);
            }
            Body::Branch(children) => {
                children.iter().for_each(|child| self.find_new(child, height - 1, lowest, found));
                found.new_branches.push(node);
            }
        }
        node.stamp();
    }

    /// No edit reorders nodes, so the shared ones come in the order that `find_new` met them.
    fn find_old<T>(&self, stamp: u64, stretch: &mut usize, found: &mut Difference<'_, T>) {
        if found.stretches[*stretch].between[1] == Some(stamp) {
            return *stretch += 1;
        }
        match &self.nodes[&stamp] {
            Noted::Leaf(_) => found.stretches[*stretch].old_leaves.push(stamp),
            Noted::Branch(children) => {
                found.old_branches.push(stamp);
                children.iter().for_each(|child| self.find_old(child.0, stretch, found));
            }
        }
    }

    pub(super) fn old_entries<T>(&self, stretch: &Stretch<'_, T>) -> Vec<&(K, L)> {
        let mut entries = Vec::new();
        for stamp in &stretch.old_leaves {
            if let Noted::Leaf(leaf) = &self.nodes[stamp] {
                entries.extend(leaf);
            }
        }
        entries
    }

    /// `entries` has one for each element of each stretch.
    pub(super) fn apply<T>(&mut self, difference: Difference<'_, T>, entries: Vec<(K, L)>) {
        let Difference { root, stretches, new_branches, old_branches, seen_before } = difference;
        let mut entries = entries.into_iter();
        for stamp in stretches.iter().flat_map(|stretch| &stretch.old_leaves).chain(&old_branches) {
            self.nodes.remove(stamp);
        }
        for leaf in stretches.iter().flat_map(|stretch| &stretch.new_leaves) {
            self.nodes.insert(leaf.stamp(), Noted::Leaf(entries.by_ref().take(leaf.len).collect()));
        }
        for branch in new_branches {
            let Body::Branch(children) = &branch.body else { continue };
            let noted =
                children.iter().map(|child| (child.stamp(), self.first_label(child.stamp())));
            self.nodes.insert(branch.stamp(), Noted::Branch(noted.collect()));
        }
        if self.root.is_some() && seen_before > A_ROLLBACK {
            self.taken_up_again += seen_before;
        }
        self.root = root;
    }

    pub(super) fn first_label(&self, stamp: u64) -> L {
        match &self.nodes[&stamp] {
            Noted::Leaf(entries) => entries[0].1,
            Noted::Branch(children) => children[0].1,
        }
    }

    pub(super) fn last_label(&self, stamp: u64) -> L {
        match &self.nodes[&stamp] {
            Noted::Leaf(entries) => entries[entries.len() - 1].1,
            Noted::Branch(children) => self.last_label(children[children.len() - 1].0),
        }
    }
}

impl<K, L: Ord> Outline<K, L> {
    /// The element with this label, in the version that this is the outline of.
    pub(super) fn element<'a, T>(&self, root: &'a Node<T>, label: L) -> &'a T {
        let mut node = root;
        let mut stamp = root.stamp();
        loop {
            match (&self.nodes[&stamp], &node.body) {
                (Noted::Leaf(noted), Body::Leaf(elements)) => {
                    return &elements[noted.iter().filter(|entry| entry.1 < label).count()];
                }
                (Noted::Branch(noted), Body::Branch(children)) => {
                    let at = noted.iter().filter(|child| child.1 <= label).count() - 1;
                    node = &children[at];
                    stamp = noted[at].0;
                }
                _ => unreachable!("a stamp is of one node"),
            }
        }
    }
}

impl<K, L> Default for Outline<K, L> {
    fn default() -> Self {
        Self { root: None, nodes: HashMap::default(), taken_up_again: 0 }
    }
}
