//! One scene under several protocols, which all follow one log of actions.
//!
//! Another protocol, another mode and an earlier moment are all reached the same way: set the
//! goal, and `advance` until the sessions are there. It can be turned back at any point.

use std::rc::Rc;

use capsule_widgets::Mode;
use num_bigint::BigUint;

use crate::{
    error::{Error, Result},
    experiment::{
        counting::Span,
        protocols::{BuiltIn, ProtocolChoice},
        session::{ActionError, Options, Outcome, Session, Setup, opening::Opening},
        workload::Workload,
    },
    formats::{
        scene::Scene,
        script::{Action, Script},
    },
    limits,
};

/// Always counted, and first: ratios are to it, and the other sessions share its buttons.
pub(crate) const BASELINE: ProtocolChoice = ProtocolChoice::BuiltIn(BuiltIn::Strict);

/// Work is in units of about one box's construction. This is an action's, in `fast` mode.
const ACTION: usize = 2;

#[derive(Clone, PartialEq)]
pub(crate) struct Goal {
    /// The baseline is first.
    pub(crate) protocols: Vec<ProtocolChoice>,
    pub(crate) mode: Mode,
    /// How many actions of the log. Those after it are forgotten once it is reached.
    pub(crate) position: usize,
}

pub(crate) struct Member {
    pub(crate) session: Session,
    /// What the last action cost, unless it was a reset.
    pub(crate) last_cost: Option<BigUint>,
    /// How many since the last reset.
    pub(crate) actions: usize,
}

pub(crate) struct ProtocolSessions {
    scene: Rc<Scene>,
    log: Vec<Action>,
    members: Vec<Member>,
    /// The goal that was last reached.
    reached: Goal,
    goal: Goal,
    opening: Option<Opening>,
    /// All that there was to do when the goal was set.
    whole_work: usize,
}

impl ProtocolSessions {
    /// It has no sessions until it has advanced.
    pub(crate) fn new(scene: Rc<Scene>, others: &[ProtocolChoice], mode: Mode) -> Self {
        let others = others.iter().copied().filter(|&it| it != BASELINE);
        let goal =
            Goal { protocols: [BASELINE].into_iter().chain(others).collect(), mode, position: 0 };
        let (log, members, reached) = (Vec::new(), Vec::new(), goal.clone());
        let mut sessions =
            Self { scene, log, members, reached, goal, opening: None, whole_work: 0 };
        sessions.whole_work = sessions.work_left();
        sessions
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

    /// Acts under every protocol, and returns the baseline's outcome. The goal must be reached.
    pub(crate) fn apply(&mut self, action: &Action) -> std::result::Result<Outcome, ActionError> {
        let mut outcome = Outcome::default();
        for member in self.members.iter_mut().rev() {
            outcome = member.apply(action)?;
        }
        self.log.push(action.clone());
        self.reached.position = self.log.len();
        self.goal.position = self.log.len();
        Ok(outcome)
    }

    /// It fails if counting everything again in another mode would take too long.
    pub(crate) fn head_for(&mut self, goal: Goal) -> Result<()> {
        if goal.mode != self.reached.mode {
            let so_far = Script::of(self.log.iter().cloned());
            Workload::of(&self.scene, &so_far)?.check(goal.mode, goal.protocols.len())?;
        }
        self.set_goal(goal);
        Ok(())
    }

    /// Heads for where it last was.
    pub(crate) fn turn_back(&mut self) {
        self.set_goal(self.reached.clone());
    }

    fn set_goal(&mut self, goal: Goal) {
        self.goal = goal;
        self.opening = None;
        self.whole_work = self.work_left();
    }

    /// From 0 to 1.
    pub(crate) fn progress(&self) -> f64 {
        1.0 - self.work_left() as f64 / self.whole_work.max(1) as f64
    }

    /// Does about this much work, and says whether the goal is reached.
    pub(crate) fn advance(&mut self, mut work: usize) -> Result<bool> {
        while let Some(protocol) = self.next_to_advance() {
            if work == 0 {
                return Ok(false);
            }
            let spent = match self.place_in_mode(protocol) {
                Some(place) => self.catch_up(place)?,
                None => self.open(protocol, work)?,
            };
            work = work.saturating_sub(spent);
        }
        let place =
            |member: &Member| self.goal.protocols.iter().position(|&it| it == member.protocol());
        self.members.retain(|member| place(member).is_some());
        self.members.sort_by_key(place);
        self.log.truncate(self.goal.position);
        self.reached = self.goal.clone();
        Ok(true)
    }

    /// The baseline is opened first, for the others to share with, and replaced last, as a screen
    /// still holds its widgets. A large scene has room for only one session more.
    fn next_to_advance(&self) -> Option<ProtocolChoice> {
        let is_behind = |protocol: &ProtocolChoice| {
            let place = self.place_in_mode(*protocol);
            place.is_none_or(|place| self.members[place].session.position() != self.goal.position)
        };
        match self.members.is_empty() {
            true => Some(BASELINE),
            false => self.goal.protocols.iter().copied().rfind(is_behind),
        }
    }

    fn place_in_mode(&self, protocol: ProtocolChoice) -> Option<usize> {
        let place = self.members.iter().position(|member| member.protocol() == protocol)?;
        (self.members[place].session.setup().mode == self.goal.mode).then_some(place)
    }

    /// Returns the work that it did.
    fn catch_up(&mut self, place: usize) -> Result<usize> {
        let member = &mut self.members[place];
        if member.session.position() > self.goal.position {
            member.session.restart();
            (member.last_cost, member.actions) = (None, 0);
            return Ok(0);
        }
        member.apply(&self.log[member.session.position()]).map_err(Error::failure)?;
        Ok(self.work_per_action())
    }

    /// Returns the work that it did.
    fn open(&mut self, protocol: ProtocolChoice, work: usize) -> Result<usize> {
        let opening = self.opening.get_or_insert_with(|| {
            let setup = Setup { protocol, method: protocol.quick_method(), mode: self.goal.mode };
            let options =
                Options { undo_steps: limits::UNDO_STEPS, explains: true, ..Options::default() };
            Opening::new(self.members.first().map(|it| &it.session), &self.scene, setup, options)
        });
        let Some(session) = opening.advance(work)? else { return Ok(work) };
        self.opening = None;
        let member = Member { session, last_cost: None, actions: 0 };
        match self.members.iter_mut().find(|it| it.protocol() == protocol) {
            Some(outdated) => *outdated = member,
            None => self.members.push(member),
        }
        Ok(self.scene.boxes().len())
    }

    /// In `paper` mode, each action draws every box.
    fn work_per_action(&self) -> usize {
        ACTION + if self.goal.mode == Mode::Paper { self.scene.boxes().len() / 4 } else { 0 }
    }

    fn work_left(&self) -> usize {
        let Goal { position, .. } = self.goal;
        let work_for = |protocol: &ProtocolChoice| match self.place_in_mode(*protocol) {
            Some(place) => {
                let left = position.checked_sub(self.members[place].session.position());
                left.unwrap_or(position) * self.work_per_action()
            }
            None => self.scene.boxes().len() + position * self.work_per_action(),
        };
        let built = self.opening.as_ref().map_or(0, |opening| opening.built);
        self.goal.protocols.iter().map(work_for).sum::<usize>() - built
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

    fn apply(&mut self, action: &Action) -> std::result::Result<Outcome, ActionError> {
        let outcome = self.session.apply(action)?;
        let is_reset = *action == Action::Reset;
        self.last_cost = (!is_reset).then(|| outcome.cost.total());
        self.actions = if is_reset { 0 } else { self.actions + 1 };
        Ok(outcome)
    }
}
