//! Lets generic code ask whether a type has an impl that the code has no bound for.
//!
//! Stable Rust has no specialisation, but std uses it internally: a `Fuse` does nothing when it
//! wraps a `FusedIterator`. An iterator that implements `FusedIterator` only under some condition
//! therefore reveals whether that condition holds. The technique is safe code, and an optimised
//! build removes all of it.

use core::{iter::FusedIterator, marker::PhantomData, mem};

/// Marks a type that stands for a true statement, as in `impl<T: Copy> Condition for IsCopy<T>`.
pub(crate) trait Condition {}

/// Whether `C` implements [`Condition`].
#[inline(always)]
pub(crate) fn holds<C>() -> bool {
    assert!(is_fused::<Always>(), "this version of std cannot be asked which types have rules");
    is_fused::<C>()
}

struct Always;

impl Condition for Always {}

#[inline(always)]
fn is_fused<C>() -> bool {
    let mut fused = Resuming::<C> { has_ended: false, condition: PhantomData }.fuse();
    fused.next();
    fused.next().is_some()
}

/// Yields `None` and then `Some`, to detect whether `Fuse` is specialised.
struct Resuming<C> {
    has_ended: bool,
    condition: PhantomData<C>,
}

impl<C> Iterator for Resuming<C> {
    type Item = ();

    #[inline(always)]
    fn next(&mut self) -> Option<()> {
        mem::replace(&mut self.has_ended, true).then_some(())
    }
}

impl<C: Condition> FusedIterator for Resuming<C> {}
