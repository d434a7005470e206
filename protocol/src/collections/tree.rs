//! Stores a sequence as a B-tree whose nodes are shared between versions and copied on write.
//!
//! A change first copies the shared nodes on its path, which runs the elements' `Clone` and may
//! panic. It alters the nodes only after that, so a panic leaves the sequence as it was.

use alloc::{sync::Arc, vec, vec::Vec};
use core::{hint::black_box, mem};
use std::sync::{Mutex, OnceLock};

use super::memo::{Memo, lock};

const LEAF_WIDTH: usize = 16;
const BRANCH_WIDTH: usize = 16;

/// How much unused room a leaf may have, in elements.
const SPARE_CAPACITY: usize = 4;

/// The root node, or `None` if the sequence is empty.
pub(super) struct BTree<T>(pub(super) Option<Arc<BTreeNode<T>>>);

/// A node of the tree. No node is empty, and all leaves are at the same depth.
#[expect(missing_debug_implementations, reason = "it is public only as part of an iterator's type")]
pub struct BTreeNode<T> {
    /// The number of elements below this node.
    pub(super) len: usize,
    pub(super) body: NodeBody<T>,
    pub(super) memo: Memo,
    /// The node's revision, which is assigned on first use and cleared by any change.
    pub(super) revision: OnceLock<u64>,
}

#[derive(Clone)]
pub(super) enum NodeBody<T> {
    Leaf(Vec<T>),
    Branch(Vec<Arc<BTreeNode<T>>>),
}

impl<T> BTree<T> {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.0.as_ref().map_or(0, |root| root.len)
    }

    pub(super) fn get(&self, mut index: usize) -> Option<&T> {
        let mut node: &BTreeNode<T> = self.0.as_deref().filter(|root| index < root.len)?;
        loop {
            match &node.body {
                NodeBody::Leaf(elements) => return elements.get(index),
                NodeBody::Branch(children) => node = &children[locate(children, &mut index)],
            }
        }
    }

    /// Returns how many elements come before the first that fails `is_before`. The sequence must be
    /// partitioned.
    pub(super) fn partition_point(&self, mut is_before: impl FnMut(&T) -> bool) -> usize {
        let Some(mut node) = self.0.as_deref() else { return 0 };
        let mut passed: usize = 0;
        loop {
            match &node.body {
                NodeBody::Leaf(elements) => return passed + elements.partition_point(is_before),
                NodeBody::Branch(children) => {
                    let at: usize = children[1..].partition_point(|child| is_before(child.first()));
                    passed += children[..at].iter().map(|child| child.len).sum::<usize>();
                    node = &children[at];
                }
            }
        }
    }
}

impl<T: Clone> BTree<T> {
    pub(super) fn get_mut(&mut self, mut index: usize) -> Option<&mut T> {
        let mut node: &mut Arc<BTreeNode<T>> = self.0.as_mut().filter(|root| index < root.len)?;
        loop {
            match &mut unshare(node).body {
                NodeBody::Leaf(elements) => return elements.get_mut(index),
                NodeBody::Branch(children) => {
                    let at: usize = locate(children, &mut index);
                    node = &mut children[at];
                }
            }
        }
    }

    /// Inserts `element` at `index`, which must be at most the length.
    pub(super) fn insert(&mut self, index: usize, element: T) {
        let Some(root) = &mut self.0 else {
            self.0 = Some(BTreeNode::new(NodeBody::Leaf(vec![element])));
            return;
        };
        if let Some(sibling) = unshare(root).insert(index, element) {
            let inherited_slots = mem::take(&mut unshare(root).memo);
            *root = BTreeNode::new(NodeBody::Branch(vec![Arc::clone(root), sibling]));
            unshare(root).memo = inherited_slots;
        }
    }

    pub(super) fn remove(&mut self, index: usize) -> Option<T> {
        let root: &mut Arc<BTreeNode<T>> = self.0.as_mut().filter(|root| index < root.len)?;
        let element: T = unshare(root).remove(index);
        while let NodeBody::Branch(children) = &root.body
            && let [only] = children.as_slice()
        {
            root.memo.pass_slots_to(&only.memo);
            *root = Arc::clone(only);
        }
        self.0.take_if(|root| root.len == 0);
        Some(element)
    }
}

impl<T> BTreeNode<T> {
    fn new(body: NodeBody<T>) -> Arc<Self> {
        let len: usize = match &body {
            NodeBody::Leaf(elements) => elements.len(),
            NodeBody::Branch(children) => children.iter().map(|child| child.len).sum(),
        };
        Arc::new(Self { len, body, memo: Memo::default(), revision: OnceLock::new() })
    }

    /// Returns a number that identifies this node in its current state. No other node has the same
    /// number, and a change gives this node a new one. Later revisions are larger.
    #[inline]
    pub(super) fn revision(&self) -> u64 {
        // The counter is not an atomic, because some targets have no 64-bit atomics.
        static LATEST: Mutex<u64> = Mutex::new(0);
        *self.revision.get_or_init(|| {
            let mut latest = lock(&LATEST);
            *latest += 1;
            *latest
        })
    }

    /// Returns the number of levels below this node.
    pub(super) fn height(&self) -> usize {
        match &self.body {
            NodeBody::Leaf(_) => 0,
            NodeBody::Branch(children) => 1 + children[0].height(),
        }
    }

    pub(super) fn first(&self) -> &T {
        match &self.body {
            NodeBody::Leaf(elements) => &elements[0],
            NodeBody::Branch(children) => children[0].first(),
        }
    }

    pub(super) fn last(&self) -> &T {
        match &self.body {
            NodeBody::Leaf(elements) => &elements[elements.len() - 1],
            NodeBody::Branch(children) => children[children.len() - 1].last(),
        }
    }

    /// Whether merging the two nodes would leave spare room, so that the result would not soon
    /// split.
    fn fits_with(&self, other: &Self) -> bool {
        match (&self.body, &other.body) {
            (NodeBody::Leaf(a), NodeBody::Leaf(b)) => a.len() + b.len() < LEAF_WIDTH,
            (NodeBody::Branch(a), NodeBody::Branch(b)) => a.len() + b.len() < BRANCH_WIDTH,
            _ => unreachable!("siblings are at one depth"),
        }
    }
}

impl<T: Clone> BTreeNode<T> {
    /// Inserts `element` at `index`. Returns a new right sibling if this node had to split.
    fn insert(&mut self, mut index: usize, element: T) -> Option<Arc<Self>> {
        let is_push: bool = index == self.len;
        let overflow: Option<NodeBody<T>> = match &mut self.body {
            NodeBody::Leaf(elements) => {
                if elements.len() == elements.capacity() {
                    elements.reserve_exact(SPARE_CAPACITY);
                }
                elements.insert(index, element);
                split(elements, LEAF_WIDTH, is_push).map(NodeBody::Leaf)
            }
            NodeBody::Branch(children) => {
                let at: usize = locate(children, &mut index);
                if let Some(sibling) = unshare(&mut children[at]).insert(index, element) {
                    children.insert(at + 1, sibling);
                }
                split(children, BRANCH_WIDTH, is_push).map(NodeBody::Branch)
            }
        };
        let sibling: Option<Arc<Self>> = overflow.map(Self::new);
        self.len = self.len + 1 - sibling.as_ref().map_or(0, |sibling| sibling.len);
        sibling
    }

    fn remove(&mut self, mut index: usize) -> T {
        let element: T = match &mut self.body {
            NodeBody::Leaf(elements) => {
                elements.shrink_to(elements.len() + SPARE_CAPACITY);
                elements.remove(index)
            }
            NodeBody::Branch(children) => {
                let near: usize = locate(children, &mut { index });
                merge_around(children, near);
                let at: usize = locate(children, &mut index);
                let element: T = unshare(&mut children[at]).remove(index);
                if children[at].len == 0 {
                    children.remove(at);
                }
                element
            }
        };
        self.len -= 1;
        element
    }
}

/// Copies a node if it is shared, and clears its revision and its remembered results. Its inherited
/// slots are kept.
pub(super) fn unshare<T: Clone>(node: &mut Arc<BTreeNode<T>>) -> &mut BTreeNode<T> {
    let memo = Memo::default();
    node.memo.pass_slots_to(&memo);
    let node = Arc::make_mut(node);
    node.memo = memo;
    node.revision = OnceLock::new();
    node
}

/// Returns which child holds the element at `index`, and makes `index` relative to that child. The
/// index just past the end belongs to the last child.
fn locate<T>(children: &[Arc<BTreeNode<T>>], index: &mut usize) -> usize {
    let mut at: usize = 0;
    while at + 1 < children.len() && *index >= children[at].len {
        *index -= children[at].len;
        at += 1;
    }
    at
}

/// Splits off the right part of a node that is too wide. After a push, the left part stays full.
fn split<I>(items: &mut Vec<I>, width: usize, is_push: bool) -> Option<Vec<I>> {
    if items.len() <= width {
        return None;
    }
    let right: Vec<I> = items.split_off(if is_push { width } else { width / 2 });
    items.shrink_to_fit();
    Some(right)
}

/// Merges the child at `at` with a neighbour, if both are narrow enough.
fn merge_around<T: Clone>(children: &mut Vec<Arc<BTreeNode<T>>>, at: usize) {
    let mut lefts = at.saturating_sub(1)..(at + 1).min(children.len() - 1);
    let Some(left) = lefts.find(|&left| children[left].fits_with(&children[left + 1])) else {
        return;
    };
    let [kept, emptied] = children.get_disjoint_mut([left, left + 1]).expect("neighbours");
    let kept = unshare(kept);
    let emptied = unshare(emptied);
    kept.len += emptied.len;
    match (&mut kept.body, &mut emptied.body) {
        (NodeBody::Leaf(kept), NodeBody::Leaf(emptied)) => kept.append(emptied),
        (NodeBody::Branch(kept), NodeBody::Branch(emptied)) => kept.append(emptied),
        _ => unreachable!("siblings are at one depth"),
    }
    children.remove(left + 1);
}

/// Brings the nodes and their memos into the processor's cache. Plain reads let the cache misses
/// overlap, whereas the atomic increments of a clone would wait for one miss after another.
#[inline]
fn prefetch<T>(nodes: &[Arc<BTreeNode<T>>]) {
    for node in nodes {
        black_box(Arc::strong_count(node));
        node.memo.prefetch();
    }
}

/// A copy starts with an empty memo, because a hand-written `Clone` may change the elements.
impl<T: Clone> Clone for BTreeNode<T> {
    fn clone(&self) -> Self {
        if let NodeBody::Branch(children) = &self.body {
            prefetch(children);
        }
        Self {
            len: self.len,
            body: self.body.clone(),
            memo: Memo::default(),
            revision: OnceLock::new(),
        }
    }
}

impl<T> Clone for BTree<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> FromIterator<T> for BTree<T> {
    fn from_iter<I: IntoIterator<Item = T>>(elements: I) -> Self {
        let mut level: Vec<Arc<BTreeNode<T>>> = group(elements, LEAF_WIDTH, NodeBody::Leaf);
        while level.len() > 1 {
            level = group(level, BRANCH_WIDTH, NodeBody::Branch);
        }
        Self(level.pop())
    }
}

fn group<I, T>(
    items: impl IntoIterator<Item = I>,
    width: usize,
    body: fn(Vec<I>) -> NodeBody<T>,
) -> Vec<Arc<BTreeNode<T>>> {
    let mut nodes = Vec::new();
    let mut run = Vec::with_capacity(width);
    for item in items {
        run.push(item);
        if run.len() == width {
            nodes.push(BTreeNode::new(body(mem::replace(&mut run, Vec::with_capacity(width)))));
        }
    }
    if !run.is_empty() {
        run.shrink_to_fit();
        nodes.push(BTreeNode::new(body(run)));
    }
    nodes
}
