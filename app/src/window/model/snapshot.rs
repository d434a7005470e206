//! The snapshots of the scene, the player and the explanation that the effects send to the model.

use std::rc::Rc;

use capsule_protocol::{Encapsulated, invariant};
use capsule_widgets::{DisplayList, Id, Mode};
use num_bigint::BigUint;

use super::cascade_tree::{CascadeTree, MAX_LISTED_BOXES};
use crate::{
    experiment::{
        counting::{ByPhase, CheckSummary, Method, Span},
        protocol_sessions::BASELINE,
        protocols::ProtocolChoice,
        session::{BoxNames, Session},
    },
    slicing::Pacer,
};

#[derive(Clone, Debug, Encapsulated)]
#[invariant(self.cards.first().is_some_and(|card| card.protocol == BASELINE), "the baseline is not first")]
pub struct Snapshot {
    pub(crate) drawing: DisplayList,
    pub(crate) cards: Vec<CountsCard>,
    pub(crate) mode: Mode,
    /// How many actions there have been since the last reset.
    pub(crate) actions: usize,
    /// Whether the checks would be too slow to keep up with the pointer in a drag.
    pub(crate) is_slow_to_drag: bool,
    pub(crate) can_undo: bool,
    pub(crate) can_redo: bool,
    pub(crate) is_paper_scene: bool,
}

/// One protocol's counts.
#[derive(Clone, Debug, Encapsulated)]
pub(crate) struct CountsCard {
    pub(crate) protocol: ProtocolChoice,
    pub(crate) method: Method,
    pub(crate) checks: ByPhase,
    /// How many checks the last action cost, unless it was a reset.
    #[encapsulated(unsafe(trust))] // A `BigUint` is only a number.
    pub(crate) last_cost: Option<BigUint>,
}

impl CountsCard {
    pub(crate) fn of(session: &Session, last_cost: Option<BigUint>) -> Self {
        let setup = session.setup();
        Self {
            protocol: setup.protocol,
            method: setup.method,
            checks: session.counts().by_phase(),
            last_cost,
        }
    }
}

#[derive(Clone, Debug, Encapsulated)]
#[invariant(self.done <= self.total, "a script has played more actions than it has")]
#[invariant(!(self.is_playing && self.is_over), "a script is playing past its end")]
pub struct PlaybackState {
    pub(crate) is_experiment: bool,
    pub(crate) done: u64,
    pub(crate) total: u64,
    pub(crate) has_begun: bool,
    pub(crate) is_playing: bool,
    pub(crate) is_over: bool,
    /// The text of the `say` line that the script has paused at.
    pub(crate) say_text: Option<String>,
}

/// The explanation of why one protocol made its checks.
#[derive(Clone, Debug)]
pub struct Explanation {
    pub(crate) breakdown: Rc<CheckBreakdown>,
    pub(crate) tree: Rc<CascadeTree>,
}

// SAFETY: an explanation holds only numbers, ids and traces, none of which changes once it is made.
// Their cells are hints for look-ups, and alter no answer.
unsafe impl Encapsulated for Explanation {}

#[derive(Debug)]
pub(crate) struct CheckBreakdown {
    pub(crate) protocol: ProtocolChoice,
    pub(crate) summary: CheckSummary,
    pub(crate) names: BoxNames,
    /// The highest total of any protocol, so that all are shown on one scale.
    pub(crate) largest: BigUint,
}

impl Explanation {
    /// Explains a session's checks in a span. `total` is the number of those checks, and `largest`
    /// is the highest such number under any protocol.
    pub(crate) async fn new(
        session: &Session,
        span: Span,
        total: BigUint,
        largest: BigUint,
        pacer: &Pacer,
    ) -> Self {
        let summary = session.summary(span, MAX_LISTED_BOXES, pacer).await;
        let tree = Rc::new(CascadeTree::new(&summary.cascade, total, pacer).await);
        let protocol = session.setup().protocol;
        let breakdown =
            Rc::new(CheckBreakdown { protocol, summary, names: session.names(), largest });
        Self { breakdown, tree }
    }
}

impl Snapshot {
    pub(crate) fn has_box(&self, route: &[Id]) -> bool {
        self.drawing.find(route).is_some()
    }

    pub(crate) fn is_counted(&self, protocol: ProtocolChoice) -> bool {
        self.cards.iter().any(|card| card.protocol == protocol)
    }

    /// Whether the lab's protocol is counted, in its present form or an earlier one.
    pub(crate) fn is_own_counted(&self) -> bool {
        self.cards.iter().any(|card| card.protocol.is_own())
    }

    /// Returns the counted protocols with one added. It replaces any of the same name, and the
    /// lab's protocol replaces its earlier form.
    pub(crate) fn protocols_with(&self, protocol: ProtocolChoice) -> Vec<ProtocolChoice> {
        let is_replaced = |other: &ProtocolChoice| {
            other.name() == protocol.name() || other.is_own() && protocol.is_own()
        };
        let counted = self.cards.iter().map(|card| card.protocol);
        counted.filter(|other| !is_replaced(other)).chain([protocol]).collect()
    }

    /// Returns the counted protocols with one removed. The baseline is never removed.
    pub(crate) fn protocols_without(&self, protocol: ProtocolChoice) -> Vec<ProtocolChoice> {
        let counted = self.cards.iter().map(|card| card.protocol);
        counted.filter(|&other| other != protocol || other == BASELINE).collect()
    }
}
