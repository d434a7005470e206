//! Frees a large tree a little at a time.

use std::{any::Any, cell::RefCell, fmt, mem};

use crate::tree::depth;

thread_local! {
    /// The garbage that is being collected. It is a thread-local because `Drop` takes no argument.
    static COLLECTED: RefCell<Option<Vec<Box<dyn Any>>>> = const { RefCell::new(None) };
}

/// The children of boxes and drawings that have been dropped, which are still to be freed.
#[derive(Default)]
pub struct Garbage(Vec<Box<dyn Any>>);

impl Garbage {
    /// Runs `body`. Each box or drawing that `body` drops leaves its children in this garbage.
    pub fn collect<R>(&mut self, body: impl FnOnce() -> R) -> R {
        let outer = COLLECTED.replace(Some(mem::take(&mut self.0)));
        let result = body();
        self.0 = COLLECTED.replace(outer).unwrap_or_default();
        result
    }

    /// Keeps a value, to be dropped by a later [`free`](Self::free).
    pub fn add(&mut self, value: impl Any) {
        self.0.push(Box::new(value));
    }

    /// Frees at most `limit` values. A value is a batch of a box's children, or something that was
    /// added.
    pub fn free(&mut self, limit: usize) {
        let take_one = || COLLECTED.with_borrow_mut(|collected| collected.as_mut()?.pop());
        self.collect(|| std::iter::from_fn(take_one).take(limit).for_each(drop));
    }

    /// Returns whether everything has been freed.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl fmt::Debug for Garbage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Garbage").field(&self.0.len()).finish()
    }
}

/// The most children that are freed as one value.
const BATCH: usize = 16;

/// Drops the children of a box or a drawing. While garbage is being collected, they go there
/// instead.
#[inline]
pub(crate) fn drop_children<T: 'static>(mut children: Vec<T>) {
    if children.is_empty() {
        return;
    }
    // `try_with` is needed because a widget may be dropped while its thread ends, after the
    // thread-local is gone.
    _ = COLLECTED.try_with(|collected| {
        let Some(collected) = &mut *collected.borrow_mut() else { return };
        while children.len() > BATCH {
            collected.push(Box::new(children.split_off(children.len() - BATCH)));
        }
        collected.push(Box::new(mem::take(&mut children)));
    });
    depth::ensure_stack(|| drop(children));
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::*;

    /// A tree in which every node holds a clone of one `Rc`, so that the live nodes can be counted.
    struct CountedNode {
        children: Vec<Self>,
        _alive: Rc<()>,
    }

    impl Drop for CountedNode {
        fn drop(&mut self) {
            drop_children(mem::take(&mut self.children));
        }
    }

    fn tree(fan_outs: &[usize], alive: &Rc<()>) -> CountedNode {
        let count = fan_outs.first().copied().unwrap_or(0);
        let children = (0..count).map(|_| tree(&fan_outs[1..], alive)).collect();
        CountedNode { children, _alive: Rc::clone(alive) }
    }

    #[test]
    fn a_tree_of_any_shape_is_freed_a_few_nodes_at_a_time() {
        for fan_outs in [&[1_000][..], &[10, 10, 10], &[1; 200]] {
            let alive = Rc::new(());
            let mut garbage = Garbage::default();
            garbage.add(tree(fan_outs, &alive));
            while !garbage.is_empty() {
                let before = Rc::strong_count(&alive);
                garbage.free(2);
                assert!((1..=2 * BATCH).contains(&(before - Rc::strong_count(&alive))));
            }
            assert_eq!(Rc::strong_count(&alive), 1);

            drop(tree(fan_outs, &alive));
            assert_eq!(Rc::strong_count(&alive), 1);
        }
    }
}
