//! Counts the evaluations of invariants on the current thread.

use core::{array, cell::Cell};

use crate::{
    protocol::{Moment, Observed, Observer},
    scoped::with_flag_set,
};

std::thread_local! {
    static CHECKING: Cell<bool> = const { Cell::new(false) };
    static EVALUATIONS: [Cell<u64>; 6] = const { [const { Cell::new(0) }; 6] };
}

/// Protocol `P`, with its checks visible to [`count`].
pub type Counted<P> = Observed<P, Counter>;

/// Runs `body`, and counts the invariants that it evaluates on this thread under a
/// [`Counted`] protocol. Calls may nest.
///
/// ```
/// use capsule_protocol::{Capsule, Counted, D, Encapsulated, Read, count, invariant};
///
/// #[derive(Encapsulated)]
/// #[invariant(self.0 % 2 == 0)]
/// struct Even(u8);
///
/// let even = Capsule::<_, Counted<D>>::with_protocol(Even(4))?;
/// let (half, tally) = count(|| Capsule::call(&even, Read::Computed, |e| e.0 / 2));
/// assert_eq!((half, tally.total()), (2, 2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn count<R>(body: impl FnOnce() -> R) -> (R, Tally) {
    let so_far = || EVALUATIONS.with(|cells| cells.each_ref().map(Cell::get));
    let before = so_far();
    let result = body();
    let after = so_far();
    (result, Tally(array::from_fn(|slot| after[slot] - before[slot])))
}

/// How many times invariants were evaluated, by cause.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally([u64; 6]);

impl Tally {
    /// Returns the number of checks of every kind.
    pub fn total(&self) -> u64 {
        self.0.iter().sum()
    }

    /// Returns the number of checks that the program's own calls triggered at `moment`.
    pub fn direct(&self, moment: Moment) -> u64 {
        self.0[slot(moment, false)]
    }

    /// Returns the number of checks that calls from inside another check triggered at `moment`.
    pub fn nested(&self, moment: Moment) -> u64 {
        self.0[slot(moment, true)]
    }
}

#[inline]
fn slot(moment: Moment, nested: bool) -> usize {
    moment as usize * 2 + usize::from(nested)
}

/// The observer behind [`Counted`]. It skips no evaluation.
#[derive(Clone, Copy, Debug, Default)]
pub struct Counter;

impl Observer for Counter {
    type Note = ();

    #[inline]
    fn required<R>(moment: Moment, _: Option<&()>, evaluate: impl FnOnce() -> R) -> (R, ()) {
        let verdict = with_flag_set(&CHECKING, |nested| {
            EVALUATIONS.with(|cells| cells[slot(moment, nested)].update(|n| n + 1));
            evaluate()
        });
        (verdict, ())
    }

    #[inline]
    fn repeated<R>(moment: Moment, (): &(), evaluate: impl FnOnce() -> R) -> Option<R> {
        Some(Self::required(moment, None, evaluate).0)
    }
}
