//! The scene being worked on, under several protocols at once.

use std::{fmt::Write, rc::Rc};

use capsule_widgets::{DisplayList, Edit, Editable, Id, Mode, Refusal};

use super::{edits, lineup::Lineup};
use crate::{
    error::Result,
    experiment::{
        protocols::ProtocolChoice,
        session::{Outcome, Session},
    },
    formats::{
        scene::Scene,
        script::{Action, Command, Expectation},
    },
};

/// An action that was tried, and what came of it under the protocol on screen.
pub(super) struct Step {
    /// No other step in this document has it.
    pub(super) number: u64,
    pub(super) action: Action,
    pub(super) refusal: Option<Refusal>,
    /// The numbers of the boxes that were checked.
    pub(super) checked: Vec<usize>,
}

/// A moment to go back to.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    position: usize,
    actions: u64,
    recorded: usize,
}

pub(super) struct Document {
    lineup: Lineup,
    actions: u64,
    /// Whether the user has changed it, and not only a script.
    pub(super) is_edited: bool,
    recording: String,
    last_step: Option<Step>,
}

impl Document {
    pub(super) fn open(
        scene: &Rc<Scene>,
        protocols: &[ProtocolChoice],
        mode: Mode,
    ) -> Result<Self> {
        let lineup: Lineup = Lineup::open(scene, protocols, mode)?;
        Ok(Self { lineup, actions: 0, is_edited: false, recording: String::new(), last_step: None })
    }

    pub(super) fn lineup(&self) -> &Lineup {
        &self.lineup
    }

    pub(super) fn shown(&self) -> &Session {
        &self.lineup.sessions()[0]
    }

    pub(super) fn toggle(&mut self, protocol: ProtocolChoice) -> Result<()> {
        self.lineup.toggle(protocol)
    }

    /// Counts all that has been done again, in another mode.
    pub(super) fn set_mode(&mut self, mode: Mode) -> Result<()> {
        if mode == self.lineup.mode() {
            return Ok(());
        }
        self.lineup.check_workload(mode)?;
        self.lineup.set_mode(mode);
        Ok(())
    }

    pub(super) fn mark(&self) -> Mark {
        let position = self.lineup.position();
        Mark { position, actions: self.actions, recorded: self.recording.len() }
    }

    /// How many actions there have been since then.
    pub(super) fn since(&self, mark: Mark) -> u64 {
        (self.lineup.position() - mark.position) as u64
    }

    /// Puts the layout, the counts and the undo history back as they were.
    pub(super) fn go_back(&mut self, mark: Mark) {
        self.lineup.go_back(mark.position);
        self.actions = mark.actions;
        self.recording.truncate(mark.recorded);
        // A gap in the numbers makes the draft start afresh.
        if let Some(step) = &mut self.last_step {
            step.number += 2;
        }
    }

    /// How many since the last reset.
    pub(super) fn actions(&self) -> u64 {
        self.actions
    }

    pub(super) fn last_step(&self) -> Option<&Step> {
        self.last_step.as_ref()
    }

    /// Acts under every protocol, and returns the refusal if there is one. The error is for an
    /// action that makes no sense now, and so is not a step.
    pub(super) fn act(&mut self, action: &Action) -> std::result::Result<Option<Refusal>, String> {
        let is_reset = *action == Action::Reset;
        let shown: Outcome = self.lineup.apply(action).map_err(|error| error.to_string())?;
        self.actions = if is_reset { 0 } else { self.actions + 1 };
        _ = writeln!(self.recording, "{action}");
        if shown.refusal.is_some() {
            _ = writeln!(self.recording, "{}", Command::Expect(Expectation::Refused));
        }
        self.last_step = Some(Step {
            number: self.last_step.as_ref().map_or(0, |step| step.number + 1),
            action: action.clone(),
            refusal: shown.refusal.clone(),
            checked: shown.checked,
        });
        Ok(shown.refusal)
    }

    /// All that has been done, as a script.
    pub(super) fn recording(&self) -> &str {
        &self.recording
    }
}

impl Editable for Document {
    fn display(&self) -> &DisplayList {
        self.shown().display()
    }

    fn preview(&mut self, route: &[Id], edit: Edit) -> std::result::Result<DisplayList, Refusal> {
        self.lineup.baseline_mut().preview(&edits::action_for(route, edit)?)
    }

    fn apply(&mut self, route: &[Id], edit: Edit) -> std::result::Result<(), Refusal> {
        let refusal = self.act(&edits::action_for(route, edit)?).map_err(Refusal::Rule)?;
        self.is_edited |= refusal.is_none();
        refusal.map_or(Ok(()), Err)
    }

    fn undo(&mut self) -> bool {
        self.shown().can_undo() && self.act(&Action::Undo).is_ok()
    }

    fn redo(&mut self) -> bool {
        self.shown().can_redo() && self.act(&Action::Redo).is_ok()
    }
}
