//! Folds and checks that each node remembers.

use alloc::sync::Arc;
use core::{
    any::TypeId,
    iter::{self, Sum},
};

use super::{
    memo::may_remember,
    tree::{Body, Node, Tree},
};
use crate::{
    identity::type_id,
    parts::{Place, Walk},
};

/// A result that a node can keep, for any thread to use.
pub trait Remembered: Clone + Send + Sync + 'static {}

impl<R: Clone + Send + Sync + 'static> Remembered for R {}

/// Gives a branch the result of one of its children.
type Below<'a, T, R> = &'a dyn Fn(&Arc<Node<T>>) -> R;

impl<T> Tree<T> {
    pub(super) fn all(&self, test: impl Fn(&T) -> bool) -> bool {
        let of_leaf = move |elements: &[T]| elements.iter().all(&test);
        self.fold(of_leaf, |children, below| children.iter().all(below)).unwrap_or(true)
    }

    pub(super) fn all_adjacent(&self, test: impl Fn(&T, &T) -> bool + Copy) -> bool {
        let of_leaf =
            move |elements: &[T]| elements.windows(2).all(|pair| test(&pair[0], &pair[1]));
        let of_branch = move |children: &[Arc<Node<T>>], below: Below<'_, T, bool>| {
            let joins = |pair: &[Arc<Node<T>>]| test(pair[0].last(), pair[1].first());
            below(&children[0]) && children.windows(2).all(|pair| joins(pair) && below(&pair[1]))
        };
        self.fold(of_leaf, of_branch).unwrap_or(true)
    }

    pub(super) fn sum<S: Sum + Remembered>(&self, term: impl Fn(&T) -> S) -> S {
        let of_leaf = move |elements: &[T]| elements.iter().map(&term).sum();
        let sum: Option<S> = self.fold(of_leaf, |children, below| children.iter().map(below).sum());
        sum.unwrap_or_else(|| iter::empty().sum())
    }

    pub(super) fn least<K: Ord + Remembered>(&self, key: impl Fn(&T) -> K) -> Option<K> {
        let of_leaf = move |elements: &[T]| elements.iter().map(&key).min();
        self.fold(of_leaf, |children, below| children.iter().filter_map(below).min())?
    }

    pub(super) fn greatest<K: Ord + Remembered>(&self, key: impl Fn(&T) -> K) -> Option<K> {
        let of_leaf = move |elements: &[T]| elements.iter().map(&key).max();
        self.fold(of_leaf, |children, below| children.iter().filter_map(below).max())?
    }

    /// Returns `None` for an empty tree.
    #[inline]
    fn fold<R: Remembered, Leaf, Branch>(&self, of_leaf: Leaf, of_branch: Branch) -> Option<R>
    where
        Leaf: Fn(&[T]) -> R,
        Branch: Fn(&[Arc<Node<T>>], Below<'_, T, R>) -> R,
    {
        // Closures that capture nothing are functions of the elements alone, so their type says
        // all that there is to say about them.
        let key: Option<TypeId> =
            (size_of::<(Leaf, Branch)>() == 0 && may_remember()).then(type_id::<(Leaf, Branch)>);
        Some(Fold { key, of_leaf, of_branch }.of(self.0.as_deref()?))
    }

    /// Checks each element, given its index, but for those in nodes that have passed before.
    pub(super) fn check(
        &self,
        walk: &mut Walk,
        place: Place<'_>,
        check: impl Fn(&mut Walk, usize, &T),
    ) {
        // A node may come to be seen as holding a supertype, whose invariant may differ.
        let key: Option<TypeId> = may_remember().then(type_id::<Check<T>>);
        if let Some(root) = &self.0 {
            Check { key, hints: place.hints.key(), check }.of(root, 0, walk);
        }
    }
}

struct Fold<Leaf, Branch> {
    /// `None` if it is not to be remembered.
    key: Option<TypeId>,
    of_leaf: Leaf,
    of_branch: Branch,
}

impl<Leaf, Branch> Fold<Leaf, Branch> {
    #[inline]
    fn of<T, R: Remembered>(&self, node: &Node<T>) -> R
    where
        Leaf: Fn(&[T]) -> R,
        Branch: Fn(&[Arc<Node<T>>], Below<'_, T, R>) -> R,
    {
        match self.key.and_then(|key| node.memo.recall::<R>(key).next()) {
            Some(known) => known.clone(),
            None => self.evaluate(node),
        }
    }

    #[inline(never)]
    fn evaluate<T, R: Remembered>(&self, node: &Node<T>) -> R
    where
        Leaf: Fn(&[T]) -> R,
        Branch: Fn(&[Arc<Node<T>>], Below<'_, T, R>) -> R,
    {
        let result: R = match &node.body {
            Body::Leaf(elements) => (self.of_leaf)(elements),
            Body::Branch(children) => (self.of_branch)(children, &|child| self.of(child)),
        };
        if let Some(key) = self.key {
            node.memo.keep(key, result.clone());
        }
        result
    }
}

struct Check<F> {
    /// `None` if it is not to be remembered.
    key: Option<TypeId>,
    /// What a node keeps under `key`: other hints might have found other rules.
    hints: TypeId,
    check: F,
}

impl<F> Check<F> {
    fn of<T>(&self, node: &Node<T>, mut first: usize, walk: &mut Walk)
    where
        F: Fn(&mut Walk, usize, &T),
    {
        let has_passed = |key: TypeId| node.memo.recall(key).any(|it: &TypeId| *it == self.hints);
        if self.key.is_some_and(has_passed) {
            return;
        }
        let passes: bool = walk.passes(|walk| match &node.body {
            Body::Leaf(elements) => {
                walk.each(elements, |walk, at, element| (self.check)(walk, first + at, element));
            }
            Body::Branch(children) => walk.each(children, |walk, _, child| {
                self.of(child, first, walk);
                first += child.len;
            }),
        });
        if passes && let Some(key) = self.key {
            node.memo.keep(key, self.hints);
        }
    }
}
