//! One scene under several protocols, kept in step.

use std::rc::Rc;

use capsule_widgets::Mode;
use num_bigint::BigUint;

use crate::{
    error::{Error, Result},
    experiment::{
        counting::{Method, Span},
        protocols::{BuiltIn, ProtocolChoice},
        session::{ActionError, Options, Outcome, Session, Setup},
        workload::Workload,
    },
    formats::{
        scene::Scene,
        script::{Action, Script},
    },
    limits,
};

/// Always counted, and first: ratios are to it, and the other sessions share its buttons.
pub(super) const BASELINE: ProtocolChoice = ProtocolChoice::BuiltIn(BuiltIn::Strict);

pub(super) struct Lineup {
    scene: Rc<Scene>,
    mode: Mode,
    sessions: Vec<Session>,
    last_costs: Vec<Option<BigUint>>,
    /// Every action so far, with which a session that joins late catches up.
    log: Vec<Action>,
}

impl Lineup {
    pub(super) fn open(
        scene: &Rc<Scene>,
        protocols: &[ProtocolChoice],
        mode: Mode,
    ) -> Result<Self> {
        let mut lineup = Self {
            scene: Rc::clone(scene),
            mode,
            sessions: Vec::new(),
            last_costs: Vec::new(),
            log: Vec::new(),
        };
        lineup.join(BASELINE)?;
        protocols.iter().try_for_each(|&protocol| lineup.join(protocol))?;
        Ok(lineup)
    }

    /// The scene as it was opened, and as a reset leaves it.
    pub(super) fn scene(&self) -> &Scene {
        &self.scene
    }

    pub(super) fn mode(&self) -> Mode {
        self.mode
    }

    pub(super) fn sessions(&self) -> &[Session] {
        &self.sessions
    }

    pub(super) fn baseline_mut(&mut self) -> &mut Session {
        &mut self.sessions[0]
    }

    /// What the last action cost each session, unless it was a reset.
    pub(super) fn last_costs(&self) -> &[Option<BigUint>] {
        &self.last_costs
    }

    /// Each session's checks in this span.
    pub(super) fn totals(&self, span: Span) -> Vec<BigUint> {
        let total = |(session, cost): (&Session, &Option<BigUint>)| match (span, cost) {
            (Span::LastAction, Some(cost)) => cost.clone(),
            (Span::LastAction, None) | (Span::WholeRun, _) => session.counts().by_phase().total(),
        };
        self.sessions.iter().zip(&self.last_costs).map(total).collect()
    }

    pub(super) fn protocols(&self) -> Vec<ProtocolChoice> {
        self.sessions.iter().map(|session| session.setup().protocol).collect()
    }

    pub(super) fn place_of(&self, protocol: ProtocolChoice) -> Option<usize> {
        self.sessions.iter().position(|session| session.setup().protocol == protocol)
    }

    /// Acts under every protocol, and returns the baseline's outcome.
    pub(super) fn apply(&mut self, action: &Action) -> std::result::Result<Outcome, ActionError> {
        let mut outcome: Outcome = Outcome::default();
        for (session, cost) in self.sessions.iter_mut().zip(&mut self.last_costs).rev() {
            outcome = session.apply(action)?;
            *cost = cost_of(action, &outcome);
        }
        self.log.push(action.clone());
        Ok(outcome)
    }

    /// Adds a protocol, as if it had been there from the start, or takes it away.
    pub(super) fn toggle(&mut self, protocol: ProtocolChoice) -> Result<()> {
        match self.place_of(protocol) {
            None => return self.join(protocol),
            Some(_) if protocol == BASELINE => {}
            Some(place) => {
                self.sessions.remove(place);
                self.last_costs.remove(place);
            }
        }
        Ok(())
    }

    /// How many actions there have been.
    pub(super) fn position(&self) -> usize {
        self.log.len()
    }

    /// Forgets the actions from this position on.
    pub(super) fn go_back(&mut self, position: usize) {
        self.log.truncate(position);
        self.set_mode(self.mode);
    }

    /// Fails if counting everything again in this mode would take too long.
    pub(super) fn check_workload(&self, mode: Mode) -> Result<()> {
        let so_far = Script::of(self.log.iter().cloned());
        Workload::of(&self.scene, &so_far)?.check(mode, self.sessions.len())
    }

    /// Counts everything again in another mode.
    pub(super) fn set_mode(&mut self, mode: Mode) {
        let protocols: Vec<ProtocolChoice> = self.protocols();
        // The old sessions go first, as a large scene has no room for both.
        self.sessions.clear();
        self.last_costs.clear();
        self.mode = mode;
        for protocol in protocols {
            self.join(protocol).expect("both modes make the same decisions");
        }
    }

    fn join(&mut self, protocol: ProtocolChoice) -> Result<()> {
        if self.place_of(protocol).is_some() {
            return Ok(());
        }
        // Input must never wait on nested checks.
        let method: Method =
            if protocol.checks_reads() { Method::Predicted } else { Method::Measured };
        let setup = Setup { protocol, method, mode: self.mode };
        let options = Options { undo_steps: limits::UNDO_STEPS, explains: true, progress: None };
        let mut session: Session =
            Session::open_beside(self.sessions.first(), &self.scene, setup, options)?;
        let mut last_cost: Option<BigUint> = None;
        for action in &self.log {
            last_cost = cost_of(action, &session.apply(action).map_err(Error::failure)?);
        }
        self.sessions.push(session);
        self.last_costs.push(last_cost);
        Ok(())
    }
}

fn cost_of(action: &Action, outcome: &Outcome) -> Option<BigUint> {
    (*action != Action::Reset).then(|| outcome.cost.total())
}
