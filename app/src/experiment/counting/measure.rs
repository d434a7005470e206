//! Makes every check, and keeps only a number for each box.

use std::{cell::Cell, rc::Rc};

use capsule_protocol::{Counter, Moment, Observer};

use super::{
    Uncounted,
    recorder::{BoxCounter, CHECKS_PER_TICK, note_change, with_scope},
};
use crate::experiment::interpreted::Interpreted;

/// An observer that wraps the library's `Counter`, and also counts each evaluation for its box.
pub(crate) struct Measure;

impl Observer for Measure {
    type Note = Rc<BoxCounter>;

    fn required<R>(
        moment: Moment,
        previous: Option<&Self::Note>,
        evaluate: impl FnOnce() -> R,
    ) -> (R, Self::Note) {
        let number: usize = note_change(previous.map(|counter| counter.number));
        let counter: Rc<BoxCounter> = previous
            .cloned()
            .unwrap_or_else(|| Rc::new(BoxCounter { number, checks: Cell::new(0) }));
        count_one(&counter);
        (Counter::required(moment, None, evaluate).0, counter)
    }

    #[inline]
    fn repeated<R>(
        moment: Moment,
        counter: &Self::Note,
        evaluate: impl FnOnce() -> R,
    ) -> Option<R> {
        count_one(counter)?;
        Counter::repeated(moment, &(), evaluate)
    }
}

impl Uncounted for Measure {
    fn uncounted<R>(counter: &Self::Note, evaluate: impl FnOnce() -> R) -> (R, Self::Note) {
        (Interpreted::checking_no_reads(evaluate), Rc::clone(counter))
    }
}

/// Counts one check of a box. Outside a recording, this counts nothing and returns `None`.
#[inline]
fn count_one(counter: &Rc<BoxCounter>) -> Option<()> {
    let before = counter.checks.replace(counter.checks.get() + 1);
    if before.is_multiple_of(CHECKS_PER_TICK) { notify_scope(counter) } else { Some(()) }
}

/// Adds the counter to the recording at the box's first check, and advances the progress bar at
/// later ones.
#[cold]
fn notify_scope(counter: &Rc<BoxCounter>) -> Option<()> {
    let notified = with_scope(|scope| {
        if counter.checks.get() == 1 {
            scope.counters.push(Rc::clone(counter));
        } else if let Some(bar) = &scope.recorder.progress {
            bar.inc(CHECKS_PER_TICK);
        }
    });
    if notified.is_none() {
        counter.checks.set(0);
    }
    notified
}
