//! Summarises as much of a span's checks as the window shows, at a cost that does not grow with the
//! scene.
//!
//! Under `d`, one press checks every box, so no list of every box's checks is kept up to date. The
//! opening's checks are summed once, and later checks are worked out only for the boxes in view.

use std::{
    collections::{HashMap, HashSet},
    rc::Rc,
};

use num_bigint::BigUint;

use super::{
    Cascade, Method, Phase,
    cascade::heaviest,
    trace::{CheckGroup, attribute_to_boxes},
};
use crate::{
    cost::VISIT,
    slicing::{Pacer, run_to_completion},
};

/// An index of the checks of the construction and the first draw, which have groups for every box.
#[derive(Debug)]
pub(super) struct OpeningIndex {
    by_box: Rc<Vec<BigUint>>,
    heaviest: Vec<(Phase, CheckGroup, u64)>,
    /// The first draw's groups that are not in `heaviest`, in order of fingerprint.
    lighter: Vec<CheckGroup>,
}

impl OpeningIndex {
    pub(super) async fn new<'a>(
        groups: impl Iterator<Item = (Phase, &'a CheckGroup, u64)> + Clone,
        most: usize,
        pacer: &Pacer,
    ) -> Self {
        let mut by_box: Vec<BigUint> = Vec::new();
        let add_checks = |number: usize, checks: BigUint| {
            by_box.resize(by_box.len().max(number + 1), BigUint::ZERO);
            by_box[number] += checks;
        };
        let repeated = groups.clone().map(|(_, group, repeats)| (group, repeats));
        attribute_to_boxes(repeated, |_| true, add_checks, pacer).await;
        let heaviest = heaviest(groups.clone(), most, pacer).await;
        pacer.spend(VISIT * by_box.len() as u64).await;
        let listed = drawn_fingerprints(&heaviest);
        let is_lighter = |&(phase, group, _): &(Phase, &CheckGroup, u64)| {
            phase == Phase::Draw && !listed.contains(&group.trace.fingerprint)
        };
        let mut lighter: Vec<CheckGroup> =
            groups.filter(is_lighter).map(|(_, group, _)| group.clone()).collect();
        lighter.sort_unstable_by_key(|group| group.trace.fingerprint);
        Self { by_box: Rc::new(by_box), heaviest, lighter }
    }

    /// Returns the opening's groups that may now be among the heaviest. A box can be only if it was
    /// among them at the opening, or has been checked since.
    fn candidates(&self, later: &[(Phase, CheckGroup, u64)]) -> Vec<(Phase, CheckGroup, u64)> {
        let redrawn = drawn_fingerprints(later).into_iter().flat_map(|fingerprint| {
            let first = self.lighter.partition_point(|group| group.trace.fingerprint < fingerprint);
            self.lighter[first..]
                .iter()
                .take_while(move |group| group.trace.fingerprint == fingerprint)
        });
        redrawn.map(|group| (Phase::Draw, group.clone(), 1)).chain(self.heaviest.clone()).collect()
    }
}

fn drawn_fingerprints(groups: &[(Phase, CheckGroup, u64)]) -> HashSet<u64> {
    let drawn = groups.iter().filter(|(phase, ..)| *phase == Phase::Draw);
    drawn.map(|(_, group, _)| group.trace.fingerprint).collect()
}

/// The heaviest checks of a span, and the means to count any box's checks. Later actions of the
/// session do not change a summary.
#[derive(Debug)]
pub(crate) struct CheckSummary {
    /// A cascade whose first level is right for the heaviest boxes, and leaves out most others.
    pub(crate) cascade: Cascade,
    opening: Rc<Vec<BigUint>>,
    /// The groups that came after the opening, with their repeats. Each has its box's number beside
    /// it, so that a frame can skip the group without reading its trace.
    later: Vec<(usize, CheckGroup, u64)>,
}

impl CheckSummary {
    pub(super) async fn new(
        method: Method,
        opening: Option<&OpeningIndex>,
        later: Vec<(Phase, CheckGroup, u64)>,
        most: usize,
        pacer: &Pacer,
    ) -> Self {
        pacer.spend(VISIT * later.len() as u64).await;
        let earlier = opening.map(|index| index.candidates(&later)).unwrap_or_default();
        let groups =
            earlier.iter().chain(&later).map(|(phase, group, times)| (*phase, group, *times));
        let cascade = Cascade::new(method, heaviest(groups, most, pacer).await);
        let opening = opening.map(|index| Rc::clone(&index.by_box)).unwrap_or_default();
        pacer.spend(VISIT * later.len() as u64).await;
        let numbered =
            |(_, group, repeats): (Phase, CheckGroup, u64)| (group.trace.number, group, repeats);
        Self { cascade, opening, later: later.into_iter().map(numbered).collect() }
    }

    /// Returns the checks of the boxes with these numbers. `numbers` must include every ancestor of
    /// each box.
    pub(crate) fn checks_of(
        &self,
        numbers: impl Iterator<Item = usize>,
    ) -> HashMap<usize, BigUint> {
        let opened =
            |number: usize| (number, self.opening.get(number).cloned().unwrap_or_default());
        let mut checks: HashMap<usize, BigUint> = numbers.map(opened).collect();
        let mut additions = Vec::new();
        let is_wanted = |number: usize| checks.contains_key(&number);
        let in_view = self.later.iter().filter(|(number, ..)| is_wanted(*number));
        let groups = in_view.map(|(_, group, repeats)| (group, *repeats));
        let add_checks = |number: usize, more: BigUint| additions.push((number, more));
        run_to_completion(async |pacer| {
            attribute_to_boxes(groups, is_wanted, add_checks, pacer).await
        });
        for (number, more) in additions {
            *checks.entry(number).or_default() += more;
        }
        checks
    }
}
