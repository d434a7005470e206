//! Which box a check was made on.

use std::{
    cell::{Cell, RefCell},
    rc::Rc,
};

use indicatif::ProgressBar;

use super::{ByPhase, Phase};

const CHECKS_A_TICK: u64 = 1 << 16;

thread_local! {
    static PROGRESS: RefCell<Option<ProgressBar>> = const { RefCell::new(None) };
    static PHASE: Cell<Option<Phase>> = const { Cell::new(None) };
    /// The observers are types, not values, so this is how one learns whose box is being built.
    static OPENING: Cell<Option<Rc<Account>>> = const { Cell::new(None) };
}

/// The evaluations of one box's invariant, through all its versions.
#[derive(Debug, Default)]
pub(crate) struct Account {
    pub(super) number: usize,
    measured: [Cell<u64>; 3],
    pub(super) predicted: RefCell<ByPhase>,
}

impl Account {
    pub(crate) fn new(number: usize) -> Rc<Self> {
        Rc::new(Self { number, ..Self::default() })
    }

    /// Gives this account to the capsule that `construct` makes.
    pub(crate) fn open<R>(self: &Rc<Self>, construct: impl FnOnce() -> R) -> R {
        OPENING.set(Some(Rc::clone(self)));
        let result = construct();
        OPENING.set(None);
        result
    }

    /// A prediction is complete only once every version of the box has been dropped.
    pub(crate) fn balance(&self) -> ByPhase {
        let mut balance = self.predicted.borrow().clone();
        balance.0.iter_mut().zip(&self.measured).for_each(|(count, more)| *count += more.get());
        balance
    }

    pub(super) fn of_new_capsule() -> Rc<Self> {
        OPENING.take().unwrap_or_default()
    }

    #[inline]
    pub(super) fn bill_one(&self) {
        if let Some(phase) = billed_phase() {
            let count = &self.measured[phase as usize];
            count.update(|count| count + 1);
            if count.get().is_multiple_of(CHECKS_A_TICK) {
                tick();
            }
        }
    }
}

/// Advances `bar` by about the checks that `body` measures.
pub(crate) fn with_progress<R>(bar: ProgressBar, body: impl FnOnce() -> R) -> R {
    PROGRESS.set(Some(bar));
    let result = body();
    PROGRESS.set(None);
    result
}

#[cold]
fn tick() {
    PROGRESS.with_borrow(|bar| bar.iter().for_each(|bar| bar.inc(CHECKS_A_TICK)));
}

pub(super) fn bill_to(phase: Option<Phase>) {
    PHASE.set(phase);
}

#[inline]
pub(super) fn billed_phase() -> Option<Phase> {
    PHASE.get()
}
