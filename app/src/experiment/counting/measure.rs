//! Makes every check, and keeps only a number for each box.

use std::{cell::Cell, rc::Rc};

use capsule_protocol::{Counter, Moment, Observer};

use super::recorder::{note_change, with_scope};

const CHECKS_A_TICK: u64 = 1 << 16;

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
        account.bill_one();
        (Counter::required(moment, None, evaluate).0, account)
    }

    #[inline]
    fn repeated<R>(
        moment: Moment,
        account: &Self::Note,
        evaluate: impl FnOnce() -> R,
    ) -> Option<R> {
        account.bill_one();
        Counter::repeated(moment, &(), evaluate)
    }
}

/// One box's checks in the recording under way. The box holds it, so that a check need not look
/// for the recording.
pub(crate) struct Account {
    number: usize,
    checks: Cell<u64>,
}

impl Account {
    /// The box's number and checks. The account starts again from nothing.
    pub(super) fn take_balance(&self) -> (usize, u64) {
        (self.number, self.checks.take())
    }

    #[inline]
    fn bill_one(self: &Rc<Self>) {
        let before: u64 = self.checks.replace(self.checks.get() + 1);
        if before.is_multiple_of(CHECKS_A_TICK) {
            self.tell_scope();
        }
    }

    /// The first check enters the account in the recording, and later ones show progress.
    #[cold]
    fn tell_scope(self: &Rc<Self>) {
        let told: Option<()> = with_scope(|scope| {
            if self.checks.get() == 1 {
                scope.accounts.push(Rc::clone(self));
            } else if let Some(bar) = &scope.recorder.progress {
                bar.inc(CHECKS_A_TICK);
            }
        });
        if told.is_none() {
            self.checks.set(0);
        }
    }
}
