//! Records the shape and the keys of one version of a tree, and finds how another version differs.

use alloc::{boxed::Box, vec::Vec};
use core::hash::BuildHasherDefault;
use std::collections::HashMap;

use crate::{
    collections::tree::{BTreeNode, NodeBody},
    id_hasher::IdHasher,
};

/// Returning to at most this many earlier leaves counts as a rollback, and not as contention.
const MAX_ROLLBACK_LEAVES: usize = 4;

/// The shape and the keys of one version of a tree. A snapshot knows nodes only by their revisions
/// and holds no node, so it can outlive whatever the elements borrow.
///
/// `L` is a label that an element may have beside its key.
pub(super) struct TreeSnapshot<K, L = ()> {
    root: Option<u64>,
    nodes: HashMap<u64, SnapshotNode<K, L>, BuildHasherDefault<IdHasher>>,
    /// The number of leaves that the snapshot dropped and later had to load again, not counting
    /// rollbacks.
    reloaded_leaves: usize,
}

enum SnapshotNode<K, L> {
    Leaf(Box<[(K, L)]>),
    /// Each child's revision, with the label of its first element.
    Branch(Box<[(u64, L)]>),
}

#[derive(Clone, Copy)]
pub(super) enum KeyChange {
    Added,
    Removed,
}

/// How a version of the tree differs from the snapshot.
pub(super) struct Difference<'a, T> {
    root: Option<u64>,
    /// The hunks that lie between the shared nodes, in order. Empty hunks are removed at the end of
    /// the search.
    pub(super) hunks: Vec<Hunk<'a, T>>,
    /// The branches that the snapshot lacks. Each comes after its children.
    new_branches: Vec<&'a BTreeNode<T>>,
    old_branches: Vec<u64>,
    /// The number of new leaves that belong to a version older than the snapshot.
    earlier_leaves: usize,
}

/// A run of leaves that differs between the snapshot and the tree.
pub(super) struct Hunk<'a, T> {
    /// The revisions of the shared nodes before and after the hunk.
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

/// Returns how many keys two sequences have in common at the start, and how many at the end.
pub(super) fn common_ends<K: Ord, L>(old: &[&(K, L)], new: &[(K, L)]) -> (usize, usize) {
    let is_same = |(old, new): &(&&(K, L), &(K, L))| old.0.cmp(&new.0).is_eq();
    let start = old.iter().zip(new).take_while(is_same).count();
    let rest = old[start..].iter().rev().zip(new[start..].iter().rev());
    (start, rest.take_while(is_same).count())
}

impl<K: Ord> TreeSnapshot<K> {
    /// Updates the snapshot to match `root`, and reports each key that is added or removed.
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

    /// Finds how the tree at `root` differs from the snapshot. A shared node whose height is less
    /// than `lowest` counts as changed if it is beside a changed node.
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
                // Another view may have given a new node its revision, but that revision is later
                // than this snapshot's root. An earlier one means a return to an older version.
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

    /// Finds the snapshot's nodes that the tree no longer has. No edit reorders nodes, so the
    /// shared nodes come in the order in which `find_new` met them.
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

    /// Applies `difference` to the snapshot. `entries` has one entry for each element of each hunk.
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
    /// Returns the element with this label. `root` must be the version that the snapshot records.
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
