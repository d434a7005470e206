//! A trace records what one check of a box sets off. Traces never change, and share the traces of
//! their children, so that a few of them stand for any number of checks.

use std::{
    cell::Cell,
    collections::HashMap,
    hash::{DefaultHasher, Hash, Hasher},
    rc::Rc,
};

use num_bigint::BigUint;
use num_traits::Zero;

use super::{Causes, calls::CallCounts};
use crate::{cost::VISIT, slicing::Pacer};

/// One evaluation of a box's invariant. Two traces are equal if they set off the same checks.
pub(crate) struct Trace {
    /// A hash of `number` and `groups`.
    pub(super) fingerprint: u64,
    /// The box's number.
    pub(super) number: usize,
    pub(super) groups: Box<[CheckGroup]>,
    /// All the checks that the evaluation sets off, at any depth, by moment. Most boxes have no
    /// child to check, and then the slice is empty, to save memory.
    pub(super) nested: Box<[BigUint]>,
    /// The number of levels of checks below this one.
    height: u32,
    /// The index at which this trace probably is in the tracer's current frame, which saves a
    /// search.
    pub(super) slot: Cell<u32>,
}

/// The checks that one caller made of one box, all of which have the same trace.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct CheckGroup {
    pub(super) trace: Rc<Trace>,
    pub(super) calls: Rc<CallCounts>,
}

impl Trace {
    pub(super) fn new(number: usize, groups: Box<[CheckGroup]>) -> Self {
        let Causes { direct, mut nested } = count_by_cause(&groups);
        for (count, more) in nested.iter_mut().zip(direct) {
            *count += more;
        }
        let nested = if groups.is_empty() { Box::default() } else { nested.into() };
        let mut hasher = DefaultHasher::new();
        number.hash(&mut hasher);
        for group in &groups {
            (group.trace.fingerprint, group.calls.total()).hash(&mut hasher);
        }
        let height: u32 = groups.iter().map(|group| group.trace.height + 1).max().unwrap_or(0);
        Self { fingerprint: hasher.finish(), number, groups, nested, height, slot: Cell::new(0) }
    }
}

impl PartialEq for Trace {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
            || (self.fingerprint == other.fingerprint
                && self.number == other.number
                && self.groups == other.groups)
    }
}

impl Eq for Trace {}

impl Hash for Trace {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.fingerprint.hash(hasher);
    }
}

/// The output leaves out the levels below, which may be many.
impl std::fmt::Debug for Trace {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Trace")
            .field("number", &self.number)
            .field("nested", &self.nested)
            .finish_non_exhaustive()
    }
}

impl CheckGroup {
    /// Returns how many groups this one keeps in memory, counting itself and the next level down.
    pub(super) fn size(&self) -> usize {
        1 + self.trace.groups.len()
    }
}

/// Only the trace is hashed. That is quick, and few groups share a trace.
impl Hash for CheckGroup {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.trace.hash(hasher);
    }
}

/// Counts the checks in these groups, and all the checks that they set off.
pub(super) fn count_by_cause(groups: &[CheckGroup]) -> Causes {
    let mut direct: [u64; 3] = [0; 3];
    let mut nested: [BigUint; 3] = Default::default();
    for group in groups {
        let times: [u64; 3] = group.calls.by_moment();
        let total: u64 = times.iter().sum();
        for (count, more) in direct.iter_mut().zip(times) {
            *count += more;
        }
        for (moment, weight) in group.trace.nested.iter().enumerate() {
            if !weight.is_zero() {
                nested[moment] += weight * total;
            }
        }
    }
    Causes { direct: direct.map(BigUint::from), nested }
}

/// Calls `add_checks` with each box's share of these groups, and of all the checks that they set
/// off. Each group comes with its number of repeats. The highest traces are taken first, so each
/// trace is met once, when all its callers are known. A box that is not wanted is skipped, along
/// with what its checks set off.
pub(super) async fn attribute_to_boxes<'a>(
    groups: impl Iterator<Item = (&'a CheckGroup, u64)>,
    is_wanted: impl Fn(usize) -> bool,
    mut add_checks: impl FnMut(usize, BigUint),
    pacer: &Pacer,
) {
    type ByHeight<'a> = Vec<HashMap<&'a Trace, BigUint>>;

    fn enqueue<'a>(pending: &mut ByHeight<'a>, group: &'a CheckGroup, repeats: &BigUint) {
        let height = group.trace.height as usize;
        if pending.len() <= height {
            pending.resize_with(height + 1, HashMap::new);
        }
        *pending[height].entry(&group.trace).or_default() += repeats * group.calls.total();
    }

    let mut pending: ByHeight<'a> = Vec::new();
    for (group, repeats) in groups.filter(|(group, _)| is_wanted(group.trace.number)) {
        pacer.spend(VISIT).await;
        enqueue(&mut pending, group, &repeats.into());
    }
    while let Some(highest) = pending.pop() {
        for (trace, checks) in highest {
            for group in trace.groups.iter().filter(|group| is_wanted(group.trace.number)) {
                pacer.spend(VISIT).await;
                enqueue(&mut pending, group, &checks);
            }
            pacer.spend(VISIT).await;
            add_checks(trace.number, checks);
        }
    }
}
