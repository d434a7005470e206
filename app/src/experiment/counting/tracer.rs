//! Notes which checks each check sets off, and so can count checks without making them.
//!
//! Each version of a box is evaluated once, for real, and the checks that this asks of its children
//! are its trace. The invariant is pure, so any later check of that version would ask for just the
//! same. A prediction therefore skips the later check, and counts the trace in its place.

use std::{mem, rc::Rc};

use capsule_protocol::{Moment, Observer};
use capsule_widgets::{BoxCall, Watcher};

use super::{
    Method, Uncounted,
    recorder::{note_change, with_scope},
    trace::{CheckGroup, Trace},
    tracing::TraceFrame,
};
use crate::experiment::interpreted::Interpreted;

pub(crate) struct Tracer;

impl Observer for Tracer {
    type Note = Rc<Trace>;

    fn required<R>(
        moment: Moment,
        previous: Option<&Self::Note>,
        evaluate: impl FnOnce() -> R,
    ) -> (R, Self::Note) {
        let number: usize = note_change(previous.map(|trace| trace.number));
        trace_check(number, moment, previous, evaluate)
    }

    #[inline]
    fn repeated<R>(moment: Moment, trace: &Self::Note, evaluate: impl FnOnce() -> R) -> Option<R> {
        let method: Method = with_scope(|scope| {
            if scope.recorder.method == Method::Predicted {
                scope.tracing.note_check(trace, moment);
            }
            scope.recorder.method
        })?;
        match method {
            Method::Predicted => None,
            Method::Measured => Some(trace_check(trace.number, moment, Some(trace), evaluate).0),
        }
    }
}

impl Uncounted for Tracer {
    fn uncounted<R>(previous: &Self::Note, evaluate: impl FnOnce() -> R) -> (R, Self::Note) {
        match with_scope(|scope| scope.recorder.method) {
            // A prediction never evaluates this version again, so it needs the trace now.
            Some(Method::Predicted) => trace_evaluation(previous.number, Some(previous), evaluate),
            _ => (Interpreted::checking_no_reads(evaluate), Rc::clone(previous)),
        }
    }
}

impl Watcher for Tracer {
    #[inline]
    fn calling<R>(call: BoxCall, body: impl FnOnce() -> R) -> R {
        let outer: Option<BoxCall> =
            with_scope(|scope| mem::replace(&mut scope.tracing.call, call));
        let result: R = body();
        if let Some(outer) = outer {
            with_scope(|scope| scope.tracing.call = outer);
        }
        result
    }
}

/// Makes a check, and counts it.
#[inline(never)]
fn trace_check<R>(
    number: usize,
    moment: Moment,
    previous: Option<&Rc<Trace>>,
    evaluate: impl FnOnce() -> R,
) -> (R, Rc<Trace>) {
    let (verdict, trace) = trace_evaluation(number, previous, evaluate);
    with_scope(|scope| scope.tracing.note_check(&trace, moment));
    (verdict, trace)
}

/// Evaluates the invariant, and returns the verdict with its trace. Most changes leave a box's
/// trace as it was, and then `previous` is reused.
fn trace_evaluation<R>(
    number: usize,
    previous: Option<&Rc<Trace>>,
    evaluate: impl FnOnce() -> R,
) -> (R, Rc<Trace>) {
    let outer: TraceFrame =
        with_scope(|scope| mem::take(&mut scope.tracing.frame)).unwrap_or_default();
    let verdict: R = evaluate();
    let groups: Box<[CheckGroup]> =
        with_scope(|scope| scope.tracing.return_to(outer)).unwrap_or_default();
    let trace: Rc<Trace> = match previous {
        Some(previous) if previous.groups == groups => Rc::clone(previous),
        _ => Rc::new(Trace::new(number, groups)),
    };
    (verdict, trace)
}
