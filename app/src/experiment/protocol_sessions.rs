//! One scene under several protocols, which all follow one log of actions.
//!
//! Another protocol, another mode and an earlier moment are all reached by calling `go_to` with a
//! `Goal`, which repeats the log where it must. Slow work is done on a clone, so that cancelling it
//! only takes dropping the clone.

use std::rc::Rc;

use capsule_protocol::Checks;
use capsule_widgets::Mode;
use num_bigint::BigUint;

use crate::{
    cost::{Footprint, Size},
    error::{Error, Result},
    experiment::{
        counting::Span,
        protocols::{BuiltIn, ProtocolChoice},
        session::{ActionError, ActionOutcome, Options, Session, Setup},
    },
    formats::{scene::Scene, script::Action},
    limits,
    slicing::Pacer,
};

/// The protocol that is always counted, and comes first. Ratios are to its count, and the other
/// sessions share its buttons.
pub(crate) const BASELINE: ProtocolChoice = ProtocolChoice::BuiltIn(BuiltIn::Strict);

/// A state for the sessions to reach: which protocols, in which mode, after how many actions.
#[derive(Clone, PartialEq)]
pub(crate) struct Goal {
    /// The protocols to count under, with the baseline first.
    pub(crate) protocols: Vec<ProtocolChoice>,
    pub(crate) mode: Mode,
    /// How many actions of the log have been done. Later actions are forgotten once the goal is
    /// reached.
    pub(crate) position: usize,
}

impl Goal {
    /// Returns the goal for the start of a run, under the baseline and the `others`.
    pub(crate) fn at_start(others: &[ProtocolChoice], mode: Mode) -> Self {
        let others = others.iter().copied().filter(|&other| other != BASELINE);
        Self { protocols: [BASELINE].into_iter().chain(others).collect(), mode, position: 0 }
    }
}

/// One protocol's session among the `ProtocolSessions`.
#[derive(Clone)]
pub(crate) struct MemberSession {
    pub(crate) session: Session,
    /// The checks of the last action, unless that was a reset.
    pub(crate) last_cost: Option<BigUint>,
    /// How many actions there have been since the last reset.
    pub(crate) actions: usize,
    /// Whether the session must repeat the log before it acts again.
    is_stale: bool,
}

#[derive(Clone)]
pub(crate) struct ProtocolSessions {
    scene: Rc<Scene>,
    size: Size,
    /// The size of the route that is slowest in `paper` mode, among all routes in the scene and the
    /// log.
    slowest_route: Size,
    log: Vec<(Action, Footprint)>,
    members: Vec<MemberSession>,
    reached: Goal,
    /// The steps of undo that are kept whatever memory they hold.
    least_undo_steps: usize,
}

impl ProtocolSessions {
    /// Opens a scene under the baseline and the `others`.
    pub(crate) async fn open(
        scene: &Rc<Scene>,
        others: &[ProtocolChoice],
        mode: Mode,
        pacer: &Pacer,
    ) -> Result<Self> {
        let goal = Goal::at_start(others, mode);
        let mut sessions = Self {
            size: scene.size(),
            slowest_route: scene.slowest_route(),
            scene: Rc::clone(scene),
            log: Vec::new(),
            members: Vec::new(),
            reached: goal.clone(),
            least_undo_steps: 0,
        };
        sessions.go_to(goal, pacer).await?;
        Ok(sessions)
    }

    /// Returns the scene as it was opened, which is also how a reset leaves it.
    pub(crate) fn scene(&self) -> &Rc<Scene> {
        &self.scene
    }

    pub(crate) fn reached(&self) -> &Goal {
        &self.reached
    }

    pub(crate) fn members(&self) -> &[MemberSession] {
        &self.members
    }

    pub(crate) fn baseline(&self) -> &MemberSession {
        &self.members[0]
    }

    pub(crate) fn size(&self) -> Size {
        self.size
    }

    pub(crate) fn slowest_route(&self) -> Size {
        self.slowest_route
    }

    /// Keeps at least `least` steps of undo from now on, whatever memory they hold.
    pub(crate) fn keep_undo_steps(&mut self, least: usize) {
        self.least_undo_steps = self.least_undo_steps.max(least);
        for member in &mut self.members {
            member.session.limit_undo_memory(self.least_undo_steps);
        }
    }

    /// Notes that a clone was dropped in the middle of an action. Clones share their boxes' dirty
    /// flags, so that clone may have cleared flags that no counted check has cleared.
    pub(crate) fn note_cancelled_action(&mut self) {
        for member in &mut self.members {
            let rules = member.protocol().rules();
            // A protocol that checks reads is never stale, because its next draw clears every flag.
            member.is_stale =
                rules.cached && rules.mutator == Checks::Before && !rules.checks_reads();
        }
    }

    /// Estimates the steps that `act` spends.
    pub(crate) fn action_steps(&self, footprint: Footprint) -> u64 {
        let mode = self.reached.mode;
        let stale = self.members.iter().filter(|member| member.is_stale);
        let catching_up: u64 = stale.map(|_| self.steps_left(None, mode)).sum();
        catching_up + Session::action_steps(footprint, self.size, mode) * self.members.len() as u64
    }

    /// Acts under every protocol, and returns the baseline's outcome. An error changes nothing.
    pub(crate) async fn act(
        &mut self,
        action: &Action,
        footprint: Footprint,
        pacer: &Pacer,
    ) -> std::result::Result<ActionOutcome, ActionError> {
        pacer.expect(self.action_steps(footprint));
        for member in self.members.iter_mut().filter(|member| member.is_stale) {
            member.restart();
            member.catch_up(&self.log, pacer).await?;
        }
        // A member that joined after a script had asked for more steps of undo has kept more than
        // the rest, so every member is asked.
        let has_run_out = |member: &MemberSession| {
            member.session.is_undo_cut_short() && !member.session.can_undo()
        };
        if *action == Action::Undo && self.members.iter().any(has_run_out) {
            return Err(ActionError::UndoNotKept);
        }
        let mut outcome = ActionOutcome::default();
        for member in self.members.iter_mut().rev() {
            outcome = member.apply(action, footprint, pacer).await?;
        }
        self.log.push((action.clone(), footprint));
        self.reached.position = self.log.len();
        self.slowest_route = self.slowest_route.or_slower(footprint.route);
        Ok(outcome)
    }

    pub(crate) async fn go_to(&mut self, goal: Goal, pacer: &Pacer) -> Result<()> {
        self.log.truncate(goal.position);
        let kept: Vec<Option<MemberSession>> =
            goal.protocols.iter().map(|&protocol| self.member_for(protocol, &goal)).collect();
        pacer.expect(kept.iter().map(|member| self.steps_left(member.as_ref(), goal.mode)).sum());

        let mut members: Vec<MemberSession> = Vec::new();
        for (&protocol, member) in goal.protocols.iter().zip(kept) {
            let mut member = match member {
                Some(member) => member,
                None => {
                    let template = self.members.first().or(members.first());
                    self.open_member(protocol, goal.mode, template, pacer).await?
                }
            };
            member.catch_up(&self.log, pacer).await.map_err(Error::failure)?;
            members.push(member);
        }
        self.members = members;
        self.reached = goal;
        Ok(())
    }

    /// Returns a copy of a member from which the goal can be reached by repeating actions, if there
    /// is one.
    fn member_for(&self, protocol: ProtocolChoice, goal: &Goal) -> Option<MemberSession> {
        let found = self.members.iter().find(|member| member.protocol() == protocol);
        let mut member = found.filter(|_| goal.mode == self.reached.mode)?.clone();
        if member.session.position() > goal.position {
            member.restart();
        }
        Some(member)
    }

    fn steps_left(&self, member: Option<&MemberSession>, mode: Mode) -> u64 {
        let opening = if member.is_none() { Session::opening_steps(self.size, mode) } else { 0 };
        let actions = &self.log[member.map_or(0, |member| member.session.position())..];
        let steps =
            |(_, footprint): &(_, Footprint)| Session::action_steps(*footprint, self.size, mode);
        opening + actions.iter().map(steps).sum::<u64>()
    }

    async fn open_member(
        &self,
        protocol: ProtocolChoice,
        mode: Mode,
        template: Option<&MemberSession>,
        pacer: &Pacer,
    ) -> Result<MemberSession> {
        let setup = Setup { protocol, method: protocol.quick_method(), mode };
        let options =
            Options { undo_steps: limits::UNDO_STEPS, explains: true, ..Options::default() };
        let template = template.map(|template| &template.session);
        let mut session =
            Session::open_in_slices(&self.scene, setup, options, template, pacer).await?;
        session.limit_undo_memory(self.least_undo_steps);
        Ok(MemberSession { session, last_cost: None, actions: 0, is_stale: false })
    }
}

impl MemberSession {
    pub(crate) fn protocol(&self) -> ProtocolChoice {
        self.session.setup().protocol
    }

    pub(crate) fn total(&self, span: Span) -> BigUint {
        let last = self.last_cost.clone().filter(|_| span == Span::LastAction);
        last.unwrap_or_else(|| self.session.counts().by_phase().total())
    }

    fn restart(&mut self) {
        self.session.restart();
        self.last_cost = None;
        self.actions = 0;
        self.is_stale = false;
    }

    async fn catch_up(
        &mut self,
        log: &[(Action, Footprint)],
        pacer: &Pacer,
    ) -> std::result::Result<(), ActionError> {
        for (action, footprint) in &log[self.session.position()..] {
            self.apply(action, *footprint, pacer).await?;
        }
        Ok(())
    }

    async fn apply(
        &mut self,
        action: &Action,
        footprint: Footprint,
        pacer: &Pacer,
    ) -> std::result::Result<ActionOutcome, ActionError> {
        let outcome = self.session.apply_in_slices(action, footprint, pacer).await?;
        let is_reset = *action == Action::Reset;
        self.last_cost = (!is_reset).then(|| outcome.cost.total());
        self.actions = if is_reset { 0 } else { self.actions + 1 };
        Ok(outcome)
    }
}
