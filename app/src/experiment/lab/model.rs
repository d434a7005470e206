//! The interpreter: what one step of a client does to the two boxes, under a protocol.

use capsule_protocol::{Checks, Moment};

use super::{
    outcome::Outcome,
    state::{Lifecycle, ModelState},
    step::{ChildPlace, ClientStep},
};
use crate::formats::protocol::{OnError, Restriction, Restrictions, Rules};

/// The rules that matter to an outer box with one child. `getter` and `nested` are left out,
/// because they only add checks of the child, which holds nothing and so is always valid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LabModel {
    mutator: Checks,
    computed: Checks,
    reentrant: bool,
    cached: bool,
    restrictions: Restrictions,
    on_error: OnError,
}

/// Why a program cannot have a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuledOut {
    By(Restriction),
    /// The box was discarded after a failed check.
    Discarded,
}

/// The result of one step.
#[derive(Clone, Debug)]
pub struct Transition {
    pub state: ModelState,
    /// Whether the client got an error.
    pub has_failed: bool,
    /// The step's outcome. Only a read can be worse than `Prevented`.
    pub outcome: Outcome,
    pub(super) events: Vec<ModelEvent>,
}

/// Something that happens within a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ModelEvent {
    Checked {
        moment: Moment,
        holds: bool,
    },
    /// A method has returned, with no check, while the invariant is false.
    Unchecked(Exemption),
    Moved(ChildPlace),
    RolledBack,
    Discarded,
}

/// Why a check is not made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Exemption {
    NeverChecked,
    Reentry,
    NotDirty,
    /// The method is checked only at its other end: on entry and not on exit, or the reverse.
    OtherMoment,
}

/// A check failed, which ends the call.
struct CheckFailed;

impl From<Rules> for LabModel {
    fn from(rules: Rules) -> Self {
        let Rules { mutator, computed, reentrant, cached, restrictions, on_error, .. } = rules;
        Self { mutator, computed, reentrant, cached, restrictions, on_error }
    }
}

impl LabModel {
    /// Runs one step from `state`. The step must be among the state's `next_steps`.
    pub fn apply(self, state: &ModelState, step: ClientStep) -> Result<Transition, RuledOut> {
        if state.lifecycle == Lifecycle::Discarded {
            return Err(RuledOut::Discarded);
        }
        if let Some(restriction) = step.restriction()
            && self.restrictions.has(restriction)
        {
            return Err(RuledOut::By(restriction));
        }
        let mut execution = Execution { model: self, state: state.clone(), events: Vec::new() };
        let has_failed = execution.run(step).is_err();
        let Execution { state, events, .. } = execution;
        let outcome = match step {
            ClientStep::Read if has_failed => Outcome::Late,
            ClientStep::Read if state.is_broken() => Outcome::Missed,
            _ => Outcome::Prevented,
        };
        Ok(Transition { state, has_failed, outcome, events })
    }
}

/// A step that is under way.
struct Execution {
    model: LabModel,
    state: ModelState,
    events: Vec<ModelEvent>,
}

impl Execution {
    fn run(&mut self, step: ClientStep) -> Result<(), CheckFailed> {
        match step {
            ClientStep::Build { keeps_child } => {
                self.state.lifecycle = Lifecycle::InUse;
                self.state.has_reference = keeps_child;
                self.evaluate_invariant(Moment::Construction)?;
            }
            ClientStep::Expose => {
                self.begin_mutator(None)?;
                self.end_mutator()?;
                self.state.has_reference = true;
            }
            ClientStep::Move(place) | ClientStep::SetCell(place) | ClientStep::Resume(place) => {
                self.move_to(place)
            }
            ClientStep::SetMargin { is_too_wide } => self.state.is_margin_too_wide = is_too_wide,
            ClientStep::MoveChild(place) => {
                self.begin_mutator(place)?;
                self.end_mutator()?;
            }
            ClientStep::SwingChild(place) => self.begin_mutator(place)?,
            ClientStep::Return => self.end_mutator()?,
            ClientStep::Read => {
                self.check(self.model.computed, Moment::Entry)?;
                self.check(self.model.computed, Moment::Exit)?;
            }
        }
        Ok(())
    }

    fn move_to(&mut self, place: ChildPlace) {
        self.state.contents.child = place;
        self.state.contents.is_dirty |= self.model.cached && self.state.nesting() > 0;
        self.events.push(ModelEvent::Moved(place));
    }

    fn begin_mutator(&mut self, first_move: Option<ChildPlace>) -> Result<(), CheckFailed> {
        self.check(self.model.mutator, Moment::Entry)?;
        let rolls_back = self.model.on_error == OnError::Rollback;
        self.state.mutators.push(rolls_back.then_some(self.state.contents));
        if let Some(place) = first_move {
            self.move_to(place);
        }
        Ok(())
    }

    fn end_mutator(&mut self) -> Result<(), CheckFailed> {
        let saved = self.state.mutators.pop().expect("a mutator is running");
        let verdict = self.check(self.model.mutator, Moment::Exit);
        if let (Err(CheckFailed), Some(saved)) = (&verdict, saved) {
            self.state.contents = saved;
            self.events.push(ModelEvent::RolledBack);
        }
        verdict
    }

    /// Checks the outer box at one end of a call that has this `timing`, unless it is exempt.
    fn check(&mut self, timing: Checks, moment: Moment) -> Result<(), CheckFailed> {
        let Some(exemption) = self.exemption(timing, moment) else {
            return self.evaluate_invariant(moment);
        };
        if moment == Moment::Exit && self.state.is_broken() {
            self.events.push(ModelEvent::Unchecked(exemption));
        }
        Ok(())
    }

    fn exemption(&self, timing: Checks, moment: Moment) -> Option<Exemption> {
        match (timing, moment) {
            (Checks::Never, _) => Some(Exemption::NeverChecked),
            _ if !self.model.reentrant && self.state.nesting() > 0 => Some(Exemption::Reentry),
            _ if self.model.cached && !self.state.contents.is_dirty => Some(Exemption::NotDirty),
            (Checks::Before, Moment::Exit) | (Checks::After, Moment::Entry) => {
                Some(Exemption::OtherMoment)
            }
            _ => None,
        }
    }

    fn evaluate_invariant(&mut self, moment: Moment) -> Result<(), CheckFailed> {
        let holds = !self.state.is_broken();
        self.events.push(ModelEvent::Checked { moment, holds });
        if holds {
            self.state.contents.is_dirty = false;
            return Ok(());
        }
        if self.model.on_error == OnError::Discard {
            self.state.lifecycle = Lifecycle::Discarded;
            self.events.push(ModelEvent::Discarded);
        }
        Err(CheckFailed)
    }
}
