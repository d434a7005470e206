//! Iterates over the tree by reference, by mutable reference or by value, with one iterator type.

use alloc::{collections::VecDeque, sync::Arc, vec};
use core::{
    fmt,
    iter::FusedIterator,
    mem,
    ops::{Bound, Range, RangeBounds},
    slice,
};

use super::tree::{BTreeNode, NodeBody, unshare};

/// A shared, mutable or owned handle to a node.
pub trait NodeHandle: Sized {
    type Elements: DoubleEndedIterator + ExactSizeIterator + Default;

    fn len(&self) -> usize;

    /// Returns a leaf's elements as `Ok`, or a branch's children as `Err`.
    fn open(self) -> Result<Self::Elements, impl DoubleEndedIterator<Item = Self>>;
}

impl<'a, T> NodeHandle for &'a Arc<BTreeNode<T>> {
    type Elements = slice::Iter<'a, T>;

    fn len(&self) -> usize {
        self.len
    }

    #[inline]
    fn open(self) -> Result<Self::Elements, impl DoubleEndedIterator<Item = Self>> {
        match &self.body {
            NodeBody::Leaf(elements) => Ok(elements.iter()),
            NodeBody::Branch(children) => Err(children.iter()),
        }
    }
}

impl<'a, T: Clone> NodeHandle for &'a mut Arc<BTreeNode<T>> {
    type Elements = slice::IterMut<'a, T>;

    fn len(&self) -> usize {
        self.len
    }

    fn open(self) -> Result<Self::Elements, impl DoubleEndedIterator<Item = Self>> {
        match &mut unshare(self).body {
            NodeBody::Leaf(elements) => Ok(elements.iter_mut()),
            NodeBody::Branch(children) => Err(children.iter_mut()),
        }
    }
}

impl<T: Clone> NodeHandle for Arc<BTreeNode<T>> {
    type Elements = vec::IntoIter<T>;

    fn len(&self) -> usize {
        self.len
    }

    fn open(self) -> Result<Self::Elements, impl DoubleEndedIterator<Item = Self>> {
        match Self::unwrap_or_clone(self).body {
            NodeBody::Leaf(elements) => Ok(elements.into_iter()),
            NodeBody::Branch(children) => Err(children.into_iter()),
        }
    }
}

/// An iterator over references to a list's elements.
pub type Iter<'a, T> = Elements<&'a Arc<BTreeNode<T>>>;
/// An iterator over mutable references to a list's elements.
pub type IterMut<'a, T> = Elements<&'a mut Arc<BTreeNode<T>>>;
/// An iterator that takes a list's elements by value.
pub type IntoIter<T> = Elements<Arc<BTreeNode<T>>>;

/// An iterator over a tree's elements. It opens a node only on reaching it, so a mutable iterator
/// copies only the nodes that it visits.
pub struct Elements<H: NodeHandle> {
    front: H::Elements,
    middle: VecDeque<H>,
    /// The number of elements in the nodes of `middle`.
    unopened: usize,
    back: H::Elements,
}

impl<H: NodeHandle> Elements<H> {
    pub(super) fn new(root: Option<H>) -> Self {
        let mut all = Self {
            front: H::Elements::default(),
            middle: VecDeque::new(),
            unopened: 0,
            back: H::Elements::default(),
        };
        if let Some(root) = root {
            all.open_front(root);
        }
        all
    }

    /// Narrows the iterator to the elements at these indices.
    pub(super) fn within(mut self, range: Range<usize>) -> Self {
        if let Some(last_after) = (self.len() - range.end).checked_sub(1) {
            self.nth_back(last_after);
        }
        if let Some(last_before) = range.start.checked_sub(1) {
            self.nth(last_before);
        }
        self
    }

    #[inline]
    fn open_front(&mut self, node: H) {
        let len: usize = node.len();
        match node.open() {
            Ok(elements) => self.front = elements,
            Err(children) => {
                children.rev().for_each(|child| self.middle.push_front(child));
                self.unopened += len;
            }
        }
    }

    fn open_back(&mut self, node: H) {
        let len: usize = node.len();
        match node.open() {
            Ok(elements) => self.back = elements,
            Err(children) => {
                self.middle.extend(children);
                self.unopened += len;
            }
        }
    }
}

impl<H: NodeHandle> Iterator for Elements<H> {
    type Item = <H::Elements as Iterator>::Item;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.front.next().or_else(|| self.nth(0))
    }

    #[inline]
    fn nth(&mut self, mut skip: usize) -> Option<Self::Item> {
        while skip >= self.front.len() {
            skip -= mem::take(&mut self.front).len();
            let Some(node) = self.middle.pop_front() else { return self.back.nth(skip) };
            self.unopened -= node.len();
            match skip.checked_sub(node.len()) {
                Some(rest) => skip = rest,
                None => self.open_front(node),
            }
        }
        self.front.nth(skip)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let len: usize = self.front.len() + self.unopened + self.back.len();
        (len, Some(len))
    }

    fn last(mut self) -> Option<Self::Item> {
        self.next_back()
    }
}

impl<H: NodeHandle> DoubleEndedIterator for Elements<H> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.back.next_back().or_else(|| self.nth_back(0))
    }

    fn nth_back(&mut self, mut skip: usize) -> Option<Self::Item> {
        while skip >= self.back.len() {
            skip -= mem::take(&mut self.back).len();
            let Some(node) = self.middle.pop_back() else { return self.front.nth_back(skip) };
            self.unopened -= node.len();
            match skip.checked_sub(node.len()) {
                Some(rest) => skip = rest,
                None => self.open_back(node),
            }
        }
        self.back.nth_back(skip)
    }
}

impl<H: NodeHandle> ExactSizeIterator for Elements<H> {}

impl<H: NodeHandle> FusedIterator for Elements<H> {}

impl<H: NodeHandle<Elements: Clone> + Clone> Clone for Elements<H> {
    fn clone(&self) -> Self {
        Self {
            front: self.front.clone(),
            middle: self.middle.clone(),
            unopened: self.unopened,
            back: self.back.clone(),
        }
    }
}

impl<H: NodeHandle> fmt::Debug for Elements<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Elements").field("len", &self.len()).finish()
    }
}

/// Returns the indices that `range` covers in a sequence of length `len`. Panics where slicing
/// would.
#[track_caller]
pub(super) fn indices(range: impl RangeBounds<usize>, len: usize) -> Range<usize> {
    let start: usize = match range.start_bound() {
        Bound::Included(&start) => start,
        Bound::Excluded(&before) => before.saturating_add(1),
        Bound::Unbounded => 0,
    };
    let end: usize = match range.end_bound() {
        Bound::Included(&last) => last.saturating_add(1),
        Bound::Excluded(&end) => end,
        Bound::Unbounded => len,
    };
    assert!(start <= end && end <= len, "the range {start}..{end} is not within 0..{len}");
    start..end
}
