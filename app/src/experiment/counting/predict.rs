//! Counts checks without making the repeated ones.
//!
//! Each version of a box is evaluated once, for real, and the checks that this asks of its
//! children are noted as its trace. The invariant is pure, so any later check of that version
//! would ask for just the same: it is skipped, and the trace is counted in its place.

use std::{
    cell::{Cell, RefCell},
    rc::Rc,
};

use capsule_protocol::{Moment, Observer};
use num_bigint::BigUint;
use num_traits::Zero;

use super::{Account, ByPhase, Causes, account::billed_phase};

thread_local! {
    /// What the recording, and each evaluation under way within it, has asked for so far.
    static FRAMES: RefCell<Vec<Vec<Use>>> = const { RefCell::new(Vec::new()) };
}

/// One evaluation of one version of a box.
pub(crate) struct Trace {
    account: Rc<Account>,
    uses: Vec<Use>,
    /// All the checks that it sets off, at any depth, by moment.
    nested: [BigUint; 3],
    /// Its evaluations so far. They are billed, to its box and onwards, when it is dropped.
    evaluations: RefCell<ByPhase>,
    /// Where it probably is in the current frame.
    slot: Cell<usize>,
}

/// Checks of one trace, by moment.
struct Use {
    trace: Rc<Trace>,
    times: [u64; 3],
}

impl Use {
    fn total(&self) -> u64 {
        self.times.iter().sum()
    }
}

pub(crate) struct Predict;

impl Observer for Predict {
    type Note = Rc<Trace>;

    fn required<R>(
        moment: Moment,
        previous: Option<&Self::Note>,
        evaluate: impl FnOnce() -> R,
    ) -> (R, Self::Note) {
        let account =
            previous.map_or_else(Account::of_new_capsule, |trace| Rc::clone(&trace.account));
        let (verdict, uses) = in_frame(evaluate);
        let Causes { direct, mut nested } = weigh(&uses);
        nested.iter_mut().zip(direct).for_each(|(count, more)| *count += more);
        let trace = Rc::new(Trace {
            account,
            uses,
            nested,
            evaluations: RefCell::default(),
            slot: Cell::new(0),
        });
        note_use(&trace, moment);
        (verdict, trace)
    }

    #[inline]
    fn repeated<R>(moment: Moment, trace: &Self::Note, _: impl FnOnce() -> R) -> Option<R> {
        note_use(trace, moment);
        None
    }
}

pub(super) fn record<R>(body: impl FnOnce() -> R) -> (R, Causes) {
    let (result, uses) = in_frame(body);
    if let Some(phase) = billed_phase() {
        uses.iter()
            .for_each(|used| used.trace.evaluations.borrow_mut().0[phase as usize] += used.total());
    }
    (result, weigh(&uses))
}

/// A trace outlives those that use it, so by now it has heard from them all.
impl Drop for Trace {
    fn drop(&mut self) {
        for (phase, count) in
            self.evaluations.get_mut().0.iter().enumerate().filter(|(_, count)| !count.is_zero())
        {
            self.account.predicted.borrow_mut().0[phase] += count;
            self.uses.iter().for_each(|used| {
                used.trace.evaluations.borrow_mut().0[phase] += count * used.total()
            });
        }
    }
}

fn in_frame<R>(body: impl FnOnce() -> R) -> (R, Vec<Use>) {
    FRAMES.with_borrow_mut(|frames| frames.push(Vec::new()));
    let result = body();
    (result, FRAMES.with_borrow_mut(Vec::pop).unwrap_or_default())
}

fn note_use(trace: &Rc<Trace>, moment: Moment) {
    FRAMES.with_borrow_mut(|frames| {
        let Some(frame) = frames.last_mut() else { return };
        if !frame.get(trace.slot.get()).is_some_and(|used| Rc::ptr_eq(&used.trace, trace)) {
            trace.slot.set(frame.len());
            frame.push(Use { trace: Rc::clone(trace), times: [0; 3] });
        }
        frame[trace.slot.get()].times[moment as usize] += 1;
    });
}

fn weigh(uses: &[Use]) -> Causes {
    let mut direct = [0_u64; 3];
    let mut nested: [BigUint; 3] = Default::default();
    for used in uses {
        direct.iter_mut().zip(used.times).for_each(|(count, more)| *count += more);
        let weights =
            nested.iter_mut().zip(&used.trace.nested).filter(|(_, weight)| !weight.is_zero());
        weights.for_each(|(count, weight)| *count += weight * used.total());
    }
    Causes { direct: direct.map(BigUint::from), nested }
}
