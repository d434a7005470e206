//! Finds an impl that generic code has no bound for.
//!
//! Code that knows only `T: Encapsulated` cannot see `impl Invariant for Quantity<Kelvin>`, though
//! `T` may be that type. Stable Rust has no specialisation, but two things are settled only once `T`
//! is known:
//!
//! - whether a `Fuse` does anything, which it does not around a `FusedIterator`. That says whether
//!   there is an impl.
//! - which methods a vtable has: those whose `where` clauses hold. That leads to the impl.
//!
//! An optimised build keeps nothing of either. `docs/guarantees.md` says what this rests on.

use core::{iter::FusedIterator, marker::PhantomData, mem};

use super::Walk;

/// A question, as a type. It has this impl only for the types that have an answer.
pub(crate) trait Question<Answer> {
    fn answer() -> Answer;
}

/// Asks for the rule of a `T`.
pub(crate) struct RuleOf<T: ?Sized>(PhantomData<T>);

/// Checks one value's own rule.
pub(crate) type Rule<T> = fn(&T, &mut Walk<'_>);

/// Whether `T` has an `Invariant`.
#[inline(always)]
pub fn has_rule<T: ?Sized>() -> bool {
    has_answer::<RuleOf<T>, Rule<T>>()
}

/// Checks the value's own rule, if it has one.
#[inline(always)]
pub(crate) fn check_rule<T: ?Sized>(value: &T, walk: &mut Walk<'_>) {
    if let Some(rule) = answer::<RuleOf<T>, Rule<T>>() {
        rule(value, walk);
    }
}

#[inline(always)]
pub(crate) fn answer<Q, A>() -> Option<A> {
    if !has_answer::<Q, A>() {
        return None;
    }
    let asking: &dyn Ask<Q, A> = &();
    // SAFETY: `Q` has an answer, as `Answered` has, so the two vtables have the same one method,
    // with the same signature. That rustc lays them out alike is not promised, but is tested.
    let asking: &dyn Ask<Answered, A> = unsafe { mem::transmute(asking) };
    Some(asking.ask())
}

trait Ask<Q, A> {
    fn ask(&self) -> A
    where
        Q: Question<A>;
}

impl<Q, A> Ask<Q, A> for () {
    #[inline(always)]
    fn ask(&self) -> A
    where
        Q: Question<A>,
    {
        Q::answer()
    }
}

/// Stands in for a question that is known to have an answer.
struct Answered;

impl<A> Question<A> for Answered {
    fn answer() -> A {
        unreachable!("it only stands in for another question")
    }
}

#[inline(always)]
fn has_answer<Q, A>() -> bool {
    assert!(
        resumes::<Answered, ()>(),
        "this version of std cannot be asked which types have rules"
    );
    resumes::<Q, A>()
}

#[inline(always)]
fn resumes<Q, A>() -> bool {
    let mut fused = Resuming::<Q, A> { has_ended: false, question: PhantomData }.fuse();
    fused.next();
    fused.next().is_some()
}

/// Ends and then goes on, which a `Fuse` hides unless it is told that this cannot happen.
struct Resuming<Q, A> {
    has_ended: bool,
    question: PhantomData<(Q, A)>,
}

impl<Q, A> Iterator for Resuming<Q, A> {
    type Item = ();

    #[inline(always)]
    fn next(&mut self) -> Option<()> {
        mem::replace(&mut self.has_ended, true).then_some(())
    }
}

impl<Q: Question<A>, A> FusedIterator for Resuming<Q, A> {}
