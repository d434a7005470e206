//! Runs code, and returns the checks that it made.

use std::{
    cell::{Cell, RefCell},
    future,
    pin::pin,
    rc::Rc,
};

use capsule_protocol::count;
use indicatif::ProgressBar;

use super::{
    Causes, Method,
    counts::MOMENTS,
    trace::{self, CheckGroup},
    tracing::TracerState,
};
use crate::{cost::VISIT, experiment::interpreted::Interpreted, formats::protocol::Rules};

/// The progress bar advances in the middle of a recording each time that one box has had this many
/// more checks.
pub(super) const CHECKS_PER_TICK: u64 = 1 << 16;

thread_local! {
    /// The recording that is under way. Observers are types and not values, so a thread-local is
    /// their only way to reach it.
    static SCOPE: RefCell<Option<RecordingScope>> = const { RefCell::new(None) };
}

/// The settings with which checks are recorded.
#[derive(Clone, Debug)]
pub(crate) struct CheckRecorder {
    pub(crate) method: Method,
    /// The rules that boxes follow during a recording, if their protocol is a file.
    pub(crate) rules: Rules,
    /// Whether the boxes are watched by `Tracer`, which a prediction needs. If not, they are
    /// watched by `Measure`.
    pub(crate) traces: bool,
    /// A progress bar, which advances with the checks that `Measure` makes.
    pub(crate) progress: Option<ProgressBar>,
}

/// The checks that one piece of code made.
#[derive(Debug)]
pub(crate) struct RecordedChecks {
    pub(crate) causes: Causes,
    /// The boxes, by number, that were checked as new or changed.
    pub(crate) changed: Vec<usize>,
    pub(super) attribution: Attribution,
}

/// Which boxes a recording's checks were made on.
#[derive(Debug)]
pub(super) enum Attribution {
    /// Each box's number, with how many times it was checked.
    Tallied(Box<[(usize, u64)]>),
    /// The checks that the recorded code made directly. Each leads to the checks that it set off.
    Traced(Box<[CheckGroup]>),
}

impl RecordedChecks {
    /// Joins several recordings by one recorder, as if they had been one.
    fn joined(parts: Vec<Self>) -> Self {
        let mut causes = Causes::default();
        let mut changed = Vec::new();
        let mut attribution = Vec::new();
        for mut part in parts {
            causes.add(&part.causes);
            changed.append(&mut part.changed);
            attribution.push(part.attribution);
        }
        Self { causes, changed, attribution: Attribution::joined(attribution) }
    }

    /// Returns the steps that it takes to add these checks to a `CheckLog`.
    pub(crate) fn adding_steps(&self) -> u64 {
        let entries = match &self.attribution {
            Attribution::Tallied(tallies) => tallies.len(),
            Attribution::Traced(groups) => groups.len(),
        };
        VISIT * entries as u64
    }

    /// Scales the checks of a predicted draw, as if the draw had been made this many times.
    pub(crate) fn repeated(self, times: usize) -> Self {
        let Attribution::Traced(mut groups) = self.attribution else {
            unreachable!("a prediction is always traced")
        };
        let times = u32::try_from(times).expect("the number of draws is limited");
        for group in &mut groups {
            group.calls = Rc::new(group.calls.repeated(times));
        }
        Self {
            causes: trace::count_by_cause(&groups),
            attribution: Attribution::Traced(groups),
            ..self
        }
    }
}

impl Attribution {
    fn joined(parts: Vec<Self>) -> Self {
        let parts = match <[Self; 1]>::try_from(parts) {
            Ok([only]) => return only,
            Err(parts) => parts,
        };
        let mut tallies = Vec::new();
        let mut groups = Vec::new();
        for part in parts {
            match part {
                Self::Tallied(more) => tallies.extend(more),
                Self::Traced(more) => groups.extend(more),
            }
        }
        if groups.is_empty() { Self::Tallied(tallies.into()) } else { Self::Traced(groups.into()) }
    }
}

/// All that the observers know and have seen during one recording.
pub(super) struct RecordingScope {
    pub(super) recorder: CheckRecorder,
    /// The number of the box that is being constructed.
    pub(super) new_box: usize,
    pub(super) changed: Vec<usize>,
    /// The counters of the boxes that `Measure` has checked.
    pub(super) counters: Vec<Rc<BoxCounter>>,
    pub(super) tracing: TracerState,
}

/// Counts one box's checks in the recording under way. The box holds its counter, so that a check
/// need not look for the recording.
pub(crate) struct BoxCounter {
    pub(super) number: usize,
    pub(super) checks: Cell<u64>,
}

impl CheckRecorder {
    /// Runs `body`, and returns its result and its checks. Recordings do not nest, so `body` must
    /// not start one.
    pub(crate) fn record<R>(&self, body: impl FnOnce() -> R) -> (R, RecordedChecks) {
        SCOPE.set(Some(RecordingScope {
            recorder: self.clone(),
            new_box: 0,
            changed: Vec::new(),
            counters: Vec::new(),
            tracing: TracerState::default(),
        }));
        let (result, tally) = count(|| Interpreted::with_rules(self.rules, body));
        let scope: RecordingScope = SCOPE.take().expect("recordings do not nest");
        let (causes, attribution) = if self.traces {
            let groups: Box<[CheckGroup]> = scope.tracing.finish();
            (trace::count_by_cause(&groups), Attribution::Traced(groups))
        } else {
            let causes = Causes {
                direct: MOMENTS.map(|moment| tally.direct(moment).into()),
                nested: MOMENTS.map(|moment| tally.nested(moment).into()),
            };
            if let Some(bar) = &self.progress {
                let since_tick =
                    |counter: &Rc<BoxCounter>| (counter.checks.get() - 1) % CHECKS_PER_TICK + 1;
                bar.inc(scope.counters.iter().map(since_tick).sum());
            }
            let box_checks =
                scope.counters.iter().map(|counter| (counter.number, counter.checks.take()));
            (causes, Attribution::Tallied(box_checks.collect()))
        };
        (result, RecordedChecks { causes, changed: scope.changed, attribution })
    }

    /// Does the same as `record` for work that pauses between its calls on boxes. Nothing is
    /// recorded during a pause.
    pub(crate) async fn record_slices<R>(
        &self,
        work: impl Future<Output = R>,
    ) -> (R, RecordedChecks) {
        let mut work = pin!(work);
        let mut parts = Vec::new();
        let recorded = future::poll_fn(|context| {
            let (poll, part) = self.record(|| work.as_mut().poll(context));
            parts.push(part);
            poll
        });
        let result = recorded.await;
        (result, RecordedChecks::joined(parts))
    }
}

/// Within a recording, gives this number to the box that `construct` makes.
pub(crate) fn with_box_number<R>(number: usize, construct: impl FnOnce() -> R) -> R {
    with_scope(|scope| scope.new_box = number);
    construct()
}

/// Calls `change` on the recording under way. Outside a recording, this does nothing and returns
/// `None`.
#[inline]
pub(super) fn with_scope<R>(change: impl FnOnce(&mut RecordingScope) -> R) -> Option<R> {
    SCOPE.with_borrow_mut(|scope| scope.as_mut().map(change))
}

/// Notes a check of a new box, or of a change to the box numbered `known`, and returns the box's
/// number.
pub(super) fn note_change(known: Option<usize>) -> usize {
    let noted: Option<usize> = with_scope(|scope| {
        let number: usize = known.unwrap_or(scope.new_box);
        scope.changed.push(number);
        number
    });
    noted.or(known).unwrap_or_default()
}
