//! What the effects tell the model of the document.

use std::rc::Rc;

use capsule_protocol::{Encapsulated, invariant};
use capsule_widgets::{DisplayList, Id, Mode};
use num_bigint::BigUint;

use super::tree::Tree;
use crate::experiment::{
    counting::{ByPhase, CheckSummary, Method},
    protocol_sessions::BASELINE,
    protocols::ProtocolChoice,
    session::Names,
};

#[derive(Clone, Debug, Encapsulated)]
#[invariant(self.cards.first().is_some_and(|it| it.protocol == BASELINE), "the baseline is not first")]
pub struct Snapshot {
    pub(crate) drawing: DisplayList,
    pub(crate) cards: Vec<Card>,
    pub(crate) mode: Mode,
    /// How many since the last reset.
    pub(crate) actions: usize,
    pub(crate) can_undo: bool,
    pub(crate) can_redo: bool,
    pub(crate) is_papers: bool,
}

/// One protocol's counts.
#[derive(Clone, Debug, Encapsulated)]
pub(crate) struct Card {
    pub(crate) protocol: ProtocolChoice,
    pub(crate) method: Method,
    pub(crate) checks: ByPhase,
    /// What the last action cost, unless it was a reset.
    #[encapsulated(unsafe(trust))] // A number.
    pub(crate) last_cost: Option<BigUint>,
}

#[derive(Clone, Debug, Encapsulated)]
#[invariant(self.done <= self.total, "a script has played more actions than it has")]
#[invariant(!(self.is_playing && self.is_over), "a script is playing past its end")]
pub struct Playing {
    pub(crate) is_experiment: bool,
    pub(crate) done: u64,
    pub(crate) total: u64,
    pub(crate) has_begun: bool,
    pub(crate) is_playing: bool,
    pub(crate) is_over: bool,
}

/// Why one protocol made its checks.
#[derive(Clone, Debug)]
pub struct Explanation {
    pub(crate) findings: Rc<Findings>,
    pub(crate) tree: Rc<Tree>,
}

// SAFETY: it is numbers, ids and traces, none of which changes once it is made. Their cells are
// hints for look-ups, and alter no answer.
unsafe impl Encapsulated for Explanation {}

#[derive(Debug)]
pub(crate) struct Findings {
    pub(crate) protocol: ProtocolChoice,
    pub(crate) summary: CheckSummary,
    pub(crate) names: Names,
    /// The highest total of any protocol, so that all are shown on one scale.
    pub(crate) largest: BigUint,
}

impl Snapshot {
    pub(crate) fn has(&self, route: &[Id]) -> bool {
        self.drawing.find(route).is_some()
    }

    pub(crate) fn counts(&self, protocol: ProtocolChoice) -> bool {
        self.cards.iter().any(|card| card.protocol == protocol)
    }
}
