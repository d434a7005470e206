//! Makes every check, and keeps only a number for each box.

use std::{cell::Cell, rc::Rc};

use capsule_protocol::{Counter, Moment, Observer};

use super::{
    Uncounted,
    recorder::{Account, CHECKS_A_TICK, note_change, with_scope},
};
use crate::experiment::interpreted::Interpreted;

/// The library's `Counter`, with each evaluation billed to its box.
pub(crate) struct Measure;

impl Observer for Measure {
    type Note = Rc<Account>;

    fn required<R>(
        moment: Moment,
        previous: Option<&Self::Note>,
        evaluate: impl FnOnce() -> R,
    ) -> (R, Self::Note) {
        let number: usize = note_change(previous.map(|account| account.number));
        let account: Rc<Account> =
            previous.cloned().unwrap_or_else(|| Rc::new(Account { number, checks: Cell::new(0) }));
        bill_one(&account);
        (Counter::required(moment, None, evaluate).0, account)
    }

    #[inline]
    fn repeated<R>(
        moment: Moment,
        account: &Self::Note,
        evaluate: impl FnOnce() -> R,
    ) -> Option<R> {
        bill_one(account)?;
        Counter::repeated(moment, &(), evaluate)
    }
}

impl Uncounted for Measure {
    fn uncounted<R>(account: &Self::Note, evaluate: impl FnOnce() -> R) -> (R, Self::Note) {
        (Interpreted::checking_no_reads(evaluate), Rc::clone(account))
    }
}

/// Outside a recording, nothing is billed, and this gives `None`.
#[inline]
fn bill_one(account: &Rc<Account>) -> Option<()> {
    let before = account.checks.replace(account.checks.get() + 1);
    if before.is_multiple_of(CHECKS_A_TICK) { tell_scope(account) } else { Some(()) }
}

/// The first check enters the account in the recording, and later ones show progress.
#[cold]
fn tell_scope(account: &Rc<Account>) -> Option<()> {
    let told = with_scope(|scope| {
        if account.checks.get() == 1 {
            scope.accounts.push(Rc::clone(account));
        } else if let Some(bar) = &scope.recorder.progress {
            bar.inc(CHECKS_A_TICK);
        }
    });
    if told.is_none() {
        account.checks.set(0);
    }
    told
}
