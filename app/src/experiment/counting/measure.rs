//! Makes every check.

use std::{cell::RefCell, rc::Rc};

use capsule_protocol::{Counter, Moment, Observer, count};

use super::{Account, Causes, counts::MOMENTS};

thread_local! {
    static CHANGED: RefCell<Vec<usize>> = const { RefCell::new(Vec::new()) };
}

/// The library's `Counter`, with each evaluation billed to its box.
pub(crate) struct Measure;

impl Observer for Measure {
    type Note = Rc<Account>;

    fn required<R>(
        moment: Moment,
        previous: Option<&Self::Note>,
        evaluate: impl FnOnce() -> R,
    ) -> (R, Self::Note) {
        let account = previous.map_or_else(Account::of_new_capsule, Rc::clone);
        account.bill_one();
        CHANGED.with_borrow_mut(|changed| changed.push(account.number));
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

pub(super) fn record<R>(body: impl FnOnce() -> R) -> (R, Causes) {
    CHANGED.with_borrow_mut(Vec::clear);
    let (result, tally) = count(body);
    let direct = MOMENTS.map(|moment| tally.direct(moment).into());
    (result, Causes { direct, nested: MOMENTS.map(|moment| tally.nested(moment).into()) })
}

/// The boxes, by number, that the last measured recording checked as new or changed.
pub(crate) fn take_changed() -> Vec<usize> {
    CHANGED.take()
}
