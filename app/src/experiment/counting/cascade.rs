//! Explains a count: which call checked which box, what that check called, and so on.

use std::{
    cmp::Reverse,
    collections::{BTreeSet, BinaryHeap, HashMap},
    rc::Rc,
};

use capsule_protocol::Moment;
use capsule_widgets::BoxCall;
use num_bigint::BigUint;

use super::{
    Method, Phase,
    trace::{CheckGroup, Trace},
};
use crate::{cost::VISIT, slicing::Pacer};

/// The checks of an action or a run, as a tree. The whole tree can be far too large to hold, so a
/// level is made only when it is asked for. Later actions of the session do not change a cascade.
#[derive(Clone, Debug)]
pub struct Cascade {
    method: Method,
    /// The checks that the program's own calls made, and how often each group was repeated.
    groups: Vec<(Phase, CheckGroup, u64)>,
}

/// The checks that one kind of call made of one box.
///
/// A branch's `weight()` is `times() * (1 + each())`, and the weights of its `branches()` add up to
/// `each()`. The weights of the first level therefore add up to the total.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Branch {
    pub phase: Phase,
    pub call: BoxCall,
    /// The checks on entry to the call, within one check of the level above.
    pub before: u64,
    /// The checks on exit from the call or at the end of construction, counted like `before`.
    pub after: u64,
    trace: Rc<Trace>,
    /// How many checks the level above made in all. For the first level, this is 1.
    callers: BigUint,
}

/// A key that is equal for branches that have the same levels below them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Subtree(Rc<Trace>);

impl Cascade {
    pub(super) fn new(method: Method, groups: Vec<(Phase, CheckGroup, u64)>) -> Self {
        Self { method, groups }
    }

    pub fn method(&self) -> Method {
        self.method
    }

    /// Returns the checks that the program's own calls made, with the heaviest branch first.
    pub fn branches(&self) -> Vec<Branch> {
        let groups = self.groups.iter().map(|(phase, group, repeats)| (*phase, group, *repeats));
        level(groups, &BigUint::from(1_u32))
    }
}

impl Branch {
    /// The number of the box that was checked.
    pub fn box_number(&self) -> usize {
        self.trace.number
    }

    /// The name of the called method, as it is in the source code.
    pub fn call_name(&self) -> &'static str {
        match self.call {
            BoxCall::New => "new",
            BoxCall::Dispatch => "dispatch",
            BoxCall::Transform => "transform",
            BoxCall::SetBounds => "set_bounds",
            BoxCall::Id => "id",
            BoxCall::Bounds => "bounds",
            BoxCall::Left => "left",
            BoxCall::Top => "top",
            BoxCall::Width => "width",
            BoxCall::Height => "height",
            BoxCall::Color => "color",
            BoxCall::Children => "children",
        }
    }

    /// The checks of this box, within one check of the level above.
    pub fn times(&self) -> u64 {
        self.before + self.after
    }

    /// The checks that one check of this box sets off, at any depth.
    pub fn each(&self) -> BigUint {
        self.trace.nested.iter().sum()
    }

    /// The checks of this box and all that they set off, within one check of the level above.
    pub fn weight(&self) -> BigUint {
        (self.each() + 1_u32) * self.times()
    }

    /// The checks of this box over the whole span: `times()`, multiplied by that of each level
    /// above.
    pub fn own_checks(&self) -> BigUint {
        &self.callers * self.times()
    }

    /// The branch's `weight()` over the whole span.
    pub fn total(&self) -> BigUint {
        &self.callers * self.weight()
    }

    pub fn has_branches(&self) -> bool {
        !self.trace.groups.is_empty()
    }

    /// Returns the checks that one check of this box asks of its children, with the heaviest branch
    /// first.
    pub fn branches(&self) -> Vec<Self> {
        level(self.trace.groups.iter().map(|group| (self.phase, group, 1)), &self.own_checks())
    }

    /// Does the same as `branches`, but only for the `most` heaviest children.
    pub(crate) async fn heaviest_branches(&self, most: usize, pacer: &Pacer) -> Vec<Self> {
        let groups = self.trace.groups.iter().map(|group| (self.phase, group, 1));
        let kept = heaviest(groups, most, pacer).await;
        level(
            kept.iter().map(|(phase, group, repeats)| (*phase, group, *repeats)),
            &self.own_checks(),
        )
    }

    pub fn subtree(&self) -> Subtree {
        Subtree(Rc::clone(&self.trace))
    }
}

/// Returns the groups of the `most` traces that cost the most checks. Each phase of a trace is
/// ranked separately.
pub(super) async fn heaviest<'a>(
    groups: impl Iterator<Item = (Phase, &'a CheckGroup, u64)> + Clone,
    most: usize,
    pacer: &Pacer,
) -> Vec<(Phase, CheckGroup, u64)> {
    let mut checks: HashMap<(Phase, u64), (&Trace, u64)> = HashMap::new();
    for (phase, group, repeats) in groups.clone() {
        pacer.spend(VISIT).await;
        let (_, times) =
            checks.entry((phase, group.trace.fingerprint)).or_insert((&group.trace, 0));
        *times += group.calls.total() * repeats;
    }
    // The lightest trace is on top of the heap, ready to be dropped. Ties are broken by box number,
    // so that every run keeps the same traces.
    let mut kept: BinaryHeap<(Reverse<BigUint>, Phase, usize, u64)> = BinaryHeap::new();
    for ((phase, _), (trace, times)) in checks {
        pacer.spend(VISIT).await;
        let weight: BigUint = (trace.nested.iter().sum::<BigUint>() + 1_u32) * times;
        kept.push((Reverse(weight), phase, trace.number, trace.fingerprint));
        if kept.len() > most {
            kept.pop();
        }
    }
    let kept: BTreeSet<(Phase, u64)> =
        kept.into_iter().map(|(_, phase, _, fingerprint)| (phase, fingerprint)).collect();
    groups
        .filter(|(phase, group, _)| kept.contains(&(*phase, group.trace.fingerprint)))
        .map(|(phase, group, repeats)| (phase, group.clone(), repeats))
        .collect()
}

/// Makes one level of the tree, with a branch for each phase, box and call. A box has further
/// branches if a change altered what its check calls.
fn level<'a>(
    groups: impl Iterator<Item = (Phase, &'a CheckGroup, u64)>,
    callers: &BigUint,
) -> Vec<Branch> {
    let mut branches: Vec<Branch> = Vec::new();
    for (phase, group, repeats) in groups {
        for (call, times) in group.calls.made() {
            let at = |moment: Moment| u64::from(times[moment as usize]) * repeats;
            branches.push(Branch {
                phase,
                call,
                before: at(Moment::Entry),
                after: at(Moment::Exit) + at(Moment::Construction),
                trace: Rc::clone(&group.trace),
                callers: callers.clone(),
            });
        }
    }
    branches.sort_unstable_by_key(|branch| {
        (branch.phase, branch.trace.number, branch.call, branch.trace.fingerprint)
    });
    branches.dedup_by(|later, kept| {
        let is_same =
            later.phase == kept.phase && later.call == kept.call && later.trace == kept.trace;
        if is_same {
            kept.before += later.before;
            kept.after += later.after;
        }
        is_same
    });
    branches.sort_by_cached_key(|branch| Reverse(branch.weight()));
    branches
}
