//! The shape and the keys of one version of a tree, and how another version differs from it.

use alloc::{boxed::Box, vec::Vec};
use core::hash::BuildHasherDefault;
use std::collections::HashMap;

use crate::{
    collections::tree::{BTreeNode, NodeBody},
    scatter::Scatter,
};

/// Going back by this many leaves is only a rollback.
const MAX_ROLLBACK_LEAVES: usize = 4;

/// It knows nodes by their stamps and holds none, so it can outlive what the elements borrow.
///
/// `L` is a label that an element may have beside its key.
pub(super) struct TreeSnapshot<K, L = ()> {
    root: Option<u64>,
    nodes: HashMap<u64, SnapshotNode<K, L>, BuildHasherDefault<Scatter>>,
    /// The leaves that it has dropped and then had to take up again, beyond rollbacks.
    reloaded_leaves: usize,
}

enum SnapshotNode<K, L> {
    Leaf(Box<[(K, L)]>),
    /// Each child's stamp, and the label of its first element.
    Branch(Box<[(u64, L)]>),
}

#[derive(Clone, Copy)]
pub(super) enum KeyChange {
    Added,
    Removed,
}

/// How a version differs from the outline.
pub(super) struct Difference<'a, T> {
    root: Option<u64>,
    /// The stretches between the nodes that the two share, in order. Most are empty.
    pub(super) hunks: Vec<Hunk<'a, T>>,
    /// Each comes after its children.
    new_branches: Vec<&'a BTreeNode<T>>,
    old_branches: Vec<u64>,
    earlier_leaves: usize,
}

pub(super) struct Hunk<'a, T> {
    /// The shared nodes on each side.
    pub(super) between: [Option<u64>; 2],
    old_leaves: Vec<u64>,
    new_leaves: Vec<&'a BTreeNode<T>>,
}

impl<'a, T> Hunk<'a, T> {
    fn after(shared: Option<u64>) -> Self {
        Self { between: [shared, None], old_leaves: Vec::new(), new_leaves: Vec::new() }
    }

    pub(super) fn elements(&self) -> impl Iterator<Item = &'a T> {
        self.new_leaves.iter().flat_map(|leaf| match &leaf.body {
            NodeBody::Leaf(elements) => elements.as_slice(),
            NodeBody::Branch(_) => &[],
        })
    }
}

/// How many keys are the same at the start of two sequences, and then at the end.
pub(super) fn common_ends<K: Ord, L>(old: &[&(K, L)], new: &[(K, L)]) -> (usize, usize) {
    let is_same = |(old, new): &(&&(K, L), &(K, L))| old.0.cmp(&new.0).is_eq();
    let start = old.iter().zip(new).take_while(is_same).count();
    let rest = old[start..].iter().rev().zip(new[start..].iter().rev());
    (start, rest.take_while(is_same).count())
}

impl<K: Ord> TreeSnapshot<K> {
    /// Becomes the outline of `root`, and reports each key that comes or goes.
    pub(super) fn update<'a, T>(
        &mut self,
        root: Option<&'a BTreeNode<T>>,
        key: impl Fn(&'a T) -> K,
        mut report: impl FnMut(&K, KeyChange),
    ) {
        if self.root == root.map(BTreeNode::revision) {
            return;
        }
        let difference = self.difference(root, 0);
        let mut entries = Vec::new();
        for hunk in &difference.hunks {
            let old = self.old_entries(hunk);
            let first = entries.len();
            entries.extend(hunk.elements().map(|element| (key(element), ())));
            let new = &entries[first..];
            let (start, end) = common_ends(&old, new);
            old[start..old.len() - end]
                .iter()
                .for_each(|entry| report(&entry.0, KeyChange::Removed));
            new[start..new.len() - end].iter().for_each(|entry| report(&entry.0, KeyChange::Added));
        }
        self.apply(difference, entries);
    }
}

impl<K, L: Copy> TreeSnapshot<K, L> {
    pub(super) fn root(&self) -> Option<u64> {
        self.root
    }

    pub(super) fn take_contention(&mut self) -> bool {
        let is_contended = self.reloaded_leaves > self.nodes.len();
        if is_contended {
            self.reloaded_leaves = 0;
        }
        is_contended
    }

    /// A shared node lower than `lowest` counts as changed, if it is beside one that is.
    pub(super) fn difference<'a, T>(
        &self,
        root: Option<&'a BTreeNode<T>>,
        lowest: usize,
    ) -> Difference<'a, T> {
        let mut found = Difference {
            root: None,
            hunks: Vec::with_capacity(96),
            new_branches: Vec::new(),
            old_branches: Vec::new(),
            earlier_leaves: 0,
        };
        found.hunks.push(Hunk::after(None));
        if let Some(root) = root {
            self.find_new(root, root.height(), lowest, &mut found);
            found.root = Some(root.revision());
        }
        if let Some(old_root) = self.root {
            self.find_old(old_root, &mut 0, &mut found);
        }
        found.hunks.retain(|hunk| !(hunk.old_leaves.is_empty() && hunk.new_leaves.is_empty()));
        found
    }

    fn find_new<'a, T>(
        &self,
        node: &'a BTreeNode<T>,
        height: usize,
        lowest: usize,
        found: &mut Difference<'a, T>,
    ) {
        let hunk = found.hunks.last_mut().expect("it starts with one");
        let revision = node.revision.get().copied();
        let is_recorded = revision.is_some_and(|revision| self.nodes.contains_key(&revision));
        if is_recorded && height >= lowest {
            hunk.between[1] = revision;
            return found.hunks.push(Hunk::after(revision));
        }
        match &node.body {
            NodeBody::Leaf(_) => {
                hunk.new_leaves.push(node);
                // Another view may have stamped a new node, but not before this one's root.
                found.earlier_leaves +=
                    usize::from(!is_recorded && revision.is_some() && revision < self.root);
            }
            NodeBody::Branch(children) => {
                children.iter().for_each(|child| self.find_new(child, height - 1, lowest, found));
                found.new_branches.push(node);
            }
        }
        node.revision();
    }

    /// No edit reorders nodes, so the shared ones come in the order that `find_new` met them.
    fn find_old<T>(&self, revision: u64, hunk: &mut usize, found: &mut Difference<'_, T>) {
        if found.hunks[*hunk].between[1] == Some(revision) {
            return *hunk += 1;
        }
        match &self.nodes[&revision] {
            SnapshotNode::Leaf(_) => found.hunks[*hunk].old_leaves.push(revision),
            SnapshotNode::Branch(children) => {
                found.old_branches.push(revision);
                children.iter().for_each(|child| self.find_old(child.0, hunk, found));
            }
        }
    }

    pub(super) fn old_entries<T>(&self, hunk: &Hunk<'_, T>) -> Vec<&(K, L)> {
        let mut entries = Vec::new();
        for revision in &hunk.old_leaves {
            if let SnapshotNode::Leaf(leaf) = &self.nodes[revision] {
                entries.extend(leaf);
            }
        }
        entries
    }

    /// `entries` has one for each element of each stretch.
    pub(super) fn apply<T>(&mut self, difference: Difference<'_, T>, entries: Vec<(K, L)>) {
        let Difference { root, hunks, new_branches, old_branches, earlier_leaves } = difference;
        let mut entries = entries.into_iter();
        for revision in hunks.iter().flat_map(|hunk| &hunk.old_leaves).chain(&old_branches) {
            self.nodes.remove(revision);
        }
        for leaf in hunks.iter().flat_map(|hunk| &hunk.new_leaves) {
            self.nodes.insert(
                leaf.revision(),
                SnapshotNode::Leaf(entries.by_ref().take(leaf.len).collect()),
            );
        }
        for branch in new_branches {
            let NodeBody::Branch(children) = &branch.body else { continue };
            let recorded =
                children.iter().map(|child| (child.revision(), self.first_label(child.revision())));
            self.nodes.insert(branch.revision(), SnapshotNode::Branch(recorded.collect()));
        }
        if self.root.is_some() && earlier_leaves > MAX_ROLLBACK_LEAVES {
            self.reloaded_leaves += earlier_leaves;
        }
        self.root = root;
    }

    pub(super) fn first_label(&self, revision: u64) -> L {
        match &self.nodes[&revision] {
            SnapshotNode::Leaf(entries) => entries[0].1,
            SnapshotNode::Branch(children) => children[0].1,
        }
    }

    pub(super) fn last_label(&self, revision: u64) -> L {
        match &self.nodes[&revision] {
            SnapshotNode::Leaf(entries) => entries[entries.len() - 1].1,
            SnapshotNode::Branch(children) => self.last_label(children[children.len() - 1].0),
        }
    }
}

impl<K, L: Ord> TreeSnapshot<K, L> {
    /// The element with this label, in the version that this is the outline of.
    pub(super) fn element<'a, T>(&self, root: &'a BTreeNode<T>, label: L) -> &'a T {
        let mut node = root;
        let mut revision = root.revision();
        loop {
            match (&self.nodes[&revision], &node.body) {
                (SnapshotNode::Leaf(recorded), NodeBody::Leaf(elements)) => {
                    return &elements[recorded.iter().filter(|entry| entry.1 < label).count()];
                }
                (SnapshotNode::Branch(recorded), NodeBody::Branch(children)) => {
                    let at = recorded.iter().filter(|child| child.1 <= label).count() - 1;
                    node = &children[at];
                    revision = recorded[at].0;
                }
                _ => unreachable!("a stamp is of one node"),
            }
        }
    }
}

impl<K, L> Default for TreeSnapshot<K, L> {
    fn default() -> Self {
        Self { root: None, nodes: HashMap::default(), reloaded_leaves: 0 }
    }
}
