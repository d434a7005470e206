//! The checks of a run: in total, box by box, and as a cascade.

use std::{cell::OnceCell, collections::HashMap, mem, rc::Rc};

use capsule_protocol::Encapsulated;

use super::{
    ByPhase, Cascade, Causes, Counts, Method, Phase, Recording,
    recorder::Evidence,
    summary::{CheckSummary, OpeningIndex},
    trace::{self, Use},
};
use crate::{
    cost::VISIT,
    slicing::{Pacer, at_once},
};

/// Uses that may be held beyond twice those of the opening, before they are shared out.
const SPARE_USES: usize = 1_024;

/// A part of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Encapsulated)]
pub enum Span {
    /// With the draw that followed it. Before any action, and after a reset, it is the
    /// construction and the first draw.
    LastAction,
    /// The construction, the first draw, and every action since the last reset.
    WholeRun,
}

/// Some work, and the draw that followed it.
type PhasedEvidence = [(Phase, Evidence); 2];

/// A clone shares all that is large, until one of the two has an action added.
#[derive(Clone, Debug)]
pub(crate) struct Ledger {
    opening: Rc<PhasedEvidence>,
    opening_counts: Counts,
    opening_index: Rc<OnceCell<OpeningIndex>>,
    counts: Counts,
    last_action: Option<Rc<PhasedEvidence>>,
    actions: Rc<Actions>,
    /// How many uses `actions` may hold.
    most_uses: usize,
    /// Whether it holds them all regardless, as a cascade needs.
    explains: bool,
}

/// The checks of all actions. Each check is in just one of the fields.
#[derive(Clone, Debug, Default)]
struct Actions {
    /// For each box, by phase.
    tallied: Vec<[u64; 3]>,
    /// How often each use was repeated.
    uses: HashMap<(Phase, Use), u64>,
    /// The sum of their sizes.
    held: usize,
    /// For each box, its share of the uses that are no longer held.
    shared_out: Vec<ByPhase>,
}

impl Ledger {
    /// A ledger that `explains` must be given traced recordings.
    pub(crate) fn open(constructing: Recording, drawing: Recording, explains: bool) -> Self {
        let mut counts = Counts::default();
        counts.add(Phase::Construct, &constructing.causes);
        counts.add(Phase::Draw, &drawing.causes);
        let opening: PhasedEvidence =
            [(Phase::Construct, constructing.evidence), (Phase::Draw, drawing.evidence)];
        let most_uses: usize =
            2 * uses_of(&opening).map(|(_, used, _)| used.size()).sum::<usize>() + SPARE_USES;
        Self {
            opening: Rc::new(opening),
            opening_counts: counts.clone(),
            opening_index: Rc::default(),
            counts,
            last_action: None,
            actions: Rc::default(),
            most_uses,
            explains,
        }
    }

    /// Adds an action, and returns its cost.
    pub(crate) fn add(&mut self, dispatching: Recording, drawing: Recording) -> ByPhase {
        let mut cost = ByPhase::default();
        let mut count = |phase: Phase, causes: &Causes| {
            self.counts.add(phase, causes);
            cost.0[phase as usize] = causes.total();
        };
        count(Phase::Dispatch, &dispatching.causes);
        count(Phase::Draw, &drawing.causes);

        let step: PhasedEvidence =
            [(Phase::Dispatch, dispatching.evidence), (Phase::Draw, drawing.evidence)];
        let actions = Rc::make_mut(&mut self.actions);
        actions.add(&step);
        if !self.explains && actions.held > self.most_uses {
            actions.let_go_of_uses();
        }
        self.last_action = Some(Rc::new(step));
        cost
    }

    /// Forgets every action.
    pub(crate) fn reset(&mut self) {
        self.counts = self.opening_counts.clone();
        self.last_action = None;
        self.actions = Rc::default();
    }

    pub(crate) fn counts(&self) -> &Counts {
        &self.counts
    }

    /// The checks of each of the first `boxes` boxes, by number.
    pub(crate) fn by_box(&self, span: Span, boxes: usize) -> Vec<ByPhase> {
        let mut balances: Vec<ByPhase> = Vec::with_capacity(boxes);
        if span == Span::WholeRun {
            balances.extend_from_slice(&self.actions.shared_out);
            for (number, tally) in self.actions.tallied.iter().enumerate() {
                for (balance, checks) in entry(&mut balances, number).0.iter_mut().zip(tally) {
                    *balance += *checks;
                }
            }
        }
        for (phase, number, checks) in tallies_of(self.step(span)) {
            entry(&mut balances, number).0[phase as usize] += checks;
        }
        share_out(self.uses(span), &mut balances);
        balances.resize_with(boxes, ByPhase::default);
        balances
    }

    pub(crate) fn cascade(&self, span: Span, method: Method) -> Option<Cascade> {
        let uses = self.uses(span).map(|(phase, used, repeats)| (phase, used.clone(), repeats));
        self.explains.then(|| Cascade::new(method, uses.collect()))
    }

    /// Only the first goes through all of the opening. `most` must be the same each time.
    pub(crate) async fn summary(
        &self,
        span: Span,
        method: Method,
        most: usize,
        pacer: &Pacer,
    ) -> CheckSummary {
        // A slow summary goes a few times through about as many uses as the opening has.
        pacer.expect(2 * VISIT * self.most_uses as u64);
        let owned = |(phase, used, repeats): (Phase, &Use, u64)| (phase, used.clone(), repeats);
        if let (Span::LastAction, Some(last_action)) = (span, &self.last_action) {
            let later = uses_of(last_action).map(owned).collect();
            return CheckSummary::new(method, None, later, most, pacer).await;
        }
        if self.opening_index.get().is_none() {
            let index = OpeningIndex::new(uses_of(&self.opening), most, pacer).await;
            self.opening_index.get_or_init(|| index);
        }
        let later = self.actions.repeated_uses().map(owned).collect();
        CheckSummary::new(method, self.opening_index.get(), later, most, pacer).await
    }

    /// The step that `span` has apart from `actions`.
    fn step(&self, span: Span) -> &PhasedEvidence {
        match (span, &self.last_action) {
            (Span::LastAction, Some(last_action)) => last_action,
            (Span::LastAction, None) | (Span::WholeRun, _) => &self.opening,
        }
    }

    fn uses(&self, span: Span) -> impl Iterator<Item = (Phase, &Use, u64)> + Clone {
        let actions = (span == Span::WholeRun).then(|| self.actions.repeated_uses());
        uses_of(self.step(span)).chain(actions.into_iter().flatten())
    }
}

impl Actions {
    fn add(&mut self, step: &PhasedEvidence) {
        for (phase, number, checks) in tallies_of(step) {
            entry(&mut self.tallied, number)[phase as usize] += checks;
        }
        for (phase, used, repeats) in uses_of(step) {
            let so_far: &mut u64 = self.uses.entry((phase, used.clone())).or_default();
            if *so_far == 0 {
                self.held += used.size();
            }
            *so_far += repeats;
        }
    }

    fn repeated_uses(&self) -> impl Iterator<Item = (Phase, &Use, u64)> + Clone {
        self.uses.iter().map(|((phase, used), repeats)| (*phase, used, *repeats))
    }

    /// Frees the traces of boxes as they once were, so that a long run needs no more memory than
    /// a short one.
    fn let_go_of_uses(&mut self) {
        let mut balances: Vec<ByPhase> = mem::take(&mut self.shared_out);
        share_out(self.repeated_uses(), &mut balances);
        self.shared_out = balances;
        self.uses.clear();
        self.held = 0;
    }
}

fn tallies_of(step: &PhasedEvidence) -> impl Iterator<Item = (Phase, usize, u64)> {
    step.iter().flat_map(|(phase, evidence)| {
        let tallies: &[(usize, u64)] = match evidence {
            Evidence::Tallied(tallies) => tallies,
            Evidence::Traced(_) => &[],
        };
        tallies.iter().map(|&(number, checks)| (*phase, number, checks))
    })
}

fn uses_of(step: &PhasedEvidence) -> impl Iterator<Item = (Phase, &Use, u64)> + Clone {
    step.iter().flat_map(|(phase, evidence)| {
        let uses: &[Use] = match evidence {
            Evidence::Tallied(_) => &[],
            Evidence::Traced(uses) => uses,
        };
        uses.iter().map(|used| (*phase, used, 1))
    })
}

fn share_out<'a>(
    uses: impl Iterator<Item = (Phase, &'a Use, u64)> + Clone,
    balances: &mut Vec<ByPhase>,
) {
    for phase in Phase::ALL {
        let in_phase = uses.clone().filter(|(of, ..)| *of == phase);
        let repeated = in_phase.map(|(_, used, repeats)| (used, repeats));
        let bill = |number, checks| entry(balances, number).0[phase as usize] += checks;
        at_once(async |pacer| trace::share_out(repeated, |_| true, bill, pacer).await);
    }
}

/// A box's place in a list that grows as boxes are added.
fn entry<T: Default>(by_box: &mut Vec<T>, number: usize) -> &mut T {
    if by_box.len() <= number {
        by_box.resize_with(number + 1, T::default);
    }
    &mut by_box[number]
}
