//! The protocol lab: a protocol of the user's own, and what the search for cheats finds under it.
//!
//! The lab knows nothing of the scene or of files. The window passes it a `LabMessage`, and asks it
//! for its protocol when that is to be counted, saved or put in a link.

use std::rc::Rc;

use capsule_protocol::{Encapsulated, invariant};

use crate::{
    experiment::{
        lab::{
            challenge::Challenge, cheat::Cheat, outcome::Safety, story::ProgramStory, trial::Trial,
        },
        protocols::{BuiltIn, ProtocolChoice},
    },
    formats::protocol::Rules,
};

const DEFAULT_NAME: &str = "mine";
/// The protocol that the lab starts from. It checks as `strict` does but rules nothing out, so the
/// user has each restriction to discover.
const FIRST_PROTOCOL: BuiltIn = BuiltIn::CodeContracts;

#[derive(Clone, Debug, Encapsulated)]
#[invariant(self.line <= self.story().last_line(), "the program does not reach that line")]
pub(crate) struct Lab {
    /// The name as it was typed. The protocol has a tidied form of it.
    pub(crate) name: String,
    pub(crate) trial: Rc<Trial>,
    /// The trial before the last change, so that the picture can show the move.
    pub(crate) earlier: Option<Rc<Trial>>,
    /// The protocol as it was last started, opened or saved. Any difference from it is unsaved
    /// work.
    pub(crate) last_saved: ProtocolChoice,
    /// The protocol that the user's was started from.
    pub(crate) origin: ProtocolChoice,
    /// The cheat whose program is shown. If this is `None`, the shortest program that the search
    /// found is shown.
    pub(crate) cheat: Option<Cheat>,
    /// The last line that has run in the program that is shown.
    pub(crate) line: usize,
    /// The challenges that any protocol has met since the window opened.
    pub(crate) solved: Vec<Challenge>,
    pub(crate) hinted: Option<Challenge>,
    pub(crate) tab: LabTab,
    pub(crate) dialog: Option<LabDialog>,
}

/// The parts of the lab, which become tabs where there is no room for all of them.
#[derive(Clone, Copy, Debug, PartialEq, Encapsulated)]
pub enum LabTab {
    Switches,
    Cheat,
    Picture,
    Challenges,
}

#[derive(Clone, Copy, Debug, PartialEq, Encapsulated)]
pub enum LabDialog {
    /// Asks whether to give up the user's changes, and start from this protocol.
    StartOver(ProtocolChoice),
    /// Shows the cheat as a Rust program.
    Rust,
}

#[derive(Clone, Debug)]
pub enum LabMessage {
    /// Starts from this protocol's rules, but asks first if that would lose work. A protocol of the
    /// user's own keeps its name.
    StartFrom(ProtocolChoice),
    DiscardFor(ProtocolChoice),
    /// Restores a protocol that an earlier window left. It still counts as unsaved.
    Restore(ProtocolChoice),
    /// The user has saved this protocol to a file.
    Saved(ProtocolChoice),
    Rename(String),
    SetRules(Rules),
    ShowCheat(Option<Cheat>),
    GoToLine(usize),
    Hint(Option<Challenge>),
    ShowTab(LabTab),
    Dialog(Option<LabDialog>),
}

impl Default for Lab {
    fn default() -> Self {
        Self::starting_from(FIRST_PROTOCOL.into())
    }
}

impl Lab {
    fn starting_from(origin: ProtocolChoice) -> Self {
        if origin.is_own() {
            return Self::of(origin);
        }
        let protocol = ProtocolChoice::own(DEFAULT_NAME, origin.rules());
        let protocol = protocol.expect("no built-in has the default name");
        Self { origin, ..Self::of(protocol) }
    }

    fn of(protocol: ProtocolChoice) -> Self {
        let mut lab = Self {
            name: protocol.name().into(),
            trial: Rc::new(Trial::of(protocol)),
            earlier: None,
            last_saved: protocol,
            origin: protocol,
            cheat: None,
            line: 0,
            solved: Vec::new(),
            hinted: None,
            tab: LabTab::Switches,
            dialog: None,
        };
        lab.show_cheat(None);
        lab
    }

    pub(crate) fn protocol(&self) -> ProtocolChoice {
        self.trial.protocol
    }

    pub(crate) fn rules(&self) -> Rules {
        self.protocol().rules()
    }

    /// Returns the protocol, if it has changes that no file holds.
    pub(crate) fn unsaved(&self) -> Option<ProtocolChoice> {
        Some(self.protocol()).filter(|&protocol| protocol != self.last_saved)
    }

    pub(crate) fn story(&self) -> &ProgramStory {
        self.cheat.map_or(&self.trial.worst.story, |cheat| self.trial.story(cheat))
    }

    pub(crate) fn next_line(&self) -> Option<usize> {
        Some(self.line + 1).filter(|&line| line <= self.story().last_line())
    }

    /// Applies a message. The error says why the protocol's name cannot be used.
    pub(crate) fn update(&mut self, message: LabMessage) -> Result<(), String> {
        match message {
            LabMessage::StartFrom(origin) if self.unsaved().is_some() => {
                self.dialog = Some(LabDialog::StartOver(origin));
            }
            LabMessage::StartFrom(origin) | LabMessage::DiscardFor(origin) => {
                self.replace_with(Self::starting_from(origin));
            }
            LabMessage::Restore(protocol) => {
                self.replace_with(Self { last_saved: self.last_saved, ..Self::of(protocol) });
            }
            LabMessage::Saved(protocol) => self.last_saved = protocol,
            LabMessage::Rename(name) => {
                Rc::make_mut(&mut self.trial).protocol = ProtocolChoice::own(&name, self.rules())?;
                self.name = name;
            }
            LabMessage::SetRules(rules) => {
                self.set_protocol(ProtocolChoice::own(&self.name, rules)?)
            }
            LabMessage::ShowCheat(cheat) => {
                self.show_cheat(cheat);
                self.tab = LabTab::Cheat;
            }
            LabMessage::GoToLine(line) => self.line = line,
            LabMessage::Hint(challenge) => self.hinted = challenge,
            LabMessage::ShowTab(tab) => self.tab = tab,
            LabMessage::Dialog(dialog) => self.dialog = dialog,
        }
        Ok(())
    }

    fn replace_with(&mut self, next: Self) {
        let earlier = std::mem::replace(self, next);
        self.solved = earlier.solved;
        self.tab = earlier.tab;
        self.mark_solved_challenges();
    }

    fn set_protocol(&mut self, protocol: ProtocolChoice) {
        let last_cheat = self.cheat.or(self.trial.worst.cheat);
        self.earlier = Some(std::mem::replace(&mut self.trial, Rc::new(Trial::of(protocol))));
        // Once every cheat is prevented, the lab shows how the last one that worked is stopped.
        self.show_cheat(last_cheat.filter(|_| self.trial.safety == Safety::Prevented));
        self.mark_solved_challenges();
    }

    fn mark_solved_challenges(&mut self) {
        for challenge in Challenge::ALL {
            if challenge.judge(&self.trial).is_ok() && !self.solved.contains(&challenge) {
                self.solved.push(challenge);
            }
        }
    }

    /// Shows a cheat's program, run to its end. `None` asks for the shortest cheat, but a protocol
    /// that prevents everything has none, so the alias cheat is shown for it.
    fn show_cheat(&mut self, cheat: Option<Cheat>) {
        let is_safe = self.trial.safety == Safety::Prevented;
        self.cheat = cheat.or(is_safe.then_some(Cheat::Alias));
        self.line = self.story().last_line();
    }
}
