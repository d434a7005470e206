//! As much of a span's checks as a window shows, for a cost that does not grow with the scene.
//!
//! Under `d`, one press checks every box, so no list of every box's checks is kept up to date.
//! The opening's are summed once, and later ones are worked out only for the boxes in view.

use std::{
    collections::{HashMap, HashSet},
    rc::Rc,
};

use num_bigint::BigUint;

use super::{
    Cascade, Method, Phase,
    cascade::heaviest,
    trace::{Use, share_out},
};
use crate::{
    cost::VISIT,
    slicing::{Pacer, at_once},
};

/// The construction and the first draw, which have uses for every box.
#[derive(Debug)]
pub(super) struct OpeningIndex {
    by_box: Rc<Vec<BigUint>>,
    heaviest: Vec<(Phase, Use, u64)>,
    /// The draw's other uses, in order of fingerprint.
    lighter: Vec<Use>,
}

impl OpeningIndex {
    pub(super) async fn new<'a>(
        uses: impl Iterator<Item = (Phase, &'a Use, u64)> + Clone,
        most: usize,
        pacer: &Pacer,
    ) -> Self {
        let mut by_box: Vec<BigUint> = Vec::new();
        let bill = |number: usize, checks: BigUint| {
            by_box.resize(by_box.len().max(number + 1), BigUint::ZERO);
            by_box[number] += checks;
        };
        let repeated = uses.clone().map(|(_, used, repeats)| (used, repeats));
        share_out(repeated, |_| true, bill, pacer).await;
        let heaviest = heaviest(uses.clone(), most, pacer).await;
        pacer.spend(VISIT * by_box.len() as u64).await;
        let listed = drawn_fingerprints(&heaviest);
        let is_lighter = |&(phase, used, _): &(Phase, &Use, u64)| {
            phase == Phase::Draw && !listed.contains(&used.trace.fingerprint)
        };
        let mut lighter: Vec<Use> =
            uses.filter(is_lighter).map(|(_, used, _)| used.clone()).collect();
        lighter.sort_unstable_by_key(|used| used.trace.fingerprint);
        Self { by_box: Rc::new(by_box), heaviest, lighter }
    }

    /// A box is among the heaviest only if it was at the opening, or has been checked since.
    fn contenders(&self, later: &[(Phase, Use, u64)]) -> Vec<(Phase, Use, u64)> {
        let redrawn = drawn_fingerprints(later).into_iter().flat_map(|fingerprint| {
            let first = self.lighter.partition_point(|used| used.trace.fingerprint < fingerprint);
            self.lighter[first..]
                .iter()
                .take_while(move |used| used.trace.fingerprint == fingerprint)
        });
        redrawn.map(|used| (Phase::Draw, used.clone(), 1)).chain(self.heaviest.clone()).collect()
    }
}

fn drawn_fingerprints(uses: &[(Phase, Use, u64)]) -> HashSet<u64> {
    let drawn = uses.iter().filter(|(phase, ..)| *phase == Phase::Draw);
    drawn.map(|(_, used, _)| used.trace.fingerprint).collect()
}

/// It stays as it is when its session moves on.
#[derive(Debug)]
pub(crate) struct CheckSummary {
    /// Its first level is right for the heaviest boxes, and leaves out most others.
    pub(crate) cascade: Cascade,
    opening: Rc<Vec<BigUint>>,
    /// Each use with its box's number, by which a frame can skip it without reading its trace.
    later: Vec<(usize, Use, u64)>,
}

impl CheckSummary {
    pub(super) async fn new(
        method: Method,
        opening: Option<&OpeningIndex>,
        later: Vec<(Phase, Use, u64)>,
        most: usize,
        pacer: &Pacer,
    ) -> Self {
        pacer.spend(VISIT * later.len() as u64).await;
        let earlier = opening.map(|index| index.contenders(&later)).unwrap_or_default();
        let uses = earlier.iter().chain(&later).map(|(phase, used, times)| (*phase, used, *times));
        let cascade = Cascade::new(method, heaviest(uses, most, pacer).await);
        let opening = opening.map(|index| Rc::clone(&index.by_box)).unwrap_or_default();
        pacer.spend(VISIT * later.len() as u64).await;
        let numbered = |(_, used, repeats): (Phase, Use, u64)| (used.trace.number, used, repeats);
        Self { cascade, opening, later: later.into_iter().map(numbered).collect() }
    }

    /// The checks of these boxes, by number. With each must come all the boxes around it.
    pub(crate) fn checks_of(
        &self,
        numbers: impl Iterator<Item = usize>,
    ) -> HashMap<usize, BigUint> {
        let opened =
            |number: usize| (number, self.opening.get(number).cloned().unwrap_or_default());
        let mut checks: HashMap<usize, BigUint> = numbers.map(opened).collect();
        let mut bills = Vec::new();
        let is_wanted = |number: usize| checks.contains_key(&number);
        let in_view = self.later.iter().filter(|(number, ..)| is_wanted(*number));
        let uses = in_view.map(|(_, used, repeats)| (used, *repeats));
        let bill = |number: usize, more: BigUint| bills.push((number, more));
        at_once(async |pacer| share_out(uses, is_wanted, bill, pacer).await);
        for (number, more) in bills {
            *checks.entry(number).or_default() += more;
        }
        checks
    }
}
