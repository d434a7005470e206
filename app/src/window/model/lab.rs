//! The protocol lab: a protocol of the user's own, and what the search finds of it.
//!
//! It knows nothing of the scene or of files. The window passes it a `LabMessage`, and asks it for
//! its protocol when that is to be counted, saved or put in a link.

use std::rc::Rc;

use capsule_protocol::{Encapsulated, invariant};

use crate::{
    experiment::{
        lab::{challenge::Challenge, cheat::Cheat, outcome::Safety, story::Story, trial::Trial},
        protocols::{BuiltIn, ProtocolChoice},
    },
    formats::protocol::Rules,
};

const DEFAULT_NAME: &str = "mine";
/// It checks as `strict` does, and rules nothing out. So each restriction is left to be found.
const FIRST_PROTOCOL: BuiltIn = BuiltIn::CodeContracts;

#[derive(Clone, Debug, Encapsulated)]
#[invariant(self.line <= self.story().last_line(), "the program does not reach that line")]
pub(crate) struct Lab {
    /// As it was typed. The protocol's own name is this, tidied.
    pub(crate) name: String,
    pub(crate) trial: Rc<Trial>,
    /// The trial before the last change, so that the picture can show the move.
    pub(crate) earlier: Option<Rc<Trial>>,
    /// The protocol as it was last started, opened or saved. Any difference from it is work.
    pub(crate) last_saved: ProtocolChoice,
    /// What it was started from.
    pub(crate) origin: ProtocolChoice,
    /// With none, the program on show is the shortest that the search found.
    pub(crate) cheat: Option<Cheat>,
    /// The last line of that program that has run.
    pub(crate) line: usize,
    /// Those that any protocol has met since the window opened.
    pub(crate) solved: Vec<Challenge>,
    pub(crate) hinted: Option<Challenge>,
    pub(crate) tab: LabTab,
    pub(crate) dialog: Option<LabDialog>,
}

/// The parts that take turns where there is no room for all of them.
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
    /// Takes this protocol's keys, but asks first if that would lose work. One of the user's own
    /// keeps its name.
    StartFrom(ProtocolChoice),
    DiscardFor(ProtocolChoice),
    /// Takes a protocol that an earlier window left, which is still to be saved.
    Restore(ProtocolChoice),
    /// The user now has this protocol in a file.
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

    /// The protocol, if it has changes that no file holds.
    pub(crate) fn unsaved(&self) -> Option<ProtocolChoice> {
        Some(self.protocol()).filter(|&protocol| protocol != self.last_saved)
    }

    pub(crate) fn story(&self) -> &Story {
        self.cheat.map_or(&self.trial.worst.story, |cheat| self.trial.story(cheat))
    }

    pub(crate) fn next_line(&self) -> Option<usize> {
        Some(self.line + 1).filter(|&line| line <= self.story().last_line())
    }

    /// The error is the reason why a name cannot be used.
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
        // Once nothing works, the cheat that worked last is seen to be stopped.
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

    /// Shows a program to its end. A protocol that prevents everything has no shortest cheat.
    fn show_cheat(&mut self, cheat: Option<Cheat>) {
        let is_safe = self.trial.safety == Safety::Prevented;
        self.cheat = cheat.or(is_safe.then_some(Cheat::Alias));
        self.line = self.story().last_line();
    }
}
