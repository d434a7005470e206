//! The folds and element checks whose results each node remembers.

use alloc::sync::Arc;
use core::{any::TypeId, iter::Sum};
use std::sync::Mutex;

use super::{
    captures,
    iter::Elements,
    memo::{Memo, lock},
    sum::{ExactSum, Total},
    tree::{BTree, BTreeNode, NodeBody},
};
use crate::{capture_key::CaptureKey, checking::may_remember, identity::type_id, walk::Walk};

/// A result that a node can store and share between threads.
pub trait Remembered: Clone + Send + Sync + 'static {}

impl<R: Clone + Send + Sync + 'static> Remembered for R {}

/// Returns the fold's result for one child of a branch.
type ChildResult<'a, T, R> = &'a dyn Fn(&Arc<BTreeNode<T>>) -> R;

impl<T> BTree<T> {
    pub(super) fn all(&self, test: impl Fn(&T) -> bool) -> bool {
        let of_leaf = move |elements: &[T]| elements.iter().all(&test);
        self.fold(of_leaf, |children, of_child| children.iter().all(of_child)).unwrap_or(true)
    }

    pub(super) fn all_adjacent(&self, test: impl Fn(&T, &T) -> bool + Copy) -> bool {
        let of_leaf =
            move |elements: &[T]| elements.windows(2).all(|pair| test(&pair[0], &pair[1]));
        let of_branch = move |children: &[Arc<BTreeNode<T>>],
                              of_child: ChildResult<'_, T, bool>| {
            let joins = |pair: &[Arc<BTreeNode<T>>]| test(pair[0].last(), pair[1].first());
            of_child(&children[0])
                && children.windows(2).all(|pair| joins(pair) && of_child(&pair[1]))
        };
        self.fold(of_leaf, of_branch).unwrap_or(true)
    }

    pub(super) fn count(&self, test: impl Fn(&T) -> bool) -> usize {
        let of_leaf = move |elements: &[T]| elements.iter().filter(|element| test(element)).count();
        self.fold(of_leaf, |children, of_child| children.iter().map(of_child).sum()).unwrap_or(0)
    }

    #[inline]
    pub(super) fn sum<S: Sum + 'static, F: Fn(&T) -> S>(&self, term: F) -> S {
        let key = FoldKey::of::<F, (T, Total)>();
        let remembered = ExactSum::find().and_then(|exact| (exact.narrow)(self.total(key, &term)));
        remembered.unwrap_or_else(|| Elements::new(self.0.as_ref()).map(term).sum())
    }

    #[inline]
    fn total<S: 'static>(&self, key: Option<FoldKey>, term: &impl Fn(&T) -> S) -> Total {
        let of_leaf = move |elements: &[T]| {
            let widen = ExactSum::find().expect("the caller has found it").widen;
            elements.iter().map(term).map(widen).sum()
        };
        self.fold_with_key(key, of_leaf, |children, of_child| children.iter().map(of_child).sum())
            .unwrap_or_default()
    }

    pub(super) fn least<K: Ord + Remembered>(&self, key: impl Fn(&T) -> K) -> Option<K> {
        let of_leaf = move |elements: &[T]| elements.iter().map(&key).min();
        self.fold(of_leaf, |children, of_child| children.iter().filter_map(of_child).min())?
    }

    pub(super) fn greatest<K: Ord + Remembered>(&self, key: impl Fn(&T) -> K) -> Option<K> {
        let of_leaf = move |elements: &[T]| elements.iter().map(&key).max();
        self.fold(of_leaf, |children, of_child| children.iter().filter_map(of_child).max())?
    }

    /// Folds the tree with one closure for leaves and one for branches. Returns `None` for an empty
    /// tree.
    #[inline]
    fn fold<R: Remembered, Leaf, Branch>(&self, of_leaf: Leaf, of_branch: Branch) -> Option<R>
    where
        Leaf: Fn(&[T]) -> R,
        Branch: Fn(&[Arc<BTreeNode<T>>], ChildResult<'_, T, R>) -> R,
    {
        self.fold_with_key(FoldKey::of::<(Leaf, Branch), R>(), of_leaf, of_branch)
    }

    #[inline]
    fn fold_with_key<R: Remembered>(
        &self,
        key: Option<FoldKey>,
        of_leaf: impl Fn(&[T]) -> R,
        of_branch: impl Fn(&[Arc<BTreeNode<T>>], ChildResult<'_, T, R>) -> R,
    ) -> Option<R> {
        Some(Fold { key, of_leaf, of_branch }.of(self.0.as_deref()?))
    }

    /// Calls `check` with each element and its index, but skips the nodes that have passed before.
    pub(super) fn check<'a>(&'a self, walk: &mut Walk<'a>, check: impl CheckElement<'a, T>) {
        // The key includes `T`, because subtyping may later view a node as holding a supertype,
        // whose invariant may differ.
        let key = may_remember().then(type_id::<BTreeNode<T>>);
        if let Some(root) = &self.0 {
            check_node(root, 0, key, walk, check);
        }
    }
}

/// The key under which a fold's result is remembered. The closures depend only on the elements and
/// on what they capture, so their type and the captured values identify the fold.
struct FoldKey {
    closures: TypeId,
    captured: Option<CaptureKey>,
}

/// The result of a fold that captures values. A node keeps only the result for the latest values.
type LatestResult<R> = Mutex<Option<(CaptureKey, R)>>;

impl FoldKey {
    /// Returns the key for these closures, or `None` if the fold must not be remembered.
    #[inline]
    fn of<Closures, R>() -> Option<Self> {
        let captures_nothing = size_of::<Closures>() == 0;
        let captured = captures::take().filter(|_| !captures_nothing);
        let may_remember = (captures_nothing || captured.is_some()) && may_remember();
        may_remember.then(|| Self { closures: type_id::<(Closures, R)>(), captured })
    }

    #[inline]
    fn get<R: Remembered>(&self, memo: &Memo) -> Option<R> {
        let Some(captured) = &self.captured else { return memo.get(self.closures).cloned() };
        let latest = lock(memo.get::<LatestResult<R>>(self.closures)?);
        latest.as_ref().filter(|(earlier, _)| earlier == captured).map(|(_, result)| result.clone())
    }

    #[inline]
    fn insert<R: Remembered>(&self, memo: &Memo, result: R) {
        match self.captured {
            None => memo.insert(self.closures, result),
            Some(captured) => {
                *lock(memo.get_or_insert_with(self.closures, LatestResult::default)) =
                    Some((captured, result))
            }
        }
    }
}

struct Fold<Leaf, Branch> {
    /// The fold's key, or `None` if the fold must not be remembered.
    key: Option<FoldKey>,
    of_leaf: Leaf,
    of_branch: Branch,
}

impl<Leaf, Branch> Fold<Leaf, Branch> {
    #[inline]
    fn of<T, R: Remembered>(&self, node: &BTreeNode<T>) -> R
    where
        Leaf: Fn(&[T]) -> R,
        Branch: Fn(&[Arc<BTreeNode<T>>], ChildResult<'_, T, R>) -> R,
    {
        match self.key.as_ref().and_then(|key| key.get(&node.memo)) {
            Some(known) => known,
            None => self.evaluate(node),
        }
    }

    #[inline(never)]
    fn evaluate<T, R: Remembered>(&self, node: &BTreeNode<T>) -> R
    where
        Leaf: Fn(&[T]) -> R,
        Branch: Fn(&[Arc<BTreeNode<T>>], ChildResult<'_, T, R>) -> R,
    {
        let result: R = match &node.body {
            NodeBody::Leaf(elements) => (self.of_leaf)(elements),
            NodeBody::Branch(children) => (self.of_branch)(children, &|child| self.of(child)),
        };
        if let Some(key) = &self.key {
            key.insert(&node.memo, result.clone());
        }
        result
    }
}

pub(super) trait CheckElement<'a, T: 'a>:
    Fn(&mut Walk<'a>, usize, &'a T) + Copy + 'a
{
}

impl<'a, T: 'a, F: Fn(&mut Walk<'a>, usize, &'a T) + Copy + 'a> CheckElement<'a, T> for F {}

/// Checks a node's elements, unless the node has passed before. `first` is the index of the node's
/// first element. If `key` is `None`, no verdict is reused or remembered.
#[inline]
fn check_node<'a, T>(
    node: &'a BTreeNode<T>,
    first: usize,
    key: Option<TypeId>,
    walk: &mut Walk<'a>,
    check: impl CheckElement<'a, T>,
) {
    if key.is_none_or(|key| node.memo.get::<()>(key).is_none()) {
        check_contents(node, first, key, walk, check);
    }
}

#[inline(never)]
fn check_contents<'a, T>(
    node: &'a BTreeNode<T>,
    mut first: usize,
    key: Option<TypeId>,
    walk: &mut Walk<'a>,
    check: impl CheckElement<'a, T>,
) {
    walk.nested(
        move |walk| match &node.body {
            NodeBody::Leaf(elements) => {
                walk.each(elements, |walk, at, element| check(walk, first + at, element))
            }
            NodeBody::Branch(children) => walk.each(children, |walk, _, child| {
                check_node(child, first, key, walk, check);
                first += child.len;
            }),
        },
        move |walk, start| {
            if let Some(key) = key.filter(|_| !walk.has_failed_since(start)) {
                node.memo.insert(key, ());
            }
        },
    );
}
