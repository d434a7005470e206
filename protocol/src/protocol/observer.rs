//! Lets other code watch a protocol's checks.

use core::marker::PhantomData;

use crate::protocol::{Call, Checks, Protocol};

/// The point of a call at which a check is made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Moment {
    /// The end of a constructor.
    Construction,
    /// The start of a method.
    Entry,
    /// The end of a method.
    Exit,
}

/// Watches a protocol's checks, to count or trace them. Attach one with [`Observed`].
///
/// An observer never sees a verdict, and calling `evaluate` is its only way to get an `R`.
pub trait Observer: 'static {
    /// The observer's data about one value. A capsule keeps the note beside the value that it was
    /// made for, and rolls the two back together.
    type Note: Clone;

    /// Checks a new or changed value. `previous` is the note of the value that it came from.
    fn required<R>(
        moment: Moment,
        previous: Option<&Self::Note>,
        evaluate: impl FnOnce() -> R,
    ) -> (R, Self::Note);

    /// Checks a value that has passed before, or skips the check by returning `None`.
    fn repeated<R>(moment: Moment, note: &Self::Note, evaluate: impl FnOnce() -> R) -> Option<R>;
}

impl Observer for () {
    type Note = ();

    #[inline(always)]
    fn required<R>(_: Moment, _: Option<&()>, evaluate: impl FnOnce() -> R) -> (R, ()) {
        (evaluate(), ())
    }

    #[inline]
    fn repeated<R>(_: Moment, (): &(), evaluate: impl FnOnce() -> R) -> Option<R> {
        Some(evaluate())
    }
}

/// The rules of protocol `P`, watched by `O` in place of `P`'s own observer.
#[derive(Clone, Copy, Debug, Default)]
pub struct Observed<P, O>(PhantomData<(P, O)>);

impl<P: Protocol, O: Observer> Protocol for Observed<P, O> {
    const NAME: &'static str = P::NAME;
    const AUDITS: bool = P::AUDITS;
    type Observer = O;

    #[inline]
    fn checks(call: Call) -> Checks {
        P::checks(call)
    }

    #[inline]
    fn evaluating<R>(evaluate: impl FnOnce() -> R) -> R {
        P::evaluating(evaluate)
    }
}
