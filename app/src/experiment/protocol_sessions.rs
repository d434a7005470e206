//! One scene under several protocols, which all follow one log of actions.
//!
//! Another protocol, another mode and an earlier moment are all reached the same way: `go_to` a
//! goal, which repeats the log where it must. Slow work is done on a clone, so that to cancel it
//! is only to drop that.

use std::{cell::RefCell, rc::Rc};

use capsule_widgets::Mode;
use num_bigint::BigUint;

use crate::{
    cost::{Footprint, Size},
    error::{Error, Result},
    experiment::{
        counting::Span,
        protocols::{BuiltIn, ProtocolChoice},
        session::{ActionError, Options, Outcome, Session, Setup},
        workload::Workload,
    },
    formats::{
        scene::Scene,
        script::{Action, Script},
    },
    limits,
    slicing::{Pacer, Sliced, at_once},
};

/// Always counted, and first: ratios are to it, and the other sessions share its buttons.
pub(crate) const BASELINE: ProtocolChoice = ProtocolChoice::BuiltIn(BuiltIn::Strict);

#[derive(Clone, PartialEq)]
pub(crate) struct Goal {
    /// The baseline is first.
    pub(crate) protocols: Vec<ProtocolChoice>,
    pub(crate) mode: Mode,
    /// How many actions of the log. Those after it are forgotten once it is reached.
    pub(crate) position: usize,
}

#[derive(Clone)]
pub(crate) struct Member {
    pub(crate) session: Session,
    /// What the last action cost, unless it was a reset.
    pub(crate) last_cost: Option<BigUint>,
    /// How many since the last reset.
    pub(crate) actions: usize,
}

#[derive(Clone)]
pub(crate) struct ProtocolSessions {
    scene: Rc<Scene>,
    size: Size,
    log: Vec<(Action, Footprint)>,
    members: Vec<Member>,
    reached: Goal,
    /// The steps of undo that are kept whatever memory they hold.
    least_undo_steps: usize,
    pending: Option<Rc<RefCell<Sliced<'static, Result<Self>>>>>,
}

impl ProtocolSessions {
    /// It has no sessions until it has advanced.
    pub(crate) fn new(scene: Rc<Scene>, others: &[ProtocolChoice], mode: Mode) -> Self {
        let others = others.iter().copied().filter(|&other| other != BASELINE);
        let protocols = [BASELINE].into_iter().chain(others).collect();
        let mut sessions = Self {
            size: scene.size(),
            scene,
            log: Vec::new(),
            members: Vec::new(),
            reached: Goal { protocols, mode, position: 0 },
            least_undo_steps: 0,
            pending: None,
        };
        sessions.set_goal(sessions.reached.clone());
        sessions
    }

    /// It fails if counting everything again in another mode would take too long.
    pub(crate) fn head_for(&mut self, goal: Goal) -> Result<()> {
        if goal.mode != self.reached.mode {
            Workload::of(&self.scene, &Script::default())?.check(goal.mode, 1)?;
        }
        self.set_goal(goal);
        Ok(())
    }

    fn set_goal(&mut self, goal: Goal) {
        self.pending = None;
        let mut next = self.clone();
        let job = Sliced::new(async move |pacer| next.go_to(goal, pacer).await.map(|()| next));
        self.pending = Some(Rc::new(RefCell::new(job)));
    }

    /// Stays where it last was.
    pub(crate) fn turn_back(&mut self) {
        self.pending = None;
    }

    /// From 0 to 1.
    pub(crate) fn progress(&self) -> f64 {
        self.pending.as_ref().map_or(1.0, |job| job.borrow().progress())
    }

    /// Does about this much work, and says whether the goal is reached.
    pub(crate) fn advance(&mut self, work: usize) -> Result<bool> {
        let Some(job) = self.pending.clone() else { return Ok(true) };
        let slices = work.div_ceil(4_000);
        let Some(next) = (0..slices).find_map(|_| job.borrow_mut().advance()) else {
            return Ok(false);
        };
        self.pending = None;
        *self = next?;
        Ok(true)
    }

    /// Acts under every protocol, and returns the baseline's outcome.
    pub(crate) fn apply(&mut self, action: &Action) -> std::result::Result<Outcome, ActionError> {
        self.advance(usize::MAX).expect("the scene and the log have been accepted before");
        let footprint = self.baseline().session.footprint(action);
        at_once(async |pacer| self.act(action, footprint, pacer).await)
    }

    /// As it was opened, and as a reset leaves it.
    pub(crate) fn scene(&self) -> &Rc<Scene> {
        &self.scene
    }

    pub(crate) fn reached(&self) -> &Goal {
        &self.reached
    }

    pub(crate) fn members(&self) -> &[Member] {
        &self.members
    }

    pub(crate) fn baseline(&self) -> &Member {
        &self.members[0]
    }

    /// Acts under every protocol, and returns the baseline's outcome.
    async fn act(
        &mut self,
        action: &Action,
        footprint: Footprint,
        pacer: &Pacer,
    ) -> std::result::Result<Outcome, ActionError> {
        let steps = Session::action_steps(footprint, self.size, self.reached.mode);
        pacer.expect(steps * self.members.len() as u64);
        let mut outcome = Outcome::default();
        for member in self.members.iter_mut().rev() {
            outcome = member.apply(action, footprint, pacer).await?;
        }
        self.log.push((action.clone(), footprint));
        self.reached.position = self.log.len();
        Ok(outcome)
    }

    async fn go_to(&mut self, goal: Goal, pacer: &Pacer) -> Result<()> {
        self.log.truncate(goal.position);
        let kept: Vec<Option<Member>> =
            goal.protocols.iter().map(|&protocol| self.member_for(protocol, &goal)).collect();
        pacer.expect(kept.iter().map(|member| self.steps_left(member.as_ref(), goal.mode)).sum());

        let mut members: Vec<Member> = Vec::new();
        for (&protocol, member) in goal.protocols.iter().zip(kept) {
            let mut member = match member {
                Some(member) => member,
                None => {
                    let twin = self.members.first().or(members.first());
                    self.open_member(protocol, goal.mode, twin, pacer).await?
                }
            };
            for (action, footprint) in &self.log[member.session.position()..] {
                member.apply(action, *footprint, pacer).await.map_err(Error::failure)?;
            }
            members.push(member);
        }
        self.members = members;
        self.reached = goal;
        Ok(())
    }

    /// A member from which the goal can be reached by repeating actions, if there is one.
    fn member_for(&self, protocol: ProtocolChoice, goal: &Goal) -> Option<Member> {
        let found = self.members.iter().find(|member| member.protocol() == protocol);
        let mut member = found.filter(|_| goal.mode == self.reached.mode)?.clone();
        if member.session.position() > goal.position {
            member.restart();
        }
        Some(member)
    }

    fn steps_left(&self, member: Option<&Member>, mode: Mode) -> u64 {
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
        twin: Option<&Member>,
        pacer: &Pacer,
    ) -> Result<Member> {
        let setup = Setup { protocol, method: protocol.quick_method(), mode };
        let options =
            Options { undo_steps: limits::UNDO_STEPS, explains: true, ..Options::default() };
        let twin = twin.map(|twin| &twin.session);
        let mut session = Session::open_in_slices(&self.scene, setup, options, twin, pacer).await?;
        session.limit_undo_memory(self.least_undo_steps);
        Ok(Member { session, last_cost: None, actions: 0 })
    }
}

impl Member {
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
    }

    async fn apply(
        &mut self,
        action: &Action,
        footprint: Footprint,
        pacer: &Pacer,
    ) -> std::result::Result<Outcome, ActionError> {
        let outcome = self.session.apply_in_slices(action, footprint, pacer).await?;
        let is_reset = *action == Action::Reset;
        self.last_cost = (!is_reset).then(|| outcome.cost.total());
        self.actions = if is_reset { 0 } else { self.actions + 1 };
        Ok(outcome)
    }
}
