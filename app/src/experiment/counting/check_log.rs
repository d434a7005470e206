//! Adds up the checks of a run: in total, box by box, and as a cascade.

use std::{cell::OnceCell, collections::HashMap, mem, rc::Rc};

use capsule_protocol::Encapsulated;

use super::{
    ByPhase, Cascade, Causes, Counts, Method, Phase, RecordedChecks,
    recorder::Attribution,
    summary::{CheckSummary, OpeningIndex},
    trace::{self, CheckGroup},
};
use crate::{
    cost::VISIT,
    slicing::{Pacer, run_to_completion},
};

/// A log may hold twice as many groups as its opening has, and this many more. Past that, the
/// groups are reduced to a count for each box.
const SPARE_GROUPS: usize = 1_024;

/// A part of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Encapsulated)]
pub enum Span {
    /// The last action, with the draw that followed it. Before any action, and after a reset, this
    /// is the construction and the first draw.
    LastAction,
    /// The construction, the first draw, and every action since the last reset.
    WholeRun,
}

/// The checks of a construction or an action, and those of the draw that followed it.
type PhasedAttribution = [(Phase, Attribution); 2];

/// The checks of one session. Its opening is the construction and the first draw. A clone shares
/// all the large fields, until an action is added to either copy.
#[derive(Clone, Debug)]
pub(crate) struct CheckLog {
    opening: Rc<PhasedAttribution>,
    opening_counts: Counts,
    opening_index: Rc<OnceCell<OpeningIndex>>,
    counts: Counts,
    last_action: Option<Rc<PhasedAttribution>>,
    actions: Rc<ActionChecks>,
    /// How many groups `actions` may hold.
    max_groups: usize,
    /// Whether the log keeps every group despite `max_groups`, as a cascade needs.
    explains: bool,
}

/// The checks of all actions. Each check is in just one of `tallied`, `groups` and `attributed`.
#[derive(Clone, Debug, Default)]
struct ActionChecks {
    /// The checks that `Measure` counted, for each box and phase.
    tallied: Vec<[u64; 3]>,
    /// How often each traced group was repeated.
    groups: HashMap<(Phase, CheckGroup), u64>,
    /// The sum of the sizes of `groups`.
    held_size: usize,
    /// Each box's share of the checks in the groups that have been released.
    attributed: Vec<ByPhase>,
}

impl CheckLog {
    /// Starts a log with a session's opening. A log that `explains` must be given traced checks.
    pub(crate) fn open(
        constructing: RecordedChecks,
        drawing: RecordedChecks,
        explains: bool,
    ) -> Self {
        let mut counts = Counts::default();
        counts.add(Phase::Construct, &constructing.causes);
        counts.add(Phase::Draw, &drawing.causes);
        let opening: PhasedAttribution =
            [(Phase::Construct, constructing.attribution), (Phase::Draw, drawing.attribution)];
        let max_groups: usize =
            2 * groups_of(&opening).map(|(_, group, _)| group.size()).sum::<usize>() + SPARE_GROUPS;
        Self {
            opening: Rc::new(opening),
            opening_counts: counts.clone(),
            opening_index: Rc::default(),
            counts,
            last_action: None,
            actions: Rc::default(),
            max_groups,
            explains,
        }
    }

    /// Adds an action's checks, and returns how many they are.
    pub(crate) fn add(&mut self, dispatching: RecordedChecks, drawing: RecordedChecks) -> ByPhase {
        let mut cost = ByPhase::default();
        let mut count = |phase: Phase, causes: &Causes| {
            self.counts.add(phase, causes);
            cost.0[phase as usize] = causes.total();
        };
        count(Phase::Dispatch, &dispatching.causes);
        count(Phase::Draw, &drawing.causes);

        let step: PhasedAttribution =
            [(Phase::Dispatch, dispatching.attribution), (Phase::Draw, drawing.attribution)];
        let actions = Rc::make_mut(&mut self.actions);
        actions.add(&step);
        if !self.explains && actions.held_size > self.max_groups {
            actions.release_groups();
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

    /// Returns the checks of each of the first `boxes` boxes, indexed by box number.
    pub(crate) fn by_box(&self, span: Span, boxes: usize) -> Vec<ByPhase> {
        let mut box_checks: Vec<ByPhase> = Vec::with_capacity(boxes);
        if span == Span::WholeRun {
            box_checks.extend_from_slice(&self.actions.attributed);
            for (number, tally) in self.actions.tallied.iter().enumerate() {
                for (total, checks) in box_slot(&mut box_checks, number).0.iter_mut().zip(tally) {
                    *total += *checks;
                }
            }
        }
        for (phase, number, checks) in tallies_of(self.step(span)) {
            box_slot(&mut box_checks, number).0[phase as usize] += checks;
        }
        attribute_to_boxes(self.groups(span), &mut box_checks);
        box_checks.resize_with(boxes, ByPhase::default);
        box_checks
    }

    pub(crate) fn cascade(&self, span: Span, method: Method) -> Option<Cascade> {
        let groups =
            self.groups(span).map(|(phase, group, repeats)| (phase, group.clone(), repeats));
        self.explains.then(|| Cascade::new(method, groups.collect()))
    }

    /// Summarises the span for the window. Only the first call that needs the opening goes through
    /// all of it. That work is cached, so `most` must be the same each time.
    pub(crate) async fn summary(
        &self,
        span: Span,
        method: Method,
        most: usize,
        pacer: &Pacer,
    ) -> CheckSummary {
        // A slow summary makes a few passes over about as many groups as the opening has.
        pacer.expect(2 * VISIT * self.max_groups as u64);
        let owned =
            |(phase, group, repeats): (Phase, &CheckGroup, u64)| (phase, group.clone(), repeats);
        if let (Span::LastAction, Some(last_action)) = (span, &self.last_action) {
            let later = groups_of(last_action).map(owned).collect();
            return CheckSummary::new(method, None, later, most, pacer).await;
        }
        if self.opening_index.get().is_none() {
            let index = OpeningIndex::new(groups_of(&self.opening), most, pacer).await;
            self.opening_index.get_or_init(|| index);
        }
        let later = self.actions.repeated_groups().map(owned).collect();
        CheckSummary::new(method, self.opening_index.get(), later, most, pacer).await
    }

    /// Returns the part of `span` that is not in `actions`: either the last action or the opening.
    fn step(&self, span: Span) -> &PhasedAttribution {
        match (span, &self.last_action) {
            (Span::LastAction, Some(last_action)) => last_action,
            (Span::LastAction, None) | (Span::WholeRun, _) => &self.opening,
        }
    }

    fn groups(&self, span: Span) -> impl Iterator<Item = (Phase, &CheckGroup, u64)> + Clone {
        let actions = (span == Span::WholeRun).then(|| self.actions.repeated_groups());
        groups_of(self.step(span)).chain(actions.into_iter().flatten())
    }
}

impl ActionChecks {
    fn add(&mut self, step: &PhasedAttribution) {
        for (phase, number, checks) in tallies_of(step) {
            box_slot(&mut self.tallied, number)[phase as usize] += checks;
        }
        for (phase, group, repeats) in groups_of(step) {
            let so_far: &mut u64 = self.groups.entry((phase, group.clone())).or_default();
            if *so_far == 0 {
                self.held_size += group.size();
            }
            *so_far += repeats;
        }
    }

    fn repeated_groups(&self) -> impl Iterator<Item = (Phase, &CheckGroup, u64)> + Clone {
        self.groups.iter().map(|((phase, group), repeats)| (*phase, group, *repeats))
    }

    /// Reduces the groups to a count for each box. That frees the traces of the boxes' earlier
    /// versions, so that a long run needs no more memory than a short one.
    fn release_groups(&mut self) {
        let mut box_checks: Vec<ByPhase> = mem::take(&mut self.attributed);
        attribute_to_boxes(self.repeated_groups(), &mut box_checks);
        self.attributed = box_checks;
        self.groups.clear();
        self.held_size = 0;
    }
}

fn tallies_of(step: &PhasedAttribution) -> impl Iterator<Item = (Phase, usize, u64)> {
    step.iter().flat_map(|(phase, attribution)| {
        let tallies: &[(usize, u64)] = match attribution {
            Attribution::Tallied(tallies) => tallies,
            Attribution::Traced(_) => &[],
        };
        tallies.iter().map(|&(number, checks)| (*phase, number, checks))
    })
}

fn groups_of(step: &PhasedAttribution) -> impl Iterator<Item = (Phase, &CheckGroup, u64)> + Clone {
    step.iter().flat_map(|(phase, attribution)| {
        let groups: &[CheckGroup] = match attribution {
            Attribution::Tallied(_) => &[],
            Attribution::Traced(groups) => groups,
        };
        groups.iter().map(|group| (*phase, group, 1))
    })
}

fn attribute_to_boxes<'a>(
    groups: impl Iterator<Item = (Phase, &'a CheckGroup, u64)> + Clone,
    box_checks: &mut Vec<ByPhase>,
) {
    for phase in Phase::ALL {
        let in_phase = groups.clone().filter(|(of, ..)| *of == phase);
        let repeated = in_phase.map(|(_, group, repeats)| (group, repeats));
        let add_checks = |number, checks| box_slot(box_checks, number).0[phase as usize] += checks;
        run_to_completion(async |pacer| {
            trace::attribute_to_boxes(repeated, |_| true, add_checks, pacer).await
        });
    }
}

/// Returns a box's element of the list, and first grows the list if the box is new to it.
fn box_slot<T: Default>(by_box: &mut Vec<T>, number: usize) -> &mut T {
    if by_box.len() <= number {
        by_box.resize_with(number + 1, T::default);
    }
    &mut by_box[number]
}
